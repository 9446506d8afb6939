// The profile 14, 14, 11, `last`, and the two bounds on it.

import { subsets, sum } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { pSide, solve } from "../../maths.js";

export const MOST = 40;

/** The first profile's caps are whole percentages, to within 0.02. */
export const whole = (chance) => percent(chance, 0);

/** The lower bar m of each pair, and the two bounds that they give. */
export function terms(last) {
  const problem = solve([14, 14, 11, last], 1);
  const rarest = problem.ranking.at(-1);
  const pairs = subsets(problem.messages, 2).map(([s, w]) => ({
    cards: [s, w],
    m: Math.min(pSide(problem, w, [s]), pSide(problem, s, [w])),
  }));
  const withRarest = pairs.filter(({ cards }) => cards.includes(rarest));
  const [all, full] = [pairs, withRarest].map((some) => sum(some.map(({ m }) => m)));
  return { last, problem, rarest, pairs, withRarest, all, full, first: 4 - all, parity: 3 - full };
}
