// Everyone who holds a card, in one row, and grouped by the card that they want.

import { h } from "../../core/dom.js";
import { range, runningSums, sum, without } from "../../core/lists.js";
import { token } from "../../parts/chips.js";
import { rect } from "../../parts/layout.js";
import { person } from "../../parts/person.js";

export const HEART = 2;

/** The chance that someone who holds card s wants card w. */
export const pWish = ({ popularity }, w, s) => popularity[w - 1] / (sum(popularity) - popularity[s - 1]);

/**
 * For those who hold each of the `cards`, `people` in a row: the place of the n-th who wants the heart,
 * their scale, and a drawing of all the others.
 */
export function streetsOf(ui, { problem, size: people }, cards, left, width, y) {
  const [deep, sign, gap, most] = ui.narrow ? [5, 15, 5, 10] : [2, 22, 12, 16];
  const groupsIn = (s) =>
    without([HEART, ...without(problem.messages, [HEART])], [s]).map((w) => {
      const size = Math.round(people * pWish(problem, w, s));
      return { w, size, across: Math.ceil(size / deep) };
    });
  const all = cards.map(groupsIn);
  const pitches = all.map((groups) => (width - left - groups.length * (sign + gap + 4)) / sum(groups.map(({ across }) => across)));
  const [scale, rise] = [Math.min(...pitches, most) / 14, 1.18 * most];
  return all.map((groups, i) => {
    const pitch = pitches[i];
    const spans = groups.map(({ across }) => sign + 4 + across * pitch);
    const ends = runningSums(spans.map((span) => span + gap));
    const start = (g) => left + ends[g] - spans[g] - gap;
    const placeOf = (n, g = 0) => [
      start(g) + sign + 4 + (Math.floor(n / deep) + 0.5) * pitch,
      y(i) + ((n % deep) - (deep - 1) / 2) * rise,
    ];
    const tall = deep * rise + (ui.narrow ? 2 : 8);
    const drawn = groups.map(({ w, size }, g) =>
      h(
        "g",
        { "data-name": "wish", "data-value": size },
        rect(start(g) - gap / 3, y(i) - tall / 2, spans[g] + (2 * gap) / 3, tall, { rx: 6, class: w === HEART ? "pir-wished" : "pir-track" }),
        token(w, start(g) + sign / 2, y(i), sign, w === HEART ? "want" : "plain"),
        w !== HEART && range(0, size - 1).map((n) => person(...placeOf(n, g), scale, "grey")),
      ),
    );
    return { placeOf, scale, drawn };
  });
}
