// Twelve users of each hand throw their darts, and the piles of the first puzzle grow out of them.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { cardsNamed } from "../../core/words.js";
import { sideSets } from "../../maths.js";
import { roleIn } from "../../parts/cards.js";
import { chip } from "../../parts/chips.js";
import { beneath, choice } from "../../parts/controls.js";
import { blockOf } from "../../parts/darts.js";
import { label, placed, rect, svg } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { trimming } from "./darts.js";
import { WISH, boardOf, fourCards } from "./users.js";

const USERS = 12; // of each hand
const DARTS = ["none", "the first", "all"].map((words, step) => [step, words]);

export function boards({ darts, trimmed }, ui) {
  const problem = fourCards(ui);
  const step = Math.min(darts, 2);
  const [size, high, left, right] = ui.narrow ? [22, 84, 50, 22] : [40, 112, 104, 96];
  const count = boardOf(problem, trimmed ? [1, 3] : []).length; // the same for every hand
  const [pitch, each] = [(ui.width - left - right) / count, USERS / count];
  const scale = Math.min(pitch / 66, 1.5);
  const x = (place) => left + (place + 0.5) * pitch;
  const rows = sideSets(problem, WISH).map((hand, row) => {
    const blocks = boardOf(problem, trimmed ? hand : []).sort((a, b) => (a.card === WISH) - (b.card === WISH));
    const places = range(0, blocks.length - 1);
    const outside = places.filter((place) => !hand.includes(blocks[place].card));
    const top = 26 + row * (high + 8);
    const floor = (level) => top + high - 6 - (level + 0.5) * 17.5 * scale;
    const firsts = places.flatMap((first) => Array(each).fill(first));
    const stay = firsts.filter((first) => outside.includes(first)).length;
    const moved = (USERS - stay) / outside.length; // to each block outside the hand
    const users = firsts.map((first, user) => {
      const marked = step > 0 && !outside.includes(first);
      if (!marked || step < 2) return { marked, place: first, level: 0, aside: (user % each) - (each - 1) / 2 };
      const k = firsts.slice(0, user).filter((other) => !outside.includes(other)).length;
      return { marked, place: outside[Math.floor(k / moved)], level: 1, aside: (k % moved) - (moved - 1) / 2 };
    });
    const wants = ({ place }) => step > 0 && blocks[place].card === WISH;
    const [pile, marks] = [users.filter(wants).length, users.filter((user) => wants(user) && user.marked).length];
    return h(
      "g",
      { role: "img", "aria-label": `Of those who hold ${cardsNamed(hand)}, ${pile} have hit card ${WISH}` },
      hand.map((i, n) => chip(i, (n + 0.5) * (size + 2), top + high / 2, size, { role: "hold" })),
      h("g", null, blocks.map(({ card, level }, place) => {
        const role = roleIn({ want: WISH, held: hand }, card);
        return h(
          "g",
          { key: `${card} ${level}` },
          rect(x(place) - pitch / 2 + 3, top, pitch - 6, high, { rx: 7, class: blockOf(role) }),
          chip(card, x(place), top + (ui.narrow ? 20 : 28), ui.narrow ? size : 32, { role }),
        );
      })),
      users.map(({ marked, place, level, aside }) =>
        placed(0, 0, { opacity: step < 2 || wants({ place }) ? Number(step > 0) : 0.35 }, person(step ? x(place) + 14 * scale * aside : size, floor(level), scale, marked ? "sieve" : "partition")),
      ),
      label(ui.width - right / 2, top + high / 2 + 8, pile, { class: "pir-sign pir-strong", "data-name": "pile", "data-value": pile }),
      label(ui.width - right / 2, top + high / 2 + 28, step < 2 ? "" : ui.narrow ? marks : `${marks} marked`, { class: "pir-tinted pir-sieve", "data-name": "marks", "data-value": marks }),
    );
  });
  return [
    svg(
      "Where the darts of twelve users of each hand land",
      ui.width,
      26 + rows.length * (high + 8) - 8,
      label(size + 2, 14, "Hand", { class: "pir-strong" }),
      label(x((count - 1) / 2), 14, "Where the darts land", { class: "pir-strong" }),
      label(ui.width - (ui.narrow ? 0 : right / 2), 14, `Want card ${WISH}`, { class: `pir-strong ${ui.narrow ? "pir-end" : ""}` }),
      rows,
    ),
    beneath([
      choice("Darts", DARTS, step, (to) => ui.set({ darts: to })),
      trimming(trimmed, (to) => ui.set({ trimmed: to })),
    ]),
  ];
}
