// A hand is dealt face down. Darts turn up the cards that had a say in the wish, and no others.

import { h } from "../../core/dom.js";
import { range, sum, without } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { cardsNamed, percent, plural } from "../../core/words.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, mainButton } from "../../parts/controls.js";
import { back, dartboard } from "../../parts/darts.js";
import { columnOf, label, svg } from "../../parts/layout.js";

const MOST_HELD = 0.99;

/**
 * The `hits` of one user, up to the first that lands outside their hand. After `count` darts, some cards
 * are `seen` and `marked`, and the `last` is known once all are thrown.
 */
export function dartsAt(popularity, hand, chance, count) {
  if (sum(hand.map((w) => popularity[w - 1])) > MOST_HELD * sum(popularity)) {
    throw new RangeError(`A hand of ${cardsNamed(hand)} covers over ${percent(MOST_HELD)} of the board, so its darts are too many to draw. Make the popularities more even.`);
  }
  const hits = [];
  do hits.push({ card: chance.choose(popularity) + 1, along: chance.uniform(), up: chance.uniform() });
  while (hand.includes(hits.at(-1).card));
  const seen = hits.slice(0, count).map(({ card }) => card);
  const last = count >= hits.length ? seen.at(-1) : null;
  return { hits, seen, last, marked: without([...new Set(seen)], [last]) };
}

/**
 * The board with the first `count` of the `hits` in it, and the others waiting. The cards go in a row
 * from `left`: beside the board, or on a phone under it.
 */
export function scene(ui, popularity, user, hits, count, seed) {
  const [K, radius] = [popularity.length, ui.narrow ? 82 : Math.min(ui.width / 6, 124)];
  const left = ui.narrow ? 0 : 2 * radius + 44;
  const { shapes, stick } = dartboard(popularity, user, ui.narrow ? ui.width / 2 : radius + 8, radius + 8, radius);
  const thrown = hits.map(({ card, along, up }, n) => stick(card, 0.2 + 0.6 * along, 0.55 + 0.15 * up, n, n < count));
  const column = columnOf(ui.width - left, K);
  return {
    board: [shapes, h("g", { key: seed }, thrown)],
    bottom: 2 * radius + 16,
    x: (w) => left + column(w),
    size: Math.min((ui.width - left) / K - 6, 46),
  };
}

export function darts({ K, M, messages, popularity }, _, { seed, darts: count }, ui) {
  const chance = seeded(seed, 5);
  const { hits, seen, last: want, marked } = dartsAt(popularity, chance.subset(messages, M), chance, count);
  const [down, unseen] = [M - marked.length, without(messages, seen).length];

  const { board, bottom, x, size } = scene(ui, popularity, { want, held: marked }, hits, count, seed);
  const row = (ui.narrow ? bottom + 6 : 0) + 26 + chipHeight(size) / 2;
  const odds = row + chipHeight(size) / 2 + 19;
  const large = Math.min(ui.narrow ? 44 : 54, ui.width / M - 8);
  const hand = odds + (ui.narrow ? 34 : 66) + chipHeight(large) / 2;
  const slot = (n) => x((K + 1) / 2) + (n - (M - 1) / 2) * (large + 8);
  const name = (at, words) => label(x((K + 1) / 2), at, words, { class: "pir-strong" });
  const chanceOf = (w) => (marked.includes(w) ? 1 : w === want ? 0 : down / unseen);
  const oddsOf = (w) => (seen.includes(w) ? (w === want ? "no" : "yes") : ui.narrow ? `${down}/${unseen}` : `${down} in ${unseen}`);

  const words = want
    ? `You want card ${want}. ${down ? `What is still face down is a fair deal of ${down} from the ${plural(unseen, "card")} that no dart hit.` : "Your whole hand is marked."}`
    : !seen.length
      ? `You are dealt ${plural(M, "card")}, face down. Think of a card by throwing a dart.`
      : seen.slice(0, -1).includes(seen.at(-1))
        ? `Card ${seen.at(-1)} again, which is marked already. Think again.`
        : `You hold card ${seen.at(-1)}. Turn it up, mark it, and think again.`;
  return [
    svg(
      `Darts have marked ${cardsNamed(marked)} in a hand of ${M}`,
      ui.width,
      Math.max(hand + chipHeight(large) / 2 + 2, bottom),
      board,
      name(row - chipHeight(size) / 2 - 10, "Do you hold it?"),
      name(hand - chipHeight(large) / 2 - 10, "Your hand"),
      messages.map((w) => [
        chip(w, x(w), row, size, { role: marked.includes(w) ? "marked" : w === want ? "want" : undefined }),
        label(x(w), odds, oddsOf(w), { class: seen.includes(w) ? "pir-strong" : "", "data-name": "odds", "data-value": chanceOf(w) }),
      ]),
      h(
        "g",
        { key: `hand ${seed}` },
        range(0, M - 1).map((n) =>
          h("g", { key: `${n} ${marked[n]}`, class: marked[n] && "pir-turned" }, marked[n] ? chip(marked[n], slot(n), hand, large, { role: "marked" }) : back(slot(n), hand, large)),
        ),
      ),
    ),
    beneath(
      want ? mainButton("Another user", () => ui.set({ seed: seed + 1, darts: 0 })) : mainButton("Throw a dart", () => ui.set({ darts: count + 1 })),
      words,
    ),
  ];
}
