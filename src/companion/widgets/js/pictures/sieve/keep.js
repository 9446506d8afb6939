// What a hand with two marks keeps is level only if it keeps no more cards than lie face down.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { SAME } from "../../parts/bars.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, choice, handle } from "../../parts/controls.js";
import { back } from "../../parts/darts.js";
import { columnOf, dashed, goal, label, line, note, placed, rect, svg, verdict } from "../../parts/layout.js";
import { CARDS, DOWN, M, MARKED, OTHERS, SIZES } from "./hand.js";

export function keep(problem, user, { dropped, eighths }, ui) {
  const kept = M - dropped;
  const marked = Math.min(eighths / 8, kept / MARKED.length);
  const [other, stock] = [(kept - MARKED.length * marked) / OTHERS.length, DOWN / OTHERS.length];
  const [short, level] = [other > stock + SAME, Math.abs(marked - other) < SAME];

  const width = Math.min(ui.width, 620);
  const [column, size] = [columnOf(width, CARDS.length), Math.min(width / CARDS.length - 8, 44)];
  const x = (place) => (ui.width - width) / 2 + column(place + 1);
  const y = scale([0, 1], [ui.narrow ? 210 : 230, 34]);
  const bar = (place, from, to, props) => rect(x(place) - size / 2, y(to), size, y(from) - y(to), props);
  const bars = CARDS.map((w, place) => {
    const [held, chance, hue] = MARKED.includes(w) ? [1, marked, "sieve"] : [stock, other, "grey"];
    return [
      bar(place, Math.min(chance, held), chance, { class: "pir-fill pir-leak", "data-name": "kept", "data-value": chance }),
      bar(place, 0, Math.min(chance, held), { class: `pir-fill pir-${hue}` }),
      bar(place, 0, held, { class: "pir-vacant", opacity: Number(chance < held - SAME) }),
      chip(w, x(place), y.from + 6 + chipHeight(size) / 2, size, { role: MARKED.includes(w) ? "marked" : undefined }),
    ];
  });
  const control = {
    name: "How often a marked card is kept",
    value: 8 * marked,
    text: percent(marked),
    min: 0,
    max: 8,
    step: 1,
    upright: true,
    valueAt: (_, py) => Math.round(8 * y.invert(py + 14)),
    onchange: (to) => ui.set({ eighths: to }),
  };
  const [span, small] = [x(1) - x(0) + size, ui.narrow ? 28 : 36];
  const inHand = (n) => x(CARDS.length - 1) + size / 2 - small / 2 - (M - 1 - n) * (small + 5);
  const words = short
    ? [verdict(true, "Impossible."), ` That takes more than your ${DOWN} face-down cards.`]
    : !level
      ? [verdict(true, "Unfair."), ` The marked cards are kept too ${marked > other ? "often" : "seldom"}.`]
      : [verdict(false, "Level."), kept < DOWN ? " But you can keep more." : " Every card is kept equally often."];
  return [
    goal(level && kept === DOWN, "Level the bars, and keep as many cards as you can."),
    svg(
      "How often a user with two marks keeps each card",
      ui.width,
      y.from + 8 + chipHeight(size),
      label(inHand(0) - small / 2, 13, "Your hand", { class: "pir-start pir-strong" }),
      range(0, M - 1).map((n) =>
        placed(inHand(n), 21 + chipHeight(small) / 2, {}, MARKED[n] ? chip(MARKED[n], 0, 0, small, { role: "marked" }) : back(0, 0, small)),
      ),
      h("g", null, bars),
      marked <= 0.5 && dashed(x(1.5), y(marked), x(CARDS.length - 0.5), y(marked)),
      line(x(1.5), y(stock), x(CARDS.length - 0.5), y(stock), { class: "pir-cut" }),
      label(x(4.5), y(Math.max(other, stock)) - 8, `held ${percent(stock, 0)} of the time, so kept no more often`, { class: "pir-small pir-halo" }),
      handle(
        control,
        rect(x(0) - size / 2, y.to - 30, span, y.from - y.to + 34, { class: "pir-reach" }),
        placed(x(0.5), y(marked) - 14, { class: "pir-prompt" }, rect(-span / 2 - 3, -13, span + 6, 26, { rx: 13, class: "pir-knob" }), label(0, 5, `↕ ${percent(marked)}`, { class: "pir-strong" })),
      ),
    ),
    note(`Each marked card is kept ${percent(marked)} of the time, and each other card ${percent(other)}.`),
    beneath(choice("Cards kept", SIZES, dropped, (to) => ui.set({ dropped: to })), words),
  ];
}
