// The users of the four-card example. Only the star can be marked on its profile, and every chance
// is a whole number of fifteenths.

import { range } from "../../core/lists.js";
import { dropLaw, pSide, sideSets, solve } from "../../maths.js";

export const USERS = 15;
export const STAR = 1;
export const HEART = 2;

export const fourCards = (ui) => ui.memo("problem", [], () => solve([3, 1, 1, 1], 2));

/** The users who want w, in a pile for each hand. */
export const pilesOf = (problem, w) =>
  sideSets(problem, w).map((hand, pile) =>
    range(0, Math.round(USERS * pSide(problem, w, hand)) - 1).map((n) => ({ hand, pile, n })),
  );

/** How many users of each pile keep both cards. */
export const levelOf = (problem) => Math.round((USERS * dropLaw(problem)[0]) / sideSets(problem, STAR).length);
