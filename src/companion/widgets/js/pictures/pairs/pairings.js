// The reader sets how often each full pairing is sent, and cannot get past the caps.

import { runningSums, sum, without } from "../../core/lists.js";
import { SAME } from "../../parts/bars.js";
import { scale } from "../../parts/charts.js";
import { handle } from "../../parts/controls.js";
import { figure, goal, label, line, placed, rect, story, svg, verdict } from "../../parts/layout.js";
import { boxed } from "./caps.js";
import { terms, whole } from "./terms.js";

const [MOST, THICK] = [0.45, 30];

/** A bar from the chance `from`, which is blue up to its cap and red past it. */
const capped = (x, y, from, chance, cap) => [
  rect(x(from), y, x(from + chance) - x(from), THICK, { class: "pir-layer pir-leak" }),
  rect(x(from), y, x(Math.min(chance, cap)) - x(0), THICK, { class: "pir-layer pir-partition" }),
];

export function pairings({ last, sent }, ui) {
  const { problem, pairs, rarest, withRarest, full, first } = terms(last);
  const [size, pitch] = ui.narrow ? [23, 82] : [38, 106];
  const x = scale([0, MOST], [5 * size + (ui.narrow ? 15 : 31), ui.width - 2]);
  const [total, ends] = [sum(sent), runningSums(sent)];
  const rows = withRarest.map(({ cards, m }, i) => {
    const [own, rest] = [[...without(cards, [rarest]), rarest], without(problem.messages, cards)];
    const other = pairs.find((pair) => String(pair.cards) === String(rest)).m;
    const reached = sent[i] > m - SAME; // only then does it show which cap binds
    const under = (left, cap, props) => label(left, 0.88 * size + 16, reached ? `cap ${whole(cap)}` : "", { class: "pir-small", ...props });
    const control = {
      name: `Pairs ${rest.join(" and ")}, ${own.join(" and ")}`,
      value: sent[i],
      text: `${whole(sent[i])}, with caps of ${whole(other)} and ${whole(m)}`,
      min: 0,
      max: Math.min(MOST, 1 - total + sent[i]),
      step: 0.01,
      pull: 0.008,
      magnets: [m],
      valueAt: x.invert,
      onchange: (chance) => ui.set({ sent: sent.with(i, Math.max(chance, 0)) }),
    };
    return placed(
      0,
      (i + 0.5) * pitch - 4,
      {},
      boxed(rest, 1.25 * size + 1, 0, size, "pir-grey"),
      boxed(own, 3.75 * size + 7, 0, size, reached ? "pir-partition pir-capped" : "pir-grey"),
      under(1.25 * size + 1, other),
      under(3.75 * size + 7, m, { "data-name": "cap", "data-value": m }),
      rect(x(0), -THICK / 2, x(MOST) - x(0), THICK, { class: "pir-hollow" }),
      capped(x, -THICK / 2, 0, sent[i], m),
      reached && line(x(m), -THICK / 2 - 6, x(m), THICK / 2 + 6, { class: "pir-bound" }),
      label(x(0), -THICK / 2 - 10, `sent ${whole(sent[i])}`, { class: "pir-start pir-strong" }),
      handle(
        control,
        rect(x(0) - 8, -pitch / 2, x(MOST) - x(0) + 8, pitch, { class: "pir-reach" }),
        rect(x(sent[i]) - 7, -THICK / 2 - 4, 14, THICK + 8, { rx: 7, class: "pir-knob" }),
      ),
    );
  });
  const [all, top] = [scale([0, 1], [1, ui.width - 1]), 3 * pitch + 40];
  const over = withRarest.find(({ m }, i) => sent[i] > m + SAME);
  const best = total > full - SAME;
  return [
    goal(best && !over, "Make as many queries cost 2 as you can, with no leak."),
    svg(
      "The three ways to pair off all four cards",
      ui.width,
      top + THICK + 22,
      rows,
      label(1, top - 8, "All the queries", { class: "pir-start pir-strong" }),
      rect(all(0), top, all(1) - all(0), THICK, { class: "pir-hollow" }),
      withRarest.map(({ m }, i) => capped(all, top, ends[i] - sent[i], sent[i], m)),
      line(all(3 - first), top - 4, all(3 - first), top + THICK, { class: "pir-bound" }),
      label(all(1), top - 8, `the pairs bound needs ${whole(3 - first)}`, { class: "pir-end pir-small" }),
      label(1, top + THICK + 17, `${whole(total)} cost 2`, {
        class: "pir-start pir-tinted pir-partition",
      }),
      label(all(1), top + THICK + 17, `${whole(Math.max(1 - total, 0))} cost 3 or more`, {
        class: "pir-end pir-strong",
      }),
    ),
    story(
      1,
      over
        ? [verdict(true), ` Cards ${over.cards.join(" and ")} are summed more often than their cap allows.`]
        : [
            verdict(false, best ? "No room is left." : "There is room for more."),
            " The mean download is at least ",
            figure("parity", 3 - total, (3 - total).toFixed(2)),
            ".",
          ],
    ),
  ];
}
