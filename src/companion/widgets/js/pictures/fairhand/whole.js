// The whole sieve, run by the users of two wishes. They start unlike each other, and end alike.

import { h } from "../../core/dom.js";
import { without } from "../../core/lists.js";
import { beneath, scrubber } from "../../parts/controls.js";
import { label, line, placed, svg } from "../../parts/layout.js";
import { sifted } from "./keep.js";
import { HIT, WISH, fan, fourCards } from "./users.js";

const [MARK, EVEN_OUT, KEEP] = [1, 2, 3];
const STEPS = [
  ["At the start", "One wish has level piles, and the other does not."],
  ["1. Mark", "Six users mark card 1. None of them wants it."],
  ["2. Even out", "Six users with each wish step aside, to lose a card."],
  ["3. Keep", "Now every pile is level, and the two wishes look just alike."],
];

/** The users who want w: three piles that keep both cards, and three that keep one. */
function crowd(problem, w, step, width, { size, rise, base }) {
  const x = (place) => ((place + 0.5 + (place > 2 ? 0.4 : 0)) * width) / 6.4;
  const heights = Array(6).fill(0);
  const users = sifted(problem, w).map((user) => {
    const [loses, lost] = [user.kept.length === 1, without(user.hand, user.kept)[0]];
    const choice = without(problem.messages, [w]).indexOf(user.kept[0]);
    const place = !loses || step < EVEN_OUT ? user.pile : 3 + (step < KEEP ? user.pile : choice);
    const y = base - (heights[place]++ + 0.5) * rise - 2;
    const marked = user.marked && step >= MARK;
    return fan({ ...user, marked }, x(place), y, size, { lost: step === KEEP && lost });
  });
  const counts = heights.map((count, place) =>
    placed(
      x(place),
      base - count * rise - 9,
      { opacity: count ? 1 : 0 },
      label(0, 0, count, { class: "pir-strong", "data-name": `wish-${w}`, "data-value": count }),
    ),
  );
  const ground = (first, words) =>
    h(
      "g",
      { opacity: first && step < EVEN_OUT ? 0.6 : 1 },
      line(x(first) - size, base, x(first + 2) + size, base, { class: "pir-ground" }),
      label(x(first + 1), base + 19, words),
    );
  return [
    label(width, 26, `15 who want card ${w}`, { class: "pir-end pir-large pir-strong" }),
    ground(0, "both cards"),
    ground(3, "one card"),
    h("g", null, users),
    counts,
  ];
}

export function whole({ step }, ui) {
  const beside = ui.width >= 640;
  const measures = beside ? { size: 25, rise: 37, base: 252 } : { size: 21, rise: 30, base: 206 };
  const [width, height] = [beside ? ui.width / 2 - 24 : ui.width, measures.base + 28];
  const crowds = [WISH, HIT].map((w, i) =>
    placed(
      beside ? i * (ui.width - width) : 0,
      beside ? 0 : i * height,
      {},
      crowd(fourCards(ui), w, step, width, measures),
    ),
  );
  const [name, words] = STEPS[step];
  return [
    svg(
      "The users of two wishes, piled up by the cards that they keep",
      ui.width,
      beside ? height : 2 * height,
      crowds,
      line(...(beside ? [ui.width / 2, 0, ui.width / 2] : [0, height, ui.width]), height, {
        class: "pir-rail",
      }),
    ),
    beneath(
      scrubber(name, step, 0, KEEP, (to) => ui.set({ step: to })),
      words,
    ),
  ];
}
