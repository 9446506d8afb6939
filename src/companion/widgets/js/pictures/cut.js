// Chapter 4: one line across the bars of P(S|w).

import { h } from "../core/dom.js";
import { cardsNamed, digits, fraction, percent } from "../core/words.js";
import { bestCut, coinDownload, cutCoin, posterior, solve } from "../maths.js";
import { SAME, beliefBars, beliefKey, largestRise, popularityBars } from "../parts/bars.js";
import { queryText } from "../parts/boxes.js";
import { budgetBars, budgets } from "../parts/budgets.js";
import { pickingChoice, userOf, userPicker } from "../parts/cards.js";
import { scale } from "../parts/charts.js";
import { button, handle, toolbar } from "../parts/controls.js";
import {
  columns,
  figure,
  label,
  line,
  panel,
  placed,
  rect,
  story,
  svg,
  swatch,
  verdict,
} from "../parts/layout.js";
import { partitionQuery } from "../schemes.js";

const HEIGHT = 250;

function chart(ui, bars, level, best, mine) {
  const top = ui.steady("top", 1.08 * Math.max(...bars.map(({ height }) => height), level / 1.08));
  const y = scale([0, top], [HEIGHT - 16, 14]);
  const control = {
    name: "The line c",
    value: level,
    text: fraction(level),
    min: 0,
    max: top,
    step: top / 50,
    magnets: [best],
    upright: true,
    valueAt: (_, py) => y.invert(py),
    onchange: (changed) => ui.set({ level: changed }),
  };
  const layersOf = ({ height }) => [
    { amount: Math.min(height, level), kind: "pir-fill pir-partition" },
    { amount: Math.max(height - level, 0), kind: "pir-fill pir-mds" },
    { amount: Math.max(level - height, 0), kind: "pir-fill pir-leak" },
  ];
  const middle = mine.x + mine.width / 2;
  return svg(
    "The chance of each side set, given the wanted card",
    ui.width,
    HEIGHT,
    budgetBars(bars, y, layersOf),
    placed(
      middle,
      y(Math.max(mine.height, level)) - 3,
      { class: "pir-needle", "aria-hidden": "true" },
      h("path", { d: "M-5 -8h10l-5 8z" }),
      label(0, -12, "you", { class: middle < 12 ? "pir-small pir-start" : "pir-small" }),
    ),
    handle(
      control,
      rect(0, ui.narrow ? y(level) - 26 : 0, ui.width, ui.narrow ? 52 : HEIGHT, {
        class: "pir-reach",
      }),
      placed(
        0,
        y(level),
        {},
        line(0, 0, ui.width, 0, { class: "pir-cut" }),
        rect(1, 4, 108, 22, { rx: 11, class: "pir-knob" }),
        label(55, 19, `↕ c = ${control.text}`, { class: "pir-strong" }),
      ),
    ),
  );
}

export function cut(state, ui) {
  const { popularity, M } = state;
  const problem = ui.memo("problem", [popularity, M], () => solve(popularity, M));
  const { K, N, prior } = problem;
  const bars = ui.memo("bars", [popularity, M, ui.width], () => budgets(problem, ui.width));
  const best = bestCut(problem);
  const level = state.level ?? best / 2;
  const coin = cutCoin(problem, level);
  const user = userOf(state, K, M);
  const mine = bars.find(({ w, side }) => w === user.want && String(side) === String(user.held));

  // The query of the user with the lowest bar is the first to give something away.
  const lowest = bars.reduce((low, bar) => (bar.height < low.height * (1 - SAME) ? bar : low));
  const tallest = bars.reduce((high, bar) => (bar.height > high.height * (1 + SAME) ? bar : high));
  const beliefs = [lowest, tallest]
    .flatMap(({ w, side }) => [0, 1, 2].map((seed) => partitionQuery(problem, w, side, seed)))
    .map((query) => ({ query, after: posterior(problem, coin, query) }));
  const { query, after } = beliefs.reduce((worst, next) =>
    largestRise(prior, next.after).rise > largestRise(prior, worst.after).rise + SAME
      ? next
      : worst,
  );

  const short = bars.filter(({ height }) => height < level * (1 - SAME)).length;
  const leaks = short > 0 && tallest.height > lowest.height * (1 + SAME);
  const cost = coinDownload(problem, coin);
  const download = [
    " The mean download is ",
    figure("download", cost, digits(cost)),
    `, between ${N} and ${K - M}.`,
  ];
  const words = leaks
    ? [
        verdict(true, "Too high: it leaks."),
        ` ${short} of the bars ${short > 1 ? "fall" : "falls"} short of the line, so the blue parts are not all equal.`,
        download,
      ]
    : level < best * (1 - SAME)
      ? [
          verdict(false, "Private, but wasteful."),
          " The blue parts are all equal, and could all be taller. Drag the line up.",
          download,
        ]
      : [
          verdict(false, "This is RCS."),
          " The line rests on the lowest bar: the blue parts are equal, and as tall as they can be.",
          download,
        ];
  const bias = coin(user.want, user.held);

  return [
    panel(
      [
        `One bar for each ${M > 1 ? "set of cards" : "card"} you might hold, grouped by the card you want`,
        h(
          "span",
          { class: "pir-key" },
          swatch("partition", "partition"),
          " ",
          swatch("mds", "MDS"),
          " ",
          swatch("leak", "falls short"),
        ),
      ],
      chart(ui, bars, level, best, mine),
      userPicker(state, ui, K, user),
    ),
    story(2, words),
    toolbar(
      button("Best cut", () => ui.set({ level: best })),
      button("The paper's example", () =>
        ui.set({ popularity: [2, 1, 1, 1, 1, 1], M: 1, level: null }),
      ),
      button("Start again", ui.reset),
    ),
    columns(
      ui,
      () =>
        panel(
          ["Your coin", pickingChoice(state, ui)],
          h(
            "div",
            { class: "pir-note" },
            `You want card ${user.want} and hold ${cardsNamed(user.held)}. Your bar is `,
            figure("height", mine.height, fraction(mine.height)),
            " tall, and its blue share is your chance of a partition: Γ = ",
            figure("gamma", bias, fraction(bias)),
            `, or ${percent(bias)}.`,
          ),
        ),
      (width) =>
        panel(
          [`The guess on seeing ${queryText(query)}`, beliefKey()],
          beliefBars(width, 124, prior, after),
        ),
    ),
    panel("Popularities: drag one, and the bars above change", popularityBars(ui, popularity)),
  ];
}
