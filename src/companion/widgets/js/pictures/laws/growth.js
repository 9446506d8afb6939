// Chapter 5's small pictures: what the coin costs as one random catalogue grows.

import { h } from "../../core/dom.js";
import { clamp, range, subsets, sum } from "../../core/lists.js";
import { drawProfile, seeded } from "../../core/random.js";
import { digits, percent, tenths } from "../../core/words.js";
import { pPartition, solve } from "../../maths.js";
import { roundUp } from "../../parts/bars.js";
import { axes, scale } from "../../parts/charts.js";
import { mainButton, slider, toolbar } from "../../parts/controls.js";
import { figure, label, line, rect, story, svg } from "../../parts/layout.js";

export const HELD = 2;
export const MOST = 120;
const BOX = HELD + 1;
const TIP = "pir-fill pir-rcs";

/** The chance that RCS falls back to MDS, the cards that this adds, and their product. */
export function coinCost(popularity, M) {
  const problem = solve(popularity, M);
  const { K, N } = problem;
  const [chance, price] = [1 - pPartition(problem), K - M - N];
  return { K, N, chance, price, extra: chance * price };
}

/** The popularities of one random catalogue, at its largest. */
export const catalogue = ({ laws, law, seed }) =>
  drawProfile(laws.find(({ name }) => name === law), MOST, seeded(seed));

/** The first K cards of one catalogue, and the slider for K. Old cards keep their popularity. */
function growing(state, ui, least, most = MOST) {
  const all = catalogue(state);
  const K = clamp(Math.round(state.K / BOX) * BOX, least, most);
  const costAt = (k) =>
    ui.memo(`cost ${k}`, [state.law, state.seed], () => coinCost(all.slice(0, k), HELD));
  const control = toolbar(
    slider(`Number of cards: ${K}`, K, least, most, (changed) => ui.set({ K: changed }), BOX),
  );
  return { all, popularity: all.slice(0, K), control, costAt, ...costAt(K) };
}

/** Bars side by side from `left`, as one path. `y` turns a value into pixels. */
function comb(values, left, pitch, y, props) {
  const width = pitch > 4 ? pitch - Math.min(pitch / 5, 4) : pitch;
  const d = values.map((v, i) => `M${left + i * pitch} ${y(0)}V${y(v)}h${width}V${y(0)}z`);
  return h("path", { d: d.join(""), ...props });
}

/** Bars across a `width`, cut by a line at `level`. `below` and `above` are the two parts' props. */
export function cutComb(heights, level, width, y, below, above) {
  const pitch = width / heights.length;
  return [
    comb(heights.map(() => level), 0, pitch, y, below),
    comb(heights.map((x) => x - level), 0, pitch, (v) => y(level + v), above),
    line(0, y(level), width, y(level), { class: "pir-cut" }),
  ];
}

export const profile = (popularity) => ({
  class: "pir-fill pir-grey",
  "data-name": "profile",
  "data-value": String(popularity),
});

/** The catalogue and three downloads on one scale, which stays as K grows. */
export function tip(state, ui) {
  const { all, popularity, control, K, N, extra } = growing(state, ui, 2 * BOX);
  const pitch = ui.width / MOST;
  const title = (y, words, hue) =>
    label(0, y, words, { class: `pir-start ${hue ? `pir-tinted pir-${hue}` : "pir-strong"}` });
  const cards = (count, top, kind) =>
    comb(Array(count).fill(1), 0, pitch, scale([0, 1], [top + 34, top]), { class: kind });
  return [
    svg(
      "Downloads, in cards",
      ui.width,
      296,
      title(14, `The popularities of ${K} cards`),
      comb(popularity, 0, pitch, scale([0, Math.max(...all)], [76, 22]), profile(popularity)),
      title(108, `MDS downloads ${K - HELD}`, "mds"),
      cards(K - HELD, 116, "pir-fill pir-mds"),
      title(178, `RCS downloads ${(N + extra).toFixed(2)}`, "rcs"),
      cards(N, 186, "pir-tint pir-grey"),
      h("path", { d: `M${N * pitch} 186h${extra * pitch}v34h${-extra * pitch}z`, class: TIP }),
      label((N + extra) * pitch + 10, 210, `${extra.toFixed(2)} cards extra`, {
        class: "pir-start pir-large pir-tinted pir-rcs",
        "data-name": "extra",
        "data-value": extra,
      }),
      title(248, `The bound is ${N}`),
      cards(N, 256, "pir-tint pir-grey"),
    ),
    control,
  ];
}

/** Chapter 4's bars for one wish, tallest first, scaled so that their mean keeps its height. */
export function sliver(state, ui) {
  const { popularity, control, chance } = growing(state, ui, 2 * BOX, MOST / 2);
  const total = sum(popularity);
  const others = [...popularity].sort((a, b) => a - b).slice(1);
  const odds = subsets(others, HELD).map((hand) => 1 / (total - sum(hand)));
  const mean = sum(odds) / odds.length;
  const bars = odds.map((x) => x / mean).sort((a, b) => b - a);
  const y = scale([0, Math.max(bars[0], 1.7)], [250, 8]);
  const level = 1 - chance;
  return [
    svg(
      "One group of bars, cut by RCS",
      ui.width,
      274,
      cutComb(bars, level, ui.width, y, { class: "pir-fill pir-partition" }, { class: "pir-fill pir-mds" }),
      label(ui.width, y(bars[bars.length >> 2]) - 14, `${tenths(chance)} fall back to MDS`, {
        class: "pir-end pir-large pir-tinted pir-mds",
        "data-name": "chance",
        "data-value": sum(bars.map((x) => x - level)) / bars.length,
      }),
      label(0, 269, `${digits(bars.length)} hands`, { ...profile(popularity), class: "pir-start" }),
    ),
    control,
  ];
}

/** The chance of falling back, by its price. The area is the mean number of extra cards. */
export function rectangle(state, ui) {
  const least = MOST / 8;
  const { popularity, control, costAt, chance, price, extra } = growing(state, ui, least);
  const corners = range(least / BOX, MOST / BOX).map((n) => costAt(n * BOX));
  const top = 1.1 * Math.max(...corners.map((corner) => corner.chance));
  const x = scale([0, corners.at(-1).price + 2], [40, ui.width - 10]);
  const y = scale([0, top], [270, 30]);
  const tick = roundUp(top / 5);
  const block = (corner, props) =>
    rect(x(0), y(corner.chance), x(corner.price) - x(0), y(0) - y(corner.chance), props);
  function outline(K) {
    const corner = costAt(K);
    const words = label(x(corner.price) - 4, y(corner.chance) + 15, ui.narrow ? K : `${K} cards`, { class: "pir-small pir-end" });
    return [block(corner, { class: "pir-prior" }), corner.price !== price && words];
  }
  const late = x(price) > ui.width - 170;
  return [
    svg(
      "The chance of falling back, by its price",
      ui.width,
      308,
      label(0, 14, "Chance of falling back", { class: "pir-start pir-small" }),
      axes(
        x,
        y,
        range(0, 4).map((i) => 20 * i),
        range(0, top / tick).map((i) => i * tick),
        "Price of falling back, in extra cards",
        percent,
      ),
      block({ chance, price }, { ...profile(popularity), class: TIP }),
      [1, 2, 4, 8].map((n) => outline(n * least)),
      label(late ? x.to : x(price) + 12, y(chance) - (late && ui.narrow ? 36 : 10), `area ${extra.toFixed(2)}`, {
        class: `pir-large pir-tinted pir-rcs pir-halo ${late ? "pir-end" : "pir-start"}`,
      }),
    ),
    story(
      1,
      figure("chance", chance, `${(100 * chance).toFixed(2)}%`),
      " of users pay ",
      figure("price", price, price),
      " extra cards, which is ",
      figure("extra", extra, extra.toFixed(2)),
      " on average.",
    ),
    control,
  ];
}

/** A profile from each law, on one scale, with what the coin costs on it. */
export function profiles(state, ui) {
  const K = clamp(state.K, 2 * BOX, MOST);
  const drawn = state.laws.map((law, i) => ({
    name: law.name,
    popularity: drawProfile(law, K, seeded(state.seed, i)).sort((a, b) => b - a),
  }));
  const most = Math.max(...drawn.map(({ popularity }) => popularity[0]));
  const [span, tall] = ui.narrow ? [ui.width, 104] : [(ui.width + 24) / 3, 220];
  const panels = drawn.map(({ name, popularity }, i) => {
    const [left, top] = ui.narrow ? [0, i * tall] : [i * span, 0];
    const width = span - (ui.narrow ? 0 : 24);
    const y = scale([0, most], [top + tall - 6, top + 22]);
    const { extra } = coinCost(popularity, HELD);
    return [
      comb(popularity, left, width / K, y, profile(popularity)),
      line(left, y(0), left + width, y(0), { class: "pir-axis" }),
      label(left, y(popularity[0]) - 5, Math.round(popularity[0]), { class: "pir-start" }),
      label(left + width, top + tall / 2 - 16, name, { class: "pir-end pir-large pir-strong" }),
      label(left + width, top + tall / 2 + 6, `${extra.toFixed(2)} cards extra`, {
        class: "pir-end pir-tinted pir-rcs",
        "data-name": "extra",
        "data-value": extra,
      }),
    ];
  });
  return [
    svg("A profile from each law", ui.width, ui.narrow ? 3 * tall : tall, panels),
    toolbar(mainButton("Draw three more", () => ui.set({ seed: state.seed + 1 }))),
  ];
}
