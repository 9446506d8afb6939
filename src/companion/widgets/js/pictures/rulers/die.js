// A card's die, laid flat: a face over each box that it can show, with that box's number in pips.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { placed, rect } from "../../parts/layout.js";

const CORNERS = [[-1, -1], [1, 1], [1, -1], [-1, 1]];
const pips = (count) => [...CORNERS.slice(0, count - (count % 2)), ...(count % 2 ? [[0, 0]] : [])];

/**
 * The die of a card that is held with the chance p. Box b runs from x(b) to x(b + 1), and a face is
 * as wide as it is likely. One face may be `thrown`, and one `barred`.
 */
export const die = (x, y, thick, p, { thrown, barred } = {}) =>
  range(0, Math.ceil(1 / p - 1e-9) - 1).map((b) => {
    const wide = x(Math.min(b + 1, 1 / p)) - x(b) - 4;
    const look = b === thrown ? "pir-thrown" : b === barred ? "pir-barred" : "";
    const dots = pips(b).map(([dx, dy]) => h("circle", { cx: (dx * thick) / 4.2, cy: (dy * thick) / 4.2, r: thick / 11 }));
    return h(
      "g",
      { class: `pir-die ${look}` },
      rect(x(b) + 2, y - thick / 2, wide, thick, { rx: thick / 4 }),
      placed(x(b) + 2 + wide / 2, y, {}, wide > 0.8 * thick && dots),
    );
  });
