// What it costs to drop a few cards of a large hand, and to drop them all.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { digits, plural } from "../../core/words.js";
import { sieveCost } from "../../maths.js";
import { beneath, slider } from "../../parts/controls.js";
import { label, rect, svg } from "../../parts/layout.js";
import { costBar } from "./bars.js";

export function price(K, M, state, ui) {
  const dropped = Math.min(state.dropped, M);
  const across = Math.max(Math.ceil(Math.sqrt(M) * (ui.narrow ? 2 : 5)), 20);
  const pitch = Math.min(ui.width / across, 26);
  const bottom = 22 + Math.ceil(M / across) * 1.25 * pitch;
  const cards = range(0, M - 1).map((n) =>
    h(
      "g",
      { class: `pir-speck ${n < dropped ? "pir-card-marked pir-spent" : "pir-card-hold"}` },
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
  const bar = (y, hue, words, value) =>
    costBar(bottom + y, hue, hue, words, value, ((ui.width - 120) * value) / (K - M), plural(value, value < K - M ? "sum" : "mixture"));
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
