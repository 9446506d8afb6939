// Cutting the example's bars level, and gathering what is cut off.

import { h } from "../../core/dom.js";
import { range, without } from "../../core/lists.js";
import { fraction, percent } from "../../core/words.js";
import { bestCut, pSide } from "../../maths.js";
import { SAME } from "../../parts/bars.js";
import { chip } from "../../parts/chips.js";
import { handle, progressBar } from "../../parts/controls.js";
import { label, line, rect, story, svg, verdict } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { EXAMPLE, KINDS, user } from "./example.js";

const LOWEST = bestCut(EXAMPLE);
const CROWD = 130; // the fewest users of a wish that make every bar whole

export function level(state, ui) {
  const [left, pitch, longest] = [ui.narrow ? 0 : 84, ui.narrow ? 62 : 78, Math.max(...KINDS.map(({ height }) => height))];
  const [cut, span] = [Math.min(state.level ?? LOWEST, longest), ui.width - left - 34];
  const x = (p) => left + (span * p) / longest;
  const exact = Math.abs(cut - LOWEST) < SAME;
  const scale = Math.min((x(1 / CROWD) - x(0)) / 13.5, 2);
  const rows = KINDS.map(({ w, side, height }, i) => {
    const [y, count] = [62 + i * pitch, Math.round(CROWD * height)];
    const kept = Math.min(Math.round(CROWD * cut), count);
    const hue = (n) => (n > kept ? "mds" : n > CROWD * LOWEST + 0.5 ? "leak" : "partition");
    return h(
      "g",
      { "data-name": "coin", "data-height": height, "data-value": kept / count },
      !ui.narrow && user(w, side[0], 36, y - 16, 0.8),
      range(1, count).map((n) => person(x((n - 0.5) / CROWD), y + 9 * scale, scale, hue(n))),
      label(
        left,
        y - 9,
        [`Want ${w}, hold ${side}: ${count} people. Coin `, h("tspan", { "font-weight": 700 }, `${kept}/${count}`)],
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
    step: 1 / CROWD,
    magnets: [LOWEST],
    valueAt: (px) => Math.round((CROWD * longest * (px - left)) / span) / CROWD,
    onchange: (value) => ui.set({ level: value }),
  };
  const height = 3 * pitch + 22;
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
        ? [verdict(false), " All three rows are cut level, with 25 left in each."]
        : cut > LOWEST
          ? [verdict(true), " The red users reach past the shortest row."]
          : [verdict(false, "Private, but wasteful."), " Even the shortest row is cut."],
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
