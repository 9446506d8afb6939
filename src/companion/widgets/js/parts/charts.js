// Chances as a strip, downloads as bars, and curves on axes.

import { h } from "../core/dom.js";
import { runningSums, sum } from "../core/lists.js";
import { alike, digits } from "../core/words.js";
import { NAMES } from "../schemes.js";
import { dashed, label, line, placed, rect, svg } from "./layout.js";

export const STRIP = 24;
export const BAR_DIGITS = 4;

/** Chances laid end to end. Each segment has a `weight`, a class `look`, and `words` shown if they fit. */
export function strip(x, y, width, segments) {
  const total = sum(segments.map(({ weight }) => weight));
  const ends = runningSums(segments.map(({ weight }) => (width * weight) / total));
  return segments.map(({ weight, look, words }, i) => {
    const span = (width * weight) / total;
    return [
      rect(x + ends[i] - span, y, span, STRIP, { class: look }),
      label(x + ends[i] - span / 2, y + 16, span > 6.6 * words.length + 2 ? words : "", {
        class: "pir-small",
      }),
    ];
  });
}

/** Where a uniform draw landed on a strip. It stops short of the strip's words. */
export const needle = (x, y, height = 2) =>
  placed(
    x,
    y,
    { key: `needle ${y}`, class: "pir-needle" },
    h("path", { d: "M-5 -8h10l-5 8z" }),
    line(0, 0, 0, height),
  );

/**
 * Downloads as bars, each a { key, words, hue, value }. The dashed line is the `floor`, and a bar
 * is pale up to it, so that what a scheme wastes stands out. They start at zero or, if that would
 * leave only slivers, at 1 on a logarithmic axis.
 */
export function downloadBars(width, rows, floor, chosen) {
  const values = rows.map(({ value }) => value);
  const written = alike(values, BAR_DIGITS);
  const [left, pitch] = [108 + 8 * Math.max(...values.map((v) => written(v).length)), 21];
  const most = Math.max(...values);
  const log = Math.min(...values) >= 2 && most > 8 * floor;
  const x = scale([Number(log), most], [left, width - 2], log);
  const ticks = log ? [1, 10, 100, 1000].filter((tick) => x(tick) < width - 14) : [0];
  const height = rows.length * pitch;
  const bars = rows.map(({ key, words, hue, value }, i) =>
    placed(
      0,
      (i + 0.5) * pitch,
      {
        key,
        role: "img",
        "aria-label": `${words}: ${written(value)} cards`,
        "data-name": key,
        "data-value": value,
        class: `pir-${hue ?? "grey"} ${key === chosen ? "pir-chosen" : ""}`,
      },
      label(0, 4, words, { class: "pir-start" }),
      label(left - 8, 4, written(value), { class: "pir-end" }),
      rect(left, -6, x(value) - left, 12, { class: "pir-fill pir-tint" }),
      rect(x(floor), -6, x(value) - x(floor), 12, { class: "pir-fill" }),
    ),
  );
  bars.sort((a, b) => a.props.key.localeCompare(b.props.key)); // a row glides only if it keeps its place here
  const bound = rows.find(({ hue, value }) => !hue && value === floor);
  const side = x(floor) < left + 50 ? "pir-start" : x(floor) > width - 40 ? "pir-end" : "";
  return svg(
    "Mean download, in cards",
    width,
    height + (log ? 34 : 18),
    bars,
    line(left, 0, left, height + 3, { class: "pir-axis" }),
    dashed(x(floor), 0, x(floor), height + 3),
    ticks.map((tick) =>
      label(x(tick) - (log ? 0 : 6), height + 15, digits(tick), {
        class: "pir-small",
        "data-name": "tick",
        "data-value": tick,
      }),
    ),
    log && label(0, height + 15, "Log scale", { class: "pir-small pir-start" }),
    label(Math.max(x(floor), left + 4), height + (log ? 31 : 15), bound.words.toLowerCase(), { class: `pir-small ${side}` }),
  );
}

/** The downloads of some schemes, dearest first, and under them the bounds. */
export function ladder(width, costs, schemes, chosen, names = NAMES) {
  const { partition: N, bound, least } = costs;
  const rows = [
    ...schemes
      .map((key) => ({ key, words: names[key], hue: key, value: costs[key] }))
      .sort((a, b) => b.value - a.value),
    ...(least ? [{ key: "least", words: "Best possible", value: least }] : []),
    { key: "bound", words: "Our bound", value: bound },
    { key: "N", words: "Paper’s bound", value: N },
  ];
  return downloadBars(width, rows, least ?? bound, chosen);
}

/** A scale from a span of values to a span of pixels, with its inverse. */
export function scale([low, high], [from, to], logarithmic) {
  const [warp, unwarp] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const span = warp(high) - warp(low) || 1;
  const at = (value) => from + ((to - from) * (warp(value) - warp(low))) / span;
  return Object.assign(at, {
    from,
    to,
    invert: (pixel) => unwarp(warp(low) + (span * (pixel - from)) / (to - from)),
  });
}

export function axes(x, y, xTicks, yTicks, xTitle, yText = digits) {
  return h(
    "g",
    { "aria-hidden": "true" },
    yTicks.map((tick) => [
      line(x.from, y(tick), x.to, y(tick), { class: "pir-rail" }),
      label(x.from - 6, y(tick) + 4, yText(tick), { class: "pir-small pir-end" }),
    ]),
    line(x.from, y.from, x.to, y.from, { class: "pir-axis" }),
    xTicks.map((tick) => label(x(tick), y.from + 16, digits(tick), { class: "pir-small" })),
    label((x.from + x.to) / 2, y.from + 33, xTitle, { class: "pir-small" }),
  );
}

export const curve = (x, y, points, kind) =>
  h("path", {
    class: `pir-curve ${kind}`,
    d: points.map(([a, b], i) => `${i ? "L" : "M"}${x(a).toFixed(1)} ${y(b).toFixed(1)}`).join(""),
  });

/** Names at the ends of curves, each a { y, words, hue }, moved apart where they would overlap. */
export function curveNames(x, names) {
  let last = -Infinity;
  return [...names]
    .sort((a, b) => a.y - b.y)
    .map(({ y, words, hue }) =>
      label(x, (last = Math.max(y + 4, last + 14)), words, {
        class: `pir-start pir-tinted pir-${hue}`,
      }),
    );
}

/** The shapes of an upright line to drag across a chart. */
export const cursor = (x, y, at, words) => [
  rect(x.from - 10, y.to - 24, x.to - x.from + 20, y.from - y.to + 24, { class: "pir-reach" }),
  line(x(at), y.to - 6, x(at), y.from, { class: "pir-cut" }),
  rect(x(at) - 42, y.to - 26, 84, 20, { rx: 10, class: "pir-knob" }),
  label(x(at), y.to - 12, `‹ ${words} ›`, { class: "pir-small pir-strong" }),
];
