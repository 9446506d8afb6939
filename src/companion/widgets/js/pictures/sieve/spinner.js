// The spinner that marks cards, one spin at a time.

import { h } from "../../core/dom.js";
import { runningSums, sum } from "../../core/lists.js";
import { cardsNamed, digits } from "../../core/words.js";
import { chip } from "../../parts/chips.js";
import { beneath, mainButton } from "../../parts/controls.js";
import { figure, label, placed, svg } from "../../parts/layout.js";
import { slice } from "../../parts/wheel.js";
import { sieved } from "../../schemes.js";

export function spinner(problem, { want, held }, { seed, spin }, ui) {
  const { spins, marked } = sieved(problem, want, held, seed);
  const turn = Math.min(spin, spins.length - 1);
  const { cards, weights, point } = spins[turn];
  const [stopped, marks] = [turn === spins.length - 1, marked.slice(0, turn + 1)];
  const [total, ends] = [sum(weights), runningSums(weights)];
  const least = Math.min(...problem.popularity);
  const radius = ui.narrow ? 100 : 120;
  const slices = weights.map((weight, j) => {
    const [from, to] = [(ends[j] - weight) / total, ends[j] / total];
    const name = cards[j] ? `card ${cards[j]}` : "stop";
    const hue = cards[j] ? (marks.includes(cards[j]) ? "sieve" : "hold") : "none";
    return slice(radius, from, to, hue, name, digits(weight * least), {
      "data-name": "slice",
      "data-value": weight * least,
    });
  });
  const arrow = h(
    "g",
    { class: "pir-needle", style: `transform:rotate(${2 * turn + point}turn)` },
    h("path", { d: `M-4 8V${-0.3 * radius}h-5l9 -18l9 18h-5V8z` }),
    h("circle", { r: 8 }),
  );
  const size = Math.min(46, ui.width / held.length - 6);
  const [wheel, middle] = ui.narrow
    ? [[ui.width / 2, radius + 76], [ui.width / 2, 32]]
    : [[0.3 * ui.width, radius + 2], [0.7 * ui.width, radius]];
  const pitch = Math.min(size + 6, (ui.narrow ? 1 : 0.45) * (ui.width / held.length));
  const hand = held.map((i, n) =>
    chip(i, middle[0] + (n - (held.length - 1) / 2) * pitch, middle[1], size, {
      role: marks.includes(i) ? "planted" : "hold",
    }),
  );
  const next = () => ui.set(stopped ? { seed: seed + 1, spin: 0 } : { spin: turn + 1 });
  return [
    svg(
      "The spinner",
      ui.width,
      wheel[1] + radius + 2,
      h("g", null, hand),
      !ui.narrow && label(middle[0], middle[1] - 44, "Your hand", { class: "pir-strong" }),
      placed(...wheel, {}, h("g", null, slices), h("g", { key: seed }, arrow)),
    ),
    beneath(
      mainButton(stopped ? "Another try" : "Spin again", next),
      `Spin ${turn + 1} ${stopped ? "stops, and you have marked" : "marks"} `,
      figure("marked", marks.length, cardsNamed(stopped ? marks : marks.slice(-1))),
      ".",
    ),
  ];
}
