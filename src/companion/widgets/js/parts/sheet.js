// What the small figures of chapters 1 to 3 share: above all, a table of weights.

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { CARD, card } from "./cards.js";
import { choice, clickable } from "./controls.js";
import { columnOf, label, line, rect, svg, swatch } from "./layout.js";

export const MODULUS = 7;

export const kindChoice = (scheme, onchoose) =>
  choice(
    "Ask for",
    [
      ["partition", swatch("partition", "boxes")],
      ["mds", swatch("mds", "mixtures")],
    ],
    scheme,
    onchoose,
  );

/** The query of chapter 2. */
export const PAIRS = [
  [1, 2],
  [3, 5],
  [4, 6],
];

/** How much of each of six cards goes into each sum. */
export const weightsOf = (scheme) =>
  scheme === "mds"
    ? range(0, 4).map((j) => range(1, 6).map((i) => i ** j % MODULUS))
    : PAIRS.map((pair) => range(1, 6).map((i) => Number(pair.includes(i))));

/** For each row, whether it is independent of those above it, without the `known` cards' columns. */
export function independent(weights, known) {
  const rows = weights.map((row) => row.filter((_, i) => !known.includes(i + 1)));
  return range(0, rows.length - 1).map((j) => {
    const [row, pivot] = [rows[j], rows[j].findIndex(Boolean)];
    if (pivot < 0) return false;
    for (const i of range(j + 1, rows.length - 1))
      rows[i] = rows[i].map((x, n) => (x * row[pivot] - row[n] * rows[i][pivot]) % MODULUS);
    return true;
  });
}

/**
 * Six cards to click, over a row of weights for each sum. A held card's column is struck out, and
 * a row that is not `live` fades.
 */
export function weightTable(width, scheme, roleOf, onclick, live = () => true) {
  const [left, top, pitch] = [58, 80, 38];
  const x = (w) => left + columnOf(width - left, 6)(w);
  const scale = Math.min((width - left) / 6 / (CARD.width + 5), 1.2);
  const weights = weightsOf(scheme);
  const step = (5 * pitch) / weights.length;
  const rows = weights.map((row, j) => {
    const y = top + (j + 0.5) * step;
    return h(
      "g",
      { class: `pir-${scheme} ${live(j) ? "" : "pir-unasked"}` },
      label(0, y + 5, `${scheme === "mds" ? "mix" : "sum"} ${j + 1}`, { class: "pir-start" }),
      rect(left - 4, y - step / 2 + 3, width - left + 3, step - 6, { rx: 8, class: "pir-box" }),
      row.map((weight, i) =>
        label(x(i + 1), y + 6, weight, {
          class: `pir-digit ${weight && live(j) && roleOf(i + 1) !== "hold" ? "pir-strong" : "pir-faint"}`,
          "data-name": "weight",
          "data-value": weight,
        }),
      ),
    );
  });
  const cards = range(1, 6).map((w) => {
    const role = roleOf(w);
    return [
      h(
        "g",
        clickable(`Card ${w}`, () => onclick(w), { "aria-pressed": String(role === "hold") }),
        card(w, x(w), top - 8 - CARD.height * scale, { role, scale }),
      ),
      rect(x(w) - 13, top, 26, role === "hold" ? 5 * pitch : 0, { rx: 6, class: "pir-struck" }),
    ];
  });
  return svg(
    "How much of each card goes into each sum",
    width,
    top + 5 * pitch + 2,
    h("g", null, rows),
    h("g", null, cards),
  );
}

export const baseline = (from, to, y) => line(from, y, to, y, { class: "pir-axis" });
