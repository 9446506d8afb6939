// Chapter 6: the bars of chapter 4, counted for a bound or cut in several layers.

import { h } from "../core/dom.js";
import { sum } from "../core/lists.js";
import { digits, fraction, percent } from "../core/words.js";
import { downloads, holdsOnlyEarlier, levels, nestedSpending, solve } from "../maths.js";
import { SAME, popularityBars } from "../parts/bars.js";
import { budgetBars, budgets } from "../parts/budgets.js";
import { cardRow } from "../parts/cards.js";
import { ladder, scale } from "../parts/charts.js";
import { button, choice, toolbar } from "../parts/controls.js";
import { figure, panel, story, svg, swatch } from "../parts/layout.js";

const HEIGHT = 210;

/** The bars that Proposition 1 counts. */
function counted(problem, bars, costs) {
  const isSolid = ({ w, side }) => holdsOnlyEarlier(problem, w, side);
  const total = sum(bars.filter(isSolid).map(({ height }) => height));
  const gap = costs.rcs - total;
  return {
    key: swatch("ink", "holds only earlier cards"),
    layersOf: (bar) => [
      { amount: bar.height, kind: isSolid(bar) ? "pir-fill pir-ink" : "pir-fill pir-grey pir-pale" },
    ],
    schemes: ["rcs"],
    words: [
      "The solid bars add up to ",
      figure("total", total, fraction(total)),
      ", and nothing private downloads less. ",
      gap < SAME
        ? "RCS downloads just that, so here it is the best possible."
        : `RCS downloads ${digits(gap, 2)} more.`,
      String(problem.ranking) !== String(problem.messages) &&
        " “Earlier” means more popular, wherever the card stands.",
    ],
  };
}

/** The bars as RCS or Nested spends them. */
function spent(problem, scheme, costs) {
  const all = levels(problem);
  function kindOf({ size, own }) {
    if (size === problem.K) return "pir-layer pir-partition";
    if (!size || scheme === "rcs") return "pir-fill pir-mds";
    return own ? "pir-layer pir-nested" : "pir-layer pir-nested pir-pale";
  }
  const fallback = Math.max(
    1 - sum((scheme === "rcs" ? all.slice(-1) : all).map(({ chance }) => chance)),
    0,
  );
  const floor = costs.least ?? costs.bound;
  return {
    key: [
      swatch("partition", "partition"),
      " ",
      scheme === "nested" && swatch("nested", "smaller partitions"),
      " ",
      swatch("mds", "MDS"),
    ],
    layersOf: ({ w, side }) =>
      nestedSpending(problem, all, w, side).map((layer) => ({
        amount: layer.amount,
        kind: kindOf(layer),
      })),
    schemes: ["mds", "rcs", "nested"],
    words: [
      `${scheme === "rcs" ? "RCS" : "Nested"} falls back to MDS `,
      figure("fallback", fallback, percent(fallback)),
      " of the time, and downloads ",
      figure("download", costs[scheme], digits(costs[scheme])),
      ". ",
      costs[scheme] - floor < SAME
        ? "Nothing private does better."
        : `Nothing private goes below ${digits(floor)}.`,
    ],
  };
}

export function layers(state, ui) {
  const { popularity, M, scheme } = state;
  const problem = ui.memo("problem", [popularity, M], () => solve(popularity, M));
  const [bars, costs] = [budgets(problem, ui.width), downloads(problem)];
  const y = scale([0, Math.max(...bars.map(({ height }) => height))], [HEIGHT - 16, 2]);
  const { key, layersOf, schemes, words } =
    scheme === "bound" ? counted(problem, bars, costs) : spent(problem, scheme, costs);
  const options = [
    ["rcs", swatch("rcs", "RCS: one cut")],
    ["nested", swatch("nested", "Nested: several")],
  ];
  return [
    scheme !== "bound" &&
      toolbar(choice("Scheme", options, scheme, (value) => ui.set({ scheme: value }))),
    panel(
      [
        `One bar for each ${M > 1 ? `${M} cards` : "card"} you might hold, grouped by the card you want`,
        h("span", { class: "pir-key" }, key),
      ],
      svg(
        "The chance of each side set, given the wanted card",
        ui.width,
        HEIGHT,
        budgetBars(bars, y, layersOf),
      ),
      cardRow(ui.width, problem.K, () => ({})),
    ),
    panel("Popularities: drag one", popularityBars(ui, popularity)),
    panel("Mean download, in messages", ladder(ui.width, costs, schemes, scheme)),
    story(2, words),
    toolbar(button("Start again", ui.reset)),
  ];
}
