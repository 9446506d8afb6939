// The user whose darts marked cards 1 and 4 of nine, and ended on card 5.

import { range } from "../../core/lists.js";

export const MARKED = [1, 4];
export const OTHERS = [2, 3, 6, 7, 8, 9];
export const DOWN = 2; // the face-down cards are two of the others
export const CARDS = [...MARKED, ...OTHERS];
export const M = MARKED.length + DOWN;

/** For each number of cards dropped, the number kept. */
export const SIZES = range(0, M - 1).map((dropped) => [dropped, `${M - dropped}`]);
