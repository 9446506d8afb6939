// The users of the four-card example. Only card 1 can be marked on its profile, and every chance
// is a whole number of fifteenths.

import { range, without } from "../../core/lists.js";
import { dropLaw, markWeights, pSide, sideSets, solve } from "../../maths.js";

export const USERS = 15;
export const HIT = 1;
export const WISH = 2;

export const fourCards = (ui) => ui.memo("problem", [], () => solve([3, 1, 1, 1], 2));

/** The blocks that a hand's darts can hit. Each held card has given up its lowest. */
export const boardOf = ({ messages, popularity }, hand) =>
  messages.flatMap((card) => range(1 + hand.includes(card), popularity[card - 1]).map((level) => ({ card, level })));

/** The users who want w, in a pile for each hand. The `marked` ones lie on top. */
export const pilesOf = (problem, w) =>
  sideSets(problem, w).map((hand, pile) => {
    const count = Math.round(USERS * pSide(problem, w, hand));
    const [mark, stop] = markWeights(problem, hand, [HIT]);
    const plain = hand.includes(HIT) ? Math.round((count * stop) / (mark + stop)) : count;
    return range(0, count - 1).map((n) => ({ hand, pile, n, plain, marked: n >= plain }));
  });

/**
 * Every user who wants w, with the cards that the sieve has `kept`. A pile's marked users imagine
 * being dealt each of the three cards once, unless they are not `dealing`.
 */
export function sifted(problem, w, dealing = true) {
  const piles = pilesOf(problem, w);
  const level = Math.round((USERS * dropLaw(problem)[0]) / piles.length);
  return piles.flat().map((user) => {
    const { hand, n, plain, marked } = user;
    if (!marked) return { ...user, kept: n < level ? hand : [hand[n % 2]] };
    const dealt = without(problem.messages, [w])[n - plain];
    return { ...user, kept: dealing && dealt === HIT ? [HIT] : without(hand, [HIT]) };
  });
}
