// Chapter 1: what holding some cards does to a wish, and what the schemes download.

import { h } from "../core/dom.js";
import { ascending, sum, without } from "../core/lists.js";
import { cardsNamed, digits, tenths } from "../core/words.js";
import { demandGiven, downloads, solve } from "../maths.js";
import { popularityBars } from "../parts/bars.js";
import { cardRow } from "../parts/cards.js";
import { columnOf, figure, label, line, note, rect, story, svg } from "../parts/layout.js";
import { baseline } from "../parts/sheet.js";
import { guess, mosaic, slidOut } from "./demand/mosaic.js";
import { sums } from "./demand/sums.js";

/** The cards that are held, mended to fit K, and the problem with hands of that size. */
function setting({ popularity, held }, ui) {
  const possible = held.filter((i) => i <= popularity.length).slice(1 - popularity.length);
  const hand = possible.length ? possible : [1];
  return [hand, ui.memo("problem", [popularity, hand.length], () => solve(popularity, hand.length))];
}

/** The chance of wanting each card, in the outline of what it was `before` the last card was picked up. */
function chances(width, values, before) {
  const [K, base] = [values.length, 140];
  const [x, half] = [columnOf(width, K), Math.min(width / K / 2 - 4, 24)];
  const y = (p) => base - ((base - 22) * p) / Math.max(0.4, ...values, ...before);
  const bars = values.map((p, i) =>
    h(
      "g",
      {
        role: "img",
        "aria-label": `Card ${i + 1}: ${tenths(p)}`,
        "data-name": "given",
        "data-value": p,
        "data-prior": before[i],
      },
      rect(x(i + 1) - half, y(p), 2 * half, base - y(p), { class: "pir-fill pir-want" }),
      rect(x(i + 1) - half, y(before[i]), 2 * half, base - y(before[i]), { class: p ? "pir-prior pir-inked" : "pir-prior" }),
      label(x(i + 1), y(p) - 6, width / K > 50 ? tenths(p) : `${Math.round(100 * p)}%`),
    ),
  );
  return svg("The chance of wanting each card", width, base + 1, baseline(0, width, base), bars);
}

function wishes(state, ui) {
  const [held, problem] = setting(state, ui);
  const { K, M, popularity, messages, ranking } = problem;
  const given = demandGiven(problem, held);
  const [best] = without(ranking, held);
  const rest = sum(without(messages, held).map((w) => popularity[w - 1]));

  function toggle(w) {
    if (!held.includes(w)) ui.set({ held: [...held, w].slice(1 - K) });
    else if (M > 1) ui.set({ held: without(held, [w]) });
    else ui.set({ held: [(w % K) + 1] }); // the model needs M ≥ 1
  }

  return [
    note("How popular each card is"),
    popularityBars(ui, popularity, 104),
    cardRow(ui.width, K, (w) => ({
      role: held.includes(w) ? "hold" : undefined,
      onclick: () => toggle(w),
    })),
    note(`Your chance of wanting it. Dashed: before you held card ${held.at(-1)}.`),
    chances(ui.width, given, demandGiven(problem, held.slice(0, -1))),
    story(
      1,
      `With ${cardsNamed(ascending(held))} in hand, you want card ${best} with chance `,
      `${digits(popularity[best - 1])} in ${digits(rest)}, or `,
      figure("likeliest", given[best - 1], tenths(given[best - 1])),
      ".",
    ),
  ];
}

function costs(state, ui) {
  const [, problem] = setting(state, ui);
  const { mds, rcs } = downloads(problem);
  const rows = [
    ["everything", "grey", "Everything", problem.K],
    ["mds", "mds", "MDS", mds],
    ["rcs", "rcs", "RCS", rcs],
  ];
  const [left, pitch] = [80, 44];
  const x = (cards) => left + ((ui.width - left - 46) * cards) / problem.K;
  const bars = rows.map(([name, hue, words, value], i) =>
    h(
      "g",
      { class: `pir-${hue}`, "data-name": name, "data-value": value },
      label(left - 10, i * pitch + 29, words, { class: "pir-end" }),
      rect(left, i * pitch + 8, x(value) - left, 32, { class: "pir-fill" }),
      label(x(value) + 7, i * pitch + 30, value.toFixed(2), { class: "pir-start pir-large" }),
    ),
  );
  return [
    note("How popular each card is"),
    popularityBars(ui, problem.popularity, 104),
    cardRow(ui.width, problem.K, () => ({})),
    note("The download, in cards"),
    svg(
      "The download, in cards",
      ui.width,
      3 * pitch + 30,
      bars,
      line(x(problem.N), 0, x(problem.N), 3 * pitch + 8, { class: "pir-bound" }),
      label(x(problem.N), 3 * pitch + 24, `the bound: ${problem.N}`),
    ),
    story(1, `RCS downloads ${(rcs - problem.N).toFixed(2)} cards more than the bound.`),
  ];
}

const PARTS = { mosaic, bars: slidOut, sums, guess, downloads: costs };

export const demand = (state, ui) => (PARTS[state.part] ?? wishes)(state, ui);
