// A spinner's wheel, around (0, 0).

import { h } from "../../core/dom.js";
import { token } from "../../parts/chips.js";
import { label } from "../../parts/layout.js";

/** The slice between two shares of a turn. Its `name`, or card, and any `weight` show if there is room. */
export function slice(radius, from, to, kind, name, weight, props) {
  const at = (share, reach = radius) => [
    reach * Math.sin(2 * Math.PI * share),
    -reach * Math.cos(2 * Math.PI * share),
  ];
  const arc = (end) => `A${radius} ${radius} 0 0 1 ${at(end)}`;
  const [x, y] = at((from + to) / 2, (radius > 90 ? 0.68 : 0.56) * radius);
  const outline = `${to - from < 1 ? "M0 0L" : "M"}${at(from)}${arc((from + to) / 2)}${arc(to)}z`;
  return h(
    "g",
    props,
    to > from && h("path", { d: outline, class: kind }),
    to - from > 0.08 && [
      Number.isInteger(name)
        ? token(name, x, y, 0.46 * radius, "marked")
        : label(x, y + (weight ? -2 : 5), name, { class: "pir-strong" }),
      weight && label(x, y + 14, weight),
    ],
  );
}
