// The server's side of the table: the boxes that it was sent, and its guess at each card.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { posterior, solve } from "../../maths.js";
import { SAME, guessBar, largestRise } from "../../parts/bars.js";
import { hasBox, queryText } from "../../parts/boxes.js";
import { CARD, card } from "../../parts/cards.js";
import { slider, toolbar } from "../../parts/controls.js";
import { face } from "../../parts/face.js";
import { figure, legend, placed, rect, story, svg, verdict } from "../../parts/layout.js";

const MOST_HIT = 20;

/** The query that the smaller pictures share: the star is boxed with the heart. */
export const QUERY = { parts: range(0, 2).map((j) => [2 * j + 1, 2 * j + 2]), rows: 3 };

/** Six cards, of which the first is `hit` times as popular as each of the others. */
export const withHit = (ui, hit) => ui.memo("hit", hit, () => solve([hit, 1, 1, 1, 1, 1], 1));

export function hitSlider({ hit }, ui) {
  const words = `Star’s popularity: ${hit}×`;
  return toolbar(slider(words, hit, 1, MOST_HIT, (to) => ui.set({ hit: to })));
}

/** Groups of cards side by side: the cards' scale, the middle of card w, and a group's frame. */
export function lineUp(width, groups, most) {
  const count = groups.flat().length;
  const unit = width / (count * 47 + groups.length * 14 - 8);
  const scale = Math.min(unit, most);
  const pitch = 47 * scale;
  const frames = groups.map((group, j) => {
    const before = groups.slice(0, j).flat().length * 47 + j * 14;
    const [middle, span] = [unit * (before + 3 + 23.5 * group.length), pitch * group.length];
    return { group, middle, left: middle - span / 2 - 3 * scale + 1, span: span + 6 * scale - 2 };
  });
  function x(w) {
    const { group, middle } = frames.find((frame) => frame.group.includes(w));
    return middle + (group.indexOf(w) - (group.length - 1) / 2) * pitch;
  }
  return { scale, x, frames };
}

/** The cards in the `groups` of `lineUp`, under bars for the guess `after` the query. */
export function guessBars(width, height, { groups, query, prior, after }, top) {
  const { scale, x, frames } = lineUp(width, groups, height < 150 ? 0.72 : 1.2);
  const base = height - (CARD.height + 12) * scale - 7;
  const y = (p) => (-(base - 22) * p) / top;
  const columns = prior.map((before, i) =>
    placed(
      x(i + 1),
      base,
      {},
      guessBar(`Card ${i + 1}`, 0, 16 * scale, y, before, after[i], percent(after[i], 0)),
      card(i + 1, 0, 6 + 6 * scale, { scale }),
    ),
  );
  return svg(
    `The server’s guess${query ? ` on seeing ${queryText(query)}` : ""}`,
    width,
    height,
    h("g", null, boxFrames(frames, query, base + 6, scale)),
    h("g", null, columns),
  );
}

export const isAsked = (query, { group }) =>
  query && (hasBox(query, group) ?? true);

export const boxFrames = (frames, query, y, scale) =>
  frames
    .filter((frame) => isAsked(query, frame))
    .map(({ left, span }) =>
      rect(left, y, span, (CARD.height + 12) * scale, {
        rx: 8 * scale,
        class: `pir-box pir-${query.parts ? "partition" : "mds"}`,
      }),
    );

/** The room inside the server's panel. */
export const inside = (ui, width) => width - (ui.narrow ? 20 : 36);

/** The server's panel. A `portrait` is the size of a face that has room to stand by itself. */
export function watcher({ prior, after }, portrait, ...children) {
  const knows = largestRise(prior, after).rise > SAME;
  return h(
    "div",
    { class: "pir-watcher" },
    h(
      "div",
      { class: "pir-title" },
      h("b", null, !portrait && face(52, knows), "The server’s guess"),
      legend(["before", "before you ask"], ["grey", "after"]),
    ),
    portrait > 0 && face(portrait, knows),
    children,
  );
}

/** The guess as the star grows popular. */
export function leak(state, ui) {
  const problem = withHit(ui, state.hit);
  const [{ prior }, after] = [problem, posterior(problem, () => 1, QUERY)];
  const seen = { groups: QUERY.parts, query: QUERY, prior, after };
  const words =
    state.hit === 1
      ? [verdict(false, "No leak."), " The guess stays where it was."]
      : [
          verdict(true, "A leak."),
          " The boxes lift the heart from ",
          figure("before", prior[1], percent(prior[1], 0)),
          " to ",
          figure("after", after[1], percent(after[1], 0)),
          ".",
        ];
  const top = ui.memo("top", [], () => solve([MOST_HIT, 1, 1, 1, 1, 1], 1).prior[0]);
  const width = Math.min(inside(ui, ui.width), 620);
  return h(
    "div",
    { class: "pir-column pir-night" },
    watcher(seen, 0, guessBars(width, ui.narrow ? 250 : 330, seen, top), story(1, words)),
    hitSlider(state, ui),
  );
}
