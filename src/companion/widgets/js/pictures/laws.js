// Chapter 5: the score against K.

import { h } from "../core/dom.js";
import { clamp, range } from "../core/lists.js";
import { drawProfile, seeded } from "../core/random.js";
import { percent } from "../core/words.js";
import { limitRatio } from "../maths.js";
import { roundUp } from "../parts/bars.js";
import { axes, cursor, curve, curveNames, scale } from "../parts/charts.js";
import { choice, handle, toolbar } from "../parts/controls.js";
import { figure, label, line, placed, story, svg } from "../parts/layout.js";
import { floor } from "./laws/floor.js";
import { coinCost, profiles, rectangle, sliver, tip } from "./laws/growth.js";

function score(state, ui) {
  const { seed } = state;
  const law = state.laws.find(({ name }) => name === state.law);
  const sizes = [...new Set(state.means.map((point) => point.M))];
  const M = sizes.includes(state.M) ? state.M : sizes[0];
  const means = state.means.filter((point) => point.law === law.name && point.M === M);
  const [least, most] = [
    2 * (M + 1),
    Math.ceil(Math.max(means.at(-1).K, 10 * (M + 1)) / (M + 1)) * (M + 1),
  ];
  const K = clamp(Math.round(state.K / (M + 1)) * (M + 1), least, most);

  const popularity = drawProfile(law, K, seeded(seed));
  const { N, extra } = ui.memo("cost", [law, K, M, seed], () => coinCost(popularity, M));
  const [ratio, prediction] = [N / (N + extra), limitRatio(law, K, M)];

  const height = ui.narrow ? 280 : 330;
  const x = scale([0, most], [42, ui.width - 56]);
  const y = scale([0, 1], [height - 38, 34]);
  const along = range(2, most / (M + 1)).map((n) => n * (M + 1));
  const mds = (k) => k / (M + 1) / (k - M);
  const control = {
    name: "Number of cards, K",
    value: K,
    text: `${K}`,
    min: least,
    max: most,
    step: M + 1,
    valueAt: (px) => Math.round(x.invert(px) / (M + 1)) * (M + 1),
    onchange: (changed) => ui.set({ K: changed }),
  };
  const tick = roundUp(most / 5);
  const chart = svg(
    "The score against K",
    ui.width,
    height,
    axes(
      x,
      y,
      range(0, most / tick).map((i) => i * tick),
      [0, 0.25, 0.5, 0.75, 1],
      "Number of cards, K",
      percent,
    ),
    line(x.from, y(1), x.to, y(1), { class: "pir-bound" }),
    curve(
      x,
      y,
      along.map((k) => [k, mds(k)]),
      "pir-mds",
    ),
    curve(
      x,
      y,
      along.map((k) => [k, limitRatio(law, k, M)]),
      "pir-ink pir-dotted",
    ),
    means.map((point) =>
      placed(x(point.K), y(point.ratio), {}, h("circle", { r: 6, class: "pir-dot pir-rcs" })),
    ),
    curveNames(x.to + 9, [
      { y: y(1) - 1, words: "bound", hue: "ink" },
      { y: y(means.at(-1).ratio), words: "RCS", hue: "rcs" },
      { y: y(mds(most)), words: "MDS", hue: "mds" },
    ]),
    label(x(least) + 8, y(limitRatio(law, least, M)) + 12, "prediction", {
      class: "pir-start pir-halo",
    }),
    handle(control, cursor(x, y, K, `K = ${K}`)),
    placed(
      x(K),
      y(ratio),
      { class: "pir-passive", "data-name": "profile", "data-value": String(popularity) },
      h("circle", { r: 7, class: "pir-knob" }),
      label(K > most * 0.7 ? -10 : 10, ratio < 0.8 ? -14 : 26, "one profile", {
        class: K > most * 0.7 ? "pir-end" : "pir-start",
      }),
    ),
  );
  const scored = (name, value) => figure(name, value, `${(100 * value).toFixed(1)}%`);
  return [
    toolbar(
      choice(
        "Law",
        state.laws.map(({ name }) => [name, name]),
        law.name,
        (name) => ui.set({ law: name }),
      ),
      choice(
        "Cards held, M",
        sizes.map((m) => [m, `${m}`]),
        M,
        (value) => ui.set({ M: value }),
      ),
    ),
    chart,
    story(
      1,
      `On one profile of ${K} cards RCS scores `,
      scored("ratio", ratio),
      ", and the prediction is ",
      scored("prediction", prediction),
      ".",
    ),
  ];
}

const PARTS = { tip, sliver, rectangle, profiles, floor };

export const laws = (state, ui) => (PARTS[state.part] ?? score)(state, ui);
