// The game of chapter 8: a user sends a query, and the server bets on the box that holds the wish.

import { range, sum, without } from "./core/lists.js";
import { diceChance, diceQuery, drawHeld, timerCache } from "./dice.js";
import { shares, solve } from "./maths.js";
import { partitionQuery } from "./schemes.js";

const SETTINGS = ["uniform", "timer", "dice"];
export const NO_SCORE = { rounds: 0, wins: 0, blind: 0 };
export const MANY = 200; // the rounds that a program plays at a time
const RARE = 1000; // a score is put down to a leak if luck reaches it less than once in this many

/** What the server knows in one setting. Cards are numbered by rank, the most popular first. */
export function gameOf(setting, counts, size) {
  const popularity = [...counts].sort((a, b) => b - a);
  const uniform = setting === "uniform";
  const pTimer = timerCache(popularity, size);
  return {
    setting,
    size,
    popularity,
    messages: range(1, counts.length),
    pTimer,
    pHeld: uniform ? null : pTimer,
    prior: uniform ? solve(popularity, size).prior : shares({ popularity }),
  };
}

/** One user, and the `boxes` of their query. The cards that the dice leave out come last. */
export function playRound({ setting, size, popularity, messages, pHeld }, seed) {
  const chance = diceChance(seed, 3 + SETTINGS.indexOf(setting));
  const held = pHeld ? drawHeld(pHeld, chance) : chance.subset(messages, size);
  const holds = new Set(held);
  const want = 1 + chance.choose(popularity.map((x, i) => (!pHeld && holds.has(i + 1) ? 0 : x)));
  const { parts } =
    setting === "dice"
      ? diceQuery(pHeld, want, held, chance)
      : partitionQuery({ messages }, want, without(held, [want]), chance);
  const sent = new Set(parts.flat());
  const unasked = messages.filter((i) => !sent.has(i));
  const boxes = [...chance.shuffled(parts), ...(unasked.length ? [unasked] : [])];
  return { want, holds, boxes, sums: parts.length, own: boxes.findIndex((b) => b.includes(want)) };
}

/** The chance that the wish is among some cards, before any query is seen. */
const blindChance = ({ prior }, cards) => sum(cards.map((i) => prior[i - 1]));

/** The box with the most `richness`, as chapter 8 defines it. Null if the query has no box. */
export function richestBox({ pTimer, size }, { boxes, sums }) {
  const richness = boxes
    .slice(0, sums)
    .map((box) => sum(box.map((i) => pTimer[i - 1] - size / pTimer.length)) / box.length ** 0.5);
  return sums ? richness.indexOf(Math.max(...richness)) : null;
}

/** The score after one more bet. `blind` is the number of wins to expect if no query leaks. */
export const scored = ({ rounds, wins, blind }, game, round, picked) => ({
  rounds: rounds + 1,
  wins: wins + Number(picked === round.own),
  blind: blind + blindChance(game, round.boxes[picked] ?? []),
});

/** The `score` after many bets on the richest box, in the rounds after `seed`, and the `last` bet. */
export const playMany = (score, game, seed) =>
  range(seed + 1, seed + MANY).reduce(
    (before, n) => {
      const round = playRound(game, n);
      const last = richestBox(game, round);
      return { score: scored(before.score, game, round, last), last };
    },
    { score },
  );

/** Whether a score is too good or too bad for luck, by Chernoff's bound. Either is a leak. */
export function defiesLuck({ rounds, wins, blind }) {
  const term = (seen, expected) => (seen ? seen * Math.log(seen / expected) : 0);
  return term(wins, blind) + term(rounds - wins, rounds - blind) > Math.log(RARE);
}
