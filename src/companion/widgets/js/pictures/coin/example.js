// The paper's example of six cards.

import { h } from "../../core/dom.js";
import { pSide, solve } from "../../maths.js";
import { card } from "../../parts/cards.js";

export const EXAMPLE = solve([2, 1, 1, 1, 1, 1], 1);

// One user of each kind, in the order of the trait `biases`, with their P(S|w).
export const KINDS = [
  { words: "Wants card 1", w: 1, side: [2] },
  { words: "Holds card 1", w: 2, side: [1] },
  { words: "Everyone else", w: 3, side: [5] },
].map((kind) => ({ ...kind, height: pSide(EXAMPLE, kind.w, kind.side) }));

export const RAREST = 2;

/** A user, as their wanted card and their held one, on either side of x. */
export const user = (w, s, x, y, scale) =>
  h(
    "g",
    { "aria-hidden": "true" },
    card(w, x - 22 * scale, y, { role: "want", scale }),
    card(s, x + 22 * scale, y, { role: "hold", scale }),
  );
