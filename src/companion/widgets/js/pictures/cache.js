// Chapter 7: the download as the cache grows.

import { h } from "../core/dom.js";
import { clamp, range } from "../core/lists.js";
import { downloads, solve } from "../maths.js";
import { axes, cursor, curve, curveNames, scale } from "../parts/charts.js";
import { beneath, handle } from "../parts/controls.js";
import { figure, label, line, placed, svg } from "../parts/layout.js";
import { bars, schemes } from "./cache/bars.js";
import { board } from "./cache/board.js";
import { price } from "./cache/price.js";

const HEIGHT = 340;
const written = (x) => x.toFixed(1);
const CURVES = [
  ["mds", "MDS"],
  ["rcs", "RCS"],
  ["sieve", "sieve"],
  ["bound", "bound"],
];

const decades = (most, factors) =>
  range(0, Math.log10(most))
    .flatMap((n) => factors.map((f) => f * 10 ** n))
    .filter((tick) => tick <= most);

export function cache(state, ui) {
  const { popularity, curve: samples } = state;
  const K = popularity.length;
  const most = Math.floor(K / 2);
  const M = clamp(state.M, 1, most);
  if (state.part) return { bars, schemes, price, board }[state.part](K, M, state, ui);
  const now = ui.memo("now", [popularity, M], () => ({ M, ...downloads(solve(popularity, M)) }));
  const points = [
    ...samples.filter((point) => point.M < M),
    now,
    ...samples.filter((point) => point.M > M),
  ];

  const x = scale([1, most], [42, ui.width - 52], true);
  const roof = Math.max(K, decades(1.5 * K, [1]).at(-1)); // a round number, if one is near
  const y = scale([1, roof], [HEIGHT - 38, 54], true);
  const control = {
    name: "Cards held, M",
    value: M,
    text: `${M} of ${K}`,
    min: 1,
    max: most,
    step: 10 ** Math.max(Math.floor(Math.log10(M - 0.5)) - (M > 100 ? 1 : 0), 0),
    valueAt: (px) => Math.round(x.invert(px)),
    onchange: (changed) => ui.set({ M: changed }),
  };
  const onLeft = (dy) => x(M) > (dy > 0 ? x.from + 60 : x.to - (ui.narrow ? 80 : 60));
  const dot = (key, dy) =>
    placed(
      x(M),
      y(now[key]),
      { class: `pir-passive pir-${key}` },
      h("circle", { r: 6, class: "pir-dot" }),
      label(onLeft(dy) ? -8 : 8, dy, written(now[key]), {
        class: `pir-large pir-strong pir-tinted pir-halo pir-${onLeft(dy) ? "end" : "start"}`,
      }),
    );
  const chart = svg(
    "The mean download against the size of the cache",
    ui.width,
    HEIGHT,
    axes(x, y, decades(most, [1, 3]), decades(roof, K < 300 ? [1, 3] : [1]), "Cards held, M"),
    label(0, 13, "Mean download, in cards", { class: "pir-start" }),
    CURVES.map(([key]) =>
      curve(
        x,
        y,
        points.map((point) => [point.M, point[key]]),
        key === "bound" ? "pir-bound" : `pir-${key} ${key === "sieve" ? "pir-broad" : ""}`,
      ),
    ),
    curveNames(
      x.to + 7,
      CURVES.slice(0, -1).map(([key, words]) => ({ y: y(points.at(-1)[key]), words, hue: key })),
    ),
    line(x.from + 8, y.from - 14, x.from + 36, y.from - 14, { class: "pir-bound" }),
    label(x.from + 42, y.from - 9, "the bound", { class: "pir-start" }),
    handle(control, cursor(x, y, M, `M = ${M}`)),
    dot("rcs", -16),
    dot("sieve", 24),
  );
  const said = (key) => figure(key, now[key], written(now[key]));
  return [
    chart,
    beneath(
      null,
      "RCS downloads ",
      said("rcs"),
      " and the sieve ",
      said("sieve"),
      ", against a bound of ",
      said("bound"),
      ".",
    ),
  ];
}
