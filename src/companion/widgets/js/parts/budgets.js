// The book's central picture: a bar of height P(S|w) for every user, in a group for each w.

import { h } from "../core/dom.js";
import { fraction, cardsNamed } from "../core/words.js";
import { pSide, sideSets } from "../maths.js";
import { columnOf, label, rect } from "./layout.js";

/** Every user, with their bar's height, and its place across a width. */
export function budgets(problem, width) {
  const column = columnOf(width, problem.K);
  const span = (width / problem.K) * 0.84;
  return problem.messages.flatMap((w) => {
    const sides = sideSets(problem, w);
    const pitch = span / sides.length;
    return sides.map((side, i) => ({
      w,
      side,
      height: pSide(problem, w, side),
      x: column(w) - span / 2 + i * pitch,
      width: pitch > 3 ? pitch - 1 : pitch,
    }));
  });
}

/** The lines that the hands need, to stand under bars as narrow as this one. */
export const linesFor = ({ side, width }) => Math.ceil((5.5 * String(side).length + 1.5) / (width + 1));

/**
 * The bars. `layersOf(bar)` cuts one, from the bottom up, into layers of an `amount` and a `kind`.
 * The hands under narrow bars take turns on two `lines`, if there is room for two.
 */
export function budgetBars(bars, y, layersOf, lines = 1) {
  return h(
    "g",
    { "aria-hidden": "true" },
    bars.map((bar, i) => {
      let bottom = 0;
      const layers = layersOf(bar).map(({ amount, kind }) => {
        bottom += amount;
        return rect(bar.x, y(bottom), bar.width, y(bottom - amount) - y(bottom), { class: kind });
      });
      const { w, side, height } = bar;
      const needs = linesFor(bar);
      const roomy = bar.width >= 9 * String(side).length;
      return h(
        "g",
        null,
        side && h("title", null, `Wants ${w}, holds ${cardsNamed(side)}: ${fraction(height)}`),
        layers,
        side &&
          needs <= lines &&
          label(bar.x + bar.width / 2, y(0) + (roomy ? 15 : 12) + 12 * (i % needs), `${side}`, {
            class: roomy ? "pir-small" : "pir-tiny",
          }),
      );
    }),
  );
}
