// The users of the four-card example. Only card 1 can be planted on its profile, and every chance
// is a whole number of fifteenths.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { markWeights, pSide, sideSets, solve } from "../../maths.js";
import { chip } from "../../parts/chips.js";
import { placed } from "../../parts/layout.js";

export const USERS = 15;
export const HIT = 1;
export const WISH = 2;

export const fourCards = (ui, hit = 3) => ui.memo("problem", hit, () => solve([hit, 1, 1, 1], 2));

/** The users who want w, in a pile for each hand. The `marked` ones lie on top. */
export const pilesOf = (problem, w) =>
  sideSets(problem, w).map((hand, pile) => {
    const count = Math.round(USERS * pSide(problem, w, hand));
    const [mark, stop] = markWeights(problem, hand, [HIT]);
    const plain = hand.includes(HIT) ? Math.round((count * stop) / (mark + stop)) : count;
    return range(0, count - 1).map((n) => ({ hand, pile, n, plain, marked: n >= plain }));
  });

export const roleOf = ({ marked }, i) => (marked && i === HIT ? "planted" : "hold");

/** A user's two cards, fanned out around (x, y). Any card that is `lost` is faint. */
export function fan(user, x, y, size, { lost, ...props } = {}) {
  const cards = user.hand.map((i, n) =>
    h(
      "g",
      {
        transform: `translate(${(n - 0.5) * (size > 32 ? 1.08 : 0.86) * size}) rotate(${n ? 6 : -6})`,
      },
      chip(i, 0, 0, size, { role: roleOf(user, i), class: i === lost ? "pir-let-go" : "" }),
    ),
  );
  const key = `${user.hand} ${user.n}`;
  return placed(x, y, { key, class: size < 32 && size > 24 ? "pir-fan" : "", ...props }, cards);
}
