// The six marked users imagine a deal each, and between them keep every card equally often.

import { h } from "../../core/dom.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, scrubber } from "../../parts/controls.js";
import { label, line, rect, svg } from "../../parts/layout.js";
import { HIT } from "./users.js";

const CARDS = [HIT, 3, 4]; // all but the wish
const OTHERS = CARDS.slice(1); // each user's unmarked card

const roleOf = (i) => (i === HIT ? "marked" : "hold");

export function keep({ deals }, ui) {
  const size = ui.narrow ? 26 : 48;
  const [pitch, rise] = [Math.min(ui.width / 9.6, 76), chipHeight(size) + 8];
  const x = (place) => ui.width / 2 + (place - 4.3) * pitch;
  const y = (row) => 26 + (row + 0.5) * rise + (row ? 10 : 0);
  const [dealAt, pileAt] = [(n) => x(1.6 + n), (n) => x(5.5 + n)];
  const [ground, place] = [y(2.5), (i) => CARDS.indexOf(i) + 1];

  const cases = CARDS.flatMap((dealt) => OTHERS.map((other, n) => ({ dealt, row: n + 1, kept: dealt === HIT ? dealt : other })));
  const done = cases.filter(({ dealt }) => place(dealt) <= deals);
  const piles = CARDS.map((i) => done.filter(({ kept }) => kept === i));
  const card = (i, left, row, props) => chip(i, left, y(row), size, { role: roleOf(i), ...props });
  const piled = cases.map((each) => {
    const height = piles[place(each.kept) - 1].indexOf(each);
    const key = `${each.dealt} ${each.row}`;
    return height < 0
      ? card(each.kept, dealAt(place(each.dealt)), each.row, { key, opacity: 0 })
      : card(each.kept, pileAt(place(each.kept)), 2 - height, { key, opacity: 1 });
  });
  const title = (left, words, top = 14) => label(left, top, words, { class: "pir-strong" });
  const words = [
    "The deal brings card 1. Both users have it, so both keep it, though it is marked.",
    "The deal brings card 3, which is not marked. Each keeps the unmarked card that they have.",
    "The same goes for card 4. Now every card has been kept twice, which is fair.",
  ];
  return [
    svg(
      "What each of two marked users keeps, for each imagined deal",
      ui.width,
      ground + 24,
      rect(dealAt(deals - 0.5), 22, pitch, ground - 22, { rx: 7, class: "pir-pile" }),
      title(x(0.6), "They hold", y(0.5) - 4),
      title(dealAt(2), "The deal brings"),
      title(pileAt(2), "Kept so far", y(0.5) - 4),
      line(dealAt(0.5), y(0.5) - 5, dealAt(3.5), y(0.5) - 5, { class: "pir-axis" }),
      label(dealAt(2), ground + 19, "and so they keep"),
      h("g", null, CARDS.map((i) => card(i, dealAt(place(i)), 0, { role: undefined }))),
      OTHERS.map((other, n) => h("g", null, [HIT, other].map((i, side) => card(i, x(0.6) + (side - 0.5) * (size + 2), n + 1)))),
      cases.map((each) => h("g", { opacity: done.includes(each) ? 1 : 0.15 }, card(each.kept, dealAt(place(each.dealt)), each.row))),
      line(pileAt(0.5), ground, pileAt(3.5), ground, { class: "pir-ground" }),
      piles.map((pile, i) => label(pileAt(i + 1), ground + 19, `${pile.length}×`, { class: "pir-strong", "data-name": "kept", "data-value": pile.length })),
      h("g", { opacity: 0.15 }, CARDS.map((i) => card(i, pileAt(place(i)), 2, { role: undefined }))),
      h("g", null, piled),
    ),
    beneath(scrubber(`Deal ${deals} of ${CARDS.length}`, deals, 1, CARDS.length, (to) => ui.set({ deals: to })), words[deals - 1]),
  ];
}
