// A deal with no marked card in it needs an unmarked card to stand in for each of its own.

import { h } from "../../core/dom.js";
import { plural } from "../../core/words.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, slider } from "../../parts/controls.js";
import { figure, label, line, rect, svg, verdict } from "../../parts/layout.js";

const [MARKED, UNMARKED] = [[1, 4], [2, 8]];
const DEAL = [3, 6, 7, 9];

export function spare({ dropped }, ui) {
  const size = ui.narrow ? 34 : 48;
  const [pitch, tall] = [size + (ui.narrow ? 8 : 22), chipHeight(size)];
  const x = (place) => ui.width / 2 + (place - 3) * pitch;
  const [top, bottom] = [26 + tall / 2, 56 + 1.5 * tall];
  const deal = DEAL.slice(0, DEAL.length - dropped);
  const short = Math.max(deal.length - UNMARKED.length, 0);
  const slots = deal.map((i, n) => [
    line(x(3 + n), top, x(3 + n), bottom - tall / 2, { class: "pir-wire pir-mine" }),
    chip(i, x(3 + n), top, size),
    n >= UNMARKED.length && [
      rect(x(3 + n) - size / 2, bottom - tall / 2, size, tall, { rx: 5, class: "pir-prior pir-leak" }),
      label(x(3 + n), bottom + 6, "?", { class: "pir-large pir-strong pir-tinted pir-leak" }),
    ],
  ]);
  const under = bottom + tall / 2 + 19;
  const words = short
    ? [verdict(true, "Stuck."), " The deal needs ", figure("short", short, plural(short, "more stand-in")), "."]
    : [verdict(false, "Enough."), " Each card of the deal has a stand-in."];
  return [
    svg(
      "A deal with no marked card, over the held cards that can stand in for it",
      ui.width,
      under + 6,
      label(x(3) - size / 2, 14, `A deal of ${deal.length}, with no mark`, { class: "pir-strong pir-start" }),
      h("g", null, slots),
      h("g", null, MARKED.map((i, n) => chip(i, x(n), bottom, size, { role: "marked" }))),
      h("g", null, UNMARKED.map((i, n) => chip(i, x(3 + n), bottom, size, { role: "hold" }))),
      label(x(0.5), under, "held, marked"),
      label(x(3.5), under, "held, unmarked"),
    ),
    beneath(slider(`Drop ${dropped}, keep ${deal.length}`, dropped, 0, 3, (to) => ui.set({ dropped: to })), words),
  ];
}
