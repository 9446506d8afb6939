// The piles of the five-card example, as they are cut into layers and over their spinners.

import { h } from "../../core/dom.js";
import { sum } from "../../core/lists.js";
import { cardsNamed, digits } from "../../core/words.js";
import { markWeights } from "../../maths.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, scrubber, slider } from "../../parts/controls.js";
import { dashed, label, line, placed, rect, svg } from "../../parts/layout.js";
import { fiveCards, rest, shade, taken, within } from "./five.js";
import { slice } from "./wheel.js";

const TALLEST = 27; // the tallest pile that the slider can make, in users

/** The hands under their piles, on the ground at `base`. */
function feet(ui, piles, x, base) {
  const size = ui.narrow ? 19 : 33;
  return [
    line(x(-0.5), base, x(piles.length - 0.5), base, { class: "pir-ground" }),
    piles.map(({ hand }, s) =>
      h(
        "g",
        null,
        hand.map((i, n) => chip(i, x(s) + (n - 0.5) * (size + 2), base + 8 + chipHeight(size) / 2, size, { role: "hold" })),
      ),
    ),
  ];
}

const PEELING = [
  "The 84 users who want card 5. With no cut, all are orange, and must send MDS.",
  "Every pile has 10 to give. RCS stops here, and sends the orange users to MDS.",
  "Each pile with card 1 has 5 more to give. They hold card 1, and a fair deal of one.",
  "Each pile with card 2 has 2 more to give. They hold card 2, and a fair deal of one.",
  "Three users are left, who hold both marked cards. Nobody is orange now.",
];

export function peel({ peeled }, ui) {
  const { piles, layers } = fiveCards(ui);
  const [unit, gap, side] = ui.narrow ? [10, 14, 50] : [11, 20, 170];
  const pitch = Math.min((ui.width - side) / piles.length, 92);
  const x = (s) => (ui.width - side - (piles.length - 1) * pitch) / 2 + s * pitch;
  const [wide, base] = [0.76 * pitch, piles[0].height * unit + 3 * gap + 24];
  const shelf = (n) => base - sum(layers.slice(0, n).map(({ height }) => height * unit + gap));
  const block = (s, bottom, height, words, kind, name) =>
    placed(
      x(s),
      bottom,
      {},
      rect(-wide / 2, -height * unit, wide, height * unit, { class: kind }),
      label(0, 5 - (height * unit) / 2, words, { class: name === "left" ? "pir-face" : "pir-strong", "data-name": name, "data-value": height }),
    );
  const gone = layers.slice(0, peeled);
  const drawn = piles.map((pile, s) => {
    const left = rest(pile, gone);
    return h(
      "g",
      null,
      block(s, shelf(peeled), left, left || "", "pir-tint pir-mds", "left"),
      layers.map(({ marked, height }, n) =>
        within(marked, pile.hand) &&
        h("g", { opacity: Number(n < peeled) }, block(s, n < peeled ? shelf(n) : shelf(peeled), height, height, shade(marked), `layer-${n}`)),
      ),
    );
  });
  const size = ui.narrow ? 19 : 26;
  const names = layers.map(({ marked, height }, n) => {
    const [at, middle] = [x(piles.length - 0.5) + 6, shelf(n) - (height * unit) / 2];
    return h(
      "g",
      { opacity: Number(n < peeled), role: "img", "aria-label": `Layer ${n + 1} marks ${cardsNamed(marked)}` },
      n > 0 && line(x(-0.5), shelf(n), at - 6, shelf(n), { class: "pir-rail" }),
      [0, 1].map((i) => chip(marked[i] ?? "?", at + (i + 0.5) * (size + 2), middle, size, { key: i, role: marked[i] && "marked" })),
      !ui.narrow && label(at + 2 * size + 14, middle + 5, ["a fair deal", `${marked} is marked`, "both marked"][marked.length], { class: "pir-start pir-strong" }),
    );
  });
  const yours = placed(x(0), shelf(peeled) - rest(piles[0], gone) * unit - (peeled < layers.length ? 7 : 7 - gap), {}, label(0, 0, "yours", { class: "pir-strong" }));
  return [
    svg("The piles, cut into level layers", ui.width, base + (ui.narrow ? 38 : 56), names, drawn, yours, feet(ui, piles, x, base)),
    beneath(scrubber(`Layers cut: ${peeled}`, peeled, 0, layers.length, (to) => ui.set({ peeled: to })), PEELING[peeled]),
  ];
}

/** Each pile over its first spinner. The taller the pile, the narrower "stop". */
export function wheels({ hit }, ui) {
  const { problem, piles, layers } = fiveCards(ui, hit);
  const pitch = Math.min(ui.width / piles.length, 118);
  const x = (s) => ui.width / 2 + (s - (piles.length - 1) / 2) * pitch;
  const [unit, radius, wide] = [6.5, 0.42 * pitch, 0.62 * pitch];
  const base = TALLEST * unit + 20;
  const middle = base + radius + (ui.narrow ? 44 : 64);
  const spun = piles.map(({ hand, height }) => {
    const weights = markWeights(problem, hand, hand);
    return { hand, height, weights, whole: sum(weights), stop: weights.at(-1) };
  });
  const drawn = spun.map(({ hand, height, weights, whole, stop }, s) => {
    const [stopped, turn] = [(height * stop) / whole, (n) => sum(weights.slice(0, n)) / whole];
    return h(
      "g",
      null,
      layers.map((layer, n) => {
        const top = base - taken({ hand }, layers.slice(0, n + 1)) * unit;
        return rect(x(s) - wide / 2, top, wide, taken({ hand }, [layer]) * unit, { class: shade(layer.marked) });
      }),
      label(x(s), base - height * unit - 6, digits(height), { class: "pir-strong", "data-name": "pile", "data-value": height }),
      label(x(s), base - (stopped * unit) / 2 + 5, digits(stopped), { class: "pir-strong", "data-name": "stopped", "data-value": stopped }),
      placed(
        x(s),
        middle,
        {},
        hand.map((i, n) => slice(radius, turn(n), turn(n + 1), shade([i]), i)),
        slice(radius, turn(hand.length), 1, shade([]), ui.narrow ? "" : "stop"),
      ),
      label(x(s), middle + radius + 20, `${ui.narrow ? "" : `${digits(height)} × `}${stop}/${whole}`),
    );
  });
  const level = base - piles.at(-1).height * unit;
  return [
    svg("Each pile, and the spinner of its hand", ui.width, middle + radius + 26, drawn, dashed(x(-0.5), level, x(piles.length - 0.5), level), feet(ui, piles, x, base)),
    beneath(
      slider(`Card 1’s popularity: ${hit}`, hit, 2, 5, (to) => ui.set({ hit: to })),
      "The taller the pile, the narrower its blue “stop”. Ten users stop at once from each.",
    ),
  ];
}
