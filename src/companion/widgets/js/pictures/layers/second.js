// The reader beats RCS: a second cut through what it sends to MDS, and cover for that cut.

import { h } from "../../core/dom.js";
import { sum } from "../../core/lists.js";
import { tenths } from "../../core/words.js";
import { solve } from "../../maths.js";
import { SAME } from "../../parts/bars.js";
import { budgetBars, budgets } from "../../parts/budgets.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { answerButton, beneath, handle } from "../../parts/controls.js";
import { columnOf, figure, goal, label, line, placed, rect, svg, verdict } from "../../parts/layout.js";
import { kindsOf } from "./cuts.js";

const POPULARITY = [10, 9, 8, 7, 1, 1];
const TOP = 4; // the cards that the new query pairs off
const [BOXES, PAIRED, MIXTURES] = [3, 4, 5]; // the three downloads
const [BEST, MOST] = [8, 11]; // both lines are counted in notches, and these are equal when the cover fits

export function second({ cut, cover }, ui) {
  const problem = ui.memo("six", 0, () => solve(POPULARITY, 1));
  const [left, grip] = ui.narrow ? [56, 26] : [116, 72];
  const width = ui.width - left - grip;
  const whole = budgets(problem, width);
  const first = Math.min(...whole.map(({ height }) => height));
  const bars = whole.map((bar) => ({ ...bar, height: bar.height - first }));
  const able = ({ w, side }) => w > TOP || side[0] <= TOP;
  const notch = Math.min(...bars.filter((bar) => bar.w <= TOP && able(bar)).map(({ height }) => height)) / BEST;
  const notches = { cut: notch, cover: (notch * (TOP - 1)) / TOP };
  const lineOver = (w) => (w > TOP ? cover * notches.cover : cut * notches.cut);
  const green = (bar) => (able(bar) ? Math.min(bar.height, lineOver(bar.w)) : 0);
  const shares = problem.messages.map((w) => sum(bars.filter((bar) => bar.w === w).map(green)));
  const [boxed, paired] = [(problem.K - 1) * first, sum(shares.map((share, i) => problem.prior[i] * share))];
  const kinds = [
    { size: problem.K, hue: "partition", cost: BOXES, chance: boxed },
    { size: TOP, hue: "nested", cost: PAIRED, chance: paired },
    { hue: "mds", cost: MIXTURES, chance: 1 - boxed - paired },
  ];
  const download = sum(kinds.map(({ cost, chance }) => cost * chance));

  const [x, size] = [columnOf(width, problem.K), ui.narrow ? 24 : 34];
  const y = scale([0, Math.max(...bars.map(({ height }) => height))], [ui.narrow ? 160 : 136, 4]);
  const layersOf = (bar) => [
    { amount: green(bar), kind: "pir-fill pir-nested" },
    { amount: bar.height - green(bar), kind: "pir-fill pir-mds" },
    { amount: bar.w <= TOP && able(bar) ? Math.max(lineOver(bar.w) - bar.height, 0) : 0, kind: "pir-fill pir-leak" },
  ];
  function knife(trait, name, from, to, value) {
    const [start, end] = [x(from - 0.5) + 2, x(to + 0.5) - 2];
    const knob = from > TOP ? end : start - grip;
    const control = {
      name,
      value,
      text: `${tenths(shares[from - 1])} send the new query`,
      min: 0,
      max: MOST,
      step: 1,
      upright: true,
      valueAt: (_, py) => Math.round(y.invert(py) / notches[trait]),
      onchange: (changed) => ui.set({ [trait]: changed }),
    };
    return handle(
      control,
      rect(Math.min(start, knob), 0, end - start + grip, y.from + 8, { class: "pir-reach" }),
      placed(
        0,
        y(lineOver(from)),
        { class: "pir-prompt" },
        line(start, 0, end, 0, { class: "pir-cut" }),
        rect(knob, -13, grip, 26, { rx: 13, class: "pir-knob" }),
        label(knob + grip / 2, 5, ui.narrow ? "↕" : `↕ ${trait}`, { class: "pir-strong" }),
      ),
    );
  }
  const uneven = Math.abs(shares[0] - shares.at(-1)) > SAME;
  const row = y.from + 22 + chipHeight(size) / 2;
  const foot = row + chipHeight(size) / 2 + 18;
  const name = (at, words) => label(0, at, words, { class: "pir-start pir-faint pir-small" });
  const words =
    cut > BEST
      ? [verdict(true), " The cut passes over a bar, so some pairs are too rare."]
      : uneven
        ? [verdict(true), ` The green query points ${cover < cut ? "away from" : "to"} cards 5 and 6.`]
        : [verdict(false), cut ? " You beat RCS, with " : " This is RCS, with ", figure("download", download, download.toFixed(3)), ` cards.${cut && cut < BEST ? " Go higher." : ""}`];
  return [
    goal(cut === BEST && !uneven, "Beat RCS by as much as you can, with no leak."),
    svg(
      "What RCS leaves of each user’s bar",
      ui.width,
      foot + 4,
      name(y.from + 15, "hold"),
      name(row + 5, "want"),
      name(foot, ui.narrow ? "sent" : "send green"),
      placed(
        left,
        0,
        {},
        budgetBars(bars, y, layersOf),
        h("g", null, problem.messages.map((w) => chip(w, x(w), row, size))),
        shares.map((share, i) => label(x(i + 1), foot, tenths(share), { class: `pir-tinted pir-${uneven ? "leak" : "nested"} pir-small`, "data-name": "share", "data-value": share })),
        knife("cut", "The second cut", 1, TOP, cut),
        knife("cover", "The cover", TOP + 1, problem.K, cover),
      ),
    ),
    kindsOf(ui, problem, kinds),
    beneath(answerButton(ui, { cut: BEST, cover: BEST }), words),
  ];
}
