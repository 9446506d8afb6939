// Chapter 4: how a partition's level is tied to the reference user's, and when it is not.

import { h } from "../core/dom.js";
import { range, without } from "../core/lists.js";
import { listed } from "../core/words.js";
import { pSide, solve } from "../maths.js";
import { roleIn } from "../parts/cards.js";
import { chip, chipHeight } from "../parts/chips.js";
import { choice, slider, toolbar } from "../parts/controls.js";
import { label, line, placed, rect, story, svg } from "../parts/layout.js";
import { six } from "./pigeonhole/six.js";

const REFERENCE = { want: 1, held: [2, 3] };
const SIZES = [12, 9, 6];
const [BAR, RESTING] = [66, 0.6]; // the tallest bar in pixels, and a cut that nothing moves

const same = (a, b) => String(a) === String(b);
const isReference = (box) => same(box, [REFERENCE.want, ...REFERENCE.held]);

function narrate(K, [first]) {
  return {
    12: [h("b", null, "Linked."), ` The same three users send the box of ${listed(first.at(-1))} in both.`],
    9: [h("b", null, "Linked, the long way."), " The bridge shares a box with each."],
    6: [h("b", null, "Not linked."), " With only two boxes, different partitions never share one."],
  }[K];
}

function rows(ui, K, chain, level) {
  const span = Math.min(ui.width / (K / 3), 220);
  const size = Math.min((span - 18) / 3 - 2, 48);
  const [tall, gap] = [chipHeight(size) + 12, 36];
  const left = (ui.width - (span * K) / 3) / 2;
  const top = (r) => 20 + BAR + r * (tall + gap + BAR);
  const x = (j) => left + (j + 0.5) * span;
  const shared = (r, j) => chain[r + 1] && same(chain[r][j], chain[r + 1][j]);
  const tied = (r, j) => shared(r, j) || (r > 0 && shared(r - 1, j));
  const linked = chain[0].some((_, j) => shared(0, j));
  const problem = ui.memo("problem", K, () => solve(range(1, K).reverse(), 2));
  const bar = (w, box) => pSide(problem, w, without(box, [w]));
  const all = chain.flat().flatMap((box) => box.map((w) => bar(w, box)));
  const [lowest, pixels] = [Math.min(...all), (BAR - 4) / Math.max(...all)];
  const drawn = chain.map((boxes, r) => {
    const title = !r ? "Another partition" : r < chain.length - 1 ? "A bridge" : "Yours";
    const name = `${title}: ${boxes.map((box) => `{${box}}`).join(" ")}`;
    const frames = boxes.map((box, j) => {
      return [
        rect(x(j) - span / 2 + 3, top(r), span - 6, tall, {
          rx: 7,
          class: `pir-box pir-partition ${tied(r, j) ? "pir-shared" : isReference(box) ? "" : "pir-idle"}`,
        }),
        shared(r, j) && [
          rect(x(j) - span / 2 + 10, top(r) + tall, span - 20, gap + BAR, {
            class: "pir-link pir-partition",
          }),
          label(x(j), top(r) + tall + 17, "same users,", { class: "pir-small pir-strong" }),
          label(x(j), top(r) + tall + 31, "same cut", { class: "pir-small pir-strong" }),
        ],
      ];
    });
    const cards = boxes
      .flatMap((box, j) => box.map((w, n) => [w, x(j) + (n - 1) * (size + 2)]))
      .sort(([a], [b]) => a - b)
      .map(([w, at]) => chip(w, at, top(r) + tall / 2, size, { role: roleIn(REFERENCE, w) }));
    const cut = !r || linked ? level : RESTING;
    const up = (height) => top(r) - 2 - pixels * height;
    const y = up(cut * lowest);
    const bars = boxes.flatMap((box, j) =>
      box.map((w, n) => {
        const [from, wide] = [x(j) + (n - 1) * (size + 2) - 0.35 * size, 0.7 * size];
        const faded = linked && !tied(r, j) ? "pir-cut-faded" : "";
        return [
          rect(from, y, wide, up(0) - y, { class: `pir-fill pir-partition ${faded}` }),
          rect(from, up(bar(w, box)), wide, y - up(bar(w, box)), { class: `pir-fill pir-mds ${faded}` }),
        ];
      }),
    );
    return h(
      "g",
      { role: "img", "aria-label": name, "data-name": "cut", "data-value": cut },
      h("g", { key: K }, frames, bars),
      placed(left, y, {}, line(0, 0, (span * K) / 3, 0, { class: "pir-cut" })),
      label(left + 4, top(r) - BAR - 6, title, { class: "pir-start pir-strong" }),
      h("g", null, cards),
    );
  });
  const apart = label(x(1), top(0) + tall + 24, "no box in common", {
    class: "pir-small pir-tinted pir-leak",
  });
  return svg(
    "Partitions, one in each row",
    ui.width,
    top(chain.length) - gap - BAR + 4,
    drawn,
    !linked && apart,
  );
}

function chained({ K, chains, level }, ui) {
  const options = SIZES.map((size) => [size, `${size}`]);
  return [
    toolbar(
      slider("Move the top cut", Math.round(100 * level), 0, 100, (to) => ui.set({ level: to / 100 })),
      choice("Cards, K", options, K, (chosen) => ui.set({ K: chosen })),
    ),
    rows(ui, K, chains[K], level),
    story(1, narrate(K, chains[K])),
  ];
}

export const pigeonhole = (state, ui) => (state.part ? six : chained)(state, ui);
