// Chapter 8: how many cards must go into both hands, for one hand to say nothing of the other.

import { h } from "../../core/dom.js";
import { percent } from "../../core/words.js";
import { SAME } from "../../parts/bars.js";
import { scale } from "../../parts/charts.js";
import { beneath, slider } from "../../parts/controls.js";
import { dashed, label, legend, note, rect, svg, verdict } from "../../parts/layout.js";

const [K, HELD, GAP] = [100, 36, 6];

export function both({ shared }, ui) {
  const hand = (HELD + shared) / 2;
  const width = Math.min(ui.width - 20, 620);
  const left = (ui.width - width) / 2;
  const [split, y] = [((width - GAP) * hand) / K, scale([0, 1], [216, 40])];
  const [inside, outside] = [shared / hand, (hand - shared) / (K - hand)];
  const column = (name, x, wide, hue, share, words, count) => [
    label(x + wide / 2, 13, words, { class: "pir-strong" }),
    label(x + wide / 2, 31, `${count} cards`, { class: "pir-small" }),
    rect(x, y(1), wide, y(0) - y(1), { class: `pir-segment pir-${hue}` }),
    rect(x, y(share), wide, y(0) - y(share), {
      class: "pir-ruler",
      "data-name": name,
      "data-value": share,
    }),
    label(x + wide / 2, y(0) + 19, percent(share, 0), { class: "pir-large pir-strong" }),
  ];
  const leaks = Math.abs(inside - outside) > SAME;
  const words = !leaks
    ? "The first hand says nothing of the second."
    : `The user’s two boxes share too ${inside > outside ? "many" : "few"} cards.`;
  return [
    svg(
      "The share of the cards that are in the second hand, inside the first hand and outside it",
      ui.width,
      y(0) + 24,
      h("g", null, column("inside", left, split, "hold", inside, "First hand", hand)),
      h(
        "g",
        null,
        column("outside", left + split + GAP, width - GAP - split, "none", outside, "All the others", K - hand),
      ),
      dashed(left, y(hand / K), left + width, y(hand / K)),
    ),
    note(legend(["dice", "in the second hand"])),
    beneath(
      slider(`In both hands: ${shared}`, shared, 0, HELD, (to) => ui.set({ shared: to }), 2),
      verdict(leaks, leaks ? "Leaks." : "Level."),
      " ",
      words,
    ),
  ];
}
