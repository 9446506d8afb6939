// Twelve users of each hand throw their darts, and the piles of the first puzzle grow out of them.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { cardsNamed } from "../../core/words.js";
import { sideSets } from "../../maths.js";
import { roleIn } from "../../parts/cards.js";
import { chip } from "../../parts/chips.js";
import { beneath, scrubber } from "../../parts/controls.js";
import { blockOf } from "../../parts/darts.js";
import { label, placed, rect, svg } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { WISH, boardOf, fourCards } from "./users.js";

const EACH = 3; // users for each block of a board
const WORDS = [
  "Twelve users hold each hand. Their boards differ, but every board has four blocks.",
  "So the first dart sends three to card 2, whatever the hand. Those on a teal block get a mark.",
  "The marked users throw on. They alone make the piles uneven: 6, 6 and 3.",
];

export function boards({ darts }, ui) {
  const problem = fourCards(ui);
  const step = Math.min(darts, 2);
  const [size, scale, high, left, right] = ui.narrow ? [22, 1.05, 88, 54, 26] : [40, 1.6, 118, 112, 110];
  const [pitch, apart] = [(ui.width - left - right) / 4, 14.5 * scale];
  const x = (place) => left + (place + 0.5) * pitch;
  const rows = sideSets(problem, WISH).map((hand, row) => {
    const blocks = boardOf(problem, hand).sort((a, b) => (a.card === WISH) - (b.card === WISH));
    const places = range(0, blocks.length - 1);
    const outside = places.filter((place) => !hand.includes(blocks[place].card));
    const top = 26 + row * (high + 8);
    const floor = (level) => top + high - 6 - (level + 0.5) * 17.5 * scale;
    const users = places.flatMap((first) =>
      range(0, EACH - 1).map((n) => {
        const marked = step > 0 && !outside.includes(first);
        const again = marked && step === 2;
        return { first, n, marked, again, place: again ? outside[first % outside.length] : first };
      }),
    );
    const pile = step && users.filter(({ place }) => blocks[place].card === WISH).length;
    return h(
      "g",
      { role: "img", "aria-label": `Of those who hold ${cardsNamed(hand)}, ${pile} have hit card ${WISH}` },
      hand.map((i, n) => chip(i, (n + 0.5) * (size + 2), top + high / 2, size, { role: "hold" })),
      blocks.map(({ card }, place) => {
        const role = roleIn({ want: WISH, held: hand }, card);
        return h(
          "g",
          null,
          rect(x(place) - pitch / 2 + 3, top, pitch - 6, high, { rx: 7, class: blockOf(role) }),
          chip(card, x(place), top + (ui.narrow ? 20 : 28), ui.narrow ? size : 32, { role }),
        );
      }),
      users.map(({ n, marked, again, place }) =>
        placed(0, 0, { opacity: Number(step > 0) }, person(step ? x(place) + (n - 1) * apart : size, floor(Number(again)), scale, marked ? "sieve" : "partition")),
      ),
      label(ui.width - right / 2, top + high / 2 + 8, pile, { class: "pir-sign pir-strong", "data-name": "pile", "data-value": pile }),
    );
  });
  return [
    svg(
      "Where the darts of twelve users of each hand land",
      ui.width,
      26 + rows.length * (high + 8) - 8,
      label(size + 2, 14, "Hand", { class: "pir-strong" }),
      label(x(1.5), 14, "Its board", { class: "pir-strong" }),
      label(ui.width - (ui.narrow ? 0 : right / 2), 14, `Want card ${WISH}`, { class: `pir-strong ${ui.narrow ? "pir-end" : ""}` }),
      rows,
    ),
    beneath(scrubber(["No darts yet", "The first dart", "Later darts"][step], step, 0, 2, (to) => ui.set({ darts: to })), WORDS[step]),
  ];
}
