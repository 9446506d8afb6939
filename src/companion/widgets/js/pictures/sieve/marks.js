// The law of the marks for a line of any height, from a list of all the hands.

import { range, runningSums, sum, without } from "../../core/lists.js";
import { commonLaw, pSide, sideSets } from "../../maths.js";

/** The chances of 0, 1, … marks among cards of some `areas`, before a dart lands on the `rest`. */
function marksOf(areas, rest) {
  const reached = new Float64Array(2 ** areas.length); // for each set of marks, as bits
  const law = Array(areas.length + 1).fill(0);
  reached[0] = 1;
  reached.forEach((chance, set) => {
    const open = range(0, areas.length - 1).filter((i) => !((set >> i) & 1));
    const total = rest + sum(open.map((i) => areas[i]));
    law[areas.length - open.length] += (chance * rest) / total;
    for (const i of open) reached[set | (1 << i)] += (chance * areas[i]) / total;
  });
  return law;
}

/** The law of the number of marks given the wish w, if a dart under the `line` makes none. */
export function marksAbove(problem, w, line) {
  const heights = (cards) => cards.map((i) => problem.popularity[i - 1]);
  const laws = sideSets(problem, w).map((hand) => {
    const areas = heights(hand).map((top) => Math.max(top - line, 0));
    return marksOf(areas, sum(heights(without(problem.messages, hand)))).map((p) => p * pSide(problem, w, hand));
  });
  return range(0, problem.M).map((k) => sum(laws.map((law) => law[k])));
}

/** The count of marks, or of drops, at a `share` of the way along a law that is laid end to end. */
export const countAt = (law, share) => runningSums(law).findIndex((end) => end >= share);

/** The board whose line is at a `height`, or at the rarest card: each wish's marks, and the drops. */
export const boardAt = (problem, height, ui) =>
  ui.memo("board", [problem.popularity, problem.M, height], () => {
    const least = Math.min(...problem.popularity);
    const line = height ?? least;
    const laws = problem.messages.map((w) => marksAbove(problem, w, line));
    return { line, cut: line / least, laws, common: commonLaw(laws) };
  });
