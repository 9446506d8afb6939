// The frame around a picture: panels, columns, text and the plainest shapes.

import { h } from "../core/dom.js";
import { face } from "./face.js";

const GAP = 28;

/** An SVG whose units are the page's pixels, so that its text is the same size on a phone. */
export function svg(label, width, height, ...children) {
  return h(
    "svg",
    { role: "group", "aria-label": label, width, height, viewBox: `0 0 ${width} ${height}` },
    children,
  );
}

export function panel(title, ...children) {
  return h("div", { class: "pir-panel" }, h("div", { class: "pir-title" }, title), children);
}

/** What the server sees. On the site it stands in the dark, as on the title page. */
export const serversSide = (title, ...children) =>
  h("div", { class: "pir-servers" }, title && h("div", { class: "pir-title" }, title), children);

const columnWidth = (ui) => (ui.narrow ? ui.width : Math.floor((ui.width - GAP) / 2));

/** Two panels side by side, or one above the other on a phone. Each is a function of its width. */
export function columns(ui, left, right) {
  return h("div", { class: "pir-columns" }, left(columnWidth(ui)), right(columnWidth(ui)));
}

/** What has just happened, in words. It keeps room for `lines` on a wide page, so nothing jumps. */
export function story(lines, ...words) {
  return h("div", { class: "pir-story", role: "status", style: `--lines:${lines}` }, words);
}

/** What a puzzle asks for, and whether it is done. The styles say who did it. */
export const goal = (solved, words) =>
  h(
    "div",
    { class: "pir-goal", "data-solved": String(solved) },
    h("b", { "aria-live": "polite" }, solved ? [h("span", null, "✓ Solved"), h("span", null, "Answer")] : "Your turn"),
    h("span", null, words),
  );

/** A remark in small type under a drawing. */
export const note = (...words) => h("div", { class: "pir-note" }, words);

/** Whether the server has learned something, beside its face. */
export const verdict = (leaks, words, withFace = true) =>
  h(
    "b",
    { class: leaks ? "pir-verdict pir-leak" : "pir-verdict" },
    withFace && face(40, leaks),
    words ?? (leaks ? "Leaks." : "Private."),
  );

/** A word in a scheme's colour, or in that of the wanted or held cards. */
export const swatch = (hue, words) => h("span", { class: `pir-swatch pir-${hue}` }, words);

/** What the colours mean, from [hue, words] pairs. */
export const legend = (...entries) =>
  h(
    "span",
    { class: "pir-key" },
    entries.filter(Boolean).map(([hue, words]) => [swatch(hue, words), " "]),
  );

/** A number that the text gives. `name` and the unrounded value let a script read it. */
export const figure = (name, value, words) =>
  h("b", { "data-name": name, "data-value": value }, words);

export const label = (x, y, words, props) => h("text", { x, y, ...props }, words);

export const rect = (x, y, width, height, props) =>
  h("rect", { x, y, width: Math.max(width, 0), height: Math.max(height, 0), ...props });

export const line = (x1, y1, x2, y2, props) => h("line", { x1, y1, x2, y2, ...props });

/** A dashed line on a strip of paper, so that it shows across any bar in either theme. */
export const dashed = (x1, y1, x2, y2, props) =>
  h(
    "g",
    { class: "pir-passive" },
    line(x1, y1, x2, y2, { class: "pir-casing" }),
    line(x1, y1, x2, y2, { ...props, class: "pir-bound" }),
  );

/** A group that glides to its place. */
export function placed(x, y, { scale = 1, ...props }, ...children) {
  return h(
    "g",
    { ...props, style: `transform:translate(${x}px,${y}px) scale(${scale})` },
    children,
  );
}

/** Shapes that are `lit`, or else fade into the background while others are being explained. */
export const spotlit = (lit, ...children) => h("g", { opacity: lit ? 1 : 0.18 }, children);

/** The middle of message w's column, among K across a width. */
export const columnOf = (width, K) => (w) => ((w - 0.5) * width) / K;
