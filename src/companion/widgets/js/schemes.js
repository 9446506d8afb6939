// Drawing one query of each scheme, with the steps that led to it.

import { ascending, clamp, runningSums, sum, without } from "./core/lists.js";
import { seeded } from "./core/random.js";
import {
  bestCut,
  cutCoin,
  dropLaw,
  levels,
  markLaw,
  markWeights,
  nestedSpending,
  sieveCost,
} from "./maths.js";

export const NAMES = {
  partition: "Partition",
  mds: "MDS",
  rcs: "RCS",
  nested: "Nested",
  sieve: "Sieve",
};

/** The parts in an order that says nothing of the user. */
const sums = (parts) => ({
  parts: parts.map(ascending).sort((a, b) => a[0] - b[0]),
  rows: parts.length,
});

export const mdsQuery = ({ K, M }) => ({ rows: K - M });

function hide(messages, w, side, chance) {
  const size = side.length + 1;
  const short = messages.length % size;
  const inShort = chance.choose([short, messages.length - short]) === 0;
  const own = [w, ...(inShort ? chance.subset(side, short - 1) : side)];
  return [own, ...chance.partition(without(messages, own), size)];
}

export const partitionQuery = (problem, w, side, seed) =>
  sums(hide(problem.messages, w, side, seeded(seed)));

/** The coin of a scheme that has one. */
export function coinOf(scheme, problem) {
  return { partition: () => 1, mds: () => 0, rcs: cutCoin(problem, bestCut(problem)) }[scheme];
}

/** Toss a coin. The toss has a stream of its own, so a new bias keeps the same partition. */
export function tossed(problem, coin, w, side, seed) {
  const bias = coin(w, side);
  const { index: tails, point: toss } = seeded(seed, 1).spin([bias, 1 - bias]);
  return { bias, toss, query: tails ? mdsQuery(problem) : partitionQuery(problem, w, side, seed) };
}

function nestedQuery(problem, w, side, seed) {
  const chance = seeded(seed);
  const options = nestedSpending(problem, levels(problem), w, side);
  const { size, own } = options[chance.choose(options.map(({ amount }) => amount))];
  if (!size) return mdsQuery(problem);
  const top = problem.ranking.slice(0, size);
  const parts = own ? hide(top, w, side, chance) : chance.partition(top, problem.M + 1);
  return sums([...parts, ...problem.ranking.slice(size).map((i) => [i])]);
}

/** A uniform point in part k of the law `own`, and the part of `common` in which it lies. */
function evenOut(own, common, k, chance) {
  const [low, high] = [sum(own.slice(0, k)), sum(own.slice(0, k + 1))];
  const ends = runningSums(common).map((end) => clamp(end, low, high));
  const { index, point } = chance.spin(ends.map((end, i) => end - (ends[i - 1] ?? low)));
  return { point: low + point * (high - low), dropped: Math.max(index, k) };
}

/** The sieve's first step. A dart on a card that is marked already changes nothing, so it is skipped. */
function markedOf(problem, side, chance, cut) {
  const marked = [];
  for (;;) {
    const cards = without(side, marked);
    const index = chance.choose(markWeights(problem, side, cards, cut));
    if (index === cards.length) return marked;
    marked.push(cards[index]);
  }
}

/**
 * The sieve's four steps. `dealt`, `stay` and `fair` record the second, and `point` the third. On a `board` that is
 * `cut` at another multiple of the least popularity, the marks and the drops have other laws.
 */
export function sieved(problem, w, side, seed, board) {
  const { K, M } = problem;
  const chance = seeded(seed, 2);
  const marked = markedOf(problem, side, chance, board?.cut);
  const dealt = chance.subset(without(problem.messages, [w]), M - marked.length);
  const stay = dealt.filter((i) => marked.includes(i));
  const fair = ascending([...stay, ...chance.subset(without(side, marked), dealt.length - stay.length)]);
  const [own, common] = board ? [board.laws[w - 1], board.common] : [markLaw(problem, w), dropLaw(problem)];
  const { point, dropped } = evenOut(own, common, marked.length, chance);
  const kept = ascending(chance.subset(fair, M - dropped));
  const query =
    sieveCost(problem, dropped) < K - M
      ? partitionQuery(problem, w, kept, seed)
      : mdsQuery(problem);
  return { marked, own, common, point, dropped, dealt, stay, fair, kept, query };
}

export function queryOf(scheme, problem, w, side, seed) {
  if (scheme === "nested") return nestedQuery(problem, w, side, seed);
  if (scheme === "sieve") return sieved(problem, w, side, seed).query;
  return tossed(problem, coinOf(scheme, problem), w, side, seed).query;
}
