// What chapter 4's pictures share: the bars of P(S|w), their axis, and the line across them.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { fraction, percent, tenths } from "../../core/words.js";
import { bestCut, solve } from "../../maths.js";
import { SAME, roundUp } from "../../parts/bars.js";
import { budgets, linesFor } from "../../parts/budgets.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { handle } from "../../parts/controls.js";
import { columnOf, label, line, placed, rect } from "../../parts/layout.js";

/** The problem and its bars, between a margin for the axis and one for the line's knob. */
export function scene(state, ui, right = ui.narrow ? 26 : 88) {
  const { popularity, M } = state;
  const problem = ui.memo("problem", [popularity, M], () => solve(popularity, M));
  const left = ui.narrow ? 32 : 44;
  const width = ui.width - left - right;
  const bars = ui.memo("bars", [popularity, M, width], () => budgets(problem, width));
  const best = bestCut(problem);
  const even = bars.every(({ height }) => height < best * (1 + SAME)); // then no line is too high
  const level = Math.min(state.level ?? best / 2, even ? best : 1);
  return { problem, bars, best, level, left, width };
}

/** A scale from chances to pixels, with room for every bar and for the line. */
export function heights(ui, bars, level, base, roof = 14) {
  const top = ui.steady("top", Math.max(...bars.map((bar) => 1.08 * bar.height), level));
  return Object.assign(scale([0, top], [base, roof]), { top });
}

export const fallsShort = (level) => (bar) => bar.height < level * (1 - SAME);

export const cutAt =
  (level, faded = () => false) =>
  (bar) =>
    [
      [Math.min(bar.height, level), "pir-fill pir-partition"],
      [bar.height - level, "pir-fill pir-mds"],
      [level - bar.height, "pir-cut-gap pir-leak"],
    ].map(([amount, kind]) => ({
      amount: Math.max(amount, 0),
      kind: faded(bar) ? `${kind} pir-cut-faded` : kind,
    }));

/** A red arrow over each bar that falls short, since its gap may be too thin to see. */
export function shortfalls({ bars, level, left }, y) {
  const d = bars.filter(fallsShort(level)).map(({ x, width }) => {
    const half = Math.min(width / 2, 6);
    return `M${left + x + width / 2} ${y(level) - 3}l${half} -9h${-2 * half}z`;
  });
  return h("path", { d: d.join(""), class: "pir-fill pir-leak", "data-name": "short", "data-value": d.length });
}

export function axis({ left, width }, y) {
  const tick = roundUp(y.top / 5);
  return h(
    "g",
    { "aria-hidden": "true" },
    range(0, y.top / tick).map((i) => [
      line(left, y(i * tick), left + width, y(i * tick), { class: i ? "pir-rail" : "pir-axis" }),
      i > 0 && rowName({ left }, y(i * tick) + 4, percent(i * tick)),
    ]),
  );
}

/** A knob with arrows up and down, from `x` to the right edge. It has `words` if they fit. */
export function knob(ui, x, words) {
  const width = ui.width - x - 1;
  return [
    rect(x, -14, width, 28, { rx: 14, class: "pir-knob" }),
    h("path", { d: `M${x + 8.5} -2l4 -6l4 6zm0 4l4 6l4 -6z`, class: "pir-needle" }),
    width > 60 && label(x + width / 2 + 7, 5, words, { class: "pir-strong" }),
  ];
}

/** The line to drag. Its knob stands in the margin, clear of the bars, between the colours' names. */
export function cutLine(ui, { left, width, level, best }, y) {
  const control = {
    name: "The line c",
    value: level,
    text: fraction(level),
    min: 0,
    max: y.top,
    step: y.top / 50,
    pull: y.top / 60,
    magnets: [best],
    upright: true,
    valueAt: (_, py) => y.invert(py),
    onchange: (changed) => ui.set({ level: changed }),
  };
  const edge = left + width;
  const name = (dy, words, hue) =>
    label((edge + ui.width) / 2, dy, words, { class: `pir-tinted pir-${hue}` });
  return handle(
    control,
    rect(0, ui.narrow ? y(level) - 26 : 0, ui.width, ui.narrow ? 52 : y.from, {
      class: "pir-reach",
    }),
    placed(
      0,
      y(level),
      {},
      line(left, 0, edge, 0, { class: "pir-cut" }),
      knob(ui, edge, tenths(level)),
      ui.width - edge > 60 && [
        y(level) > 30 && name(-23, "MDS", "mds"),
        name(32, "partition", "partition"),
      ],
    ),
  );
}

/** A named arrow that points down at a bar. */
export function pointer({ left, width }, bar, at, words) {
  return placed(
    left + bar.x + bar.width / 2,
    at - 3,
    { class: "pir-needle pir-passive", "aria-hidden": "true" },
    h("path", { d: "M-6 -10h12l-6 10z" }),
    label(0, -15, words, { class: `pir-strong pir-halo ${bar.x + 24 > width ? "pir-end" : ""}` }),
  );
}

/** The words in the margin that say what a row of numbers or cards is. */
export const rowName = ({ left }, y, words) =>
  label(left - 2, y, words, { class: "pir-small pir-end pir-faint" });

/** The name of the row of hands under the bars, and what stands there if they do not fit its `lines`. */
export const handRow = (view, y, lines = 1) => [
  rowName(view, y, "hold"),
  view.bars.every((bar) => linesFor(bar) > lines) &&
    label(view.left + view.width / 2, y, "a bar for each hand, in numerical order", { class: "pir-small pir-faint" }),
];

export const cardSize = ({ width, problem }) => Math.min(width / problem.K - 12, 46);

/** The wanted card under each group of bars. */
export function wishes(view, top, props = () => ({})) {
  const [x, size] = [columnOf(view.width, view.problem.K), cardSize(view)];
  const middle = top + chipHeight(size) / 2;
  return [
    rowName(view, middle + 4, "want"),
    view.problem.messages.map((w) =>
      chip(w, view.left + x(w), middle, size, { role: "want", ...props(w) }),
    ),
  ];
}

/** Drawings of their own, in line with the groups of bars. */
export const aligned = ({ left }, ...drawings) =>
  h("div", { style: `margin-left:${left}px` }, drawings);
