// The MDS query as five equations, of which any one held card leaves five unknowns.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { PRIME, amountOf, answer, decode } from "../../maths.js";
import { CARD, card, pixels, sumTile } from "../../parts/cards.js";
import { CONTENTS, nameOf } from "../../parts/contents.js";
import { clickable } from "../../parts/controls.js";
import { label, placed, rect, story, svg } from "../../parts/layout.js";

const K = 6;
const [CARDS, QUERY] = [range(1, K), { rows: K - 1 }];

export function mixtures(state, ui) {
  const held = Math.min(state.held[0] ?? 1, K);
  const rows = answer(QUERY, CONTENTS.slice(0, K));
  const width = Math.min(ui.width, 640);
  const [pitch, tall] = [width / (K + 1.4), ui.narrow ? 38 : 48];
  const [x, scale] = [(w) => (w - 0.5) * pitch, Math.min((pitch - 8) / CARD.width, 1.3)];
  const top = 28 + CARD.height * scale;
  const hand = new Map([[held, CONTENTS[held - 1]]]);

  const cards = CARDS.map((w) => {
    const content = w === held ? CONTENTS[w - 1] : decode(QUERY, rows, w, hand);
    const found = CONTENTS.findIndex((picture) => String(picture) === String(content)) + 1;
    const props = { "data-name": "solved", "data-value": found };
    return [
      label(x(w), 13, w === held ? "held" : "solved", {
        class: w === held ? "pir-strong" : "pir-small pir-faint",
      }),
      h(
        "g",
        clickable(`Hold card ${w}`, () => ui.set({ held: [w] }), props),
        card(w, x(w), 20, { role: w === held ? "hold" : undefined, scale, content }),
      ),
    ];
  });
  const equations = rows.map((row, j) =>
    placed(
      0,
      top + (j + 0.5) * tall,
      { class: "pir-mds" },
      rect(1, 3 - tall / 2, K * pitch - 2, tall - 6, { rx: 8, class: "pir-box pir-pen" }),
      CARDS.map((w) => [
        h(
          "g",
          { class: w === held ? "pir-dropped" : undefined },
          label(x(w) - (ui.narrow ? 1 : 5), 5, amountOf(w, j), {
            class: "pir-end pir-strong",
            "data-name": "amount",
            "data-value": amountOf(w, j),
          }),
          placed(x(w) + 0.16 * pitch, 0, { scale: pitch / 115 }, pixels(CONTENTS[w - 1], 1)),
        ),
        w < K && !ui.narrow && label(x(w + 0.5), 5, "+", { class: "pir-faint" }),
      ]),
      label(x(K + 0.72), 5, "=", { class: "pir-large" }),
      sumTile(row, PRIME - 1, x(K + 1.4), 3 - tall / 2, { scale: (tall - 6) / CARD.width }),
    ),
  );
  return h(
    "div",
    { class: "pir-column" },
    svg(
      "Five mixtures of the six cards",
      width,
      top + rows.length * tall,
      cards,
      h("g", { "aria-hidden": "true" }, equations),
    ),
    story(1, `Take out the ${nameOf(held)}, and five equations give the five other cards.`),
  );
}
