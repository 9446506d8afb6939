// Chapter 8: how many cards must go into both hands, for one hand to say nothing of the other.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { SAME } from "../../parts/bars.js";
import { scale } from "../../parts/charts.js";
import { beneath, slider } from "../../parts/controls.js";
import { dashed, goal, label, legend, note, rect, svg, verdict } from "../../parts/layout.js";

const [K, HELD, GAP] = [100, 36, 6];

/** The held cards in a row. The first hand takes them from the left, and the second from the right. */
function cache(ui, left, width, hand) {
  const pitch = width / HELD;
  const x = (n) => left + n * pitch;
  const bracket = (from, y, turn) =>
    h("path", { d: `M${x(from) + 1} ${y}v${turn}h${hand * pitch - 2}v${-turn}`, class: "pir-thread" });
  return svg(
    `${HELD} held cards, in two hands of ${hand}`,
    ui.width,
    96,
    label(x(hand / 2), 13, "first hand", { class: "pir-strong" }),
    bracket(0, 24, -5),
    range(0, HELD - 1).map((n) =>
      rect(x(n) + 1, 28, pitch - 2, 22, {
        rx: 2,
        class: n < HELD - hand ? "pir-segment pir-hold" : "pir-ruler",
      }),
    ),
    bracket(HELD - hand, 54, 5),
    label(x(HELD - hand / 2), 75, "second hand", { class: "pir-tinted pir-dice" }),
  );
}

export function both({ shared }, ui) {
  const hand = (HELD + shared) / 2;
  const width = Math.min(ui.width - 20, 620);
  const left = (ui.width - width) / 2;
  const [split, y] = [((width - GAP) * hand) / K, scale([0, 1], [176, 40])];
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
    goal(!leaks, "Make the two pink shares level."),
    cache(ui, left, width, hand),
    svg(
      "The share of the cards that are in the second hand, inside the first hand and outside it",
      ui.width,
      y(0) + 24,
      h("g", null, column("inside", left, split, "hold", inside, "First hand", hand)),
      h(
        "g",
        null,
        column("outside", left + split + GAP, width - GAP - split, "none", outside, "The rest of the catalogue", K - hand),
      ),
      dashed(left, y(hand / K), left + width, y(hand / K)),
      label(left + width - 8, y(Math.max(hand / K, outside)) - 8, "dashed: two strangers", { class: "pir-end" }),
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
