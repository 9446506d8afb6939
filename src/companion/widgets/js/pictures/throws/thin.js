// Chapter 8: an uneven cache, cut level, passes for a box of a blind throw.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { cardsNamed, fraction, percent } from "../../core/words.js";
import { SAME } from "../../parts/bars.js";
import { beneath, choice, handle } from "../../parts/controls.js";
import { dashed, goal, label, line, note, placed, rect, serversSide, svg, verdict } from "../../parts/layout.js";
import { squaresFor } from "./die.js";
import { largeChart, smallCharts } from "./profiles.js";

const COUNTS = range(3, 7);
const YOURS = 1;

export function thin({ p_held: pHeld, level, boxes }, ui) {
  const [K, fair, most] = [pHeld.length, 1 / boxes, Math.max(...pHeld)];
  const kept = pHeld.map((p) => Math.min(p, level));
  const cards = (test) => range(1, K).filter((i) => test(i - 1));
  const [often, seldom] = [cards((i) => kept[i] > fair + SAME), cards((i) => kept[i] < fair - SAME)];
  const scarce = cards((i) => pHeld[i] < fair - SAME);
  const [hidden, fewest] = [!often.length && !seldom.length, Math.max(squaresFor(1 / Math.min(...pHeld)), COUNTS[0])];

  const cache = largeChart(ui, K, ui.narrow ? 160 : 230, most);
  const [height, named] = [Math.min(level, most), COUNTS.some((n) => Math.abs(level - 1 / n) < SAME)];
  const control = {
    name: "How often a card is kept, at most",
    value: height,
    text: percent(height),
    min: 0,
    max: most,
    step: 0.02,
    pull: 0.025,
    magnets: COUNTS.map((n) => 1 / n),
    upright: true,
    valueAt: (_, py) => Math.round(50 * cache.y.invert(py)) / 50,
    onchange: (to) => ui.set({ level: to }),
  };
  const end = cache.left + cache.wide;
  const yours = svg(
    "How often your cache has each card",
    ui.width,
    cache.bottom + 6,
    label(ui.width / 2, 14, "How often your cache has each card", { class: "pir-strong" }),
    pHeld.map((p, i) => [
      cache.bar(i, 0, p, { class: "pir-vacant" }),
      cache.bar(i, 0, kept[i], { class: "pir-chances" }),
    ]),
    cache.cards,
    handle(
      control,
      rect(cache.left, cache.y(most) - 14, cache.wide + 30, cache.floor - cache.y(most) + 14, { class: "pir-reach" }),
      placed(
        end,
        cache.y(height),
        { class: "pir-prompt" },
        line(-cache.wide, 0, 0, 0, { class: "pir-cut" }),
        rect(0, -14, ui.narrow ? 30 : 68, 28, { rx: 14, class: "pir-knob" }),
        label(ui.narrow ? 15 : 34, 5, ui.narrow ? "↕" : `↕ ${named ? fraction(level) : percent(height, 0)}`, { class: "pir-strong" }),
      ),
    ),
    pHeld.map((p, i) => label(cache.x(i), cache.y(p) - 6, percent(p, 0), { class: "pir-small pir-halo pir-passive" })),
  );

  const across = ui.narrow ? Math.ceil(boxes / 2) : boxes;
  const { charts, height: depth } = smallCharts(ui, K, boxes, across, 2, ui.narrow ? 50 : 100, Math.max(most, 1 / 2));
  const seen = charts.map((box, b) => {
    const chances = kept.map((p) => (b === YOURS ? p : (1 - p) / (boxes - 1)));
    return h(
      "g",
      { key: b },
      box.frame(b === YOURS ? "want" : "partition", b === YOURS ? "yours" : ""),
      chances.map((p, i) =>
        box.bar(i, 0, p, {
          class: b === YOURS && Math.abs(p - fair) > SAME ? "pir-fill pir-leak" : "pir-posterior",
          "data-name": `box-${b}`,
          "data-value": p,
        }),
      ),
      dashed(box.left, box.y(fair), box.left + box.wide, box.y(fair)),
    );
  });

  const words = hidden
    ? [verdict(false, "All alike."), boxes > fewest ? " But each box costs a sum, and fewer would do." : ` Every box has every card 1 time in ${boxes}.`]
    : [
        verdict(true, "Yours stands out."),
        often.length > 0 && ` It has ${cardsNamed(often)} too often${seldom.length ? "," : "."}`,
        seldom.length > 0 && ` ${often.length ? "and" : "It has"} ${seldom.length > 3 ? "most cards" : cardsNamed(seldom)} too seldom.`,
        !often.length && scarce.length > 0 && " No cut can add to that.",
      ];
  return [
    goal(hidden && boxes === fewest, "Make your box look like the others, with as few boxes as you can."),
    yours,
    serversSide(
      null,
      svg(`How often each of ${boxes} boxes has each card`, ui.width, depth, seen),
      note(`How often each box has each card. The dashed line is a blind throw, 1 time in ${boxes}.`),
    ),
    beneath(choice("Boxes", COUNTS.map((n) => [n, n]), boxes, (to) => ui.set({ boxes: to })), words),
  ];
}
