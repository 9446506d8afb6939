// The server's guess on six cards, if the users leave out one step of the sieve.

import { h } from "../../core/dom.js";
import { sum, without } from "../../core/lists.js";
import { digits } from "../../core/words.js";
import { downloads, dropLaw, markWeights, pSide, sideSets, solve } from "../../maths.js";
import { SAME, beliefBars, serversGuess } from "../../parts/bars.js";
import { queryText } from "../../parts/boxes.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, choice } from "../../parts/controls.js";
import { columnOf, figure, label, rect, svg, verdict } from "../../parts/layout.js";
import { STAR } from "./users.js";

const [NO_MARKS, NO_EVENING, NO_KEEPING, WHOLE] = [0, 1, 2, 3];
const RULES = [
  [WHOLE, "nothing"],
  [NO_MARKS, "Mark"],
  [NO_KEEPING, "Keep"],
  [NO_EVENING, "Even out"],
];
const FAULTS = [
  "Nobody drops a card, so the star shares a box with the wish too often.",
  "Nobody gives cover, so small boxes rule the star out.",
  "A marked star is always dropped, so its partner in a pair cannot be the wish.",
];
const QUERIES = [
  [[1, 2, 3], [4, 5, 6]],
  [[1, 2], [3, 4], [5, 6]],
];

/** What the user of a hand may keep, as [cards, chance] pairs. */
function keeps(problem, step, w, hand) {
  if (step === NO_MARKS) return [[hand, 1]];
  if (!hand.includes(STAR)) {
    const cover = w === STAR && step !== NO_EVENING ? dropLaw(problem)[1] : 0;
    return [[hand, 1 - cover], ...hand.map((i) => [[i], cover / 2])];
  }
  const [mark, stop] = markWeights(problem, hand, [STAR]);
  const [marked, star] = [mark / (mark + stop), step === NO_KEEPING ? 0 : 1 / (problem.K - 1)];
  return [[hand, 1 - marked], [[STAR], marked * star], [without(hand, [STAR]), marked * (1 - star)]];
}

/** The server's guess, if everyone boxes the wish with the cards kept. Null if nobody sends this. */
function guess(problem, step, parts) {
  const weights = problem.messages.map((w) => {
    const box = String(without(parts.find((part) => part.includes(w)), [w]));
    const sending = sideSets(problem, w).flatMap((hand) =>
      keeps(problem, step, w, hand).map(([kept, chance]) => (String(kept) === box ? chance * pSide(problem, w, hand) : 0)),
    );
    return problem.prior[w - 1] * sum(sending);
  });
  return sum(weights) ? weights.map((x) => x / sum(weights)) : null;
}

function boxes(width, K, parts, sent) {
  const [x, size] = [columnOf(width, K), Math.min(width / K - 6, 40)];
  const tall = chipHeight(size) + 12;
  return svg(
    `The query ${queryText({ parts })}`,
    width,
    tall + 24,
    label(width / 2, tall + 20, sent ? (parts.length > 2 ? "If a card is dropped" : "If both are kept") : "Nobody sends this"),
    parts.map((part) => [
      rect(x(part[0] - 0.5) + 1.5, 2, (part.length * width) / K - 3, tall, {
        rx: 7,
        class: `pir-box pir-partition ${sent ? "" : "pir-unasked"}`,
      }),
      part.map((w) => chip(w, x(w), 2 + tall / 2, size)),
    ]),
  );
}

export function guesses({ step }, ui) {
  const problem = ui.memo("six", [], () => solve([5, 1, 1, 1, 1, 1], 2));
  const gap = ui.narrow ? 10 : 70;
  const width = Math.min(Math.floor((ui.width - gap) / 2), 340);
  const after = QUERIES.map((parts) => guess(problem, step, parts));
  const leaks = after.some((row) => row?.some((p, i) => Math.abs(p - problem.prior[i]) > SAME));
  const halves = QUERIES.map((parts, i) =>
    h("div", null, beliefBars(width, 180, problem.prior, after[i], { top: 0.6, numbered: false }), boxes(width, problem.K, parts, after[i])),
  );
  const costs = downloads(problem);
  const cost = (name) => figure(name, costs[name], digits(costs[name]));
  return [
    serversGuess(leaks, "", h("div", { style: `display:flex;justify-content:center;gap:${gap}px` }, halves)),
    beneath(
      choice("Leave out", RULES, step, (chosen) => ui.set({ step: chosen })),
      verdict(leaks),
      " ",
      FAULTS[step] ?? ["The sieve downloads ", cost("sieve"), " on average, RCS ", cost("rcs"), ", and MDS ", cost("mds"), "."],
    ),
  ];
}
