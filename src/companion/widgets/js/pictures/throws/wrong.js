// Chapter 8: the dice assume one chance of being held, and the user really has another.

import { h } from "../../core/dom.js";
import { range, sum } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { chosenCache, diceChance, drawHeld, throwBackwards } from "../../dice.js";
import { button, slider, toolbar } from "../../parts/controls.js";
import {
  columnOf,
  dashed,
  figure,
  label,
  placed,
  rect,
  story,
  svg,
  verdict,
} from "../../parts/layout.js";

const [K, SIZE, ROUNDS, MOST, WISH] = [1000, 100, 200, 50, 1];
const BOXES = K / SIZE;

/** The size of every box of one throw, and which is the user's. Every wish is alike here. */
function sizesOf(extra, seed) {
  const chance = diceChance(seed);
  const held = drawHeld(chosenCache(K, SIZE + extra), chance);
  const faces = throwBackwards(chosenCache(K, SIZE), WISH, held, chance);
  const sizes = Array(BOXES).fill(0);
  faces.forEach((face) => sizes[face]++);
  return { sizes, own: faces[WISH - 1], fullest: sizes.indexOf(Math.max(...sizes)) };
}

export function wrong({ extra, seed }, ui) {
  const { sizes, own } = sizesOf(extra, seed);
  const rounds = ui.memo("rounds", extra, () => range(1, ROUNDS).map((n) => sizesOf(extra, n)));
  const won = sum(rounds.map((round) => Number(round.own === round.fullest))) / ROUNDS;
  const luck = sum(rounds.map((round) => round.sizes[round.fullest] / K)) / ROUNDS;
  const [x, base] = [columnOf(ui.width, BOXES), ui.narrow ? 170 : 210];
  const y = (count) => base - ((base - 30) * count) / Math.max(1.3 * SIZE, ...sizes);
  const half = 0.4 * (x(2) - x(1));
  const bars = sizes.map((count, b) =>
    h(
      "g",
      { "data-name": b === own ? "own" : "other", "data-value": count },
      rect(x(b + 1) - half, y(count), 2 * half, base - y(count), {
        rx: 3,
        class: b === own ? "pir-fill pir-want" : "pir-tint pir-partition",
      }),
      label(x(b + 1), base - 10, count, { class: "pir-face pir-small" }),
      label(x(b + 1), base + 17, ui.narrow ? b : `box ${b}`, { class: "pir-small" }),
    ),
  );
  return [
    svg(
      "The number of cards in each box",
      ui.width,
      base + 22,
      bars,
      dashed(0, y(SIZE), ui.width, y(SIZE)),
      placed(x(own + 1), y(Math.max(sizes[own], SIZE)) - 8, {}, label(0, 0, "yours", { class: "pir-strong" })),
    ),
    story(
      2,
      verdict(extra > 0),
      ` The fullest box is yours in `,
      figure("won", won, percent(won, 0)),
      ` of ${ROUNDS} throws. By luck it would be `,
      figure("luck", luck, percent(luck, 0)),
      ", that box’s share of the cards.",
    ),
    toolbar(
      slider(`You really hold about ${SIZE + extra}`, extra, 0, MOST, (to) => ui.set({ extra: to }), 5),
      button("Throw again", () => ui.set({ seed: seed + 1 })),
    ),
  ];
}
