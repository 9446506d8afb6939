// A long slider whose knob carries its value.

import { scale } from "./charts.js";
import { handle } from "./controls.js";
import { label, line, placed, rect, svg } from "./layout.js";

/** `control` is as for `handle`. Its name stands above the rail. */
export function scrubber(ui, control) {
  const { name, value, text, min, max, step } = control;
  const x = scale([min, max], [50, ui.width - 50]);
  const valueAt = (px) => Math.round(x.invert(px) / step) * step;
  return svg(
    name,
    ui.width,
    62,
    label(ui.width / 2, 22, name),
    handle(
      { ...control, valueAt },
      rect(0, 18, ui.width, 44, { class: "pir-reach" }),
      line(4, 45, ui.width - 4, 45, { class: "pir-rail pir-scrubber" }),
      placed(
        x(value),
        45,
        {},
        rect(-48, -14, 96, 28, { rx: 14, class: "pir-knob" }),
        label(0, 5, `‹ ${text} ›`, { class: "pir-strong" }),
      ),
    ),
  );
}
