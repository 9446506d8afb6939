// Every fair deal from the eight cards, and what a hand with two marks keeps to copy it.
// Step 1 has only the deals.

import { h } from "../../core/dom.js";
import { range, subsets } from "../../core/lists.js";
import { cardsNamed, plural } from "../../core/words.js";
import { chip, chipHeight, token } from "../../parts/chips.js";
import { beneath, choice } from "../../parts/controls.js";
import { back } from "../../parts/darts.js";
import { columnOf, label, line, placed, rect, svg, verdict } from "../../parts/layout.js";
import { CARDS, DOWN, M, MARKED, SIZES } from "./hand.js";

const BROUGHT = range(0, MARKED.length).flatMap((n) => subsets(MARKED, n));

export function deals(problem, user, { dropped, step }, ui) {
  const kept = M - Math.max(dropped, 1); // the deals of four are too many to draw
  const all = subsets(CARDS, kept);
  const [x, wide] = [columnOf(ui.width, BROUGHT.length), ui.width / BROUGHT.length - (ui.narrow ? 8 : 16)];
  const [across, floor, size, gap] = ui.narrow ? [2, 204, 22, 7] : [3, 196, 40, 12];
  const side = Math.min((wide / across - gap) / kept, ui.narrow ? 19 : 26);
  const [dx, dy, hand] = [kept * side + gap, side + gap / 2 + 1, floor + 52 + chipHeight(size) / 2];

  const heaps = BROUGHT.map((brought, i) => {
    const heap = all.filter((deal) => String(deal.filter((w) => MARKED.includes(w))) === String(brought));
    const slot = (n) => (n - (kept - 1) / 2) * (size + 3);
    const name = brought.length ? `${brought.length < MARKED.length ? "only " : ""}${brought.join(" and ")}` : "neither";
    const standIn = (n) =>
      n - brought.length < DOWN
        ? back(slot(n), hand, size)
        : placed(slot(n), hand, { class: "pir-leak", "data-name": "missing" }, rect(-size / 2, -chipHeight(size) / 2, size, chipHeight(size), { rx: 4, class: "pir-box" }), label(0, 6, "✕", { class: "pir-tinted pir-large pir-strong" }));
    return placed(
      x(i + 1),
      0,
      { role: "img", "aria-label": `Of the marked cards, ${plural(heap.length, "deal")} would bring ${cardsNamed(brought)}` },
      h(
        "g",
        { key: kept },
        heap.map((deal, n) =>
          deal.map((w, j) =>
            token(w, ((n % across) - (Math.min(across, heap.length) - 1) / 2) * dx + (j - (kept - 1) / 2) * side, floor - (Math.floor(n / across) + 0.5) * dy - 2, side, MARKED.includes(w) ? "marked" : "plain"),
          ),
        ),
      ),
      label(0, floor - Math.ceil(heap.length / across) * dy - 8, plural(heap.length, "deal"), { "data-name": "deals", "data-value": heap.length }),
      line(-wide / 2, floor, wide / 2, floor, { class: "pir-axis" }),
      label(0, floor + 18, name, { class: "pir-strong" }),
      heap.length > 0 && h(
        "g",
        { key: "kept", class: step > 1 ? undefined : "pir-let-go" },
        label(0, floor + 43, "↓ keep", { class: "pir-faint" }),
        range(0, kept - 1).map((n) => h("g", { key: `${n} of ${kept}` }, n < brought.length ? chip(brought[n], slot(n), hand, size, { role: "marked" }) : standIn(n))),
      ),
    );
  });
  const each = all.filter((deal) => deal.includes(MARKED[0])).length;
  return [
    svg(`The ${all.length} deals of ${plural(kept, "card")}, by the marked cards that they bring`, ui.width, hand + chipHeight(size) / 2 + 2, heaps),
    beneath(
      choice("Cards kept", SIZES.slice(1), M - kept, (to) => ui.set({ dropped: to })),
      kept > DOWN
        ? [verdict(true, "Impossible."), ` The first heap needs ${kept} face-down cards, and you have ${DOWN}.`]
        : [verdict(false, "Fair."), ` Each card, marked or not, is kept ${plural(each, "time")} in ${all.length}.`],
    ),
  ];
}
