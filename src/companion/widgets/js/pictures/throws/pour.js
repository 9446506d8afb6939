// Chapter 8: each card's whole chance is poured into the boxes, none of which takes more than the cache holds.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { digits, percent } from "../../core/words.js";
import { diceDownload, faceChance } from "../../dice.js";
import { beneath, clickable, scrubber } from "../../parts/controls.js";
import { figure, label, svg } from "../../parts/layout.js";
import { squaresFor } from "./die.js";
import { largeChart, smallCharts } from "./profiles.js";

const share = (part) => (part > 1 - 1e-9 ? "always" : part < 1e-9 ? "never" : percent(part, 0));

export function pour({ p_held: pHeld, poured: wanted, mine: picked }, ui) {
  const [K, count, tall] = [pHeld.length, squaresFor(1 / Math.min(...pHeld)), ui.narrow ? 84 : 140];
  const poured = Math.min(wanted, count);
  const mine = poured === count && picked < count ? picked : null;
  const [heap, across] = [largeChart(ui, K, tall, 1), ui.narrow ? 3 : count];
  const { charts, height } = smallCharts(ui, K, count, across, heap.bottom + 18, tall, Math.max(...pHeld));

  const boxes = charts.map((box, b) => {
    const empty = pHeld.reduce((none, p) => none * (1 - faceChance(p, b)), 1);
    const sent = b ? `sent ${percent(1 - empty, 0)}` : "not sent";
    const name = poured < count ? `box ${b}` : `box ${b}: ${sent}`;
    return h(
      "g",
      clickable(`Take ${name}`, () => ui.set({ poured: count, mine: b }), { "aria-pressed": String(b === mine) }),
      box.frame(b === mine ? "want" : "partition", name),
      h("g", null, pHeld.map((p, i) => box.bar(i, 0, p, { class: "pir-vacant" }))),
    );
  });
  const pieces = pHeld.map((p, i) =>
    range(0, squaresFor(1 / p) - 1).map((b) => {
      const [piece, top] = [faceChance(p, b), 1 - b * p];
      const props = { class: "pir-layer pir-dice", "data-name": b < poured ? `box-${b}` : "left", "data-value": piece };
      const gone = b < poured && mine === null;
      return [
        h("g", { class: gone ? undefined : "pir-aloft" }, heap.bar(i, top - piece, top, { class: "pir-poured" }), label(heap.x(i), heap.y(top - piece / 2) + 4, b, { class: "pir-tiny" })),
        b < poured ? charts[b].bar(i, 0, piece, props) : heap.bar(i, top - piece, top, props),
      ];
    }),
  );
  const thinned = pHeld.map((p, i) => {
    const piece = mine === null ? 0 : faceChance(p, mine);
    return [
      heap.bar(i, 0, mine === null ? 0 : p, { class: "pir-vacant" }),
      heap.bar(i, 0, piece, { class: "pir-chances" }),
      mine === null
        ? label(heap.x(i), heap.y(1) - 6, "100%", { class: "pir-small" })
        : label(heap.x(i), heap.y(p) - 6, share(piece / p), { class: "pir-small pir-strong", "data-name": "joins", "data-value": piece / p }),
    ];
  });
  const title = mine === null ? (poured ? "Each card’s chance, and the boxes that it went to" : "Each card’s chance of landing somewhere") : `If you hold a card, how often it joins box ${mine}`;
  const [download, level] = [diceDownload(pHeld), diceDownload(pHeld.map(() => 1 / count))];
  const words =
    poured < count
      ? "Each box takes what it can, up to the outline of your cache."
      : ["These boxes download ", figure("download", download, digits(download)), " sums on average. Level ones take ", figure("level", level, digits(level)), "."];
  return [
    svg(
      "Each card’s chance, poured into the boxes",
      ui.width,
      height,
      label(ui.width / 2, 14, title, { class: "pir-strong" }),
      heap.cards,
      boxes,
      h("g", { class: "pir-passive" }, thinned),
      h("g", { class: "pir-passive" }, pieces),
    ),
    beneath(scrubber(`Boxes filled: ${poured}`, poured, 0, count, (to) => ui.set({ poured: to })), words),
  ];
}
