// Chapter 4's small pictures, one for each step of the argument.

import { h } from "../../core/dom.js";
import { ascending, clamp, range, runningSums, sum, without } from "../../core/lists.js";
import { cardsNamed, tenths } from "../../core/words.js";
import { binomial, cutCoin } from "../../maths.js";
import { SAME, popularityBars } from "../../parts/bars.js";
import { hasBox, queryBoxes } from "../../parts/boxes.js";
import { budgetBars } from "../../parts/budgets.js";
import { roleIn, userOf } from "../../parts/cards.js";
import { needle, scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { button, handle, mainButton, progressBar, toolbar } from "../../parts/controls.js";
import {
  columnOf,
  dashed,
  figure,
  label,
  line,
  placed,
  rect,
  story,
  svg,
  verdict,
} from "../../parts/layout.js";
import { partitionQuery, tossed } from "../../schemes.js";
import {
  aligned,
  axis,
  cardSize,
  cutAt,
  cutLine,
  fallsShort,
  handRow,
  heights,
  knob,
  pointer,
  rowName,
  scene,
  wishes,
} from "./chart.js";

const MOST_TOSSES = 1000; // older ones are forgotten
const GOLDEN = 0.618034; // its multiples spread evenly

const number = (name, value, x, y, props) =>
  label(x, y, tenths(value), { class: "pir-halo", "data-name": name, "data-value": value, ...props });

/** Everyone with one wish, by their hand. */
export function group(state, ui) {
  const all = scene(state, ui, ui.narrow ? 72 : 88);
  const want = Math.min(state.want, all.problem.K);
  const own = all.bars.filter(({ w }) => w === want);
  const pitch = all.width / own.length;
  const bars = own.map((bar, i) => ({ ...bar, x: (i + 0.12) * pitch, width: 0.76 * pitch }));
  const view = { ...all, best: Math.min(...own.map(({ height }) => height)) };
  const { left, level } = view;
  const [base, size] = [ui.narrow ? 230 : 250, Math.min((pitch - 6) / state.M, 50)];
  const y = heights(ui, bars, level, base, 34);
  const middle = base + 10 + chipHeight(size) / 2;
  const short = bars.filter(fallsShort(level)).length;
  const marks = bars.map(({ x, width, side, height }) => {
    const at = left + x + width / 2;
    const inside = fallsShort(level)({ height }); // above the bar, it would seem to measure the gap
    return h(
      "g",
      { class: "pir-passive" },
      number("height", height, at, y(height) + (inside ? 19 : -7), {
        class: inside ? "pir-reversed" : "pir-halo",
      }),
      side.map((s, n) =>
        chip(s, at + (n - (state.M - 1) / 2) * size, middle, size, { role: "hold" }),
      ),
    );
  });
  const blue = sum(bars.map(({ height }) => Math.min(height, level)));
  return [
    svg(
      `The hands of those who want card ${want}`,
      ui.width,
      base + 14 + chipHeight(size),
      label(left + view.width / 2, 16, `Everyone who wants card ${want}, by their hand`, {
        class: "pir-strong",
      }),
      axis(view, y),
      placed(left, 0, {}, budgetBars(bars, y, cutAt(level), 0)),
      marks,
      rowName(view, middle + 4, "hold"),
      cutLine(ui, view, y),
    ),
    story(
      1,
      short
        ? [verdict(true, "Too high."), " The red gaps make the blue parts unequal."]
        : [
            figure("blue", blue, tenths(blue)),
            " of them send a partition, equally many with each hand.",
          ],
    ),
  ];
}

/** One user's bar on its side, where a toss lands on it, and the query that follows. */
export function toss(state, ui) {
  const { problem, best } = scene(state, ui);
  const user = userOf(state, problem.K, problem.M);
  const again = (count) => ui.set({ seed: state.seed + count, tosses: state.tosses + count });
  const all = range(0, Math.min(state.tosses || 1, MOST_TOSSES) - 1).map((back) =>
    tossed(problem, cutCoin(problem, best), user.want, user.held, state.seed - back),
  );
  const [{ bias, query, toss: point }] = all;
  const cheap = all.filter((each) => each.query.parts).length;
  const specks = all.map((each, back) => `M${(ui.width * each.toss).toFixed(1)} ${(18 + 32 * (((state.seed - back) * GOLDEN) % 1)).toFixed(1)}h0`);
  const x = scale([0, 1], [0, ui.width]);
  const side = (from, to, hue, words) => [
    rect(x(from), 14, x(to - from), 40, { class: `pir-fill pir-${hue}` }),
    label(from ? ui.width : 0, 73, `${words}, ${tenths(to - from)}`, {
      class: `pir-tinted pir-${hue} ${from ? "pir-end" : "pir-start"}`,
      "data-name": hue,
      "data-value": to - from,
    }),
  ];
  return [
    svg(
      "Your bar, and where the toss landed",
      ui.width,
      ui.narrow ? 104 : 96,
      side(0, bias, "partition", "partition"),
      side(bias, 1, "mds", "MDS"),
      h("path", { d: specks.join(""), class: "pir-tosses" }),
      needle(x(point), 12, 42),
      all.length > 1 &&
        label(ui.width / 2, ui.narrow ? 90 : 73, `${cheap} of ${all.length} tosses fell on blue`, { class: "pir-strong", "data-name": "heads", "data-value": cheap / all.length }),
    ),
    queryBoxes(ui.width, problem.K, query, {
      describe: (w) => ({ role: roleIn(user, w) }),
      zoom: ui.narrow ? 1 : 1.3,
    }),
    toolbar(
      story(
        1,
        hasBox(query, [user.want])
          ? "Your wish is alone. So is some card in every partition."
          : `You download ${query.rows} ${query.parts ? "sums" : "mixtures"}.`,
      ),
      mainButton("Toss the coin", () => again(1)),
      button("100 times", () => again(100)),
    ),
  ];
}

/** Lemma 3: the users who could have sent one partition. The groups glide into its boxes. */
export function senders(state, ui) {
  const view = scene(state, ui);
  const { problem, bars, level, left, width } = view;
  const { K, M, messages } = problem;
  if (K % (M + 1)) throw new RangeError("This picture needs M + 1 to divide K.");
  const deal = (seed) => partitionQuery(problem, 1, messages.slice(1, M + 1), seed).parts;
  // Each deal renames the cards by one more step, so that card 1 meets every other.
  const renamed = (w) => (w > 1 ? 2 + ((w - 1 + state.seed) % (K - 1)) : 1);
  const boxes = deal(state.seed).map((box) => ascending(box.map(renamed)));
  const order = boxes.flat();
  const sends = ({ w, side }) => boxes.map(String).includes(String(ascending([w, ...side])));
  const [base, size, x] = [ui.narrow ? 190 : 220, cardSize(view), columnOf(width, K)];
  const y = heights(ui, bars, level, base);
  const [top, tall] = [base + 26, chipHeight(size) + 14];
  const blue = (bar) => Math.min(bar.height, level);
  const groups = messages.map((w) => {
    const own = bars.filter((bar) => bar.w === w);
    return placed(
      left + x(order.indexOf(w) + 1) - x(w),
      0,
      { key: w },
      budgetBars(
        own,
        y,
        cutAt(level, (bar) => !sends(bar)),
      ),
      chip(w, x(w), top + tall / 2, size, { role: "want" }),
      number("blue", blue(own.find(sends)), x(w), top + tall + 19, {
        class: "pir-tinted pir-partition",
      }),
    );
  });
  const [span, inset] = [width / boxes.length, ui.narrow ? 2 : 14];
  const frames = boxes.map((_, j) =>
    rect(left + j * span + inset, top, span - 2 * inset, tall, {
      rx: 9,
      class: "pir-box pir-partition",
    }),
  );
  const blues = bars.filter(sends).map(blue);
  const leaks = Math.max(...blues) > Math.min(...blues) * (1 + SAME);
  return [
    svg(
      `The query: ${boxes.map((box) => `{${box}}`).join(" ")}`,
      ui.width,
      top + tall + 26,
      axis(view, y),
      frames,
      h("g", null, groups),
      handRow(view, base + 15),
      rowName(view, top + tall / 2 + 4, "want"),
      rowName(view, top + tall + 19, "blue"),
      cutLine(ui, view, y),
    ),
    toolbar(
      story(
        1,
        !leaks && level > view.best * (1 + SAME)
          ? [h("b", null, "This one is safe,"), " but the line is too high for others."]
          : [verdict(leaks), leaks ? " The lit bars differ in blue." : " Every lit bar has the same blue."],
      ),
      mainButton("Deal another partition", () => ui.set({ seed: state.seed + 1 })),
    ),
  ];
}

/** Why MDS leaks nothing: each group's orange parts rise, and then slide into one pile. */
export function piles(state, ui) {
  const view = scene(state, ui, 2);
  const { problem, bars, best, left, width } = view;
  const [rise, slide] = [0, 1].map((phase) => clamp(2 * state.piled - phase, 0, 1));
  const [base, x] = [ui.narrow ? 210 : 250, columnOf(width, problem.K)];
  const peak = best + 1 - best * binomial(problem.K - 1, problem.M);
  const y = scale([0, peak], [base, 28]);
  const groups = problem.messages.map((w) => {
    const own = bars.filter((bar) => bar.w === w).reverse();
    const ends = runningSums(own.map(({ height }) => height - best));
    const pieces = own.map((bar, i) => {
      const tall = y(best) - y(bar.height);
      const top = y(bar.height) + rise * (y(best + ends[i]) - y(bar.height));
      return [
        rect(bar.x, y(bar.height), bar.width, tall, { class: "pir-fill pir-mds pir-cut-faded" }),
        rect(bar.x + slide * (x(w) - bar.width / 2 - bar.x), top, bar.width, tall, {
          class: "pir-layer pir-mds pir-cut-piece",
        }),
      ];
    });
    const total = number("pile", ends.at(-1), x(w), 20, {
      class: "pir-tinted pir-mds",
      opacity: rise ** 4,
    });
    return [pieces.map(([ghost]) => ghost), pieces.map(([, piece]) => piece), total];
  });
  return [
    svg(
      "The orange parts of each group, piled up",
      ui.width,
      base + 28 + chipHeight(cardSize(view)),
      placed(
        left,
        0,
        {},
        budgetBars(bars, y, () => [{ amount: best, kind: "pir-fill pir-partition" }]),
        groups,
        line(0, y(best), width, y(best), { class: "pir-cut" }),
        line(0, y(peak), width, y(peak), { class: "pir-bound", opacity: rise ** 4 }),
      ),
      handRow(view, base + 15),
      wishes(view, base + 24),
    ),
    progressBar(ui, "piled", state.piled, "Pile up the orange parts"),
  ];
}

/** The mean download as an area: all users from bottom to top, and their downloads across. */
export function cost(state, ui) {
  const { problem, best, level, left } = scene(state, ui);
  const { K, M, N } = problem;
  const hands = binomial(K - 1, M);
  const share = hands * Math.min(level, best);
  const mean = share * N + (1 - share) * (K - M);
  const edge = ui.width - (ui.narrow ? 26 : 88);
  const [x, y] = [scale([0, K - M], [left + 8, edge]), scale([0, 1], [240, 30])];
  const row = (count, low, high, hue, words) => [
    rect(x(0), y(high), x(count) - x(0), y(low) - y(high), { class: `pir-tint pir-${hue}` }),
    label(x(0) + 8, y((low + high) / 2) + 5, high - low > 0.09 ? words : "", {
      class: "pir-start pir-face",
    }),
  ];
  const control = {
    name: "The share that sends a partition",
    value: share,
    text: tenths(share),
    min: 0,
    max: hands * best,
    step: 0.02,
    upright: true,
    valueAt: (_, py) => y.invert(py),
    onchange: (changed) => ui.set({ level: changed / hands }),
  };
  const drawing = svg(
    "What each user downloads",
    ui.width,
    282,
    [0, 50, 100].map((p) => rowName({ left: left + 6 }, y(p / 100) + 4, `${p}%`)),
    row(N, 0, share, "partition", `${tenths(share)} get ${N} sums`),
    row(K - M, share, 1, "mds", `${tenths(1 - share)} get ${K - M} mixtures`),
    range(0, K - M).map((n) => label(x(n), 258, n)),
    label((left + edge) / 2, 278, "Download, in cards"),
    placed(
      x(mean),
      0,
      {},
      dashed(0, 24, 0, 243),
      label(0, 17, `mean ${mean.toFixed(2)}`, {
        class: "pir-large pir-strong",
        "data-name": "download",
        "data-value": mean,
      }),
    ),
    handle(
      control,
      rect(0, y(share) - 26, ui.width, 52, { class: "pir-reach" }),
      placed(
        0,
        y(share),
        {},
        line(x(0), 0, edge, 0, { class: "pir-cut" }),
        knob(ui, edge, tenths(share)),
      ),
    ),
  );
  const terms = `${tenths(share)} × ${N} + ${tenths(1 - share)} × ${K - M}`;
  return [drawing, story(1, `The mean is the coloured area: ${terms} = `, h("b", null, mean.toFixed(2)), ".")];
}

/** Lemma 4: wherever the popularities are dragged, the lowest bar is among the least popular. */
export function lowest(state, ui) {
  const view = scene(state, ui, 14);
  const { problem, bars, best, left, width } = view;
  const least = problem.ranking.slice(-problem.M - 1);
  const outside = ({ w, side }) => without([w, ...side], least).length;
  const [bar] = bars
    .filter(({ height }) => height < best * (1 + SAME))
    .sort((a, b) => outside(a) - outside(b));
  const base = ui.narrow ? 150 : 170;
  const y = heights(ui, bars, best, base, 22);
  return [
    svg(
      "The lowest bar",
      ui.width,
      base + 28 + chipHeight(cardSize(view)),
      axis(view, y),
      placed(
        left,
        0,
        {},
        budgetBars(
          bars,
          y,
          cutAt(best, (other) => other !== bar),
        ),
        line(0, y(best), width, y(best), { class: "pir-cut" }),
      ),
      pointer(view, bar, y(best), "lowest"),
      !ui.narrow && problem.K < 7 && problem.messages.map((w) => {
        const low = Math.min(...bars.filter((other) => other.w === w).map(({ height }) => height));
        const props = { class: `pir-small ${w === bar.w ? "pir-strong" : ""}`, "data-name": "low", "data-value": low };
        return label(left + columnOf(width, problem.K)(w), 10, `down to ${(100 * low).toFixed(2)}%`, props);
      }),
      handRow(view, base + 15),
      wishes(view, base + 24, (w) => ({ role: undefined, opacity: least.includes(w) ? 1 : 0.35 })),
    ),
    aligned(view, popularityBars({ ...ui, width }, state.popularity, 130)),
    story(
      1,
      "The user with the ",
      figure("lowest", bar.height, "lowest bar"),
      ` wants card ${bar.w} and holds ${cardsNamed(bar.side)}.`,
    ),
  ];
}
