// Chapter 2: setting the three coins of the paper's example by hand.

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { fraction, percent, tenths } from "../core/words.js";
import { bestCut, coinDownload, cutCoin, posterior } from "../maths.js";
import { SAME, largestRise, roundUp } from "../parts/bars.js";
import { chip } from "../parts/chips.js";
import { answerButton, choice, handle, helpButton, toolbar } from "../parts/controls.js";
import { columnOf, columns, figure, goal, label, line, rect, story, svg, verdict } from "../parts/layout.js";
import { PAIRS, baseline } from "../parts/sheet.js";
import { EXAMPLE, KINDS, RAREST } from "./coin/example.js";
import { fallback, level } from "./coin/level.js";
import { order, suspects, ways } from "./coin/senders.js";
import { inside } from "./opening/watcher.js";

const QUERIES = [
  ["partition", "boxes"],
  ["mds", "mixtures"],
];
const THICK = 32;
const LEAST_SCALE = 0.023; // so that the first leak fills the chart, and the last is still seen

const biasText = (x) => (Math.abs(100 * x - Math.round(100 * x)) < SAME ? percent(x) : fraction(x));

function dials(ui, width, biases) {
  const [span, pitch] = [width - 12, ui.narrow ? 62 : 82];
  const rows = KINDS.map(({ words, height }, i) => {
    const [y, bias] = [(i + 1) * pitch - 10, biases[i]];
    const control = {
      name: `${words}: chance of boxes`,
      value: bias,
      text: biasText(bias),
      min: 0,
      max: 1,
      step: 0.01,
      magnets: i === RAREST ? [] : [(biases[RAREST] * KINDS[RAREST].height) / height],
      pull: 0.015,
      valueAt: (x) => Math.round((100 * x) / span) / 100,
      onchange: (changed) => ui.set({ biases: biases.with(i, changed) }),
    };
    return [
      label(0, y - 11, words, { class: "pir-start pir-strong" }),
      label(span, y - 11, `boxes ${control.text} of the time`, { class: "pir-end" }),
      handle(
        control,
        rect(0, y - 6, width, THICK + 12, { class: "pir-reach" }),
        rect(0, y, span, THICK, { class: "pir-fill pir-mds" }),
        rect(0, y, span * bias, THICK, { class: "pir-fill pir-partition" }),
        rect(span * bias - 7, y - 4, 14, THICK + 8, { rx: 7, class: "pir-knob" }),
        rect(span * bias - 1, y + 8, 2, THICK - 16, { class: "pir-popularity" }),
      ),
    ];
  });
  return svg(
    "The three coins",
    width,
    3 * pitch + 38,
    label(width / 2, 15, "A coin for each kind of user", { class: "pir-large" }),
    rows,
  );
}

/** How far the query moves the server's guess at each card. */
function moves(ui, width, after, words) {
  const { prior } = EXAMPLE;
  const reach = ui.narrow ? 52 : 84;
  const changes = prior.map((p, i) => (Math.abs(after[i] - p) > SAME ? after[i] - p : 0));
  const up = Math.max(LEAST_SCALE, ...changes.map((change) => Math.max(change, -1.6 * change)));
  const [left, tick] = [28, roundUp(up / 3)];
  const x = (i) => left + columnOf(width - left, 6)(i + 1);
  const y = (change) => 46 + reach - (reach * change) / up;
  const [half, foot] = [width / 16, y(0) + reach / 1.6 + 46];
  const bars = changes.map((change, i) =>
    h(
      "g",
      {
        role: "img",
        "aria-label": `Card ${i + 1}: ${tenths(prior[i])} before, ${tenths(after[i])} after`,
        "data-name": "belief",
        "data-prior": prior[i],
        "data-value": after[i],
      },
      rect(x(i) - half, y(Math.max(change, 0)), 2 * half, y(0) - y(Math.abs(change)), {
        class: `pir-fill pir-${change > 0 ? "leak" : "grey"}`,
        "data-name": "change",
        "data-value": 100 * change,
      }),
      label(x(i), y(change) + (change < 0 ? 15 : -6), change ? points(change) : words ? "" : "0", {
        class: "pir-halo",
      }),
      chip(i + 1, x(i), foot, 36),
    ),
  );
  return svg(
    "How the server’s guess moves",
    width,
    foot + 26,
    label(width / 2, 15, "How the server’s guess moves, in % points", { class: "pir-large" }),
    range(1, words ? 0 : up / tick).map((n) => [
      line(left, y(n * tick), width, y(n * tick), { class: "pir-rail" }),
      label(left - 4, y(n * tick) + 4, `+${Math.round(100 * n * tick)}`, { class: "pir-small pir-end pir-faint" }),
    ]),
    baseline(left, width, y(0)),
    bars,
    label((left + width) / 2, y(0) - 29, words || "", { class: "pir-large pir-strong" }),
  );
}

function points(change) {
  const size = 100 * Math.abs(change);
  return `${change > 0 ? "+" : "−"}${size < 0.05 ? size.toPrecision(1) : size.toFixed(1)}`;
}

/**
 * The next move towards the `answer`. The coins are settled in a fixed order, each against the
 * rarest users' coin, so no hint undoes an earlier one.
 */
function hint(biases, answer) {
  const i = [RAREST, 1, 0].find((kind) => Math.abs(biases[kind] - answer[kind]) > SAME);
  const [way, amount] = biases[i] > answer[i] ? ["down", "often"] : ["up", "seldom"];
  return [
    h("b", null, ` Turn “${KINDS[i].words}” ${way}`),
    i === RAREST ? ": they are the rarest users." : `: they send boxes too ${amount}.`,
  ];
}

function puzzle(state, ui) {
  const { biases } = state;
  const mine = (w, [s]) => biases[w === 1 ? 0 : s === 1 ? 1 : 2];
  const best = cutCoin(EXAMPLE, bestCut(EXAMPLE));
  const [afterBoxes, afterMixtures] = [{ parts: PAIRS }, {}].map((query) => posterior(EXAMPLE, mine, query));
  const after = state.scheme === "mds" ? afterMixtures : afterBoxes;
  const leaks = largestRise(EXAMPLE.prior, afterBoxes).rise > SAME;
  const unsent = state.scheme === "mds" && Math.min(...biases) === 1;
  const cost = coinDownload(EXAMPLE, mine);
  const answer = KINDS.map((kind) => Number(best(kind.w, kind.side).toPrecision(13)));
  const solved = biases.every((bias, i) => Math.abs(bias - answer[i]) <= SAME);
  const outcome = solved ? "Private, and as cheap as coins can be." : "Private, but wasteful.";
  const banner = unsent ? "Nobody sends mixtures yet." : solved ? "Nothing moves." : !leaks && "No leak. Now make it cheaper.";
  return h(
    "div",
    null,
    goal(solved, "Send boxes as often as you can, with no leak."),
    columns(
      ui,
      (width) => dials(ui, width, biases),
      (width) => h("div", { class: "pir-watcher" }, moves(ui, inside(ui, width), after, banner)),
    ),
    story(
      1.5,
      leaks ? verdict(true) : verdict(false, outcome),
      " The mean download is ",
      figure("download", cost, cost.toFixed(2)),
      " cards.",
      state.hint && !solved && hint(biases, answer),
    ),
    toolbar(
      choice("The server sees", QUERIES, state.scheme, (scheme) => ui.set({ scheme })),
      helpButton("Hint", () => ui.set({ hint: !state.hint }), { "aria-pressed": `${!!state.hint}` }),
      answerButton(ui, { biases: answer }),
    ),
  );
}

const PARTS = { ways, order, suspects, level, fallback };

export const coin = (state, ui) => (PARTS[state.part] ?? puzzle)(state, ui);
