// The two bounds against the popularity of card 4. The higher one is the least download.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { SAME } from "../../parts/bars.js";
import { axes, cursor, curve, curveNames, scale } from "../../parts/charts.js";
import { handle } from "../../parts/controls.js";
import { figure, label, line, placed, story, svg } from "../../parts/layout.js";
import { terms } from "./terms.js";

const [HEIGHT, MOST] = [240, 12];

const least = ({ first, parity }) => Math.max(first, parity);

function chart(ui, points, now) {
  const x = scale([0, MOST], [34, ui.width - 52]);
  const y = scale([2, 2.25], [HEIGHT - 38, 30]);
  const control = {
    name: "Popularity of card 4",
    value: now.last,
    text: `${now.last}`,
    min: 1,
    max: MOST,
    step: 1,
    valueAt: (px) => Math.round(x.invert(px)),
    onchange: (last) => ui.set({ last }),
  };
  const along = (value) => points.map((point) => [point.last, value(point)]);
  const end = points.at(-1);
  return svg(
    "The two bounds against the popularity of card 4",
    ui.width,
    HEIGHT,
    curve(x, y, [[1, 2], ...along(least), [MOST, 2]], "pir-beneath"),
    axes(x, y, [0, 4, 8, 12], [2, 2.1, 2.2], "Popularity of card 4", (tick) => tick.toFixed(1)),
    curve(x, y, along(least), "pir-highest"),
    curve(
      x,
      y,
      along(({ first }) => first),
      "pir-ink",
    ),
    curve(
      x,
      y,
      along(({ parity }) => parity),
      "pir-partition",
    ),
    curveNames(x.to + 9, [
      { y: y(end.first), words: "pairs", hue: "ink" },
      { y: y(end.parity), words: "parity", hue: "partition" },
    ]),
    line(x(3), y.to + 18, x(3) + 24, y.to + 18, { class: "pir-curve pir-highest" }),
    label(x(3) + 36, y.to + 23, "the least download", { class: "pir-start pir-strong" }),
    label(x.to - 10, y.from - 12, "no private scheme", { class: "pir-end pir-faint" }),
    handle(control, cursor(x, y, now.last, now.last)),
    placed(
      x(now.last),
      y(least(now)),
      { class: "pir-passive" },
      h("circle", { r: 7, class: "pir-you" }),
    ),
  );
}

export function floors({ last }, ui) {
  const points = ui.memo("points", [], () => range(1, MOST).map(terms));
  const now = points[last - 1];
  const { first, parity } = now;
  const higher = first > parity ? "The pairs bound is higher." : "The parity bound is higher.";
  return [
    chart(ui, points, now),
    story(
      1,
      "The pairs give ",
      figure("first", first, first.toFixed(3)),
      " and parity gives ",
      figure("parity", parity, parity.toFixed(3)),
      `. ${Math.abs(first - parity) < SAME ? "It is a tie." : higher}`,
    ),
  ];
}
