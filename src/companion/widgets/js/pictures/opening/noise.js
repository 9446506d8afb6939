// A sum shows its cards only while they are plain. With noise in the held card, it shows nothing.

import { h } from "../../core/dom.js";
import { seeded } from "../../core/random.js";
import { CARD, card, sumTile } from "../../parts/cards.js";
import { CONTENTS, cardWith } from "../../parts/contents.js";
import { beneath, progressBar } from "../../parts/controls.js";
import { columnOf, label, svg } from "../../parts/layout.js";
import { HEART } from "./town.js";
import { STAR } from "./watcher.js";

/** Pixels are 0 or 1, and their sums wrap round, so to subtract is to add again. */
const added = (some, others) => some.map((pixel, i) => (pixel + others[i]) % 2);

export function noise({ noise: share, seed }, ui) {
  const { uniform } = seeded(seed);
  const wish = CONTENTS[HEART - 1];
  const held = CONTENTS[STAR - 1].map((pixel) => {
    const [when, random] = [uniform(), Math.round(uniform())];
    return when < share ? random : pixel;
  });
  const sum = added(wish, held);
  const left = added(sum, held);

  const [x, scale] = [columnOf(ui.width, 5), Math.min(ui.width / 330, 2.1)];
  const [top, tall] = [24, CARD.height * scale];
  const drawn = (place, role, content) => card(0, x(place), top, { key: place, role, scale, bare: true, content });
  const names = ["you want", "you hold", "the sum", "you hold", "you get"];
  return [
    svg(
      `The sum less the held card is the picture of card ${cardWith(left)}`,
      ui.width,
      top + tall + 2,
      [drawn(1, "want", wish), drawn(2, "hold", held), drawn(4, "hold", held), drawn(5, "want", left)],
      h("g", { class: "pir-partition", "data-name": "sum", "data-pixels": String(sum) }, sumTile(sum, 1, x(3), top + (tall - CARD.width * scale) / 2, { scale })),
      ["+", "→", "−", "→"].map((sign, i) => label(x(i + 1.5), top + tall / 2 + 8, sign, { class: ui.narrow ? "pir-sign" : "pir-operator" })),
      names.map((name, i) => label(x(i + 1), 14, name, { class: "pir-tag" })),
    ),
    beneath(progressBar(ui, "noise", share, "Noise in the card that you hold")),
  ];
}
