// Four cards that are numbers, two sums, and one subtraction.

import { h } from "../../core/dom.js";
import { clickable } from "../../parts/controls.js";
import { label, placed, rect, story, svg } from "../../parts/layout.js";
import { MODULUS } from "../../parts/sheet.js";

const ROLES = ["want", "hold", "plain", "plain"];

function numberCard(x, y, role, name, number, props) {
  return placed(
    x,
    y,
    { class: `pir-card pir-card-${role}`, ...props },
    rect(-28, 0, 56, 72, { rx: 6 }),
    label(0, 18, name, { class: "pir-small" }),
    label(0, 54, number, { class: "pir-numeral" }),
  );
}

const sumTile = (x, y, number, props) =>
  placed(
    x,
    y,
    { class: "pir-sum pir-partition", ...props },
    rect(-24, 0, 48, 48, { rx: 3 }),
    label(0, 34, number, { class: "pir-numeral" }),
  );

export function sums({ numbers }, ui) {
  const middle = ui.width / 2;
  const step = Math.min(ui.width / 4, 110);
  const totals = [0, 2].map((i) => numbers[i] + numbers[i + 1]);
  const difference = (totals[0] % MODULUS) - numbers[1];
  const decoded = (difference + MODULUS) % MODULUS;
  const boxes = totals.map((total, j) => {
    const x = middle + (2 * j - 1) * step;
    const cards = [2 * j, 2 * j + 1].map((i) => {
      const at = x + (i % 2 ? 42 : -42);
      const props = clickable(`Card ${i + 1} is ${numbers[i]}. Add one`, () =>
        ui.set({ numbers: numbers.with(i, (numbers[i] + 1) % MODULUS) }),
      );
      return [
        numberCard(at, 12, ROLES[i], `card ${i + 1}`, numbers[i], { "aria-hidden": "true" }),
        h("g", props, rect(at - 28, 12, 56, 72, { rx: 6, class: "pir-reach" })),
      ];
    });
    return [
      rect(x - 80, 2, 160, 92, { rx: 10, class: "pir-box pir-partition" }),
      cards,
      label(x, 56, "+", { class: "pir-sign" }),
      label(x, 114, total < MODULUS ? "↓" : `↓ ${total} wraps round to`),
      sumTile(x, 124, total % MODULUS, { "data-name": "sum", "data-value": total % MODULUS }),
    ];
  });
  const gap = Math.min(step, 100) + 10;
  const drawing = svg(
    "Two sums, and the subtraction that leaves card 1",
    ui.width,
    312,
    boxes,
    label(middle, 144, "the server"),
    label(middle, 162, "answers"),
    sumTile(middle - gap, 222, totals[0] % MODULUS),
    label(middle - gap / 2 - 2, 253, "−", { class: "pir-sign" }),
    numberCard(middle, 210, "hold", "card 2", numbers[1]),
    label(middle + gap / 2, 253, "=", { class: "pir-sign" }),
    numberCard(middle + gap, 210, "want", "card 1", decoded, {
      "data-name": "decoded",
      "data-value": decoded,
    }),
    label(middle - gap, 302, "first sum"),
    label(middle, 302, "you hold"),
    label(middle + gap, 302, difference < 0 ? `−${-difference} wraps to ${decoded}` : "you wanted"),
  );
  return [drawing, story(1, `Two numbers came back, and card 1 must be ${decoded}.`)];
}
