// The MDS query as five equations, solved step by step by someone who holds any one card.

import { h } from "../../core/dom.js";
import { range, without } from "../../core/lists.js";
import { amountOf, answer, combine, inverse } from "../../maths.js";
import { CARD, card, pixels, sumTile } from "../../parts/cards.js";
import { CONTENTS, cardWith, nameOf } from "../../parts/contents.js";
import { beneath, clickable, scrubber } from "../../parts/controls.js";
import { label, placed, rect, svg } from "../../parts/layout.js";

const K = 6;
const [CARDS, QUERY] = [range(1, K), { rows: K - 1 }];

/**
 * Gaussian elimination, as a list of [equations, words]. An equation is the amount of each card,
 * followed by the pixels of their sum.
 */
function solving(held) {
  const unknown = without(CARDS, [held]);
  const less = (row, w, pivot) =>
    combine([
      [1, row],
      [-row[w - 1], pivot],
    ]);
  const scaled = (rows) => rows.map((row) => combine([[inverse(row.find(Boolean)), row]]));
  const steps = [
    [
      answer(QUERY, CONTENTS.slice(0, K)).map((sum, j) => [...CARDS.map((w) => amountOf(w, j)), ...sum]),
      "You download the five mixtures on the right.",
    ],
  ];
  const next = (change, words) => steps.push([change(steps.at(-1)[0]), words]);
  const known = [...CARDS.map((w) => Number(w === held)), ...CONTENTS[held - 1]];
  next((rows) => rows.map((row) => less(row, held, known)), `Subtract the ${nameOf(held)}, which you hold.`);
  unknown.slice(0, -1).forEach((w, j) =>
    next(
      (rows) => scaled(rows.map((row, i) => (i > j ? less(row, w, rows[j]) : row))),
      `Use row ${j + 1} to cancel the ${nameOf(w)} from those below.`,
    ),
  );
  range(1, K - 2).forEach((n) => {
    const j = K - 1 - n;
    next(
      (rows) => rows.map((row, i) => (i < j ? less(row, unknown[j], rows[j]) : row)),
      `Subtract the ${nameOf(unknown[j])}, and out comes the ${nameOf(unknown[j - 1])}.`,
    );
  });
  return steps;
}

export function mixtures(state, ui) {
  const held = Math.min(state.held[0] ?? 1, K);
  const steps = ui.memo("steps", held, () => solving(held));
  const [rows, words] = steps[state.step];
  const width = Math.min(ui.width, 640);
  const [pitch, tall] = [width / (K + 1.4), ui.narrow ? 38 : 48];
  const [x, scale] = [(w) => (w - 0.5) * pitch, Math.min((pitch - 8) / CARD.width, 1.3)];
  const top = 28 + CARD.height * scale;
  const cardsIn = (row) => CARDS.filter((w) => row[w - 1]);

  const cards = CARDS.map((w) => {
    const alone = rows.find((row) => String(cardsIn(row)) === String(w));
    const content = w === held ? CONTENTS[w - 1] : (alone?.slice(K) ?? []);
    const found = cardWith(content);
    const props = { "data-name": "solved", "data-value": found };
    return [
      label(x(w), 13, w === held ? "held" : found ? "solved" : "", {
        class: w === held ? "pir-strong" : "pir-small",
      }),
      h(
        "g",
        clickable(`Hold card ${w}`, () => ui.set({ held: [w] }), props),
        card(w, x(w), 20, { role: w === held ? "hold" : undefined, scale, content }),
        label(x(w), 20 + 42 * scale, found ? "" : "?", { class: "pir-sign pir-face" }),
      ),
    ];
  });
  const equations = rows.map((row, j) => {
    const left = cardsIn(row);
    return placed(
      0,
      top + (j + 0.5) * tall,
      { class: "pir-mds" },
      rect(1, 3 - tall / 2, K * pitch - 2, tall - 6, { rx: 8, class: "pir-box pir-pen" }),
      CARDS.map((w) =>
        h(
          "g",
          { opacity: left.includes(w) ? 1 : 0 },
          label(x(w) - (ui.narrow ? -2 : 5), 5, row[w - 1], {
            class: "pir-end pir-strong",
            "data-name": "amount",
            "data-value": row[w - 1],
          }),
          placed(x(w) + (ui.narrow ? 0.22 : 0.16) * pitch, 0, { scale: pitch / 115 }, pixels(CONTENTS[w - 1], 1)),
          w > left[0] && label(x(w - 0.5) + (ui.narrow ? 0.5 : 0), 4.5, "+", { class: ui.narrow ? "pir-faint pir-tiny" : "pir-faint" }),
        ),
      ),
      label(x(K + 0.72), 5, "=", { class: "pir-large" }),
      sumTile(row.slice(K), Math.max(...row.slice(K)), x(K + 1.4), 3 - tall / 2, {
        scale: (tall - 6) / CARD.width,
      }),
    );
  });
  return h(
    "div",
    { class: "pir-column" },
    svg(
      "Five mixtures of the six cards",
      width,
      top + rows.length * tall,
      cards,
      h("g", { "aria-hidden": "true" }, equations),
    ),
    beneath(
      scrubber("Solve", state.step, 0, steps.length - 1, (step) => ui.set({ step })),
      words,
    ),
  );
}
