// Darts under a line make no mark. It can rise until it meets the rarest card.

import { h } from "../../core/dom.js";
import { ascending, sum, without } from "../../core/lists.js";
import { cardsNamed, digits, percent } from "../../core/words.js";
import { roleIn } from "../../parts/cards.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, handle } from "../../parts/controls.js";
import { blockOf } from "../../parts/darts.js";
import { columnOf, figure, goal, label, line, placed, rect, svg, verdict } from "../../parts/layout.js";
import { marksAbove } from "./marks.js";

/** A board unrolled into a bar over each card. Up to the `height`, a held card's bar is cut away. */
const unrolled = (popularity, user, x, y, wide, height) =>
  popularity.map((top, i) => {
    const cut = user.held.includes(i + 1) ? Math.min(height, top) : 0;
    const bar = (from, to, kind) => rect(x(i + 1) - wide / 2, y(to), wide, y(from) - y(to), { rx: 2, class: kind });
    return [bar(0, cut, "pir-removed"), bar(cut, top, blockOf(user, i + 1))];
  });

export function trim(problem, { want }, state, ui) {
  const { K, M, messages, popularity, ranking } = problem;
  const [least, most] = [Math.min(...popularity), Math.max(...popularity)];
  const height = Math.min(state.line ?? least, most);
  const gap = ui.narrow ? 30 : 90;
  const half = (ui.width - gap) / 2;
  const size = Math.min(half / K - 3, 34);
  const y = scale([0, most], [ui.narrow ? 190 : 220, 28]);
  const under = y.from + 6 + chipHeight(size);
  const others = without(ranking, [want]);
  const hands = [others.slice(0, M), others.slice(-M)].map(ascending);
  const areas = hands.map((hand) => sum(popularity) - sum(hand.map((i) => Math.min(popularity[i - 1], height))));
  const [unfair, long] = [height > least, scale([0, sum(popularity)], [0, half - 4])];
  const boards = hands.map((held, side) => {
    const x = columnOf(half, K);
    return placed(
      side * (half + gap),
      0,
      { role: "img", "aria-label": `A hand of ${cardsNamed(held)} has a board of ${digits(areas[side])}` },
      label(half / 2, 14, side ? "A hand of rare cards" : "A hand of popular cards", { class: "pir-strong" }),
      unrolled(popularity, { want, held }, x, y, size, height),
      messages.map((w) => chip(w, x(w), under - chipHeight(size) / 2, size, { role: roleIn({ want, held }, w) })),
      rect(2, under + 12, long(areas[side]), 20, { rx: 3, class: `pir-fill pir-${unfair ? "leak" : "grey"}` }),
      label(2, under + 53, `${ui.narrow ? "Area" : "The board’s whole area:"} ${digits(areas[side])}`, {
        class: `pir-start pir-strong ${unfair ? "pir-tinted pir-leak" : ""}`,
        "data-name": "board",
        "data-value": areas[side],
      }),
    );
  });
  const control = {
    name: "The line",
    value: height,
    text: digits(height),
    min: 0,
    max: most,
    step: most / 24,
    magnets: [least],
    upright: true,
    valueAt: (_, py) => (most * Math.round((24 * y.invert(py)) / most)) / 24,
    onchange: (to) => ui.set({ line: to }),
  };
  const [now, before] = [height, 0].map((at) => marksAbove(problem, want, at)[0]);
  const grip = ui.narrow ? 13 : 32;
  return [
    goal(height === least, "Cut away as much as you can, and keep the two areas equal."),
    svg(
      "The boards of two hands, with a line across them",
      ui.width,
      under + 60,
      h("g", null, boards),
      handle(
        control,
        rect(0, y.to - 12, ui.width, y.from - y.to + 24, { class: "pir-reach" }),
        placed(
          0,
          y(height),
          {},
          line(0, 0, ui.width, 0, { class: "pir-cut" }),
          rect(ui.width / 2 - grip, -14, 2 * grip, 28, { rx: 13, class: "pir-knob" }),
          label(ui.width / 2, 5, ui.narrow ? "↕" : "↕ drag", { class: "pir-strong" }),
        ),
      ),
    ),
    beneath(
      null,
      unfair
        ? [verdict(true, "Unfair."), ` The boards differ in area, so a dart hits card ${want} more often with one hand than with the other.`]
        : [verdict(false, "Fair."), " ", figure("unmarked", now, percent(now, 0)), ` of those who want card ${want} have no mark`, height ? `, up from ${percent(before, 0)}.` : "."],
    ),
  ];
}
