// A card's die, laid flat: a face over each box that it can show, with that box's number in pips.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { fraction } from "../../core/words.js";
import { label, placed, rect } from "../../parts/layout.js";

const PARTS = { "1/2": "½", "1/3": "⅓", "1/4": "¼" };
const CORNERS = [[-1, -1], [1, 1], [1, -1], [-1, 1]];
const pips = (count) => [...CORNERS.slice(0, count - (count % 2)), ...(count % 2 ? [[0, 0]] : [])];

/** How many squares a die of so many `faces` takes up. A part face takes a whole one. */
export const squaresFor = (faces) => Math.ceil(faces - 1e-9);

/**
 * The die of a card that is held with the chance p. Box b runs from x(b) to x(b + 1). A whole face is
 * a square, and the last fills as much of its square as it is likely. That share is `named` in the rest of the square.
 * One face may be `thrown`, and one `barred`.
 */
export const die = (x, y, side, p, { thrown, barred, named = true } = {}) =>
  range(0, squaresFor(1 / p) - 1).map((b) => {
    const wide = side * Math.min(1 / p - b, 1);
    const look = b === thrown ? "pir-thrown" : b === barred ? "pir-barred" : "";
    const reach = Math.min(side / 4.2, wide / 4.4);
    const dots = pips(b).map(([dx, dy]) => h("circle", { cx: dx * reach, cy: (dy * side) / 4.2, r: Math.min(side / 11, wide / 6) }));
    return placed(
      x(b + 0.5) + (wide - side) / 2,
      y,
      { class: `pir-die ${look}` },
      wide < side - 1 && h(
        "g",
        { class: "pir-missing" },
        rect(-wide / 2, -side / 2, side, side, { rx: side / 5 }),
        named && side - wide > 18 && label(side / 2, 5, PARTS[fraction(wide / side)] ?? ""),
      ),
      rect(-wide / 2, -side / 2, wide, side, { key: "face", rx: Math.min(side / 5, wide / 2.5) }),
      b ? dots : label(0, side / 6, 0, { style: `font-size:${side / 2.1}px` }),
    );
  });
