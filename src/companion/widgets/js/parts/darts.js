// What the pictures of the sieve share: a dart, its board, a card face down, and the colour of marks.

import { h } from "../core/dom.js";
import { runningSums, sum } from "../core/lists.js";
import { roleIn } from "./cards.js";
import { strip } from "./charts.js";
import { chipHeight, token } from "./chips.js";
import { label, placed, rect } from "./layout.js";

const DART = "M0 0l5 -8l3 -1l9 -9v-8l7 -7l1 8l8 1l-7 7h-8l-9 9l-1 3z";

/** A dart whose point is at (x, y). Its tail is up and to the right, or a `turn` from there. One that is not `thrown` waits out of sight. */
export const dart = (x, y, scale, key, thrown, turn = 0) =>
  placed(
    thrown ? x : x + 70,
    thrown ? y : y - 70,
    { key, scale, class: `pir-dart ${thrown ? "" : "pir-aloft"}` },
    h("path", { d: DART, transform: `rotate(${turn})` }),
  );

const BLOCKS = { want: "pir-block-want", hold: "pir-block-excess" };
export const blockOf = (user, w) => `pir-block ${BLOCKS[roleIn(user, w)] ?? ""}`;

/**
 * A round board about (x, y), on which each card's wedge is as large as it is popular. Returns its
 * `shapes`, and a way to `stick` a dart some way `along` a card's wedge and `out` from the middle.
 */
export function dartboard(popularity, user, x, y, radius) {
  const [ends, total, side] = [runningSums(popularity), sum(popularity), radius / 4.6];
  const turns = (w, along) => (ends[w - 1] - (1 - along) * popularity[w - 1]) / total;
  function spot(w, along, out) {
    const angle = 2 * Math.PI * turns(w, along);
    return [x + out * radius * Math.sin(angle), y - out * radius * Math.cos(angle)];
  }
  const wedges = popularity.map((part, i) => {
    const arcs = [0.5, 1].map((along) => `A${radius} ${radius} 0 0 1 ${spot(i + 1, along, 1)}`).join("");
    const roomy = (1.6 * Math.PI * radius * part) / total > side;
    return [
      h("path", { d: `M${x} ${y}L${spot(i + 1, 0, 1)}${arcs}z`, class: `${blockOf(user, i + 1)} ${i % 2 ? "pir-alternate" : ""}`, "data-name": "wedge" }),
      roomy && token(i + 1, ...spot(i + 1, 0.5, 0.82), side, "plain"),
    ];
  });
  const stick = (w, along, out, key, thrown) => dart(...spot(w, along, out), radius / 115, key, thrown, 135 + 360 * turns(w, along));
  return { shapes: [h("circle", { cx: x, cy: y, r: radius + 3, class: "pir-rim" }), wedges], stick };
}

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

/** A law of marks or of drops, laid end to end. `words(k)` names a stretch that has room for it. */
export const lawStrip = (x, y, width, law, words) =>
  strip(x, y, width, law.map((weight, k) => ({ weight, look: shadeOf(k), words: weight * width > 60 ? words(k) : `${k}` })));
