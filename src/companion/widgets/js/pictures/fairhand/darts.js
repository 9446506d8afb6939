// One user throws darts for a wish. In the proof, the hands that could have gone that way stand beside the board.

import { h } from "../../core/dom.js";
import { range, subsets } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { cardsNamed, plural } from "../../core/words.js";
import { roleIn } from "../../parts/cards.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, choice, mainButton } from "../../parts/controls.js";
import { blockOf, dart } from "../../parts/darts.js";
import { label, rect, svg } from "../../parts/layout.js";
import { boardOf, fourCards } from "./users.js";

const STREAM = 285; // its first user holds cards 1 and 3, and hits card 1 and then card 2

/** Whether the board is whole, or each held card has given up a block. */
export const trimming = (trimmed, onchoose) =>
  choice("Board", [[false, "whole"], [true, "trimmed"]], trimmed, onchoose);

/** A hand, and the blocks that its darts hit, up to the first outside the hand. */
function userNumber(problem, seed, trimmed) {
  const chance = seeded(seed, STREAM);
  const hand = chance.subset(problem.messages, problem.M);
  const hits = [];
  do hits.push({ ...chance.shuffled(boardOf(problem, trimmed ? hand : []))[0], offset: [chance.uniform(), chance.uniform()] });
  while (hand.includes(hits.at(-1).card));
  return { hand, hits };
}

export function darts({ part, seed, darts: count, trimmed }, ui) {
  const proving = part === "darts";
  const problem = fourCards(ui);
  const { hand, hits } = userNumber(problem, seed, trimmed);
  const thrown = hits.slice(0, count);
  const wish = count >= hits.length ? hits.at(-1).card : null;
  const marked = hand.filter((i) => thrown.some(({ card }) => card === i));
  const roleOf = (i) => (marked.includes(i) ? "marked" : roleIn({ want: wish, held: hand }, i));

  const [side, size, across] = ui.narrow ? [proving ? 38 : 52, 25, 2] : [62, 48, 3];
  const [left, right] = (!proving ? [0.5] : ui.narrow ? [0.26, 0.79] : [0.23, 0.74]).map((share) => share * ui.width);
  const base = 36 + problem.popularity[0] * side + (ui.narrow ? 8 : 0);
  const x = (i) => left + (i - 2.5) * (side + (ui.narrow ? 5 : 16));
  const y = (level) => base - (level - 0.5) * side;
  const wide = 0.8 * side;
  const bottom = base + 10 + chipHeight(wide);
  const blocks = problem.messages.map((i) =>
    range(1, problem.popularity[i - 1]).map((level) =>
      rect(x(i) - side / 2 + 2, y(level) - side / 2 + 2, side - 4, side - 4, {
        rx: 4,
        class: trimmed && hand.includes(i) && level === 1 ? "pir-removed" : blockOf(roleIn({ want: wish, held: hand }, i)),
      }),
    ),
  );

  const hands = subsets(problem.messages, problem.M);
  const fits = (other) => !other.includes(wish) && marked.every((i) => other.includes(i));
  const rise = (bottom - 30) / (hands.length / across);
  const possible = proving && hands.map((other, n) => {
    const at = right + ((n % across) - (across - 1) / 2) * (2 * size + (ui.narrow ? 14 : 24));
    return h(
      "g",
      { role: "img", "aria-label": `${fits(other) ? "Fits" : "Ruled out"}: ${cardsNamed(other)}`, opacity: fits(other) ? 1 : 0.16 },
      other.map((i, place) =>
        chip(i, at + (place - 0.5) * (size + 2), 32 + (Math.floor(n / across) + 0.5) * rise, size, { role: marked.includes(i) ? "marked" : "hold" }),
      ),
    );
  });

  const fitting = plural(hands.filter(fits).length, "hand");
  const [happened, follows] = wish
    ? [`You lack card ${wish}, so it is your wish.`, `These darts fit ${fitting}${marked.length < hand.length ? ", all equally well" : ""}.`]
    : thrown.length
      ? [`You hold card ${thrown.at(-1).card}, so mark it, and throw again.`, `Only hands with ${cardsNamed(marked)} fit that.`]
      : [`You are dealt ${cardsNamed(hand)}.`, `Before the first dart, all ${fitting} are equally likely.`];
  return [
    svg(
      `The board of a user who holds ${cardsNamed(hand)}`,
      ui.width,
      bottom,
      label(left, 14, "Your board", { class: "pir-strong" }),
      proving && label(right, 14, ui.narrow ? "Possible hands" : "The hands that fit these darts", { class: "pir-strong" }),
      h("g", null, blocks),
      problem.messages.map((i) => chip(i, x(i), bottom - chipHeight(wide) / 2, wide, { role: roleOf(i) })),
      h(
        "g",
        { key: seed },
        hits.map(({ card, level, offset }, n) =>
          dart(x(card) + (0.5 * offset[0] - 0.3) * side, y(level) + (0.3 - 0.5 * offset[1]) * side, side / 44, n, n < count),
        ),
      ),
      possible,
    ),
    beneath(
      [
        proving && trimming(trimmed, (to) => ui.set({ trimmed: to, darts: 0 })),
        wish
          ? mainButton("Another user", () => ui.set({ seed: seed + 1, darts: 0 }))
          : mainButton("Throw a dart", () => ui.set({ darts: count + 1 })),
      ],
      proving ? `${happened} ${follows}` : happened,
    ),
  ];
}
