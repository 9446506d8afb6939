// A row for each wish, and a stripe through the rows for each query.
// A scheme is private just when all its stripes are straight.

import { h } from "../core/dom.js";
import { clamp, range, runningSums, sum } from "../core/lists.js";
import { digits, plural } from "../core/words.js";
import { queryText } from "../parts/boxes.js";
import { scale } from "../parts/charts.js";
import { token } from "../parts/chips.js";
import { beneath, choice, handle } from "../parts/controls.js";
import { figure, label, line, placed, rect, svg, verdict } from "../parts/layout.js";

const CASES = [["equal", "Equal"], ["star", "Uneven"], ["rcs", "RCS"], ["wrong", "Misfit"], ["sieve", "Sieve"], ["dice", "Dice"]];
const TONES = ["pir-fill", "pir-tint", "pir-between"];
const [TOP, ROUNDING] = [26, 1e-6];

/** One side of a stripe, which is upright in each row and bends between them. */
const side = (xs, rows) =>
  rows.map(([from, to], n) => {
    const middle = n && (rows[n - 1][1] + from) / 2;
    return `${n ? `C${xs[n - 1]} ${middle} ${xs[n]} ${middle}` : "L"} ${xs[n]} ${from}V${to}`;
  }).join("");

function ribbon(lefts, rights, rows) {
  const upwards = rows.map((row) => row.toReversed()).reverse();
  return `M${lefts[0]} ${rows[0][0]}${side(lefts, rows)}${side(rights.toReversed(), upwards)}z`;
}

const widthOf = (groups, size) => sum(groups.map((part) => part.length * (size + 2) + 14));

/** The boxes of a query, side by side around x = 0. MDS is one box of all the cards. */
function boxes(parts, cards, size, hue) {
  const groups = parts ?? [cards];
  return groups.map((part, j) => {
    const left = widthOf(groups.slice(0, j), size) - widthOf(groups, size) / 2 + 3;
    return [
      rect(left, -size / 2 - 5, part.length * (size + 2) + 8, size + 10, { rx: 8, class: `pir-box pir-${hue}` }),
      part.map((w, i) => token(w, left + 4 + (i + 0.5) * (size + 2), 0, size, "plain")),
    ];
  });
}

export function stripes({ laws, case: chosen, place }, ui) {
  const name = chosen in laws ? chosen : "star";
  const queries = laws[name].map(([parts, rows, chances]) => ({ parts, rows, chances }));
  const wishes = range(1, queries[0].chances.length);
  const [size, pitch, bend] = ui.narrow ? [26, 40, 12] : [34, 52, 18];
  const x = scale([0, 1], [size + 10, ui.width - 54]);
  const rows = wishes.map((w) => [TOP + (w - 1) * pitch, TOP + w * pitch - bend]);
  const ends = wishes.map((w) => [0, ...runningSums(queries.map(({ chances }) => chances[w - 1]))]);
  const edge = (n) => ends.map((row) => x(row[n]).toFixed(2));
  const hueOf = ({ parts, rows: sums }) => (!parts ? "mds" : name === "dice" || (name === "sieve" && sums > queries[0].rows) ? name : "partition");
  const outlines = ui.memo("outlines", [name, wishes.length, ui.width], () => queries.map((_, n) => ribbon(edge(n), edge(n + 1), rows)));
  const at = Math.min(ends[0].findLastIndex((end) => end <= place), queries.length - 1);
  const shown = queries[at];
  const uneven = ({ chances }) => Math.max(...chances) - Math.min(...chances) > ROUNDING;
  const leaks = queries.some(uneven);
  const download = sum(queries.map(({ rows: sums, chances }) => sums * chances[0]));
  const bottom = rows.at(-1)[1];
  const knob = x((ends.at(-1)[at] + ends.at(-1)[at + 1]) / 2);
  const reach = Math.min(shown.rows ? widthOf(shown.parts ?? [wishes], size) / 2 : 170, ui.width / 2);
  const control = {
    name: "The query on show",
    value: place,
    text: queryText(shown),
    min: 0,
    max: 1,
    step: 0.02,
    valueAt: x.invert,
    onchange: (to) => ui.set({ place: to }),
  };
  return [
    svg(
      "Every query, and how often each wish sends it",
      ui.width,
      bottom + size + 62,
      label(0, 14, "want", { class: "pir-start pir-faint" }),
      label(x(0.5), 14, `${queries.length} queries, a stripe for each`, { class: "pir-strong" }),
      h("g", { class: "pir-stripes" }, queries.map((query, n) => h("path", { d: outlines[n], class: `pir-${hueOf(query)} ${query.parts ? TONES[n % TONES.length] : "pir-fill"}` }))),
      rows.slice(1).map(([from]) => line(x(0), from - bend / 2, x(1), from - bend / 2, { class: "pir-seam" })),
      h("path", { d: outlines[at], class: "pir-picked-stripe" }),
      wishes.map((w) => {
        const [middle, chance] = [sum(rows[w - 1]) / 2, shown.chances[w - 1]];
        const bulges = uneven(shown) && chance === Math.max(...shown.chances);
        return [
          token(w, size / 2 + 1, middle, size, "want"),
          label(ui.width, middle + 5, `${digits(100 * chance, 2)}%`, { class: `pir-end ${bulges ? "pir-tinted pir-leak" : ""}`, "data-name": "chance", "data-value": chance }),
        ];
      }),
      handle(
        control,
        rect(x(0), TOP, x(1) - x(0), bottom - TOP + 30, { class: "pir-reach" }),
        placed(knob, bottom + 4, {}, rect(-17, 0, 34, 22, { rx: 11, class: "pir-knob" }), label(0, 15.5, "‹ ›", { class: "pir-strong" })),
      ),
      placed(
        clamp(knob, reach, ui.width - reach),
        bottom + size / 2 + 44,
        { role: "img", "aria-label": `The query: ${queryText(shown) || "no box"}` },
        shown.rows ? boxes(shown.parts, wishes, size, hueOf(shown)) : label(0, 5, "Every card is in box 0, so nothing is asked for."),
      ),
    ),
    beneath(
      choice("Show", CASES.filter(([key]) => key in laws), name, (to) => ui.set({ case: to })),
      verdict(leaks),
      leaks
        ? " The stripes bend, so a query says something about the wish."
        : [" Every stripe is straight. The mean download is ", figure("download", download, plural(Number(download.toFixed(2)), "card")), "."],
    ),
  ];
}
