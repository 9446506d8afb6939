// The playground's four challenges: what each asks for, and whether a setting does it.

import { pPartition } from "../../maths.js";
import { SAME } from "../../parts/bars.js";
import { goal } from "../../parts/layout.js";

const sixAndOne = ({ K, M }) => K === 6 && M === 1;
const allButOneEqual = (values) => values.some((x) => values.filter((y) => y === x).length === values.length - 1);

const CHALLENGES = [
  [
    "Change only M, and stop Partition’s leak.",
    ({ scheme }, problem) => scheme === "partition" && allButOneEqual(problem.popularity) && pPartition(problem) > 1 - SAME,
  ],
  ["With six cards and one held, make RCS download more than 4.5.", (_, problem, { rcs }) => sixAndOne(problem) && rcs > 4.5],
  [
    "Move one bar, so that Nested beats RCS.",
    (_, problem, { rcs, nested }) => sixAndOne(problem) && allButOneEqual(problem.popularity) && nested < rcs - SAME,
  ],
  [
    "Hold 100 of Wikipedia’s pages, and find a private scheme that stays on the bound.",
    ({ scheme, wikipedia }, { K, M }, costs) => K === wikipedia.length && M >= 100 && scheme !== "partition" && costs[scheme] < 1.1 * costs.bound,
  ],
];

/** The goal of the challenge in hand, if there is one. A cache has no `problem`, and solves none. */
export function challenge(state, problem, costs) {
  if (!state.challenge) return null;
  const [words, met] = CHALLENGES[state.challenge - 1];
  return goal(Boolean(problem) && met(state, problem, costs), words);
}
