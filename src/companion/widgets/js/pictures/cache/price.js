// What it costs to drop a few cards of a large hand, and to drop them all.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { digits, plural } from "../../core/words.js";
import { sieveCost } from "../../maths.js";
import { beneath, slider } from "../../parts/controls.js";
import { label, placed, rect, svg } from "../../parts/layout.js";

export function price(K, M, state, ui) {
  const dropped = Math.min(state.dropped, M);
  const across = Math.max(Math.ceil(Math.sqrt(M) * (ui.narrow ? 2 : 5)), 20);
  const pitch = Math.min(ui.width / across, 26);
  const bottom = 22 + Math.ceil(M / across) * 1.25 * pitch;
  const cards = range(0, M - 1).map((n) =>
    h(
      "g",
      { class: `pir-speck pir-card-${n ? "hold" : "marked"} ${n < dropped ? "pir-spent" : ""}` },
      rect(
        ((n % across) + 0.12) * pitch,
        22 + Math.floor(n / across) * 1.25 * pitch,
        0.76 * pitch,
        1.02 * pitch,
        {
          rx: pitch / 10,
        },
      ),
    ),
  );
  const cost = sieveCost({ K, M }, dropped);
  const plan = cost < K - M ? `make boxes of ${M + 1 - dropped}` : "send MDS";
  function bar(y, hue, words, value) {
    const length = ((ui.width - 120) * value) / (K - M);
    return placed(
      0,
      bottom + y,
      { class: `pir-${hue}`, "data-name": hue, "data-value": value },
      label(2, 0, words, { class: "pir-start" }),
      rect(2, 8, length, 26, { rx: 2, class: "pir-fill" }),
      placed(
        length + 10,
        27,
        {},
        label(0, 0, plural(value, value < K - M ? "sum" : "mixture"), { class: "pir-start pir-large pir-strong" }),
      ),
    );
  }
  return [
    svg(
      `A hand of ${plural(M, "card")}, of which ${dropped} are dropped`,
      ui.width,
      bottom + 132,
      label(pitch / 2 - 5, 14, dropped ? "↓ dropped" : "", { class: "pir-start pir-tinted pir-sieve" }),
      label(ui.width - 4, 14, `your hand of ${digits(M)}`, { class: "pir-end" }),
      cards,
      bar(30, "sieve", `Drop ${dropped}, and ${plan}`, cost),
      bar(94, "mds", "Give up on boxes, as RCS does when its coin fails", K - M),
    ),
    beneath(slider(`Cards dropped: ${dropped}`, dropped, 0, M, (count) => ui.set({ dropped: count }))),
  ];
}
