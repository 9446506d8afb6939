// Every formula that the pictures use. A test holds each against the Python package.
// Messages are numbered from 1. A query is { parts } for sums, or { rows } for the MDS code.

import { range, runningSums, subsets, sum, without } from "./core/lists.js";

export const binomial = (n, k) =>
  range(1, k).reduce((product, i) => (product * (n - k + i)) / i, 1);

/** The problem for one profile and M. `prior[w - 1]` is P(W = w). */
export function solve(popularity, M) {
  const K = popularity.length;
  const messages = range(1, K);
  const ranking = [...messages].sort((a, b) => popularity[b - 1] - popularity[a - 1]);
  const rank = new Map(ranking.map((w, i) => [w, i]));
  const unit = popularity[ranking[K - 1] - 1];
  const lam = ranking.map((w) => popularity[w - 1] / unit);
  const { marks, before } = series(lam, M);
  const meanInverse = marks.map(sum); // Z_w / C(K-1,M), by rank
  const prior = messages.map((w) => (lam[rank.get(w)] * meanInverse[rank.get(w)] * (K - M)) / K);
  return {
    K,
    M,
    N: Math.ceil(K / (M + 1)),
    popularity,
    messages,
    ranking,
    rank,
    lam,
    marks,
    before,
    meanInverse,
    prior,
  };
}

/**
 * Chapter 7's integral, for a descending profile whose least value is 1. `marks[i][k]` is a_w(k)
 * for the message of rank i, and `before[i]` sums it over the side sets that rank before it.
 *
 * With each factor 1 + x_j z divided by 1 + x_j, their product is the law of a sum of coins. So
 * nothing overflows, and one coin is taken out again by a recurrence, run in its stable direction.
 */
function series(lam, M) {
  const K = lam.length;
  const excess = lam.map((x) => x - 1);
  const excessFrom = runningSums([...excess].reverse()).reverse();
  const [total, least] = [sum(lam), sum(lam.slice(M))];
  const factors = [1];
  for (let k = 0; k < M && factors[k] * total > 1e-16 * least; k++) {
    factors.push((factors[k] * (M - k)) / (K - 1 - k));
  }
  const marks = lam.map(() => new Float64Array(factors.length));
  const before = new Float64Array(K);
  const fire = new Float64Array(K);
  const step = 0.25 * Math.sqrt(1 - M / K);

  for (let u = -3.75; u < Math.log((40 * total) / least) + step; u += step) {
    const t = Math.exp(u - Math.exp(-u)) / total;
    const weight = step * t * (1 + Math.exp(-u)) * Math.exp(-t * (K - M));
    const law = new Float64Array(K + 2);
    law[0] = 1;
    let top = 0;
    for (let n = 0; n < K; n++) {
      if (n >= M) {
        let terms = 0;
        for (let k = 0, factor = 1; k <= top && k <= M; factor *= (M - k) / (n - k), k++)
          terms += factor * law[k];
        before[n] += weight * Math.exp(-t * excessFrom[n]) * terms;
      }
      const [p, q] = [(fire[n] = -Math.expm1(-t * excess[n])), Math.exp(-t * excess[n])];
      law[top + 1] = 0;
      for (let k = top + 1; k > 0; k--) law[k] = law[k] * q + law[k - 1] * p;
      law[0] *= q;
      if (law[top + 1] > 1e-25) top++;
    }
    const last = Math.min(top, factors.length - 1);
    for (let n = 0; n < K; n++) {
      const row = marks[n];
      let others = 0;
      if (fire[n] < 0.5) {
        const odds = fire[n] / (1 - fire[n]);
        for (let k = 0; k <= last; k++)
          row[k] += weight * factors[k] * (others = law[k] - odds * others);
      } else {
        const odds = Math.exp(-t * excess[n]) / fire[n];
        for (let k = top - 1; k >= 0; k--) {
          others = (law[k + 1] - others) * odds;
          if (k <= last) row[k] += weight * factors[k] * others;
        }
      }
    }
  }
  return { marks: marks.map((row) => Array.from(row, (x) => Math.max(x, 0))), before };
}

// The model (chapter 1).

const weightOutside = (problem, side) =>
  sum(without(problem.messages, side).map((i) => problem.lam[problem.rank.get(i)]));

export const shares = ({ popularity }) => popularity.map((x) => x / sum(popularity));

/** P(W = w | S = side) for each w: equation (2). */
export function demandGiven(problem, side) {
  const outside = weightOutside(problem, side);
  return problem.messages.map((w) =>
    side.includes(w) ? 0 : problem.lam[problem.rank.get(w)] / outside,
  );
}

export const sideSets = (problem, w) => subsets(without(problem.messages, [w]), problem.M);

/** P(S = side | W = w). */
export const pSide = (problem, w, side) =>
  1 /
  (weightOutside(problem, side) *
    problem.meanInverse[problem.rank.get(w)] *
    binomial(problem.K - 1, problem.M));

// Schemes that toss a coin between a partition and MDS (chapters 2 and 4). A coin is a function
// from (w, side) to the chance of a partition.

/** The least C(K-1,M) P(S|w) among the users inside the top h, for each h: Lemma 4. */
function leastOdds({ M, lam, meanInverse }, sizes) {
  const head = [0, ...runningSums(lam)];
  const tail = [...runningSums([...lam].reverse()).reverse(), 0];
  const inverse = (h, i) => (head[h - M - 1] + tail[h] + lam[i]) * meanInverse[i];
  return sizes.map((h) => 1 / Math.max(...range(h - M - 1, h - 1).map((i) => inverse(h, i))));
}

/** RCS's overall chance of a partition, γ. */
export const pPartition = (problem) => Math.min(leastOdds(problem, [problem.K])[0], 1);

/** The least P(S|w), c. */
export const bestCut = (problem) => pPartition(problem) / binomial(problem.K - 1, problem.M);

/** The coin of a cut at `level`. At `bestCut` it is RCS's. */
export const cutCoin = (problem, level) => (w, side) =>
  Math.min(level / pSide(problem, w, side), 1);

export function coinDownload(problem, coin) {
  const { K, M, N, messages, prior } = problem;
  const chance = (w) =>
    sum(sideSets(problem, w).map((side) => pSide(problem, w, side) * coin(w, side)));
  return K - M - (K - M - N) * sum(messages.map((w) => prior[w - 1] * chance(w)));
}

/** P(W = w | Q = query) for each w, by Bayes' rule. A query that is never sent leaves the prior. */
export function posterior(problem, coin, query) {
  const { M, messages, prior } = problem;
  function likelihood(w) {
    if (!query.parts)
      return sum(sideSets(problem, w).map((side) => pSide(problem, w, side) * (1 - coin(w, side))));
    const part = query.parts.find((members) => members.includes(w));
    const sides = subsets(without(messages, part), M + 1 - part.length).map((rest) => [
      ...without(part, [w]),
      ...rest,
    ]);
    return sum(sides.map((side) => pSide(problem, w, side) * coin(w, side))) / sides.length;
  }
  const weights = messages.map((w) => prior[w - 1] * likelihood(w));
  return sum(weights) > 1e-13 ? weights.map((x) => x / sum(weights)) : prior;
}

// The prediction for the paper's curves (chapter 5).

/** RCS's rate over the bound for a large K, under a law with this mean and least value. */
export const limitRatio = ({ mean, least }, K, M) => 1 / (1 + (M * M * (1 - least / mean)) / K);

// The bounds and the nested scheme (chapter 6).

/** Whether a user's bar counts towards Proposition 1. */
export const holdsOnlyEarlier = ({ rank }, w, side) => side.every((s) => rank.get(s) < rank.get(w));

function lowerBound({ K, M, N, before, meanInverse }) {
  let [inside, total] = [1, 0]; // C(i,M) / C(K-1,M)
  for (let i = K - 1; i >= M; inside *= (i - M) / i, i--)
    total += (inside * before[i]) / meanInverse[i];
  return Math.max(total, N);
}

/** The least download for M = 1. */
function leastDownload(problem) {
  const { K, meanInverse, lam, ranking } = problem;
  const lastHeld = (i) => 1 / ((sum(lam) - 1) * meanInverse[i] * (K - 1)); // P(S = {K} | w)
  const parity = K % 2 ? (K + 1) / 2 : K / 2 + 1 - sum(ranking.slice(1).map((_, i) => lastHeld(i)));
  return Math.max(lowerBound(problem), parity);
}

/** Each level of Nested: its `size` h, its `odds` C(K-1,M) f_h, its `chance` π_h and its `cost`. */
export function levels(problem) {
  const { K, M, N } = problem;
  const sizes = [...range(1, N - 1).map((i) => i * (M + 1)), K];
  const floors = [...leastOdds(problem, sizes), 0];
  return sizes.map((size, i) => {
    const odds = Math.max(floors[i] - floors[i + 1], 0);
    const inside = range(1, M).reduce((product, m) => (product * (size - m)) / (K - m), 1);
    return { size, odds, chance: odds * inside, cost: Math.ceil(size / (M + 1)) + K - size };
  });
}

/** How a user spends P(S|w) under Nested: on each level with their own part, or with none, or on MDS. */
export function nestedSpending(problem, all, w, side) {
  const place = (i) => problem.rank.get(i) + 1;
  const count = binomial(problem.K - 1, problem.M);
  const own = all.filter(({ size }) => size >= Math.max(...[w, ...side].map(place)));
  const rest = [
    ...all.filter(({ size }) => size < place(w)),
    { chance: Math.max(1 - sum(all.map((level) => level.chance)), 0) },
  ];
  const spare = Math.max(pSide(problem, w, side) - sum(own.map(({ odds }) => odds)) / count, 0);
  const total = sum(rest.map(({ chance }) => chance)) || 1;
  return [
    ...own.reverse().map(({ size, odds }) => ({ size, own: true, amount: odds / count })),
    ...rest.map(({ size, chance }) => ({ size, own: false, amount: (spare * chance) / total })),
  ];
}

/** The sink components of arrows from each w to each of `targets[w - 1]`. */
export function sinks(targets) {
  const reach = targets.map((_, i) => {
    const seen = new Set([i + 1]);
    for (const w of seen) targets[w - 1].forEach((s) => seen.add(s));
    return [...seen];
  });
  return reach.filter(
    (group, i) => Math.min(...group) === i + 1 && group.every((w) => reach[w - 1].includes(i + 1)),
  );
}

// The sieve (chapter 7).

/** The weights of its first step: one for each unmarked side message, then one for stopping. */
export const markWeights = (problem, side, unmarked, cut = 1) => [
  ...unmarked.map((j) => Math.max(problem.lam[problem.rank.get(j)] - cut, 0)),
  weightOutside(problem, side),
];

/** The law of the number of marks, k, given W = w. */
export function markLaw({ marks, meanInverse, rank }, w) {
  return marks[rank.get(w)].map((x) => x / meanInverse[rank.get(w)]);
}

/** The law that is as small as can be, and no smaller than any of some `laws`. */
export function commonLaw(laws) {
  const ends = laws.map(runningSums);
  const least = ends[0].map((_, k) => Math.min(...ends.map((row) => row[k])));
  return least.map((end, k) => Math.max(end - (least[k - 1] ?? 0), 0));
}

/** The law of the number dropped, k', which is the same for every w. */
export const dropLaw = (problem) => commonLaw(problem.messages.map((w) => markLaw(problem, w)));

export const sieveCost = ({ K, M }, dropped) => Math.min(K - M, Math.ceil(K / (M + 1 - dropped)));

/** The mean download of every scheme, and the bounds. `least` is known for M = 1 only. */
export function downloads(problem) {
  const { K, M, N } = problem;
  return {
    partition: N,
    mds: K - M,
    rcs: N + (1 - pPartition(problem)) * (K - M - N),
    nested: K - M - sum(levels(problem).map(({ chance, cost }) => chance * (K - M - cost))),
    sieve: N + sum(dropLaw(problem).map((chance, k) => chance * (sieveCost(problem, k) - N))),
    bound: lowerBound(problem),
    least: M === 1 ? leastDownload(problem) : null,
  };
}

// Real sums. A message is a list of numbers modulo a prime, and message i has the field element i.

export const PRIME = 13;

const reduced = (x) => ((x % PRIME) + PRIME) % PRIME;
const power = (x, n) => range(1, n).reduce((product) => reduced(product * x), 1);
export const inverse = (x) => power(x, PRIME - 2);

/** The sum of some rows, from [factor, row] pairs. */
export const combine = (terms) =>
  terms[0][1].map((_, i) => reduced(sum(terms.map(([factor, row]) => factor * row[i]))));

/** How much of message i is in row j, from 0, of the MDS code. */
export const amountOf = (i, j) => power(i, j);

/** The server's answer, a row for each sum. */
export function answer(query, contents) {
  const added = (part) => combine(contents.map((row, i) => [Number(part.includes(i + 1)), row]));
  if (query.parts) return query.parts.map(added);
  return range(0, query.rows - 1).map((j) =>
    combine(contents.map((row, i) => [amountOf(i + 1, j), row])),
  );
}

/** Some `sums` less the messages in `side`, after Gauss's elimination. */
function eliminated(sums, K, side) {
  const rows = sums.map((part) =>
    range(1, K).map((i) => Number(part.includes(i) && !side.includes(i))),
  );
  for (const j of rows.keys()) {
    const pivot = rows[j].findIndex(Boolean);
    if (pivot < 0) continue;
    rows.forEach((row, i) => {
      if (i !== j)
        rows[i] = combine([
          [rows[j][pivot], row],
          [-row[pivot], rows[j]],
        ]);
    });
  }
  return rows;
}

/** The messages that some `sums` give away to someone who holds `side`. */
const unlocked = (sums, K, side) =>
  eliminated(sums, K, side)
    .filter((row) => row.filter(Boolean).length === 1)
    .map((row) => row.findIndex(Boolean) + 1);

/** How many of the `sums` still tell something new to someone who holds `side`. */
export const rankLeft = (sums, K, side) => eliminated(sums, K, side).filter((row) => row.some(Boolean)).length;

/** For each message, a least set of up to M others with which the `sums` decode it, or null. */
export function unlockingHands(sums, K, M) {
  const hands = Array(K).fill(null);
  for (const side of range(0, M).flatMap((size) => subsets(range(1, K), size)))
    for (const w of unlocked(sums, K, side)) hands[w - 1] ??= side;
  return hands;
}

/** Message w, from the answer and a Map of the held messages, as chapter 2 does it by hand. */
export function decode(query, rows, w, held) {
  if (query.parts) {
    const own = query.parts.findIndex((part) => part.includes(w));
    return combine([
      [1, rows[own]],
      ...without(query.parts[own], [w]).map((i) => [-1, held.get(i)]),
    ]);
  }
  const roots = without(range(1, query.rows + held.size), [w, ...held.keys()]);
  const at = (x) => roots.reduce((product, root) => reduced(product * (x - root)), 1);
  const coefficients = roots.reduce(
    (f, root) => [...f, 0].map((c, j) => reduced((f[j - 1] ?? 0) - root * c)),
    [1],
  );
  const left = combine([
    ...rows.map((row, j) => [coefficients[j], row]),
    ...[...held].map(([i, row]) => [-at(i), row]),
  ]);
  return combine([[inverse(at(w)), left]]);
}
