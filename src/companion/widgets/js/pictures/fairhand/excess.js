// Why a spinner can stand in for the piles. A pile is drawn as wide as the popularity outside its
// hand, so all have one area, and what card 1's excess takes from the side goes on top.

import { h } from "../../core/dom.js";
import { digits, fraction } from "../../core/words.js";
import { markWeights, pSide, solve } from "../../maths.js";
import { chip } from "../../parts/chips.js";
import { beneath, slider } from "../../parts/controls.js";
import { figure, label, note, placed, rect, svg } from "../../parts/layout.js";
import { slice } from "../../parts/wheel.js";
import { HIT, WISH } from "./users.js";

const MOST = 5;
const [PLAIN, RICH] = [
  [3, 4],
  [HIT, 3],
];

export function excess({ hit }, ui) {
  const problem = solve([hit, 1, 1, 1], 2);
  const [extra, outside] = markWeights(problem, RICH, [HIT]);
  const taller = pSide(problem, WISH, RICH) / pSide(problem, WISH, PLAIN);
  const [unit, level, gap] = ui.narrow ? [ui.width / 13, 44, 16] : [Math.min(ui.width / 15, 48), 62, 56];
  const radius = 1.7 * unit;
  const left = (ui.width - (MOST + 3) * unit - 2 * gap - 2 * radius) / 2;
  const [second, base] = [left + (MOST + 1) * unit + gap, 3 * level + 4];
  const middle = second + 2 * unit + gap + radius;
  const small = ui.narrow ? "pir-small" : "";

  function block(hue, x, wide, bottom, tall, name) {
    const [width, height] = [wide * unit, tall * level];
    const area = wide * tall;
    const words = area > 1.5 ? name : "";
    return h(
      "g",
      null,
      rect(x, bottom - height, width, height, {
        class: `pir-segment pir-${hue}`,
        "data-name": name,
        "data-value": area,
      }),
      label(x + width / 2, bottom - height / 2 - 3, words, { class: `pir-strong ${small}` }),
      label(x + width / 2, bottom - height / 2 + (words ? 13 : 5), area > 0.5 ? digits(area) : ""),
    );
  }
  /** The cards outside a hand, each as wide as its popularity. */
  const beneathPile = (x, cards) =>
    cards.map((i, n) => {
      const wide = problem.popularity[i - 1] * unit;
      return [
        h("path", { d: `M${x + n * unit + 2} ${base + 5}v4h${wide - 4}v-4`, class: "pir-thread" }),
        chip(i, x + n * unit + wide / 2, base + 28, 21, { role: i === WISH ? "want" : undefined }),
      ];
    });
  const title = (x, words) => label(x, base + 62, words, { class: `pir-strong ${small}` });
  const chance = extra / (extra + outside);
  const [from, to] = [left + (outside + extra / 2) * unit, base - ((taller + 1) / 2) * level];
  return [
    svg(
      "Two piles of equal area, and a spinner with the same two shares",
      ui.width,
      base + 68,
      block("none", left, outside, base, 1, ""),
      block("sieve", left + outside * unit, extra, base, 1, "excess"),
      h("g", null, beneathPile(left, [WISH, HIT])),
      title(left + ((hit + 1) * unit) / 2, `Hand ${PLAIN.join(", ")}`),
      block("none", second, outside, base, 1, "outside"),
      block("sieve", second, outside, base - level, taller - 1, "planted"),
      h("g", null, beneathPile(second, [WISH, 4])),
      title(second + unit, `Hand ${RICH.join(", ")}`),
      extra > 0 && [
        h("path", {
          d: `M${from} ${base - level - 4}Q${from} ${to} ${second - 6} ${to}m-7 -5l7 5l-7 5`,
          class: "pir-thread",
        }),
        label(second - 10, to - 11, "same area", { class: "pir-small pir-end" }),
      ],
      placed(
        middle,
        base - radius,
        {},
        slice(radius, 0, chance, "sieve", "mark", digits(extra)),
        slice(radius, chance, 1, "none", "stop", digits(outside)),
      ),
      title(middle, "Its spinner"),
    ),
    note("Under each pile are the cards outside that hand, each as wide as its popularity."),
    beneath(
      slider(`Card 1’s popularity: ${hit}`, hit, 1, MOST, (to) => ui.set({ hit: to })),
      "With cards 1 and 3, your chance of a mark is ",
      figure("chance", chance, fraction(chance)),
      ".",
    ),
  ];
}
