// Three users with one marked card copy each of four imagined deals, and keep every card as often.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, scrubber } from "../../parts/controls.js";
import { label, line, rect, svg } from "../../parts/layout.js";

const [MARKED, CARDS] = [1, range(1, 4)];
const OTHERS = CARDS.slice(1); // each user's unmarked card

const roleOf = (i) => (i === MARKED ? "marked" : "hold");

export function keep({ deals }, ui) {
  const size = ui.narrow ? 22 : 40;
  const [pitch, rise] = [Math.min(ui.width / 11.6, 64), chipHeight(size) + 8];
  const x = (place) => ui.width / 2 + (place - 5.3) * pitch;
  const y = (row) => 26 + (row + 0.5) * rise + (row ? 10 : 0);
  const [dealAt, pileAt] = [(i) => x(1.6 + i), (i) => x(6.5 + i)];
  const ground = y(3.5);

  const cases = CARDS.flatMap((dealt) => OTHERS.map((other, n) => ({ dealt, row: n + 1, kept: dealt === MARKED ? dealt : other })));
  const done = cases.filter(({ dealt }) => dealt <= deals);
  const piles = CARDS.map((i) => done.filter(({ kept }) => kept === i));
  const card = (i, left, row, props) => chip(i, left, y(row), size, { role: roleOf(i), ...props });
  const piled = cases.map((each) => {
    const height = piles[each.kept - 1].indexOf(each);
    const key = `${each.dealt} ${each.row}`;
    return height < 0
      ? card(each.kept, dealAt(each.dealt), each.row, { key, opacity: 0 })
      : card(each.kept, pileAt(each.kept), 3 - height, { key, opacity: 1 });
  });
  const title = (left, words, top = 14) => label(left, top, words, { class: "pir-strong" });
  const words =
    deals === MARKED
      ? "The deal brings card 1. All three have it, so all three keep it, though it is marked."
      : deals < CARDS.length
        ? `The deal brings card ${deals}, which is not marked. Each keeps the unmarked card that they have.`
        : "After all four deals, every card has been kept three times. That is fair.";
  return [
    svg(
      "What each of three users keeps, for each imagined deal",
      ui.width,
      ground + 24,
      rect(dealAt(deals - 0.5), 22, pitch, ground - 22, { rx: 7, class: "pir-pile" }),
      title(x(0.6), "You hold", y(0.5) - 4),
      title(dealAt(2.5), "The deal brings"),
      title(pileAt(2.5), "Kept so far", y(0.5) - 4),
      line(dealAt(0.5), y(0.5) - 5, dealAt(4.5), y(0.5) - 5, { class: "pir-axis" }),
      label(dealAt(2.5), ground + 19, "and so you keep"),
      h("g", null, CARDS.map((i) => card(i, dealAt(i), 0, { role: undefined }))),
      OTHERS.map((other, n) => h("g", null, [MARKED, other].map((i, side) => card(i, x(0.6) + (side - 0.5) * (size + 2), n + 1)))),
      cases.map(({ dealt, row, kept }) => h("g", { opacity: dealt <= deals ? 1 : 0.4 }, card(kept, dealAt(dealt), row))),
      line(pileAt(0.5), ground, pileAt(4.5), ground, { class: "pir-ground" }),
      piles.map((pile, i) => label(pileAt(i + 1), ground + 19, `${pile.length}×`, { class: "pir-strong", "data-name": "kept", "data-value": pile.length })),
      h("g", null, piled),
    ),
    beneath(scrubber(`Deal ${deals} of 4`, deals, 1, CARDS.length, (to) => ui.set({ deals: to })), words),
  ];
}
