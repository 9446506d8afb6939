// How often each pair can be summed: the shorter of its two bars.

import { h } from "../../core/dom.js";
import { pSide } from "../../maths.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { clickable } from "../../parts/controls.js";
import { columnOf, figure, label, placed, rect, spotlit, story, svg } from "../../parts/layout.js";
import { terms, whole } from "./terms.js";

/** Two cards, each `size` wide, in a box around (x, y). */
export function boxed(cards, x, y, size, look) {
  const [half, tall] = [1.25 * size, chipHeight(size) + 0.36 * size];
  return placed(
    x,
    y,
    { "aria-hidden": "true" },
    rect(-half, -tall / 2, 2 * half, tall, { rx: 7, class: `pir-box ${look}` }),
    cards.map((w, i) => chip(w, (i - 0.5) * 1.14 * size, 0, size)),
  );
}

export function onePair(state, ui) {
  const { problem, pairs, all } = terms(state.last);
  const sides = pairs.map(({ cards: [s, w] }) => [pSide(problem, s, [w]), pSide(problem, w, [s])]);
  const [size, base] = ui.narrow ? [21, 134] : [38, 152];
  const [x, row] = [columnOf(ui.width, pairs.length), base + 4 + 0.85 * size];
  const y = scale([0, Math.max(...sides.flat())], [base, 46]);
  const options = pairs.map((pair, i) => {
    const chosen = i === state.pair;
    const name = `Pair ${pair.cards.join(" and ")}: at most ${whole(pair.m)}`;
    const props = { "aria-pressed": String(chosen), "data-name": "m", "data-value": pair.m };
    const drawn = h(
      "g",
      { class: "pir-offered" },
      sides[i].map((height, side) => {
        const isCap = side === sides[i].indexOf(pair.m); // just one, even if they tie
        const at = x(i + 1) + (side - 0.5) * 1.14 * size;
        return [
          rect(at - size / 2, y(height), size, base - y(height), {
            class: isCap ? "pir-fill pir-partition" : "pir-hollow",
            "data-name": chosen ? "bar" : undefined,
            "data-value": height,
          }),
          label(at, y(height) - 6, ui.narrow ? Math.round(100 * height) : whole(height), { class: chosen ? "pir-strong" : "", opacity: Number(chosen || state.step > 0) }),
        ];
      }),
      boxed(pair.cards, x(i + 1), row, size, chosen ? "pir-partition pir-capped" : "pir-grey"),
      h("g", clickable(name, () => ui.set({ pair: i }), props), rect(x(i + 0.5), 0, ui.width / pairs.length, row + size, { class: "pir-reach" })),
    );
    return spotlit(chosen || state.step > 0, drawn);
  });
  const [total, top] = [scale([0, problem.K], [0, ui.width]), row + 0.85 * size + 34];
  const { cards, m } = pairs[state.pair];
  const [first, second] = sides[state.pair].map(whole);
  return [
    svg(
      "The two bars of each pair, and the caps end to end",
      ui.width,
      top + 46,
      label(0, 14, `Of those who want a card, the ${ui.narrow ? "%" : "share"} who hold its partner`, { class: "pir-start pir-strong" }),
      options,
      state.step < 2 && [
        rect(1, top - 8, ui.width - 2, 44, { rx: 8, class: "pir-vacant pir-resting" }),
        label(ui.width / 2, top + 19, "How many pairs can a query sum, on average?", { class: "pir-faint" }),
      ],
      h(
        "g",
        { key: "total", opacity: Number(state.step > 1) },
        label(0, top - 8, "Four downloads, less the pairs that are summed", { class: "pir-start pir-strong" }),
        rect(0, top, total(all), 24, { class: "pir-fill pir-partition" }),
        rect(total(all), top, total(problem.K - all), 24, { class: "pir-hollow" }),
        label(total(all / 2), top + 42, `the caps: ${all.toFixed(2)}`, { "data-name": "all", "data-value": all }),
        label(total((all + problem.K) / 2), top + 42, `left to pay: ${(problem.K - all).toFixed(2)}`),
      ),
    ),
    story(
      1,
      `${first} of those who want ${cards[0]} hold ${cards[1]}, and ${second} of those who want ${cards[1]} hold ${cards[0]}. So the cap is `,
      figure("cap", m, whole(m)),
      ".",
    ),
  ];
}
