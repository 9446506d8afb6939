// What privacy costs on a real catalogue, as bars that follow the size of the hand.

import { plural } from "../../core/words.js";
import { chosenCache, diceDownload, timerCache } from "../../dice.js";
import { downloads, solve } from "../../maths.js";
import { beneath, slider } from "../../parts/controls.js";
import { label, placed, rect, svg } from "../../parts/layout.js";

const SIZES = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200];
const ROWS = [
  ["mds", "mds", "Mixtures (MDS), which are private"],
  ["rcs", "rcs", "The coin (RCS), which is private"],
  ["bound", "grey", "No private scheme goes below this (chapter 6)"],
  ["partition", "partition", "Boxes alone, which leak"],
];
const SCHEMES = [
  ["partition", "partition", "Boxes, on a random hand: a small leak"],
  ["rcs", "rcs", "RCS, on a random hand: private"],
  ["sieve", "sieve", "The sieve, on a random hand: private"],
  ["dice", "dice", "The dice, on a timer cache: private"],
  ["chosen", "dice", "The dice, on a chosen cache: private"],
];

/** A bar under its `words`, which are at the height y. Its `reading` stands at its end. */
export const costBar = (y, name, hue, words, value, length, reading) =>
  placed(
    0,
    y,
    { class: `pir-${hue}`, "data-name": name, "data-value": value },
    label(2, 0, words, { class: "pir-start" }),
    rect(2, 8, length, 26, { rx: 2, class: "pir-fill" }),
    placed(length + 10, 27, {}, label(0, 0, reading, { class: "pir-start pir-large pir-strong" })),
  );

/** A bar for each of the `rows`, on a scale that ends at `most`, and a slider through the `sizes`. */
function compared(K, M, ui, { rows, costs, most, sizes, words }) {
  const stops = [...new Set([...sizes, M])].filter((size) => size <= K / 2).sort((a, b) => a - b);
  return [
    svg(
      `The pages downloaded to fetch one of ${K}`,
      ui.width,
      rows.length * 60 - 6,
      rows.map(([key, hue, name], i) => costBar(14 + 60 * i, key, hue, name, costs[key], ((ui.width - 64) * costs[key]) / most, costs[key].toFixed(1))),
    ),
    beneath(slider(`You hold ${plural(M, "page")}`, stops.indexOf(M), 0, stops.length - 1, (place) => ui.set({ M: stops[place] })), words),
  ];
}

export function bars(K, M, { popularity }, ui) {
  const costs = ui.memo("costs", [popularity, M], () => downloads(solve(popularity, M)));
  const words = `To fetch one page of ${K}, the coin adds ${(costs.rcs - costs.partition).toFixed(1)} to a download of ${costs.partition}.`;
  return compared(K, M, ui, { rows: ROWS, costs, most: K, sizes: SIZES, words });
}

export function schemes(K, M, { popularity }, ui) {
  const costs = ui.memo("four", [popularity, M], () => ({ ...downloads(solve(popularity, M)), dice: diceDownload(timerCache(popularity, M)), chosen: diceDownload(chosenCache(K, M)) }));
  const most = Math.max(K / 9, ...SCHEMES.map(([key]) => costs[key]));
  const words = `The mean download for one look-up among ${K} pages.`;
  return compared(K, M, ui, { rows: SCHEMES, costs, most, sizes: SIZES.filter((size) => size >= 20), words });
}
