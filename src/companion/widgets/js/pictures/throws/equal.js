// Chapter 8: with equal chances, any box of a throw looks like a cache, so the cache can be one.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { chosenCache, diceChance, drawHeld, throwDie } from "../../dice.js";
import { roleIn } from "../../parts/cards.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, button, clickable } from "../../parts/controls.js";
import { label, rect, svg } from "../../parts/layout.js";

const [K, BOXES] = [12, 4];
const CARDS = range(1, K);

/** A cache and a blind throw. If there is a wish, its box is then made the cache. */
function deal(seed, want) {
  const chance = diceChance(seed);
  const held = drawHeld(chosenCache(K, K / BOXES), chance);
  const blind = CARDS.map(() => throwDie(1 / BOXES, chance));
  if (!want) return { held, faces: blind };
  const own = held.includes(want) ? 0 : blind[want - 1] || throwDie(1 / BOXES, chance, 0);
  const faces = blind.map((face, i) => {
    if (i + 1 === want || held.includes(i + 1)) return own;
    return face === own ? throwDie(1 / BOXES, chance, own) : face;
  });
  return { held, own, faces };
}

export function equal({ seed, wish: want, unsent }, ui) {
  const { held, own, faces } = deal(seed, want);
  const left = ui.narrow ? 42 : 88;
  const dx = (ui.width - left - 6) / K;
  const size = Math.min(dx - 3, 36);
  const pitch = chipHeight(size) + 13;
  const x = (i) => left + 2 + (i - 0.5) * dx;
  const y = (row) => (row + 1.5) * pitch + (row < 0 ? 18 : 32);
  const trays = range(0, BOXES - 1).map((b) => [
    rect(left, y(b) - pitch / 2 + 3, ui.width - left - 1, pitch - 6, {
      rx: 8,
      class: `pir-box pir-${b === own ? "want" : b || !unsent ? "partition" : "unasked"}`,
    }),
    label(left - 8, y(b) + 5, `box ${b}`, { class: "pir-end pir-strong" }),
    !b && unsent && label(left - 8, y(b) + 20, ui.narrow ? "unsent" : "not sent", { class: "pir-end pir-tiny" }),
  ]);
  const roleOf = (i) => roleIn({ want, held }, i);
  const wishes = CARDS.map((i) =>
    h(
      "g",
      clickable(`Want card ${i}, which you ${held.includes(i) ? "hold" : "lack"}`, () => ui.set({ wish: i === want ? 0 : i }), { "aria-pressed": String(i === want) }),
      chip(i, x(i), y(-1), size, { role: roleOf(i) }),
    ),
  );
  const words = !want
    ? "A blind throw. Any of its boxes could pass for a cache."
    : own
      ? `You lack card ${want}, so your cache joins it in box ${own}. You can subtract all the rest.`
      : `You hold card ${want} already, so your cache becomes box 0. You need nothing back.`;
  return [
    svg(
      `A cache of ${held.length} cards, over a throw of ${K} cards into ${BOXES} boxes`,
      ui.width,
      y(BOXES - 0.5),
      label(left + (ui.width - left) / 2, 13, `You hold the grey cards${held.includes(want) ? `, and card ${want}` : ""}`, { class: "pir-strong" }),
      wishes,
      trays,
      h(
        "g",
        null,
        CARDS.map((i) =>
          chip(i, x(i), y(faces[i - 1]), size, { role: want ? roleOf(i) : undefined, "data-name": "face", "data-value": faces[i - 1] }),
        ),
      ),
    ),
    beneath(button("Another user", () => ui.set({ seed: seed + 1, wish: 0 })), words),
  ];
}
