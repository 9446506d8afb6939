// The server's face. It looks about blankly, until a leak gives it a sly grin.

import { h } from "../core/dom.js";

export function face(size, knows) {
  const eye = (cx) => [
    h("circle", { cx, cy: 19, r: 7.5, fill: "white" }),
    h("circle", { cx: cx - (knows ? 0 : 2.6), cy: knows ? 22.5 : 16.4, r: 3.4 }),
  ];
  const props = { width: size, height: 0.75 * size, viewBox: "0 0 72 54", "aria-hidden": "true" };
  return h(
    "svg",
    { ...props, class: `pir-portrait ${knows ? "pir-knows" : ""}` },
    h("rect", { x: 10, y: 3, width: 52, height: 38, rx: 7 }),
    h("rect", { x: 10, y: 44, width: 52, height: 9, rx: 3 }),
    [eye(26), eye(46)],
    h("path", { d: `M30 ${knows ? "33q8 4 14 -3M18 11l14 5M54 11l-14 5" : "33h12"}M16 48.5h0m5 0h0M36 48.5h20` }),
    h("path", { d: `M69 ${knows ? "2v8" : "10c0 -3 3 -3 3 -6s-6 -3 -6 0"}M69 15h0`, class: "pir-aside" }),
  );
}
