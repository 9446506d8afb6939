// Why a spinner can stand in for the piles. A pile is drawn as wide as the popularity outside its
// hand, so all have one area, and what card 1's excess takes from the side goes on top.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { digits, fraction } from "../../core/words.js";
import { markWeights, pSide } from "../../maths.js";
import { chip } from "../../parts/chips.js";
import { beneath, scrubber, slider } from "../../parts/controls.js";
import { figure, label, placed, rect, svg } from "../../parts/layout.js";
import { slice } from "../../parts/wheel.js";
import { HIT, WISH, fourCards } from "./users.js";

const MOST = 5;
const [PLAIN, RICH] = [
  [3, 4],
  [HIT, 3],
];

export function excess({ hit, apart }, ui) {
  const problem = fourCards(ui, hit);
  const [extra, outside] = markWeights(problem, RICH, [HIT]);
  const taller = pSide(problem, WISH, RICH) / pSide(problem, WISH, PLAIN);
  const [unit, level, gap] = ui.narrow ? [ui.width / 13, 44, 16] : [Math.min(ui.width / 15, 48), 62, 56];
  const radius = 1.7 * unit;
  const left = (ui.width - (MOST + 3) * unit - 2 * gap - 2 * radius) / 2;
  const [second, base] = [left + (MOST + 1) * unit + gap, 3 * level + 4];
  const middle = second + 2 * unit + gap + radius;
  const [small, size] = ui.narrow ? ["pir-small", 24] : ["", 34];

  /** A block in slabs, three to the level pile, as in the piles of users. */
  function block(hue, x, wide, bottom, tall, name) {
    const [width, height] = [wide * unit, tall * level];
    const slabs = range(1, Math.ceil(3 * tall - 1e-9) - 1).map((n) => `M${x} ${bottom - (n * level) / 3}h${width}`);
    return h(
      "g",
      null,
      rect(x, bottom - height, width, height, { class: `pir-segment pir-${hue}`, "data-name": name }),
      h("path", { d: slabs.join(""), class: "pir-rail" }),
      label(x + width / 2, bottom - ((Math.floor(slabs.length / 2) + 0.5) * level) / 3 + 4.5, wide * tall > 1.5 && hue === "sieve" ? name : "", {
        class: `pir-strong ${small}`,
      }),
    );
  }
  /** A pile's width, and the hand whose pile it is. */
  function foot(x, wide, hand) {
    const centre = x + (wide * unit) / 2;
    return h(
      "g",
      null,
      h("path", { d: `M${x + 1} ${base + 4}v4h${wide * unit - 2}v-4`, class: "pir-thread" }),
      label(centre, base + 24, `${digits(wide)} outside`, { class: small }),
      hand.map((i, n) => chip(i, centre + (n - 0.5) * (size + 3), base + 36 + 0.67 * size, size, { role: "hold" })),
    );
  }
  /** A copy of the excess, on its way to the top of the other pile. It keeps its area. */
  function moving() {
    const between = (start, end, t = apart / 100) => start + (end - start) * t;
    const wide = between(extra, outside);
    const bottom = between(base, base - level, Math.min(apart / 40, 1));
    const x = between(left + outside * unit, second);
    return apart > 0 && block("sieve", x, wide, bottom, extra / wide, apart < 100 ? "" : "planted");
  }
  const chance = extra / (extra + outside);
  const [from, to] = [left + (outside + extra / 2) * unit, base - ((taller + 1) / 2) * level];
  return [
    svg(
      "Two piles of equal area, and a spinner with the same two shares",
      ui.width,
      base + 38 + 1.34 * size,
      block("none", left, outside, base, 1, "rest"),
      block("sieve", left + outside * unit, extra, base, 1, "excess"),
      foot(left, outside + extra, PLAIN),
      block("none", second, outside, base, 1, "outside"),
      rect(second, base - taller * level, outside * unit, (taller - 1) * level, { class: "pir-prior" }),
      h("g", { class: "pir-pulled" }, moving()),
      foot(second, outside, RICH),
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
      label(middle, base + 24, "its spinner", { class: small }),
    ),
    beneath(
      [
        scrubber("Move the excess", apart, 0, 100, (moved) => ui.set({ apart: moved })),
        slider(`Card 1’s popularity: ${hit}`, hit, 1, MOST, (to) => ui.set({ hit: to })),
      ],
      "With cards 1 and 3, your chance of a mark is ",
      figure("chance", chance, fraction(chance)),
      ".",
    ),
  ];
}
