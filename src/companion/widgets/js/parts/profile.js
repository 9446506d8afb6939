// Too many cards to drag or to name, as a silhouette.

import { h } from "../core/dom.js";
import { apartFrom, digits } from "../core/words.js";
import { scale } from "./charts.js";
import { columnOf, label, line, svg } from "./layout.js";

export function profileBars(width, popularity, name = "Popularities", written = digits) {
  const sorted = [...popularity].sort((a, b) => b - a);
  const pitch = width / sorted.length;
  const d = sorted
    .map((x, i) => `M${i * pitch} 63v${(-60 * x) / sorted[0]}h${pitch > 3 ? pitch - 1 : pitch}V63z`)
    .join("");
  const words = `from ${written(sorted[0])} down to ${written(sorted.at(-1), 2)}`;
  return svg(
    `${name} ${words}`,
    width,
    64,
    h("path", { d, class: "pir-popularity" }),
    label(width, 20, words, { class: "pir-small pir-end" }),
  );
}

/** By what factor a query moves the guess at each card: a stroke up for a rise, and down for a fall. */
export function shifts(width, factors) {
  const [low, high] = [Math.min(...factors, 1), Math.max(...factors, 1)];
  const [x, y] = [columnOf(width - 64, factors.length), scale([low, high], [124, 6])];
  const thick = Math.max((0.7 * (width - 64)) / factors.length, 1);
  const strokes = (rising, kind) =>
    h("path", {
      class: kind,
      d: factors
        .map((factor, i) =>
          factor > 1 === rising ? `M${64 + x(i + 1) - thick / 2} ${y(1)}V${y(factor)}h${thick}V${y(1)}z` : "",
        )
        .join(""),
    });
  return svg(
    "How far the query moves the guess at each card",
    width,
    146,
    strokes(true, "pir-fill pir-leak"),
    strokes(false, "pir-posterior"),
    line(64, y(1), width, y(1), { class: "pir-axis" }),
    [low, high].map((end) => label(58, y(end) + 4, `×${apartFrom(end, 1)}`, { class: "pir-small pir-end" })),
    label(64, 142, "card 1", { class: "pir-small pir-start" }),
    label(width, 142, `card ${digits(factors.length)}`, { class: "pir-small pir-end" }),
  );
}
