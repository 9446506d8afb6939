// A bar for every user, over the card that they want.

import { h } from "../../core/dom.js";
import { sum } from "../../core/lists.js";
import { budgetBars, budgets } from "../../parts/budgets.js";
import { cardRow } from "../../parts/cards.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { columnOf, label, note, svg } from "../../parts/layout.js";

const THINNEST = 4;

/** One group of bars across the whole width. */
function magnified(group, width) {
  const pitch = Math.min(width / group.length, 60);
  const left = (width - pitch * group.length) / 2;
  return group.map((bar, i) => ({ ...bar, x: left + i * pitch, width: 0.88 * pitch }));
}

/** Each group stacked into one bar over its card, with its layers gathered by kind. */
function stacked(ui, { K, messages }, bars, layersOf) {
  const [width, height] = [Math.min((0.7 * ui.width) / K, 48), ui.narrow ? 40 : 90];
  const x = columnOf(ui.width, K);
  const groups = messages.map((w) => ({ w, height: 1, width, x: x(w) - width / 2 }));
  const kinds = [...new Set(bars.flatMap(layersOf).map(({ kind }) => kind))];
  function gathered({ w }) {
    const layers = bars.filter((bar) => bar.w === w).flatMap(layersOf);
    return kinds.map((kind) => ({
      kind,
      amount: sum(layers.filter((layer) => layer.kind === kind).map(({ amount }) => amount)),
    }));
  }
  const drawn = budgetBars(groups, scale([0, 1], [height, 0]), gathered);
  return svg("Each group of bars, stacked", ui.width, height, drawn);
}

/** Where bars are too many to see: those of the card `want`, and under them every group stacked. */
function oneGroup(ui, problem, bars, want, layersOf) {
  const group = magnified(
    bars.filter(({ w }) => w === want),
    ui.width,
  );
  const height = ui.narrow ? 80 : 160;
  const y = scale([0, Math.max(...group.map((bar) => bar.height))], [height - 16, 2]);
  const pick = (w) => ({
    role: w === want ? "want" : undefined,
    tag: "",
    onclick: () => ui.set({ want: w }),
  });
  return [
    svg(
      `The hands of those who want card ${want}`,
      ui.width,
      height,
      budgetBars(group, y, layersOf),
    ),
    note("Each card’s bars, stacked. Click a card to see them."),
    stacked(ui, problem, bars, layersOf),
    h("div", { class: "pir-untagged" }, cardRow(ui.width, problem.K, pick)),
  ];
}

/**
 * The bars, up to `tall` pixels high, and the scale `y` of a drawing that is `height` high.
 * `draw(layersOf, ...shapes)` draws them, with more shapes on top unless they are `crowded`.
 * One such is a label `beside` a card.
 */
export function userBars(ui, problem, want, tall) {
  const { K, M, messages } = problem;
  const left = ui.narrow ? 32 : 56;
  const bars = budgets(problem, ui.width - left).map((bar) => ({ ...bar, x: bar.x + left }));
  const crowded = bars[0].width < THINNEST || (M > 1 && bars.length > 30);
  const y = scale([0, Math.max(...bars.map((bar) => bar.height))], [tall, 2]);
  const size = ui.narrow ? 22 : 36;
  const [row, height] = [tall + 21 + chipHeight(size) / 2, tall + 24 + chipHeight(size)];
  const x = columnOf(ui.width - left, K);
  const name = `pir-start pir-faint ${ui.narrow ? "pir-small" : ""}`;
  function draw(layersOf, ...shapes) {
    if (crowded) return h("div", null, oneGroup(ui, problem, bars, Math.min(want, K), layersOf));
    return svg(
      "The chance of each hand, given the wanted card",
      ui.width,
      height,
      budgetBars(bars, y, layersOf),
      h(
        "g",
        { "aria-hidden": "true" },
        messages.map((w) => chip(w, left + x(w), row, size)),
        label(0, tall + 15, "hold", { class: name }),
        label(0, row + 5, "want", { class: name }),
      ),
      shapes,
    );
  }
  const beside = (w, words, props) => label(left + x(w) + size / 2 + 5, row + 5, words, props);
  return { bars, crowded, y, height, draw, beside };
}
