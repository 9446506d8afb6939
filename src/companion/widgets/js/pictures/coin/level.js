// Cutting the example's bars level, and gathering what is cut off.

import { h } from "../../core/dom.js";
import { without } from "../../core/lists.js";
import { fraction, percent } from "../../core/words.js";
import { bestCut, pSide } from "../../maths.js";
import { SAME } from "../../parts/bars.js";
import { chip } from "../../parts/chips.js";
import { handle, progressBar } from "../../parts/controls.js";
import { label, line, rect, story, svg, verdict } from "../../parts/layout.js";
import { EXAMPLE, KINDS, user } from "./example.js";

const LOWEST = bestCut(EXAMPLE);

export function level(state, ui) {
  const [left, pitch, longest] = [76, 74, Math.max(...KINDS.map(({ height }) => height))];
  const [cut, span] = [Math.min(state.level ?? LOWEST, longest), ui.width - left - 34];
  const x = (p) => left + (span * p) / longest;
  const exact = Math.abs(cut - LOWEST) < SAME;
  const rows = KINDS.map(({ words, w, side, height }, i) => {
    const [y, kept] = [58 + i * pitch, Math.min(cut, height)];
    const bias = kept / height;
    return h(
      "g",
      { "data-name": "coin", "data-height": height, "data-value": bias },
      user(w, side[0], 34, y - 5, 0.76),
      rect(left, y, x(height) - left, 34, { class: "pir-fill pir-mds" }),
      rect(left, y, x(kept) - left, 34, { class: "pir-fill pir-partition" }),
      rect(x(LOWEST), y, x(kept) - x(LOWEST), 34, { class: "pir-fill pir-leak" }),
      rect(x(cut) - 1, y, 2, 34, { class: "pir-popularity" }),
      rect(x(height) + 1, y + 6, 36, 22, { class: "pir-paper" }),
      label(x(height) + 5, y + 22, fraction(height), { class: "pir-start pir-halo" }),
      label(
        left,
        y - 8,
        [
          `${words}: coin `,
          h("tspan", { "font-weight": 700 }, exact ? fraction(bias) : percent(bias, 0)),
        ],
        { class: "pir-start pir-halo" },
      ),
    );
  });
  const control = {
    name: "The cut",
    value: cut,
    text: percent(cut),
    min: 0,
    max: longest,
    step: 0.005,
    magnets: [LOWEST],
    valueAt: (px) => (longest * (px - left)) / span,
    onchange: (value) => ui.set({ level: value }),
  };
  const height = 3 * pitch + 28;
  return [
    svg(
      "The chance of the hand given the wish, for each kind of user",
      ui.width,
      height,
      handle(
        control,
        rect(x(cut) - 24, 0, 48, height, { class: "pir-reach" }),
        rect(x(cut) - 1, 24, 2, height - 24, { class: "pir-popularity" }),
        rect(x(cut) - 32, 1, 64, 26, { rx: 13, class: "pir-knob" }),
        label(x(cut), 19, "‹ cut ›", { class: "pir-strong" }),
      ),
      h("g", { class: "pir-passive" }, rows),
    ),
    story(
      1,
      exact
        ? [verdict(false), " All three bars are cut level, and no more than they must be."]
        : cut > LOWEST
          ? [verdict(true), " The red parts reach past the shortest bar."]
          : [verdict(false, "Private, but wasteful."), " Even the shortest bar is cut."],
    ),
  ];
}

/** Each wish's bars end to end. The pieces beyond the cut move to the end of their row. */
export function fallback({ progress }, ui) {
  const [left, pitch] = [34, 42];
  const span = ui.width - left - 42;
  const rows = EXAMPLE.messages.map((w) => {
    const [y, hands] = [w * pitch - 14, without(EXAMPLE.messages, [w])];
    const [blocks, tips] = [[], []];
    let [start, gathered] = [0, 0];
    hands.forEach((s, i) => {
      const height = pSide(EXAMPLE, w, [s]);
      const at = (from, to) => left + span * (from + progress * (to - from));
      const [x, tip] = [at(start, i * LOWEST), height - LOWEST];
      blocks.push(
        rect(x, y, span * LOWEST, 32, { class: "pir-user pir-sent pir-partition" }),
        label(x + (span * LOWEST) / 2, y + 21, ui.narrow ? s : `holds ${s}`),
      );
      tips.push(
        rect(at(start + LOWEST, hands.length * LOWEST + gathered), y, span * tip, 32, {
          class: "pir-fill pir-mds",
        }),
      );
      [start, gathered] = [start + height, gathered + tip];
    });
    return h(
      "g",
      { "data-name": "fallback", "data-value": gathered },
      chip(w, 14, y + 16, 26, { role: "want" }),
      blocks,
      tips,
      label(ui.width, y + 21, fraction(gathered), {
        class: "pir-end pir-tinted pir-mds",
        opacity: progress ** 2,
      }),
    );
  });
  const height = 6 * pitch + 24;
  const edge = left + span * (EXAMPLE.K - 1) * LOWEST;
  return [
    svg(
      "How often each wish sends mixtures",
      ui.width,
      height,
      label(0, 16, "wants", { class: "pir-start" }),
      rows,
      line(edge, 20, edge, height, { class: "pir-bound", opacity: progress ** 2 }),
    ),
    progressBar(ui, "progress", progress, "Gather the orange pieces"),
  ];
}
