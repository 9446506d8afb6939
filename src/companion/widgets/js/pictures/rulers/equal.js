// Chapter 8: with equal chances, any box of a throw looks like a cache, so the cache can be one.

import { h } from "../../core/dom.js";
import { range, without } from "../../core/lists.js";
import { chosenCache, diceChance, drawHeld, throwDie } from "../../dice.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { button, mainButton, toolbar } from "../../parts/controls.js";
import { label, rect, svg } from "../../parts/layout.js";

const [K, BOXES] = [12, 4];
const CARDS = range(1, K);

/** A cache, a wish outside it, a plain throw, and that throw with the wish's box made the cache. */
function deal(seed) {
  const chance = diceChance(seed);
  const drawn = drawHeld(chosenCache(K, K / BOXES), chance);
  const [want] = chance.subset(CARDS, 1); // chosen from those not held, it would favour large boxes
  const held = without(drawn, [want]);
  const plain = CARDS.map(() => throwDie(1 / BOXES, chance));
  const own = plain[want - 1];
  const hidden = plain.map((face, i) => {
    if (i + 1 === want || held.includes(i + 1)) return own;
    return face === own ? throwDie(1 / BOXES, chance, own) : face;
  });
  return { held, want, own, plain, hidden };
}

export function equal({ seed, step }, ui) {
  const { held, want, own, plain, hidden } = deal(seed);
  const left = ui.narrow ? 50 : 104;
  const dx = (ui.width - left - 6) / K;
  const size = Math.min(dx - 3, 34);
  const pitch = chipHeight(size) + 13;
  const x = (i) => left + 2 + (i - 0.5) * dx;
  const y = (row) => (row + 1.5) * pitch + (row < 0 ? 0 : 14);
  const tray = (row, hue, words) => [
    rect(left, y(row) - pitch / 2 + 3, ui.width - left - 1, pitch - 6, {
      rx: 8,
      class: `pir-box pir-${hue}`,
    }),
    label(left - 8, y(row) + 5, words, { class: "pir-end pir-strong" }),
  ];
  const roleOf = (i) => (i === want ? "want" : held.includes(i) ? "hold" : undefined);
  const faces = step ? hidden : plain;
  const [yours, aBox] = ui.narrow ? ["yours", "box"] : ["your box", "a box"];
  return [
    svg(
      `A cache of ${held.length} cards, over a throw of ${K} cards into ${BOXES} boxes`,
      ui.width,
      y(BOXES - 0.5),
      tray(-1, "grey", ui.narrow ? "cache" : "your cache"),
      range(0, BOXES - 1).map((b) => tray(b, "partition", step && b === own ? yours : aBox)),
      h(
        "g",
        null,
        CARDS.map((i) =>
          chip(i, x(i), y(faces[i - 1]), size, {
            role: step ? roleOf(i) : undefined,
            "data-name": "face",
            "data-value": faces[i - 1],
          }),
        ),
      ),
      h(
        "g",
        null,
        held.map((i) =>
          chip(i, x(i), y(-1), size, { role: "hold", "data-name": "held", "data-value": i }),
        ),
      ),
    ),
    toolbar(
      mainButton("Throw again", () => ui.set({ seed: seed + 1 })),
      button("Make my cache a box", () => ui.set({ step: step ? 0 : 1 }), {
        "aria-pressed": String(step > 0),
      }),
    ),
  ];
}
