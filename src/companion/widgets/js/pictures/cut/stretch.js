// Lemma 4 for one held card: every wish has the same blocks but its own, and a short row stretches most.

import { h } from "../../core/dom.js";
import { runningSums, sum, without } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { pSide, solve } from "../../maths.js";
import { token } from "../../parts/chips.js";
import { nameOf } from "../../parts/contents.js";
import { beneath, scrubber } from "../../parts/controls.js";
import { dashed, label, placed, rect, svg } from "../../parts/layout.js";

const STEPS = ["A block for each hand", "Less its own", "Stretched to 100%"];

export function stretch({ popularity, step }, ui) {
  const problem = ui.memo("one held", popularity, () => solve(popularity, 1));
  const cards = problem.ranking;
  const weight = (s) => 1 / (sum(popularity) - popularity[s - 1]);
  const [left, tall, pitch, top] = ui.narrow ? [34, 38, 44, 24] : [56, 40, 48, 26];
  const whole = ui.width - left - 1;
  const total = sum(cards.map(weight));
  const bar = (w, s) => pSide(problem, w, [s]);
  const poorest = (w) => without(cards, [w]).at(-1);
  const lowest = cards.reduce((best, w) => (bar(w, poorest(w)) < bar(best, poorest(best)) ? w : best));
  const rows = cards.map((w, row) => {
    const hands = cards.toReversed();
    const widths = hands.map((s) => (s === w && step ? 0 : step < 2 ? weight(s) / total : bar(w, s)));
    const ends = runningSums(widths);
    const blocks = hands.map((s, n) => {
      const [wide, lit] = [whole * widths[n], step === 2 && s === poorest(w)];
      const [icon, words] = ui.narrow ? [[wide / 2, lit ? 13 : tall / 2], [wide / 2, tall - 3]] : [[lit ? 22 : wide / 2, tall / 2], [wide / 2 + 18, tall / 2 + 5]];
      return placed(
        left + whole * (ends[n] - widths[n]),
        0,
        { key: s, class: s === w && step ? "pir-aloft" : undefined, "data-name": `wish-${w}`, "data-value": widths[n] },
        rect(0.5, 0, wide - 1, tall, { rx: 3, class: s === w ? "pir-vacant" : lit ? "pir-segment pir-partition" : "pir-block" }),
        placed(...icon, { opacity: s === w ? 0.3 : 1 }, token(s, 0, 0, ui.narrow ? 20 : 28, "hold")),
        lit && label(...words, `${(100 * bar(w, s)).toFixed(2)}%`, { class: `${ui.narrow ? "pir-tiny" : ""} ${w === lowest ? "pir-strong" : ""}` }),
      );
    });
    return placed(
      0,
      top + row * pitch,
      {},
      token(w, left / 2 - 3, tall / 2, ui.narrow ? 26 : 34, "want"),
      blocks,
      step === 1 && !ui.narrow && label(left + whole * ends.at(-1) + 10, tall / 2 + 5, percent(ends.at(-1), 0), { class: "pir-start" }),
    );
  });
  const [bottom, edge] = [top + cards.length * pitch, left + whole * bar(lowest, poorest(lowest))];
  const words = [
    "A hand’s block is as wide as one over the popularity outside it.",
    `The ${nameOf(cards[0])}’s row loses the widest block, and is the shortest.`,
    `The narrowest block of all is for wanting the ${nameOf(lowest)} and holding the ${nameOf(poorest(lowest))}.`,
  ];
  return [
    svg(
      "A row of blocks for each wish, with a block for each hand",
      ui.width,
      bottom,
      label(left / 2 - 3, 14, "want", { class: "pir-small pir-faint" }),
      label(left, 14, "hold, from the rarest card to the favourite", { class: "pir-small pir-faint pir-start" }),
      h("g", null, rows),
      step === 2 && dashed(edge, top - 4, edge, bottom),
    ),
    beneath(scrubber(STEPS[step], step, 0, STEPS.length - 1, (to) => ui.set({ step: to })), words[step]),
  ];
}
