// What the pictures of the sieve share: a dart, its board, and the colour of a number of marks.

import { h } from "../core/dom.js";
import { placed } from "./layout.js";

const DART = "M0 0l5 -8l3 -1l9 -9v-8l7 -7l1 8l8 1l-7 7h-8l-9 9l-1 3z";

/** A dart whose point is at (x, y). One that is not `thrown` waits out of sight, up and to the right. */
export const dart = (x, y, scale, key, thrown = true) =>
  placed(
    thrown ? x : x + 70,
    thrown ? y : y - 70,
    { key, scale, class: `pir-dart ${thrown ? "" : "pir-aloft"}` },
    h("path", { d: DART }),
  );

/** The class of a piece of the board that belongs to a card of this role. */
export const blockOf = (role) => `pir-block ${{ want: "pir-block-want", hold: "pir-block-excess" }[role] ?? ""}`;

/** The class of the users with k marks, or who drop k cards: darker for more. */
export const shadeOf = (k) => `pir-segment ${k ? `pir-sieve pir-shade-${Math.min(k, 3)}` : "pir-partition"}`;
