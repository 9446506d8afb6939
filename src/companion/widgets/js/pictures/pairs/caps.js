// How often one pair can be summed.

import { h } from "../../core/dom.js";
import { pSide } from "../../maths.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { clickable } from "../../parts/controls.js";
import { columnOf, figure, label, line, placed, rect, story, svg } from "../../parts/layout.js";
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
  const { cards, m } = pairs[state.pair];
  const [thick, size, small] = ui.narrow ? [50, 40, 20] : [96, 62, 34];
  const [middle, base, row] = [ui.width / 2, 144, 166 + small];
  const bars = pairs.flatMap(({ cards: [s, w] }) => [pSide(problem, w, [s]), pSide(problem, s, [w])]);
  const y = scale([0, Math.max(...bars)], [base, 22]);

  const users = [cards, cards.toReversed()].map(([w, s], i) => {
    const [side, height] = [i ? 1 : -1, pSide(problem, w, [s])];
    const [bar, user] = [
      middle + side * (thick / 2 + 4),
      middle + side * (thick + (ui.narrow ? 1.6 : 2.2) * size),
    ];
    const [left, right] = [user - 0.58 * size, user + 0.58 * size];
    const level = base - chipHeight(size) / 2;
    return h(
      "g",
      {
        role: "img",
        "aria-label": `Wants ${w}, holds ${s}: ${whole(height)}`,
        "data-name": "bar",
        "data-value": height,
      },
      rect(bar - thick / 2, y(height), thick, base - y(height), { class: "pir-hollow" }),
      rect(bar - thick / 2, y(m), thick, base - y(m), { class: "pir-fill pir-partition" }),
      placed(bar, y(height) - 7, {}, label(0, 0, whole(height), { class: "pir-strong" })),
      chip(w, left, level, size, { role: "want", key: "want" }),
      chip(s, right, level, size, { role: "hold", key: "hold" }),
      label(left, base - chipHeight(size) - 7, "wants"),
      label(right, base - chipHeight(size) - 7, "holds"),
    );
  });
  const x = columnOf(ui.width, pairs.length);
  const options = pairs.map((pair, i) => {
    const chosen = i === state.pair;
    const name = `Pair ${pair.cards.join(" and ")}: at most ${whole(pair.m)}`;
    const props = { "aria-pressed": String(chosen), "data-name": "m", "data-value": pair.m };
    const reach = rect(x(i + 0.5), row - small, ui.width / pairs.length, 2 * small + 20, {
      class: "pir-reach",
    });
    return h(
      "g",
      { class: "pir-offered" },
      boxed(pair.cards, x(i + 1), row, small, chosen ? "pir-partition pir-capped" : "pir-grey"),
      label(x(i + 1), row + small + 14, whole(pair.m), { class: chosen ? "pir-strong" : "" }),
      h(
        "g",
        clickable(name, () => ui.set({ pair: i }), props),
        reach,
      ),
    );
  });
  const cap = [
    line(-thick - 12, 0, thick + 12, 0, { class: "pir-bound" }),
    !ui.narrow && label(thick + 17, 4, "cap", { class: "pir-start pir-tinted pir-partition" }),
  ];
  return [
    svg(
      "Two users, and the six pairs",
      ui.width,
      row + small + 20,
      users,
      placed(middle, y(m), {}, cap),
      options,
    ),
    story(
      1,
      `Cards ${cards.join(" and ")} can be summed at most `,
      figure("cap", m, whole(m)),
      " of the time. The six caps add up to ",
      figure("all", all, whole(all)),
      ".",
    ),
  ];
}
