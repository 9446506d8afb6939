// The spinner that marks cards, one spin at a time, beside the layers that it stands in for.

import { h } from "../../core/dom.js";
import { ascending, range, runningSums, sum } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { cardsNamed, digits, percent } from "../../core/words.js";
import { beneath, button, mainButton } from "../../parts/controls.js";
import { figure, label, placed, rect, svg } from "../../parts/layout.js";
import { spun } from "../../schemes.js";
import { fiveCards, shade } from "./five.js";
import { slice } from "./wheel.js";

const [BATCH, MOST, STREAM] = [1000, 20000, 25]; // this stream starts with two marks

/** The shares of the pile's layers, and beside them the shares of the tries that ended in each. */
function tally(layers, counts, width, height) {
  const wide = Math.min(width / 3.6, 76);
  const [pile, tries] = [width - 2 * wide - 14, width - wide];
  function column(x, values, name, title) {
    const shares = values.map((value) => value / (sum(values) || 1));
    const tops = runningSums(shares).map((end) => height * (1 - end));
    return [
      rect(x, 0, wide, height, { class: "pir-prior" }),
      layers.map(({ marked }, n) => {
        const middle = tops[n] + (height * shares[n]) / 2 + 5;
        return [
          rect(x, tops[n], wide, height * shares[n], { class: shade(marked) }),
          label(x + wide / 2, middle, shares[n] > 0.07 ? percent(shares[n], 0) : "", {
            "data-name": name,
            "data-value": shares[n],
          }),
          x === pile && label(x - 8, middle, marked.length ? cardsNamed(marked) : "no mark", { class: "pir-end" }),
        ];
      }),
      label(x + wide / 2, height + 19, title, { class: "pir-strong" }),
    ];
  }
  const total = sum(counts);
  return [
    column(pile, layers.map((layer) => layer.height), "layer", "the pile"),
    column(tries, counts, "tally", `${total.toLocaleString("en")} ${total === 1 ? "try" : "tries"}`),
  ];
}

export function spinner({ tries, spin }, ui) {
  const { problem, piles, layers } = fiveCards(ui);
  const attempt = (n) => spun(problem, piles[0].hand, seeded(n, STREAM));
  const { spins, marked } = attempt(tries);
  const turn = Math.min(spin, spins.length - 1);
  const { cards, weights, point } = spins[turn];
  const [stopped, marks] = [turn === spins.length - 1, ascending(marked.slice(0, turn + 1))];
  const ended = ui.memo("ended", tries + stopped, () =>
    range(0, tries + stopped - 1).map((n) => String(ascending(attempt(n).marked))),
  );
  const counts = layers.map(({ marked }) => ended.filter((end) => end === String(marked)).length);

  const radius = ui.narrow ? 108 : 116;
  const ends = runningSums(weights).map((end) => end / sum(weights));
  const slices = weights.map((weight, j) => {
    const [name, marked] = cards[j] ? [`card ${cards[j]}`, [cards[j]]] : ["stop", []];
    const props = { key: name, "data-name": "slice", "data-value": weight };
    return slice(radius, ends[j - 1] ?? 0, ends[j], shade(marked), name, `weight ${digits(weight)}`, props);
  });
  const arrow = h(
    "g",
    { class: "pir-needle", style: `transform:rotate(${2 * turn + point}turn)` },
    h("path", { d: `M-4 8V${-0.3 * radius}h-5l9 -18l9 18h-5V8z` }),
    h("circle", { r: 8 }),
  );
  const [width, height] = ui.narrow ? [Math.min(ui.width - 12, 290), 170] : [Math.min(ui.width / 2, 290), 214];
  const [wheel, bars] = ui.narrow
    ? [[ui.width / 2, radius + 2], [(ui.width - width) / 2, 2 * radius + 20]]
    : [[0.26 * ui.width, radius + 2], [0.72 * ui.width - width / 2, 2]];
  const skip = (count) => ui.set({ tries: (tries + count) % MOST, spin: 0 });
  return [
    svg(
      "The spinner, and how often it ends in each layer",
      ui.width,
      bars[1] + height + 24,
      placed(...wheel, {}, h("g", null, slices), h("g", { key: tries }, arrow)),
      placed(...bars, {}, tally(layers, counts, width, height)),
    ),
    beneath(
      [
        mainButton(stopped ? "Another try" : "Spin again", () => (stopped ? skip(1) : ui.set({ spin: turn + 1 }))),
        button("Try 1,000 times", () => skip(BATCH)),
      ],
      `Spin ${turn + 1} ${stopped ? "stops, and you have marked" : "marks"} `,
      figure("marked", marks.length, cardsNamed(stopped ? marks : [marked[turn]])),
      ".",
    ),
  ];
}
