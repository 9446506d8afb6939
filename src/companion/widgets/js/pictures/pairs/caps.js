// How often one pair can be summed, and how often all four cards can be paired off.

import { h } from "../../core/dom.js";
import { without } from "../../core/lists.js";
import { pSide } from "../../maths.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { clickable, slider, toolbar } from "../../parts/controls.js";
import { columnOf, figure, label, line, placed, rect, story, svg } from "../../parts/layout.js";
import { MOST, terms } from "./terms.js";

const share = (x) => `${(100 * x).toFixed(1)}%`;

/** Two cards, each `size` wide, in a box around (x, y). */
function boxed(cards, x, y, size, look) {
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
  const [middle, base, row] = [ui.width / 2, 164, 190 + small];
  const y = scale([0, Math.max(0.39, ...pairs.map((pair) => pair.m))], [base, 22]);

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
        "aria-label": `Wants ${w}, holds ${s}: ${share(height)}`,
        "data-name": "bar",
        "data-value": height,
      },
      rect(bar - thick / 2, y(height), thick, base - y(height), { class: "pir-hollow" }),
      rect(bar - thick / 2, y(m), thick, base - y(m), { class: "pir-fill pir-partition" }),
      placed(bar, y(height) - 7, {}, label(0, 0, share(height), { class: "pir-strong" })),
      chip(w, left, level, size, { role: "want", key: "want" }),
      chip(s, right, level, size, { role: "hold", key: "hold" }),
      label(left, base - chipHeight(size) - 7, "wants"),
      label(right, base - chipHeight(size) - 7, "holds"),
    );
  });
  const x = columnOf(ui.width, pairs.length);
  const options = pairs.map((pair, i) => {
    const chosen = i === state.pair;
    const name = `Pair ${pair.cards.join(" and ")}: at most ${share(pair.m)}`;
    const props = { "aria-pressed": String(chosen), "data-name": "m", "data-value": pair.m };
    const reach = rect(x(i + 0.5), row - small, ui.width / pairs.length, 2 * small + 20, {
      class: "pir-reach",
    });
    return h(
      "g",
      { class: "pir-offered" },
      boxed(pair.cards, x(i + 1), row, small, chosen ? "pir-partition pir-capped" : "pir-grey"),
      label(x(i + 1), row + small + 14, share(pair.m), { class: chosen ? "pir-strong" : "" }),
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
      figure("cap", m, share(m)),
      " of the time. The six caps add up to ",
      figure("all", all, share(all)),
      ".",
    ),
  ];
}

export function pairings({ last }, ui) {
  const { problem, rarest, withRarest, full, parity } = terms(last);
  const size = ui.narrow ? 32 : Math.min(ui.width / 19, 42);
  const tall = chipHeight(size) + 0.36 * size;
  const bottom = (ui.narrow ? 2 * tall + 5 : tall) + 7;
  const [top, thick] = [bottom + 34, 38];
  const [x, column] = [scale([0, 1], [1, ui.width - 1]), columnOf(ui.width, 3)];
  let end = 0;
  const drawn = withRarest.map(({ cards, m }, i) => {
    const [own, rest] = [[...without(cards, [rarest]), rarest], without(problem.messages, cards)];
    const [start, at] = [end, column(i + 1)];
    const [dx, mid] = [ui.narrow ? 0 : 1.25 * size + 2, x(start + m / 2)];
    end += m;
    return h(
      "g",
      {
        role: "img",
        "aria-label": `Pairs ${rest.join(" and ")}, ${own.join(" and ")}: at most ${share(m)}`,
        "data-name": "cap",
        "data-value": m,
        class: "pir-partition",
      },
      rect(at - dx - 1.25 * size - 6, 1, 2 * dx + 2.5 * size + 12, bottom + 5, {
        rx: 11,
        class: "pir-vacant",
      }),
      boxed(rest, at + dx, tall / 2 + 7, size, "pir-grey"),
      boxed(own, at - dx, bottom - tall / 2, size, "pir-capped"),
      h("path", {
        d: `M${at - dx} ${bottom}C${at - dx} ${top} ${mid} ${bottom} ${mid} ${top}`,
        class: "pir-curve",
      }),
      rect(x(start), top, x(m) - x(0) - 2, thick, { class: "pir-tint pir-prompt" }),
      label(mid, top + 24, share(m), { class: "pir-face" }),
    );
  });
  return [
    svg(
      "The three ways to pair off all four cards",
      ui.width,
      top + thick + 22,
      drawn,
      rect(x(full), top, x(1) - x(full), thick, { class: "pir-hollow pir-prompt" }),
      label(1, top + thick + 17, `2 sums: at most ${share(full)}`, {
        class: "pir-start pir-tinted pir-partition",
      }),
      label(
        x(1),
        top + thick + 17,
        `3 or more: ${ui.narrow ? "the rest" : `at least ${share(1 - full)}`}`,
        {
          class: "pir-end pir-strong",
        },
      ),
    ),
    toolbar(
      slider(
        `Popularity of card 4: ${last}`,
        last,
        1,
        MOST,
        (to) => ui.set({ last: to }),
      ),
    ),
    story(
      1,
      `Card ${rarest} is the rarest, and the mean download is at least 2 + ${(1 - full).toFixed(3)} = `,
      figure("parity", parity, parity.toFixed(3)),
      ".",
    ),
  ];
}
