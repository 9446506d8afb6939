// Chapter 8: where each card lands in many plain throws, and in many users' throws backwards.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { digits, plural } from "../../core/words.js";
import { diceChance, drawHeld, throwBackwards, throwDie } from "../../dice.js";
import { chip } from "../../parts/chips.js";
import { clickable, slider, toolbar } from "../../parts/controls.js";
import { label, line, rect, svg } from "../../parts/layout.js";

const THROWS = [...[1, 10, 100, 1000].flatMap((n) => [n, 2 * n, 3 * n, 5 * n]), 10000];
const [BOXES, HEAD, PITCH] = [6, 40, 52];

/** For each card and box, the share of some throws that put the card there. */
function shares(K, throws, throwAll) {
  const counts = range(1, K).map(() => Array(BOXES).fill(0));
  for (let n = 0; n < throws; n++) throwAll().forEach((face, i) => counts[i][face]++);
  return counts.map((row) => row.map((count) => count / throws));
}

function tallies(ui, name, title, table, left, width) {
  const dx = width / BOXES;
  const x = (b) => left + (b + 0.5) * dx;
  const rows = table.map((row, i) => {
    const base = HEAD + (i + 1) * PITCH;
    const bars = row.map((share, b) => {
      const tall = share * (PITCH - 4);
      const words = share ? `${Math.round(100 * share)}${ui.narrow ? "" : "%"}` : "";
      return [
        rect(x(b) - dx / 2 + 1, base - tall, dx - 2, tall, {
          class: "pir-tally",
          "data-name": name,
          "data-value": share,
        }),
        label(x(b), share > 0.62 ? base - tall + 16 : base - tall - 4, words, {
          class: "pir-small",
        }),
      ];
    });
    return [bars, line(left, base, left + width, base, { class: "pir-axis" })];
  });
  return [
    label(left + width / 2, 14, title, { class: "pir-strong" }),
    range(0, BOXES - 1).map((b) =>
      label(x(b), HEAD - 4, ui.narrow ? b : `box ${b}`, { class: "pir-small pir-faint" }),
    ),
    rows,
  ];
}

export function tally(state, ui) {
  const { p_held: pHeld, seed, throws } = state;
  const K = pHeld.length;
  const want = Math.min(state.want, K);
  const [plain, users] = [diceChance(seed), diceChance(seed, want)];
  const forwards = shares(K, throws, () => pHeld.map((p) => throwDie(p, plain)));
  const backwards = shares(K, throws, () =>
    throwBackwards(pHeld, want, drawHeld(pHeld, users), users),
  );
  const middle = ui.narrow ? 40 : 90;
  const half = (ui.width - middle) / 2;
  const titles = ui.narrow
    ? ["Blind", `Backwards, for card ${want}`]
    : ["Blind, with no user", `Backwards, by users who want card ${want}`];
  const cards = range(1, K).map((i) =>
    h(
      "g",
      clickable(`Want card ${i}`, () => ui.set({ want: i })),
      chip(i, ui.width / 2, HEAD + i * PITCH - 22, ui.narrow ? 28 : 34, {
        role: i === want ? "want" : undefined,
      }),
    ),
  );
  const place = THROWS.findIndex((n) => n >= throws);
  const words = plural(throws, "throw");
  return [
    svg(
      `Where each card landed in ${digits(throws)} throws of each kind`,
      ui.width,
      HEAD + K * PITCH + 4,
      tallies(ui, "forwards", titles[0], forwards, 0, half),
      tallies(ui, "backwards", titles[1], backwards, half + middle, half),
      cards,
    ),
    toolbar(
      slider(words, place, 0, THROWS.length - 1, (n) => ui.set({ throws: THROWS[n] })),
    ),
  ];
}
