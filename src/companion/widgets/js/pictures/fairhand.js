// Chapter 7: the sieve for one popular card, and hands of two.

import { alone, cover, drop } from "./fairhand/dropping.js";
import { guesses } from "./fairhand/guesses.js";

export const fairhand = (state, ui) => (({ drop, alone, cover })[state.part] ?? guesses)(state, ui);
