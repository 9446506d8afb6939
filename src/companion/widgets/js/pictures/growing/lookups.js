// Chapter 8: more look-ups mean more queries and thinner hands, so the download grows both ways.

import { range, sum } from "../../core/lists.js";
import { digits, plural } from "../../core/words.js";
import { diceDownload, handCache, timerCache } from "../../dice.js";
import { scale } from "../../parts/charts.js";
import { beneath, slider } from "../../parts/controls.js";
import { dashed, figure, label, rect, svg } from "../../parts/layout.js";

const [MOST, TOP, ROW, THICK] = [10, 26, 19, 15];

export function lookups({ popularity, size, lookups: count }, ui) {
  const costs = ui.memo("costs", [popularity, size], () => {
    const cache = timerCache(popularity, size);
    return range(1, MOST)
      .map((n) => handCache(cache, n))
      .map((pHeld) => ({ hand: sum(pHeld), each: diceDownload(pHeld) }));
  });
  const [K, { hand, each }] = [popularity.length, costs[count - 1]];
  const [middle, under] = [Math.round(0.34 * ui.width), TOP + MOST * ROW + 26];
  const held = scale([0, size], [0, middle - 6]);
  const long = scale([0, costs.at(-1).each], [0, ui.width - middle - 6]);
  const all = scale([0, Math.max(1.02 * K, MOST * costs.at(-1).each)], [0, ui.width]);
  const rows = range(1, MOST).map((n) => {
    const [y, shown] = [TOP + (n - 1) * ROW, Number(n <= count)];
    return [
      rect(middle - 6 - shown * held(hand), y, shown * held(hand), THICK, { class: "pir-fill pir-hold" }),
      rect(middle + 6, y, long(costs.at(-1).each), THICK, { class: "pir-lane" }),
      rect(middle + 6, y, shown * long(each), THICK, { class: "pir-fill pir-dice" }),
      rect(all((n - 1) * each * shown), under, shown * all(each), 24, { class: "pir-layer pir-dice" }),
    ];
  });
  return [
    svg(
      "A row for each look-up, and all their sums end to end",
      ui.width,
      under + 44,
      label(middle - 6, 16, `${ui.narrow ? "Hands" : "Each has a hand"} of ${digits(hand)}`, { class: "pir-end pir-strong" }),
      label(middle + 6, 16, `${ui.narrow ? "and" : "and downloads"} ${plural(each, "sum")}`, { class: "pir-start pir-tinted pir-dice" }),
      label(0, under - 8, "All the rows, end to end", { class: "pir-start pir-strong" }),
      rect(0, under, ui.width, 24, { class: "pir-track" }),
      rows,
      dashed(all(K), under - 4, all(K), under + 28),
      label(all(K), under + 42, `all ${plural(K, "card")}`, { class: `pir-small ${all(K) > ui.width / 2 ? "pir-end" : "pir-start"}` }),
    ),
    beneath(
      slider(`Look-ups: ${count}`, count, 1, MOST, (to) => ui.set({ lookups: to })),
      `${count} × ${digits(each)} is about `,
      figure("total", count * each, plural(count * each, "sum")),
      count * each > K ? ", which is more than the whole catalogue." : " in all.",
    ),
  ];
}
