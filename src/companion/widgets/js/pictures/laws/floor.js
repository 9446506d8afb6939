// Chapter 5: the coin pays only for the popularity above the least popular card's.

import { sum } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { scale } from "../../parts/charts.js";
import { beneath, slider } from "../../parts/controls.js";
import { label, rect, svg } from "../../parts/layout.js";
import { HELD, MOST, catalogue, coinCost, cutComb, profile } from "./growth.js";

const FULL_COST = HELD ** 2 / (HELD + 1);

export function floor(state, ui) {
  const { added } = state;
  const popularity = catalogue(state).map((x) => x + added).sort((a, b) => b - a);
  const least = popularity.at(-1);
  const share = 1 - (least * MOST) / sum(popularity);
  const { extra } = coinCost(popularity, HELD);
  const y = scale([0, popularity[0]], [150, 4]);
  const gauge = (top, name, value, part, words, whole) => [
    label(0, top, words, { class: "pir-start pir-tinted pir-rcs" }),
    label(ui.width, top, whole, { class: "pir-end pir-small" }),
    rect(0, top + 7, ui.width, 18, { class: "pir-track" }),
    rect(0, top + 7, part * ui.width, 18, {
      class: "pir-fill pir-rcs",
      "data-name": name,
      "data-value": value,
    }),
  ];
  const grey = { ...profile(popularity), class: "pir-posterior" };
  return [
    svg(
      "The popularity above the floor, and what the coin costs",
      ui.width,
      264,
      cutComb(popularity, least, ui.width, y, grey, { class: "pir-fill pir-rcs" }),
      label(ui.width, y(popularity[0.7 * MOST]) - 8, "the floor", { class: "pir-end pir-strong" }),
      gauge(182, "share", share, share, `${percent(share, 0)} is above the floor`, "all the popularity"),
      gauge(236, "extra", extra, extra / FULL_COST, `The coin costs ${extra.toFixed(2)} cards`, "4/3 cards"),
    ),
    beneath(slider(`Added to each: ${added}`, added, 0, 200, (to) => ui.set({ added: to }), 2)),
  ];
}
