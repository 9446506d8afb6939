// The nested scheme: the bars cut again and again, and the query that each layer sends.

import { h } from "../../core/dom.js";
import { range, sum } from "../../core/lists.js";
import { binomial, downloads, levels, nestedSpending } from "../../maths.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { figure, line, rect, story, svg } from "../../parts/layout.js";
import { userBars } from "./users.js";

/** One query of a kind: the top `size` cards share boxes, and the others have one each. */
function example(ui, { K, M, ranking }, { size, hue, chance, cost, unused }) {
  const boxOf = (i) => (!size ? 0 : i < size ? Math.floor(i / (M + 1)) : cost - K + i);
  const [pitch, gap] = !ui.narrow ? [25, 7] : K > 8 ? [14, 4] : [18, 9];
  const tall = ui.narrow ? 24 : chipHeight(pitch) + 6;
  const x = (i) => 3 + pitch * i + gap * boxOf(i);
  const boxes = range(0, boxOf(K - 1)).map((box) => {
    const inside = range(0, K - 1).filter((i) => boxOf(i) === box);
    const wide = pitch * inside.length + 0.5 * gap;
    return rect(x(inside[0]) - 0.25 * gap, 0, wide, tall, { rx: 5, class: "pir-fill" });
  });
  const cards = ranking.map((w, i) => chip(w, x(i) + pitch / 2, tall / 2, pitch - 4));
  return h(
    "div",
    { class: `pir-${hue} ${unused ? "pir-unused" : ""}` },
    svg(
      size ? `The top ${size} cards share boxes` : "MDS mixes all the cards",
      ui.narrow ? (pitch + gap) * K : x(K - 1) + pitch + 3,
      tall,
      h("g", { "aria-hidden": "true" }, boxes, cards),
    ),
    h(
      "span",
      null,
      figure("sums", cost, `${cost} ${size ? "sum" : "mixture"}${cost > 1 ? "s" : ""}`),
      ", for ",
      figure("chance", unused ? 0 : chance, `${(unused ? 0 : 100 * chance).toFixed(chance > 0.9995 ? 0 : 1)}%`),
    ),
  );
}

/** The kinds of query side by side, each with its download and its chance. */
export const kindsOf = (ui, problem, kinds) => h("div", { class: "pir-kinds" }, kinds.map((kind) => example(ui, problem, kind)));

/** The `bars` after `count` cuts, the `queries` that they send, and `words` on the download. */
export function spent(ui, problem, want, count) {
  const { K, M, rank } = problem;
  const [all, costs] = [levels(problem), downloads(problem)];
  const layers = all.toReversed().map((level, i) => ({
    ...level,
    hue: i ? `level-${i}` : "partition",
    unused: i >= count,
  }));
  const used = layers.slice(0, count);
  const fallback = Math.max(1 - sum(used.map(({ chance }) => chance)), 0);
  const mds = { hue: "mds", chance: fallback, cost: costs.mds };
  const download = sum([...used, mds].map(({ chance, cost }) => chance * cost));

  function layersOf({ w, side, height }) {
    const spending = nestedSpending(problem, all, w, side);
    const cut = layers.map(({ size, hue, unused }) => ({
      amount: unused ? 0 : (spending.find((option) => option.size === size)?.amount ?? 0),
      kind: `pir-fill pir-glides pir-${hue}`,
    }));
    const rest = height - sum(cut.map(({ amount }) => amount));
    return [...cut, { amount: rest, kind: "pir-fill pir-glides pir-mds" }];
  }
  const heightOf = (cuts) => sum(used.slice(0, cuts).map(({ odds }) => odds)) / binomial(K - 1, M);
  const users = userBars(ui, problem, want, ui.narrow ? 100 : 180);
  const knives = used.map(({ size }, i) => {
    const y = users.y(heightOf(i + 1));
    const inside = users.bars.filter(({ w }) => rank.get(w) < size);
    const [first, last] = [inside[0], inside.at(-1)];
    return line(first.x - 5, y, last.x + last.width + 5, y, { class: "pir-bound" });
  });
  return {
    bars: users.draw(layersOf, knives),
    queries: kindsOf(ui, problem, [...layers, mds]),
    words: story(
      1,
      `${count === 1 ? "With one cut, RCS" : `With ${count} cuts, the scheme`} downloads `,
      figure("download", download, download.toFixed(3)),
      ` cards. Nothing private goes below ${(costs.least ?? costs.bound).toFixed(3)}.`,
    ),
  };
}
