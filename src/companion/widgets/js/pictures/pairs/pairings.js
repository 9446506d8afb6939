// The reader sets how often each full pairing is sent, and cannot get past the caps.

import { runningSums, sum, without } from "../../core/lists.js";
import { SAME } from "../../parts/bars.js";
import { scale } from "../../parts/charts.js";
import { handle } from "../../parts/controls.js";
import { figure, goal, label, line, placed, rect, story, svg, verdict } from "../../parts/layout.js";
import { boxed } from "./caps.js";
import { terms, whole } from "./terms.js";

const [MOST, THICK, TANK] = [0.45, 30, 19];

/** A bar from the chance `from`, which is blue up to its cap and red past it. */
const capped = (x, y, thick, from, chance, cap) => [
  rect(x(from), y, x(from + chance) - x(from), thick, { class: "pir-layer pir-leak" }),
  rect(x(from), y, x(Math.min(chance, cap)) - x(0), thick, { class: "pir-layer pir-partition" }),
];

export function pairings({ last, sent }, ui) {
  const { problem, pairs, rarest, withRarest, full, first } = terms(last);
  const [size, pitch] = ui.narrow ? [23, 82] : [38, 92];
  const x = scale([0, MOST], [5 * size + (ui.narrow ? 48 : 78), ui.width - (ui.narrow ? 14 : 30)]);
  const [total, ends] = [sum(sent), runningSums(sent)];
  const rows = withRarest.map(({ cards, m }, i) => {
    const [own, rest] = [[...without(cards, [rarest]), rarest], without(problem.messages, cards)];
    const other = pairs.find((pair) => String(pair.cards) === String(rest)).m;
    const tank = (pair, cap, y, props) => [
      label(x(0) - 11, y + 14, pair.join("+"), { class: "pir-end pir-small" }),
      rect(x(0), y, x(cap) - x(0), TANK, { class: "pir-hollow" }),
      capped(x, y, TANK, 0, sent[i], cap),
      line(x(cap), y, x(cap), y + TANK, { class: "pir-cut" }),
      label(x(Math.max(cap, sent[i])) + (ui.narrow ? 10 : 13), y + 14, `${ui.narrow ? "" : "cap "}${whole(cap)}`, { class: "pir-small pir-start", ...props }),
    ];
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
      (i + 0.5) * pitch + 2,
      {},
      boxed(rest, 1.25 * size + 1, 0, size, "pir-grey"),
      boxed(own, 3.75 * size + 7, 0, size, sent[i] > m - SAME ? "pir-partition pir-capped" : "pir-grey"),
      tank(rest, other, -TANK - 1),
      tank(own, m, 1, { "data-name": "cap", "data-value": m }),
      label(x(sent[i]), -TANK - 11, `sent ${whole(sent[i])}`, { class: "pir-strong" }),
      handle(
        control,
        rect(x(0) - 8, -pitch / 2, x(MOST) - x(0) + 8, pitch, { class: "pir-reach" }),
        rect(x(sent[i]) - 7, -TANK - 5, 14, 2 * TANK + 10, { rx: 7, class: "pir-knob" }),
      ),
    );
  });
  const [all, top] = [scale([0, 1], [1, ui.width - 1]), 3 * pitch + 30];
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
      withRarest.map(({ m }, i) => capped(all, top, THICK, ends[i] - sent[i], sent[i], m)),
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
