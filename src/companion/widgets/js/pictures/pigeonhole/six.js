// The reader deals six cards, and cannot get away from the partitions that have the lowest bar.

import { h } from "../../core/dom.js";
import { ascending, without } from "../../core/lists.js";
import { cardsNamed, percent, tenths } from "../../core/words.js";
import { bestCut, pSide, solve } from "../../maths.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, clickable } from "../../parts/controls.js";
import { dashed, figure, label, line, placed, rect, svg } from "../../parts/layout.js";

const SIX = solve([20, 10, 4, 3, 2, 1], 1);
const [FOOT, ROOF] = [0.14, 0.19]; // the bars are magnified between these, for they differ little near the cut
const RAREST = [5, 6]; // the box of the lowest bar
const STUCK = [2, 3, 4].map((mate) => [[1, mate], without([2, 3, 4], [mate]), RAREST]);

const same = (a, b) => String(ascending(a)) === String(ascending(b));

/** The height of each suspect's bar, in the order of the cards that they want. */
const heightsOf = (boxes) => boxes.flatMap(([w, s]) => [pSide(SIX, w, [s]), pSide(SIX, s, [w])]);

/**
 * The bars of a partition's suspects, which stand on `base` over their wishes, cut at `level`.
 * If it could have a cut of its `own`, both are named.
 */
function suspects(boxes, xOf, base, wide, tall, level, own) {
  const y = (p) => base - (tall * (Math.min(p, ROOF) - FOOT)) / (ROOF - FOOT);
  const bars = heightsOf(boxes).map((height, place) => ({ x: xOf(place >> 1, place % 2), height }));
  const [from, to] = [bars[0].x - wide, bars.at(-1).x + wide];
  return [
    bars.map(({ x, height }) => [
      rect(x - wide / 2, y(height), wide, y(level) - y(height), { class: "pir-fill pir-mds", "data-name": "suspect", "data-value": height }),
      rect(x - wide / 2, y(level), wide, base - y(level), { class: "pir-fill pir-partition" }),
      placed(x, y(height), { opacity: Number(height > ROOF) }, h("path", { d: `M${-wide / 2} 0.5L0 -6.5L${wide / 2} 0.5z`, class: "pir-fill pir-mds" })),
    ]),
    level < own && [dashed(from, y(own), to, y(own)), label(from - 4, y(own) + 4, tenths(own), { class: "pir-end pir-small pir-faint" })],
    placed(0, y(level), {}, line(from, 0, to, 0, { class: "pir-cut" }), own && label(to + 4, 5, tenths(level), { class: "pir-start pir-small pir-strong" })),
  ];
}

export function six({ order, picked, step }, ui) {
  const boxes = [0, 2, 4].map((i) => order.slice(i, i + 2));
  const own = Math.min(...heightsOf(boxes));
  const isStuck = boxes.some((box) => same(box, RAREST));
  const link = boxes.findIndex((box) => !box.some((i) => RAREST.includes(i)));
  const partner = STUCK.findIndex((other) => other.some((box) => same(box, boxes[link])));

  const [small, large] = ui.narrow ? [ui.width / 23.5, ui.width / 10.6] : [Math.min(ui.width / 24.5, 32), 58];
  const frame = (x, y, size, kind) =>
    rect(x - 1.18 * size, y - chipHeight(size) / 2 - 0.14 * size, 2.36 * size, chipHeight(size) + 0.28 * size, { rx: 7, class: `pir-box ${kind}` });
  const at = (n, j) => ((n + 0.5) * ui.width) / 3 + (j - 1) * 2.45 * small;
  const row = ui.narrow ? 134 : 156;
  const foot = row + 0.81 * small;
  const [x, level] = [(j) => ui.width / 2 + (j - 1) * 2.65 * large, foot + (ui.narrow ? 130 : 190)];

  const stuck = STUCK.map((other, n) =>
    h(
      "g",
      { role: "img", "aria-label": `Has the lowest bar: ${other.map((box) => `{${box}}`).join(" ")}`, "data-name": "tied", "data-value": Number(n === partner) },
      suspects(other, (j, side) => at(n, j) + (side - 0.5) * 1.06 * small, row - 0.81 * small - 6, 0.7 * small, 70, bestCut(SIX)),
      other.map((box, j) => {
        const middle = at(n, j);
        return [
          frame(middle, row, small, box === RAREST ? "pir-leak" : `pir-partition ${step > 1 && same(box, boxes[link]) ? "pir-shared" : "pir-idle"}`),
          box.map((i, side) => chip(i, middle + (side - 0.5) * 1.06 * small, row, small)),
        ];
      }),
    ),
  );
  const from = at(partner, STUCK[partner].findIndex((box) => same(box, boxes[link])));
  const end = level - 0.81 * large;
  const bend = end - (ui.narrow ? 66 : 92); // above the bars
  const swap = (i) =>
    ui.set(picked ? { order: order.map((j) => (j === i ? picked : j === picked ? i : j)), picked: 0 } : { picked: i });
  const cards = ascending(order).map((i) => {
    const place = order.indexOf(i);
    return h(
      "g",
      clickable(`Swap card ${i}`, () => swap(i), { "aria-pressed": String(i === picked) }),
      chip(i, x(place >> 1) + ((place % 2) - 0.5) * 1.06 * large, level - (i === picked ? 12 : 0), large),
    );
  });
  return [
    svg(
      "Three partitions with the lowest bar, and yours",
      ui.width,
      level + 0.81 * large + 26,
      label(ui.width / 2, 14, `Stuck at ${tenths(bestCut(SIX))}, by the box of cards 5 and 6`, { class: "pir-strong" }),
      label(ui.width / 2, 33, `We show ${percent(FOOT)} to ${percent(ROOF)}. A pointed bar goes higher.`, { class: "pir-small pir-faint" }),
      step > 1 && h("path", { d: `M${from} ${foot}C${from} ${bend} ${x(link)} ${foot} ${x(link)} ${bend}V${end}`, class: "pir-tie" }),
      stuck,
      step < 1 && [
        boxes.map((_, j) => rect(x(j) - 1.18 * large, end, 2.36 * large, 1.62 * large, { rx: 7, class: "pir-vacant" })),
        label(ui.width / 2, end - 22, "Could another partition be cut higher?", { class: "pir-strong" }),
      ],
      step > 0 && h(
        "g",
        { key: "yours" },
        boxes.map((box, j) => frame(x(j), level, large, same(box, RAREST) ? "pir-leak" : `pir-partition ${step > 1 && j === link ? "pir-shared" : "pir-idle"}`)),
        cards,
        h("g", null, suspects(boxes, (j, side) => x(j) + (side - 0.5) * 1.06 * large, end - 6, 0.6 * large, ui.narrow ? 50 : 70, step > 1 ? bestCut(SIX) : own, own)),
        label(ui.width / 2, level + 0.81 * large + 22, step > 2 ? "Your partition. Click two cards to swap them." : step > 1 ? `Tied, so its cut comes down from ${tenths(own)} to ${tenths(bestCut(SIX))}` : `By itself, it could be cut at ${tenths(own)}`, { class: "pir-strong" }),
      ),
    ),
    beneath(
      null,
      isStuck
        ? "That is one of the three, so it has the lowest bar itself."
        : ["By itself it could be cut at ", figure("own", own, tenths(own)), `. But its box of ${cardsNamed(ascending(boxes[link]))} ties it to a stuck one.`],
    ),
  ];
}
