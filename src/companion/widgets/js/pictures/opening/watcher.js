// The server's side of the table: the boxes that it was sent, and its guess at each card.

import { h } from "../../core/dom.js";
import { without } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { posterior, solve } from "../../maths.js";
import { SAME, guessBar, guessTitle, largestRise } from "../../parts/bars.js";
import { hasBox, queryText } from "../../parts/boxes.js";
import { CARD, card } from "../../parts/cards.js";
import { nameOf } from "../../parts/contents.js";
import { clickable, slider, toolbar } from "../../parts/controls.js";
import { face } from "../../parts/face.js";
import { figure, goal, label, placed, rect, story, svg, verdict } from "../../parts/layout.js";

export const STAR = 1;
const MOST_HIT = 20;

// From the width BESIDE, the server's panel stands beside a drawing. It is SERVER wide, after a GAP.
export const BESIDE = 720;
export const SERVER = 310;
export const GAP = 28;

const PARTNER = 5; // the star's, in the puzzle's query
const QUERY = { parts: [[2, 6], [1, PARTNER], [3, 4]], rows: 3 };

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

const factor = (ratio) => (ratio > 1 + SAME ? `×${Number(ratio.toPrecision(ratio < 1.1 ? 3 : 2))}` : "");

/**
 * The cards in the `groups` of `lineUp`, under bars for the guess `after` the query. A card that is
 * still `hidden` has only its outline, and a click on it calls `onpick`. `byFactor` labels only the
 * bars that rise, with how much. `bare` cards have no numbers.
 */
export function guessBars(width, height, { groups, query, prior, after, hidden = [], onpick, byFactor, bare }, top) {
  const { scale, x, frames } = lineUp(width, groups, height < 150 ? 0.72 : 1.2);
  const base = height - (CARD.height + 12) * scale - 7;
  const y = (p) => (-(base - 22) * p) / top;
  const columns = prior.map((before, i) =>
    placed(
      x(i + 1),
      base,
      {},
      hidden.includes(i + 1)
        ? [rect(-16 * scale, y(before), 32 * scale, -y(before), { class: "pir-prior" }), label(0, y(before) - 6, "?", { class: "pir-strong" })]
        : guessBar(`Card ${i + 1}`, 0, 16 * scale, y, before, after[i], byFactor && after[i] < 1 ? factor(after[i] / before) : percent(after[i], 0), byFactor ? "pir-large" : ""),
      h(
        "g",
        { key: "card", ...(onpick && clickable(`Suspect card ${i + 1}`, () => onpick(i + 1))) },
        card(i + 1, 0, 6 + 6 * scale, { scale, bare }),
      ),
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
export function watcher({ prior, after, words = "" }, portrait, ...children) {
  const knows = largestRise(prior, after).rise > SAME;
  return h(
    "div",
    { class: "pir-watcher" },
    h("div", { class: "pir-title" }, guessTitle(knows, words, !portrait)),
    portrait > 0 && face(portrait, knows),
    children,
  );
}

/** What `draw(width)` makes, with the server's panel beside it, or under it on a narrow page. The axis reaches `top`. */
export function besideServer(ui, draw, seen, words, top = 0) {
  const beside = ui.width >= BESIDE;
  const bars = guessBars(inside(ui, beside ? SERVER : ui.width), beside ? 230 : 132, seen, Math.max(top, ...seen.prior, ...seen.after));
  return h(
    "div",
    { class: `pir-scene ${beside ? "pir-abreast" : ""}` },
    draw(beside ? ui.width - SERVER - GAP : ui.width),
    watcher(seen, 0, bars, story(beside ? 2 : 1, words)),
  );
}

/** A puzzle: which card does the query point to? Then the guess, as the star grows popular. */
export function leak(state, ui) {
  const { hit, suspects } = state;
  const problem = withHit(ui, hit);
  const [{ prior, messages }, after] = [problem, posterior(problem, () => 1, QUERY)];
  const solved = suspects.includes(PARTNER);
  const hidden = solved ? [] : without(messages, suspects);
  const onpick = !solved && ((w) => ui.set({ suspects: [...without(suspects, [w]), w] }));
  const seen = { groups: QUERY.parts, query: QUERY, prior, after: after.map((p, i) => (hidden.includes(i + 1) ? prior[i] : p)), hidden, onpick };
  const w = solved ? PARTNER : suspects.at(-1);
  const shift = () => [
    ` the ${nameOf(w)} from `,
    figure("before", prior[w - 1], percent(prior[w - 1], 0)),
    " to ",
    figure("after", after[w - 1], percent(after[w - 1], 0)),
    ".",
  ];
  const words =
    hit === 1
      ? [verdict(false, "No leak."), " The guess stays where it was."]
      : solved
        ? [verdict(true, "A leak."), " The boxes lift", shift()]
        : !w
          ? "Click the card that you now suspect more than you did."
          : w === STAR
            ? [h("b", null, "No."), " The star is still the likeliest, but no likelier than it was."]
            : [h("b", null, "No."), " The boxes lower", shift()];
  const top = Math.max(prior[0], 0.4);
  const width = Math.min(inside(ui, ui.width), 620);
  return h(
    "div",
    { class: "pir-column pir-night" },
    goal(solved, "Which card do these boxes point to?"),
    watcher(seen, 0, guessBars(width, ui.narrow ? 250 : 330, seen, top), story(1, words)),
    hitSlider(state, ui),
  );
}
