// The spinner that marks cards, one spin at a time.

import { h } from "../../core/dom.js";
import { runningSums, sum } from "../../core/lists.js";
import { cardsNamed, digits } from "../../core/words.js";
import { markWeights } from "../../maths.js";
import { needle } from "../../parts/charts.js";
import { chip } from "../../parts/chips.js";
import { beneath, mainButton } from "../../parts/controls.js";
import { figure, label, rect, svg } from "../../parts/layout.js";
import { sieved } from "../../schemes.js";

export function spinner(problem, { want, held }, { seed, spin }, ui) {
  const { spins, marked } = sieved(problem, want, held, seed);
  const turn = Math.min(spin, spins.length - 1);
  const { cards, weights, point } = spins[turn];
  const [stopped, marks] = [turn === spins.length - 1, marked.slice(0, turn + 1)];
  const unit = (ui.width - 2) / sum(markWeights(problem, held, held));
  const ends = runningSums(weights);
  const least = Math.min(...problem.popularity);
  const start = ui.width - 1 - unit * sum(weights); // "stop" stays where it is
  const slices = weights.map((weight, j) => {
    const [span, right, name] = [
      unit * weight,
      start + unit * ends[j],
      cards[j] ? `card ${cards[j]}` : "stop",
    ];
    const hue = cards[j] ? (marks.includes(cards[j]) ? "sieve" : "hold") : "none";
    return h(
      "g",
      { key: name, "data-name": "slice", "data-value": weight * least },
      rect(right - span, 84, span, 40, { class: `pir-segment pir-${hue}` }),
      label(right - span / 2, 109, span > 44 ? name : span > 14 ? cards[j] : ""),
      label(right - span / 2, 142, span > 14 ? digits(weight * least) : ""),
    );
  });
  const size = Math.min(42, ui.width / held.length - 6);
  const hand = held.map((i, n) =>
    chip(i, ui.width / 2 + (n - (held.length - 1) / 2) * (size + 6), 31, size, {
      role: marks.includes(i) ? "planted" : "hold",
    }),
  );
  const next = () => ui.set(stopped ? { seed: seed + 1, spin: 0 } : { spin: turn + 1 });
  return [
    svg(
      "The spinner",
      ui.width,
      146,
      h("g", null, hand),
      slices,
      needle(start + unit * sum(weights) * point, 82, 12),
    ),
    beneath(
      mainButton(stopped ? "Start over" : "Spin again", next),
      `Spin ${turn + 1} ${stopped ? "stops, and you have marked" : "marks"} `,
      figure("marked", marks.length, cardsNamed(stopped ? marks : marks.slice(-1))),
      ".",
    ),
  ];
}
