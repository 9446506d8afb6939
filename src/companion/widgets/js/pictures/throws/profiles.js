// How often a cache or a box has each card, as bars: one large chart over a row of small ones.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight, token } from "../../parts/chips.js";
import { columnOf, label, rect } from "../../parts/layout.js";

/** A chart of K bars, `wide` in all, whose floor begins at (left, floor). A chance of 1 is `tall`. */
function chart(K, left, floor, wide, tall) {
  const [x, y, thick] = [(i) => left + columnOf(wide, K)(i + 1), scale([0, 1], [floor, floor - tall]), (0.78 * wide) / K];
  const bar = (i, from, to, props) => rect(x(i) - thick / 2, y(to), thick, y(from) - y(to), props);
  return { x, y, bar, left, wide, floor };
}

/** The large chart, under a title, with room for bars up to the `highest`. It has the `cards` under its bars and the `bottom` of those. */
export function largeChart(ui, K, tall, highest) {
  const wide = Math.min(ui.width - 64, 400);
  const [at, size] = [chart(K, (ui.width - wide) / 2, highest * tall + 44, wide, tall), ui.narrow ? 26 : 34];
  const cards = range(1, K).map((w) => chip(w, at.x(w - 1), at.floor + 5 + chipHeight(size) / 2, size));
  return { ...at, cards, bottom: at.floor + 7 + chipHeight(size) };
}

/** Where `count` small charts go, `across` to a row, from `top` down. Each has a `frame` with its name. */
export function smallCharts(ui, K, count, across, top, tall, highest) {
  const [pitch, largest] = [Math.min(ui.width / across, 180), ui.narrow ? 16 : 22];
  const [side, foot] = [Math.min((pitch - 20) / K - 1, largest), largest + 24];
  const deep = highest * tall + 8 + foot;
  const charts = range(0, count - 1).map((b) => {
    const [row, column] = [Math.floor(b / across), b % across];
    const left = ui.width / 2 + (column - Math.min(count - row * across, across) / 2) * pitch;
    const roof = top + row * (deep + 6);
    const at = chart(K, left + 10, roof + deep - foot, pitch - 20, tall);
    const frame = (hue, name) =>
      h(
        "g",
        { class: `pir-${hue}` },
        rect(left + 3, roof, pitch - 6, deep, { rx: 9, class: `pir-box ${hue === "want" ? "pir-yours" : "pir-idle"}` }),
        range(1, K).map((w) => token(w, at.x(w - 1), at.floor + 3 + side / 2, side, "plain")),
        label(left + pitch / 2, roof + deep - 7, name, { class: ui.narrow ? "pir-small" : "pir-small pir-strong" }),
      );
    return { ...at, frame };
  });
  return { charts, height: top + Math.ceil(count / across) * (deep + 6) - 4 };
}
