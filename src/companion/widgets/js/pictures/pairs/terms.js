// The profile 4, 4, 4, `last`, and the two bounds on it.

import { subsets, sum } from "../../core/lists.js";
import { pSide, solve } from "../../maths.js";

/** The lower bar m of each pair, and the two bounds that they give. */
export function terms(last) {
  const problem = solve([4, 4, 4, last], 1);
  const pairs = subsets(problem.messages, 2).map(([s, w]) => ({
    cards: [s, w],
    m: Math.min(pSide(problem, w, [s]), pSide(problem, s, [w])),
  }));
  const withRarest = pairs.filter(({ cards }) => cards.includes(problem.ranking.at(-1)));
  const [all, full] = [pairs, withRarest].map((some) => sum(some.map(({ m }) => m)));
  return { last, pairs, first: 4 - all, parity: 3 - full };
}
