// The bars that Proposition 1 counts, laid end to end beside RCS's download.

import { h } from "../../core/dom.js";
import { range, sum } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { downloads, holdsOnlyEarlier } from "../../maths.js";
import { SAME } from "../../parts/bars.js";
import { scale } from "../../parts/charts.js";
import { choice, scrubber, toolbar } from "../../parts/controls.js";
import { dashed, label, line, rect, story, svg } from "../../parts/layout.js";
import { userBars } from "./users.js";

const [TOP, THICK] = [46, 28];
const TASTES = [
  [1, "ordinary"],
  [2, "popular"],
];

const downloadScale = (ui, rcs, N) => scale([0, Math.max(rcs, 1.06 * N)], [56, ui.width - 48]);

/** A rectangle that stands on (x, y), or has fallen over to the right of it. */
const plank = (x, y, thick, length, fallen) =>
  h(
    "g",
    {
      class: "pir-glides",
      style: `transform:translate(${x}px,${y}px) rotate(${fallen ? 90 : 0}deg)`,
    },
    rect(0, -length, thick, length, { class: "pir-solid" }),
  );

/** The solid bars of the first `step` cards, which leave their places in `users` for one row. */
function endToEnd(ui, users, groups, step, { rcs, partition: N }) {
  const x = downloadScale(ui, rcs, N);
  const [second, base] = [TOP + THICK + 5, TOP + 2 * THICK + 9];
  let end = 0;
  const runs = groups.map(({ w, bars }, i) => {
    const start = end;
    const planks = bars.map(({ x: at, width, height }) => {
      const length = users.y(0) - users.y(height);
      if (i >= step) return plank(at, users.y(0) - users.height, width, length, false);
      end += height;
      return plank(x(end - height), TOP, THICK, x(height) - x(0), true);
    });
    const room = x(end) - x(start);
    return h(
      "g",
      { "data-name": "run", "data-value": end - start },
      h("g", { visibility: users.crowded && i >= step ? "hidden" : undefined }, planks),
      room > 10 && [
        h("path", { d: `M${x(start) + 2} ${TOP - 3}v-4H${x(end) - 2}v4`, class: "pir-brace" }),
        label(x(start) + room / 2, TOP - 11, room > 44 ? `card ${w}` : w, { class: "pir-small" }),
      ],
    );
  });
  const row = (name, words, value, y, ...shapes) =>
    h(
      "g",
      {
        role: "img",
        "aria-label": `${words}: ${value.toFixed(3)}`,
        "data-name": name,
        "data-value": value,
      },
      shapes,
      label(0, y + 19, words, { class: "pir-start pir-strong" }),
      label(ui.width, y + 20, value.toFixed(3), { class: "pir-end pir-large pir-strong" }),
    );
  const tick = (n) => (n < N ? n : `${n} cards`);
  return svg(
    "The yellow bars, added up",
    ui.width,
    base + 18,
    rect(x(0), TOP, x(rcs) - x(0), THICK, { class: "pir-vacant" }),
    row(
      "rcs",
      "RCS",
      rcs,
      second,
      rect(x(0), second, x(rcs) - x(0), THICK, { class: "pir-tint pir-rcs" }),
    ),
    range(0, Math.floor(rcs + SAME)).map((n) => [
      line(x(n), base - 4, x(n), base + 2, { class: "pir-axis" }),
      label(x(n), base + 15, tick(n), { class: "pir-small" }),
    ]),
    row("solid", "Bound", end, TOP, runs),
    dashed(x(N), TOP, x(N), base, { "data-name": "N", "data-value": N }),
  );
}

/** What lies past the paper's bound, N, stretched to the whole width. */
function magnified(ui, bound, { rcs, partition: N }) {
  const whole = downloadScale(ui, rcs, N);
  const x = scale([N, Math.max(rcs, N + 0.001)], [whole.from, whole.to]);
  const [top, thick] = [26, 14];
  const bar = (n, value, props) => rect(x.from, top + n * (thick + 3), x(value) - x.from, thick, props);
  return svg(
    "The same, from the paper’s bound on",
    ui.width,
    top + 2 * thick + 24,
    h("path", {
      d: `M${whole(N)} 0L${x.from} ${top - 2}H${x.to}L${whole(rcs)} 0z`,
      class: "pir-track",
    }),
    bar(0, rcs, { class: "pir-vacant" }),
    bar(0, bound, { class: "pir-solid" }),
    bar(1, rcs, { class: "pir-tint pir-rcs" }),
    dashed(x.from, top - 2, x.from, top + 2 * thick + 7),
    label(0, top + thick + 6, "Zoom", { class: "pir-start pir-strong" }),
    label(x.from, top + 2 * thick + 21, `${N}, the old bound`, { class: "pir-small pir-start" }),
    label(x.to, top + 2 * thick + 21, rcs.toFixed(3), { class: "pir-small pir-end" }),
  );
}

export function counted(ui, problem, want, step) {
  const users = userBars(ui, problem, want, ui.narrow ? 90 : 116);
  const isSolid = ({ w, side }) => holdsOnlyEarlier(problem, w, side);
  const groups = problem.ranking.map((w) => ({
    w,
    bars: users.bars.filter((bar) => bar.w === w && isSolid(bar)),
  }));
  const chances = groups.map(({ bars }) => sum(bars.map(({ height }) => height)));
  const costs = downloads(problem);
  const gap = costs.rcs - sum(chances);
  function narrate() {
    if (!step) return "The yellow bars are waiting to be laid end to end.";
    if (step <= problem.M) return `Card ${groups[step - 1].w} has no yellow bar, since no hand lies wholly before it.`;
    if (step < problem.K) {
      return `Card ${groups[step - 1].w} pops out at least ${percent(chances[step - 1], 0)} of the time.`;
    }
    return gap < SAME
      ? "The bound meets RCS, so here RCS is the best possible."
      : `A gap of ${gap.toFixed(3)} cards is left between the bound and RCS.`;
  }
  return [
    users.draw(
      (bar) => [{ amount: bar.height, kind: isSolid(bar) ? "pir-solid" : "pir-hollow" }],
      ui.width / problem.K > 110 && groups.map(({ w }, i) => users.beside(w, percent(chances[i], 0), { class: "pir-start pir-strong" })),
    ),
    endToEnd(ui, users, groups, step, costs),
    magnified(ui, sum(chances.slice(0, step)), costs),
    story(1, narrate()),
  ];
}

export function solid(state, ui, problem) {
  const { K, popularity } = problem;
  const step = Math.min(state.step ?? K, K);
  const least = Math.min(...popularity.toSpliced(1, 1));
  const [bars, row, zoom, words] = counted(ui, problem, state.want, step);
  return [
    bars,
    row,
    zoom,
    toolbar(
      scrubber(`Cards counted: ${step} of ${K}`, step, 0, K, (to) => ui.set({ step: to })),
      choice("Card 2 is", TASTES, popularity[1] > least ? 2 : 1, (times) => ui.set({ popularity: popularity.with(1, times * least) })),
    ),
    words,
  ];
}
