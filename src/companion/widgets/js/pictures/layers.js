// Chapter 6: a bound that counts some of chapter 4's bars, and a scheme that cuts them in layers.

import { h } from "../core/dom.js";
import { downloads, solve } from "../maths.js";
import { popularityBars } from "../parts/bars.js";
import { ladder } from "../parts/charts.js";
import { choice, toolbar } from "../parts/controls.js";
import { panel } from "../parts/layout.js";
import { spent } from "./layers/cuts.js";
import { inOrder } from "./layers/decode.js";
import { mix } from "./layers/mix.js";
import { second } from "./layers/second.js";
import { counted, solid } from "./layers/solid.js";

const SCHEMES = [
  ["rcs", "RCS: one cut"],
  ["nested", "Nested: several"],
];

/** The bound or a scheme, on a profile that the reader drags. */
function anyProfile({ popularity, scheme, want }, ui, problem) {
  const profile = panel("Each card’s popularity. Drag one.", popularityBars(ui, popularity, 64));
  if (scheme === "bound") return [counted(ui, problem, want, problem.K), profile];
  const { bars, queries, words } = spent(ui, problem, want, scheme === "rcs" ? 1 : problem.N);
  return [
    toolbar(choice("Scheme", SCHEMES, scheme, (value) => ui.set({ scheme: value }))),
    queries,
    bars,
    profile,
    panel(
      "Mean download, in cards",
      ladder(ui.width, downloads(problem), ["mds", "rcs", "nested"], scheme),
    ),
    words,
  ];
}

export function layers(state, ui) {
  const { popularity, M, part } = state;
  const problem = ui.memo("problem", [popularity, M], () => solve(popularity, M));
  const draw = { decode: inOrder, mix, solid, second }[part] ?? anyProfile;
  return h("div", { class: "pir-beyond" }, draw(state, ui, problem));
}
