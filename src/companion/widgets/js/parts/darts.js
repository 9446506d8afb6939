// What the pictures of the sieve share: a dart, its board, a card face down, and the colour of marks.

import { h } from "../core/dom.js";
import { roleIn } from "./cards.js";
import { chipHeight } from "./chips.js";
import { label, placed, rect } from "./layout.js";

const DART = "M0 0l5 -8l3 -1l9 -9v-8l7 -7l1 8l8 1l-7 7h-8l-9 9l-1 3z";

/** A dart whose point is at (x, y). One that is not `thrown` waits out of sight, up and to the right. */
export const dart = (x, y, scale, key, thrown = true) =>
  placed(
    thrown ? x : x + 70,
    thrown ? y : y - 70,
    { key, scale, class: `pir-dart ${thrown ? "" : "pir-aloft"}` },
    h("path", { d: DART }),
  );

const BLOCKS = { want: "pir-block-want", hold: "pir-block-excess" };

/** A bar of popularity over each card. Under the `line`, a held card's bar is cut away. */
export const board = (popularity, user, x, y, wide, line = 0) =>
  popularity.map((top, i) => {
    const role = roleIn(user, i + 1);
    const cut = role === "hold" ? Math.min(line, top) : 0;
    const bar = (from, to, kind) => rect(x(i + 1) - wide / 2, y(to), wide, y(from) - y(to), { rx: 2, class: kind });
    return [bar(0, cut, "pir-removed"), bar(cut, top, `pir-block ${BLOCKS[role] ?? ""}`)];
  });

/** A card that lies face down, `wide` across and centred on (x, y). */
export function back(x, y, wide, props) {
  const [tall, rim] = [chipHeight(wide), wide / 10];
  return placed(
    x,
    y,
    { ...props, class: `pir-back ${props?.class ?? ""}` },
    rect(-wide / 2, -tall / 2, wide, tall, { rx: wide / 8 }),
    rect(rim - wide / 2, rim - tall / 2, wide - 2 * rim, tall - 2 * rim, { rx: wide / 14 }),
    label(0, 6, "?", { class: "pir-large pir-strong" }),
  );
}

/** The class of the users with k marks, or who drop k cards: darker for more. */
export const shadeOf = (k) => `pir-segment ${k ? `pir-sieve pir-shade-${Math.min(k, 3)}` : "pir-partition"}`;
