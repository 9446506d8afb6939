// Drawing one query of each scheme, with the steps that led to it.

import { ascending, range, runningSums, without } from "./core/lists.js";
import { landsIn, seeded } from "./core/random.js";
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
  const own = [
    w,
    ...(chance.uniform() * messages.length < short ? chance.subset(side, short - 1) : side),
  ];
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
  const [bias, toss] = [coin(w, side), seeded(seed, 1).uniform()];
  return {
    bias,
    toss,
    query: toss < bias ? partitionQuery(problem, w, side, seed) : mdsQuery(problem),
  };
}

export function nestedQuery(problem, w, side, seed) {
  const chance = seeded(seed);
  const options = nestedSpending(problem, levels(problem), w, side);
  const { size, own } = options[chance.choose(options.map(({ amount }) => amount))];
  if (!size) return mdsQuery(problem);
  const top = problem.ranking.slice(0, size);
  const parts = own ? hide(top, w, side, chance) : chance.partition(top, problem.M + 1);
  return sums([...parts, ...problem.ranking.slice(size).map((i) => [i])]);
}

/** The sieve's four steps. `spins` records the first, and `point` the second. */
export function sieved(problem, w, side, seed) {
  const { K, M } = problem;
  const chance = seeded(seed, 2);
  const [spins, marked] = [[], []];
  for (;;) {
    const cards = without(side, marked);
    const spin = { cards, weights: markWeights(problem, side, cards), point: chance.uniform() };
    spins.push(spin);
    const card = cards[landsIn(spin.weights, spin.point)];
    if (!card) break;
    marked.push(card);
  }
  const [own, common] = [markLaw(problem, w), dropLaw(problem)];
  const point = runningSums(own)[marked.length] - chance.uniform() * own[marked.length];
  const dropped = Math.max(landsIn(common, point), marked.length);
  const hits = chance.subset(range(1, K - 1), M - dropped).filter((i) => i <= marked.length).length;
  const kept = ascending([
    ...chance.subset(marked, hits),
    ...chance.subset(without(side, marked), M - dropped - hits),
  ]);
  const query =
    sieveCost(problem, dropped) < K - M
      ? partitionQuery(problem, w, kept, seed)
      : mdsQuery(problem);
  return { spins, marked, own, common, point, dropped, kept, query };
}

export function queryOf(scheme, problem, w, side, seed) {
  if (scheme === "nested") return nestedQuery(problem, w, side, seed);
  if (scheme === "sieve") return sieved(problem, w, side, seed).query;
  return tossed(problem, coinOf(scheme, problem), w, side, seed).query;
}
