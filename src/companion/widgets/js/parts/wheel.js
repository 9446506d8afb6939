// A spinner's wheel, around (0, 0).

import { h } from "../core/dom.js";
import { label } from "./layout.js";

/** The slice between two shares of a turn. Its `name` and `weight` show if there is room. */
export function slice(radius, from, to, hue, name, weight, props) {
  const at = (share, reach = radius) => [
    reach * Math.sin(2 * Math.PI * share),
    -reach * Math.cos(2 * Math.PI * share),
  ];
  const arc = (end) => `A${radius} ${radius} 0 0 1 ${at(end)}`;
  const [x, y] = at((from + to) / 2, (radius > 90 ? 0.68 : 0.52) * radius);
  return h(
    "g",
    { key: name, ...props },
    to > from &&
      h("path", {
        d: `M0 0L${at(from)}${arc((from + to) / 2)}${arc(to)}z`,
        class: `pir-segment pir-${hue}`,
      }),
    to - from > 0.08 && [label(x, y - 2, name, { class: "pir-strong" }), label(x, y + 14, weight)],
  );
}
