// The dart board of a large hand, and how often the sieve drops anything from such hands.

import { h } from "../../core/dom.js";
import { range, runningSums, sum } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { digits, tenths } from "../../core/words.js";
import { dropLaw, solve } from "../../maths.js";
import { STRIP } from "../../parts/charts.js";
import { beneath, button, slider } from "../../parts/controls.js";
import { lawStrip } from "../../parts/darts.js";
import { figure, label, svg } from "../../parts/layout.js";

const [LINES, PITCH, TOP] = [14, 16, 24];

export function board(K, M, { popularity, seed }, ui) {
  const problem = ui.memo("problem", [popularity, M], () => solve(popularity, M));
  const hand = new Set(seeded(seed).shuffled(range(0, K - 1)).slice(0, M)); // by rank
  const lengths = problem.lam.map((x, i) => x - hand.has(i));
  const whole = sum(lengths);
  const ends = [0, ...runningSums(lengths)].map((end) => (LINES * end) / whole);
  const outline = (i) =>
    range(Math.floor(ends[i]), Math.min(Math.floor(ends[i + 1]), LINES - 1)).map((n) => {
      const [from, to] = [Math.max(ends[i] - n, 0), Math.min(ends[i + 1] - n, 1)].map((share) => share * ui.width);
      return `M${from} ${TOP + n * PITCH}H${to}v${PITCH - 2}H${from}z`;
    });
  const cards = (held, kind) =>
    h("path", { class: kind, d: range(0, K - 1).filter((i) => hand.has(i) === held).flatMap(outline).join("") });
  const [green, law] = [sum(lengths.filter((_, i) => hand.has(i))) / whole, dropLaw(problem)];
  const under = TOP + LINES * PITCH + 34;
  return [
    svg(
      "The board of one hand, and the cards that all such users drop",
      ui.width,
      under + STRIP + 1,
      label(0, 14, `One board: ${digits(K)} cards, most popular first`, { class: "pir-start pir-strong" }),
      cards(false, "pir-plank"),
      cards(true, "pir-fill pir-sieve"),
      label(0, under - 9, `All users who hold ${digits(M)}`, { class: "pir-start pir-strong" }),
      lawStrip(0, under, ui.width, law, (k) => `drop ${k}`),
    ),
    beneath(
      [
        slider(`Cards held: ${M}`, M, 1, Math.floor(K / 2), (to) => ui.set({ M: to })),
        button("Another hand", () => ui.set({ seed: seed + 1 })),
      ],
      "This hand’s excess covers ",
      figure("green", green, tenths(green)),
      " of its board. Of all the users, ",
      figure("undropped", law[0], tenths(law[0])),
      " drop nothing.",
    ),
  ];
}
