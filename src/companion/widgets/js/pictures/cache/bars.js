// What privacy costs on a real catalogue, as four bars that follow the size of the hand.

import { plural } from "../../core/words.js";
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

export function bars(K, M, { popularity }, ui) {
  const costs = ui.memo("costs", [popularity, M], () => downloads(solve(popularity, M)));
  const sizes = [...new Set([...SIZES, M])].filter((size) => size <= K / 2).sort((a, b) => a - b);
  const extra = costs.rcs - costs.partition;
  return [
    svg(
      `The pages downloaded to fetch one of ${K}`,
      ui.width,
      ROWS.length * 60 - 6,
      ROWS.map(([key, hue, words], i) => costBar(14 + 60 * i, key, hue, words, costs[key], ((ui.width - 64) * costs[key]) / K, costs[key].toFixed(1))),
    ),
    beneath(
      slider(`You hold ${plural(M, "page")}`, sizes.indexOf(M), 0, sizes.length - 1, (place) => ui.set({ M: sizes[place] })),
      `To fetch one page of ${K}, the coin adds ${extra.toFixed(1)} to a download of ${costs.partition}.`,
    ),
  ];
}
