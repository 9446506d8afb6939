// Chapter 8: two independent hands are a band of rows and a band of columns, so they must cross.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { beneath, slider } from "../../parts/controls.js";
import { figure, label, rect, svg } from "../../parts/layout.js";

const SIDE = 10;

export function both({ band }, ui) {
  const pitch = ui.narrow ? 23 : 28;
  const [left, top] = [(ui.width - SIDE * pitch) / 2 + (ui.narrow ? 20 : 0), 34];
  const cells = range(0, SIDE * SIDE - 1).map((n) => {
    const [row, column] = [Math.floor(n / SIDE), n % SIDE];
    return { row, column, hands: (row < band) + (column < band) };
  });
  const count = (least) => cells.filter(({ hands }) => hands >= least).length;
  const outline = (wide, tall) => rect(left - 1, top - 1, wide * pitch + 2, tall * pitch + 2, { rx: 6, class: "pir-hand" });
  const beside = (dy, words) => label(left - 10, top + (band * pitch) / 2 + dy, words, { class: "pir-end pir-strong" });
  return [
    svg(
      `${SIDE * SIDE} cards, of which ${count(1)} are held`,
      ui.width,
      top + SIDE * pitch + 3,
      cells.map(({ row, column, hands }) =>
        h(
          "g",
          { class: `pir-speck pir-card-${hands ? "hold" : "plain"}`, "data-name": "hands", "data-value": hands },
          rect(left + column * pitch + 3, top + row * pitch + 3, pitch - 6, pitch - 6, { rx: 3, class: ["pir-lacked", "", "pir-twice"][hands] }),
        ),
      ),
      outline(SIDE, band),
      outline(band, SIDE),
      ui.narrow ? [beside(-3, "first"), beside(13, "hand")] : beside(5, "first hand →"),
      label(left, top - 12, "↓ second hand", { class: "pir-start pir-strong" }),
    ),
    beneath(
      slider(`Each hand: ${band * SIDE} cards`, band, 1, SIDE / 2, (to) => ui.set({ band: to })),
      "The hands share ",
      figure("shared", count(2), count(2)),
      ", so together they take a cache of ",
      figure("held", count(1), count(1)),
      ".",
    ),
  ];
}
