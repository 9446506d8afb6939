// A profile too long to drag, as a silhouette.

import { h } from "../core/dom.js";
import { digits } from "../core/words.js";
import { label, svg } from "./layout.js";

export function profileBars(width, popularity) {
  const sorted = [...popularity].sort((a, b) => b - a);
  const pitch = width / sorted.length;
  const d = sorted
    .map((x, i) => `M${i * pitch} 63v${(-60 * x) / sorted[0]}h${pitch > 3 ? pitch - 1 : pitch}V63z`)
    .join("");
  const words = `from ${digits(sorted[0])} down to ${digits(sorted.at(-1), 2)}`;
  return svg(
    `Popularities ${words}`,
    width,
    64,
    h("path", { d, class: "pir-popularity" }),
    label(width, 20, words, { class: "pir-small pir-end" }),
  );
}
