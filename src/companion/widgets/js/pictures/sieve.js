// Chapter 7: one query of the sieve, with a row for each step.

import { h } from "../core/dom.js";
import { ascending, range, without } from "../core/lists.js";
import { seeded } from "../core/random.js";
import { cardsNamed, plural } from "../core/words.js";
import { solve } from "../maths.js";
import { queryText } from "../parts/boxes.js";
import { roleIn, userOf } from "../parts/cards.js";
import { STRIP, needle } from "../parts/charts.js";
import { chip, chipHeight } from "../parts/chips.js";
import { button, clickable, scrubber, toolbar } from "../parts/controls.js";
import { back, dart, lawStrip } from "../parts/darts.js";
import { columnOf, goal, label, placed, rect, story, svg } from "../parts/layout.js";
import { partitionQuery, sieved } from "../schemes.js";
import { afterwards } from "./sieve/afterwards.js";
import { faultOf, nextUser } from "./sieve/byhand.js";
import { crowd } from "./sieve/crowd.js";
import { darts } from "./sieve/darts.js";
import { deals } from "./sieve/deals.js";
import { even } from "./sieve/even.js";
import { keep } from "./sieve/keep.js";
import { lineUp } from "./sieve/lineup.js";
import { boardAt } from "./sieve/marks.js";
import { runs } from "./sieve/runs.js";
import { trim } from "./sieve/trim.js";

const COMING = ["", "What would a fair deal bring?", "Which cards stay?", "Must any more go, as cover?", "What does the server see?"];

/** The law of the number of marks over that of the number dropped, and the needle through both. */
const strips = (width, { own, common, point }) => [
  lawStrip(0, -STRIP - 3, width, own, (k) => plural(k, "mark")),
  lawStrip(0, 6, width, common, (k) => `drop ${k}`),
  needle(width * point, -STRIP - 3),
  needle(width * point, 6),
];

/** A dart in each card that is `marked`, and the last one in the wish. */
const thrown = (messages, want, marked, x, size) =>
  messages.map((w) => dart(x(w) + size / 3, 2 - chipHeight(size) / 2 + size / 5, size / 44, `dart ${w}`, w === want || marked.includes(w)));

function boxes(width, K, size, { parts, rows }, roleOf) {
  const [x, height] = [columnOf(width, K), chipHeight(size) + 12];
  const groups = parts ?? [range(1, K)];
  const order = groups.flat();
  const frames = groups.map((part) =>
    rect(
      x(order.indexOf(part[0]) + 0.5) + 1.5,
      -height / 2,
      (part.length * width) / K - 3,
      height,
      {
        rx: 8,
        class: `pir-box pir-${parts ? "partition" : "mds"}`,
      },
    ),
  );
  return h(
    "g",
    { role: "img", "aria-label": `The query: ${queryText({ parts, rows })}` },
    h("g", null, frames),
    range(1, K).map((w) => chip(w, x(order.indexOf(w) + 1), 0, size, { role: roleOf(w) })),
  );
}

function oneQuery(problem, user, { seed, step, chosen, line }, ui) {
  const { K, messages } = problem;
  const { want, held } = user;
  const cut = line === null ? null : boardAt(problem, line, ui);
  const run = sieved(problem, want, held, seed, cut);
  const { marked, dropped, dealt, stay } = run;
  const kept = chosen ? held.filter((w) => chosen.includes(w)) : run.fair;
  const fault = faultOf(run, kept);
  const own = chosen && !fault;
  const boxed = own ? seeded(seed, 6).subset(kept, problem.M - dropped) : run.kept;
  const cover = without(own ? kept : run.fair, boxed);
  const query = own && run.query.parts ? partitionQuery(problem, want, boxed, seed) : run.query;
  const left = ui.narrow ? 0 : 170;
  const width = ui.width - left - 1;
  const [x, size] = [columnOf(width, K), Math.min(width / K - 12, 40)];
  const tinted = (w, role) => (marked.includes(w) ? "marked" : role);
  const shown = (w, some, role) => chip(w, x(w), 0, size, { role: tinted(w, role), class: some.includes(w) ? "" : "pir-let-go" });
  const cards = (name, places, some, role) =>
    h("g", { role: "img", "aria-label": `${name}: ${cardsNamed(some)}` }, places.map((w) => shown(w, some, role)));
  const toKeep = (w) => {
    const toggle = () => ui.set({ chosen: kept.includes(w) ? without(kept, [w]) : [...kept, w] });
    return h(
      "g",
      clickable(`Keep card ${w}`, toggle, { "aria-pressed": String(kept.includes(w)) }),
      rect(x(w) - size / 2 - 5, -chipHeight(size) / 2 - 5, size + 10, chipHeight(size) + 10, { rx: 8, class: "pir-vacant" }),
      shown(w, fault ? held : kept, "hold"),
    );
  };
  const [high, pitch, gap] = ui.narrow ? [14, 74, 6] : [22, 70, 30]; // the gap is for the threads
  const [unmarked, standIns] = [dealt, kept].map((some) => ascending(without(some, marked)));
  const target = (w) => standIns[unmarked.indexOf(w)] ?? w;
  const deal = fault ? [...ascending(stay), ...unmarked] : [...dealt].sort((a, b) => target(a) - target(b));
  const inDeal = (w) => width / 2 + (deal.indexOf(w) - (deal.length - 1) / 2) * (size + 4);
  const thread = (w) => {
    const [from, to] = [inDeal(w), x(target(w))];
    const [top, end] = [chipHeight(size) / 2, pitch + gap - chipHeight(size) / 2 - (chosen ? 5 : 0)];
    return h("path", { d: `M${from} ${top}C${from} ${end} ${to} ${top} ${to} ${end}m-4 -7l4 7l4 -7`, class: "pir-thread" });
  };
  const used = { want, held: query.parts ? boxed : held };
  const rows = [
    [
      1,
      "1. Mark",
      cardsNamed(ascending(marked)),
      "marked",
      marked.length,
      [
        cards("Held", held, held, "hold"),
        without(messages, held).map((w) => chip(w, x(w), 0, size, { role: roleIn(user, w) })),
        thrown(messages, want, marked, x, size),
      ],
    ],
    [
      2,
      "2. Keep",
      `imagine a deal of ${dealt.length}`,
      "dealt",
      dealt.length,
      [
        h(
          "g",
          { role: "img", "aria-label": `Dealt: ${cardsNamed(dealt)}` },
          deal.map((w) => (stay.includes(w) ? chip(w, inDeal(w), 0, size, { role: "marked" }) : back(inDeal(w), 0, size, { key: `other ${w}` }))),
        ),
        h("g", null, !fault && deal.map(thread)),
      ],
    ],
    [
      2,
      ui.narrow ? "" : "and so keep", // on a phone the threads run here
      ui.narrow ? "" : chosen && !kept.length ? "which cards?" : cardsNamed(kept),
      "kept",
      kept.length,
      chosen ? held.map(toKeep) : cards("Kept", held, kept, "hold"),
    ],
    [3, "3. Even out", cover.length ? `${cardsNamed(cover)} must go too` : "drop no more", "dropped", dropped, strips(width, run)],
    [
      4,
      "4. Send",
      query.parts ? plural(query.rows, "sum") : `MDS: ${plural(query.rows, "mixture")}`,
      "rows",
      query.rows,
      boxes(width, K, size, query, (w) => roleIn(used, w)),
    ],
  ];
  const extra = ui.narrow ? 12 : 8; // above and below the strips
  const heading = (i) => (ui.narrow ? -27 - ([high, 0, 0, extra][i] ?? 0) : -4);
  const at = chosen ? (fault ? 2 : 4) : Math.max(step, 1);
  const middle = (i) => high + (i + 1) * pitch - 34 + Math.max(i - 2, 0) * extra + (i > 1 ? gap : 0);
  const [first, last] = [rows.findIndex(([from]) => from === at), rows.findLastIndex(([from]) => from === at)];
  const [top, bottom] = [middle(first) + (ui.narrow ? heading(first) - 16 : -34 - (first ? 0 : high + 6)), middle(last) + (ui.narrow ? 25 : 34)];
  const drawn = rows.map(([from, title, words, name, value, shapes], i) =>
    placed(
      0,
      middle(i),
      {},
      label(0, heading(i), title, { class: "pir-start pir-strong" }),
      label(ui.narrow ? width : 0, ui.narrow ? heading(i) : 16, words, {
        class: `${ui.narrow ? "pir-end" : "pir-start"} ${at < from ? "pir-aloft" : ""}`,
        "data-name": name,
        "data-value": value,
      }),
      placed(left, 0, { class: at < from ? "pir-aloft" : undefined }, shapes),
      at < from && rect(left, -chipHeight(size) / 2, width, chipHeight(size), { rx: 8, class: "pir-vacant pir-resting pir-passive" }),
      at < from && label(left + width / 2, 5, COMING[i], { class: "pir-faint pir-passive" }),
    ),
  );
  const told = [
    `Your darts mark ${cardsNamed(ascending(marked))}, before one lands on a card that you lack.`,
    `Of the marked cards, the deal brings ${cardsNamed(stay)}. Keep ${stay.length} marked, and fill up with ${unmarked.length} unmarked.`,
    `Take a random place among the users with ${plural(marked.length, "mark")}. The lower strip says that you drop ${dropped} in all.`,
    query.parts
      ? `Box your wish with the ${plural(boxed.length, "card")} ${cover.length ? "left after cover" : "that you kept"}. That takes ${plural(query.rows, "sum")}, where MDS takes ${K - problem.M}.`
      : "Boxes this small would save nothing, so you send MDS.",
  ];
  const again = () => ui.set({ ...nextUser(problem, want, seed, chosen, cut), step: 4, chosen: chosen && [] });
  return [
    chosen && goal(!fault, "Click the cards that this user should keep."),
    svg("One query of the sieve", ui.width, high + rows.length * pitch + (ui.narrow ? 1 : 2) * extra + gap, rect(-10, top, ui.width + 20, bottom - top, { rx: 8, class: "pir-current" }), drawn),
    story(1, fault ?? told[at - 1]),
    toolbar(
      !chosen && scrubber(`Step ${at} of 4`, at, 1, 4, (to) => ui.set({ step: to })),
      button("Deal again", again),
    ),
  ];
}

export function sieve(state, ui) {
  const { popularity, M } = state;
  const problem = ui.memo("problem", [popularity, M], () => solve(popularity, M));
  const draw = { darts, afterwards, runs, keep, deals, lineup: lineUp, even, trim, crowd }[state.part] ?? oneQuery;
  return draw(problem, userOf(state, problem.K, M), state, ui);
}
