// Chapter 7: why the sieve works, on four cards of which a user holds two.

import { h } from "../core/dom.js";
import { sum, without } from "../core/lists.js";
import { SAME, beliefBars, serversGuess } from "../parts/bars.js";
import { queryText } from "../parts/boxes.js";
import { chip } from "../parts/chips.js";
import { beneath, choice } from "../parts/controls.js";
import { label, rect, svg, verdict } from "../parts/layout.js";
import { boards } from "./fairhand/boards.js";
import { darts } from "./fairhand/darts.js";
import { cover, drop } from "./fairhand/dropping.js";
import { keep } from "./fairhand/keep.js";
import { spare } from "./fairhand/spare.js";
import { fourCards, sifted } from "./fairhand/users.js";

const [NO_MARKS, NO_EVENING, NO_DEAL, WHOLE] = [0, 1, 2, 3];
const RULES = [
  [WHOLE, "the sieve"],
  [NO_MARKS, "no Mark"],
  [NO_EVENING, "no Even out"],
  [NO_DEAL, "no Keep"],
];
const WORDS = [
  "Card 1 shares a box with the wish too often.",
  "The size of the boxes points to card 1, or away from it.",
  "A card that is paired with card 1 cannot be the wish.",
  "Neither query moves the server’s guess.",
];
const QUERIES = [
  [[1, 2, 3], [4]],
  [
    [1, 2],
    [3, 4],
  ],
];

/** The cards that each user who wants w keeps. */
const keptHands = (problem, step, w) =>
  sifted(problem, w, step !== NO_DEAL).map(({ hand, marked, kept }) =>
    step === NO_MARKS || (step === NO_EVENING && !marked) ? hand : kept,
  );

/** The server's guess, if everyone boxes the wish with the cards kept. Null if nobody sends this. */
function guess(problem, step, parts) {
  const { K, messages, prior } = problem;
  const size = parts[0].length;
  const short = (K % size) / K; // the chance that the wish goes in the short box
  const weights = messages.map((w) => {
    const own = parts.find((part) => part.includes(w));
    const box = without(own, [w]);
    const count = (test) => keptHands(problem, step, w).filter(test).length;
    return (
      prior[w - 1] *
      (box.length
        ? (1 - short) * count((kept) => String(kept) === String(box))
        : short * count((kept) => kept.length === size - 1))
    );
  });
  return sum(weights) ? weights.map((x) => x / sum(weights)) : null;
}

function boxes(width, parts, sent) {
  const size = Math.min(width / 6.5, 42);
  const x = (w) => ((w - 0.5) * width) / 4;
  const pad = Math.min(width / 8 - 2, size / 2 + 12);
  return svg(
    `The query ${queryText({ parts })}`,
    width,
    1.4 * size + 38,
    label(width / 2, 13, sent ? "On seeing" : "Nobody sends"),
    parts.map((part) => [
      rect(x(part[0]) - pad, 22, x(part.at(-1)) - x(part[0]) + 2 * pad, 1.4 * size + 14, {
        rx: 8,
        class: `pir-box pir-partition ${sent ? "" : "pir-unasked"}`,
      }),
      part.map((w) => chip(w, x(w), 29 + 0.7 * size, size)),
    ]),
  );
}

function guesses({ step }, ui) {
  const problem = fourCards(ui);
  const gap = ui.narrow ? 16 : 110;
  const width = Math.min(Math.floor((ui.width - gap) / 2), 320);
  const after = QUERIES.map((parts) => guess(problem, step, parts));
  const leaks = after.some((row) => row?.some((p, i) => Math.abs(p - problem.prior[i]) > SAME));
  const halves = QUERIES.map((parts, i) =>
    h(
      "div",
      null,
      boxes(width, parts, after[i]),
      beliefBars(width, 170, problem.prior, after[i], 0.5),
    ),
  );
  return [
    serversGuess(leaks, "", h("div", { style: `display:flex;justify-content:center;gap:${gap}px` }, halves)),
    beneath(
      choice("Rule", RULES, step, (chosen) => ui.set({ step: chosen })),
      verdict(leaks),
      " ",
      WORDS[step],
    ),
  ];
}

export const fairhand = (state, ui) =>
  (({ drop, throw: darts, darts, boards, keep, spare, cover })[state.part] ?? guesses)(state, ui);
