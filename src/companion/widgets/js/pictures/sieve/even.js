// Evening out: at each place along the rows, everyone drops as many cards as the most marked wish.

import { ascending, runningSums } from "../../core/lists.js";
import { cardsNamed, percent, plural } from "../../core/words.js";
import { STRIP, scale } from "../../parts/charts.js";
import { beneath, handle } from "../../parts/controls.js";
import { lawStrip } from "../../parts/darts.js";
import { dashed, figure, label, line, placed, rect, svg } from "../../parts/layout.js";
import { boardAt, countAt } from "./marks.js";

const TOP = 44;

export function even(problem, { want }, { place, line: height }, ui) {
  const wishes = ascending(new Set([...problem.ranking.slice(0, 2), want, problem.ranking.at(-1)]));
  const x = scale([0, 100], ui.narrow ? [38, ui.width - 24] : [80, ui.width - 84]);
  const y = (row) => TOP + row * (ui.narrow ? 42 : 54) + (row === wishes.length ? 14 : 0);
  const here = (law) => countAt(law, place / 100);
  const { laws: all, common } = boardAt(problem, height, ui);
  const laws = wishes.map((w) => all[w - 1]);
  const row = (n, name, law, words, key) => [
    label(x.from - 8, y(n) + 17, name, { class: "pir-end pir-strong" }),
    lawStrip(x.from, y(n), x.to - x.from, law, words),
    label(x.to + 12, y(n) + 17, ui.narrow ? here(law) : words(here(law)), { class: "pir-start pir-strong", "data-name": key, "data-value": here(law) }),
  ];
  const ends = runningSums(common);
  const cover = (law, n) =>
    runningSums(law).map((end, k) =>
      rect(x(100 * ends[k]), y(n) + STRIP + 2, x(100 * end) - x(100 * ends[k]), 6, { rx: 2, class: "pir-popularity", "data-name": "cover", "data-value": end - ends[k] }),
    );
  const widest = wishes.indexOf(problem.ranking[0]); // the favourite has the fewest marks
  const bottom = y(wishes.length) + STRIP + 8;
  const control = {
    name: "The place",
    value: place,
    text: percent(place / 100),
    min: 1,
    max: 99,
    step: 1,
    valueAt: (px) => Math.round(x.invert(px)),
    onchange: (to) => ui.set({ place: to }),
  };
  const covering = wishes.filter((_, n) => here(laws[n]) < here(common));
  return [
    svg(
      "The users of each wish in order of their marks, and the cards that they drop",
      ui.width,
      bottom,
      ui.narrow && label(x.from - 8, TOP - 6, "want", { class: "pir-end pir-small" }),
      wishes.map((w, n) => row(n, ui.narrow ? w : `want ${w}`, laws[n], (k) => plural(k, "mark"), "marks")),
      line(0, y(wishes.length) - 14, ui.width, y(wishes.length) - 14, { class: "pir-rail" }),
      row(wishes.length, ui.narrow ? "all" : "everyone", common, (k) => `drop ${k}`, "drops"),
      dashed(x(100 * ends[0]), TOP - 8, x(100 * ends[0]), y(wishes.length)),
      laws.map(cover),
      label(x(100 * ends[0]) - 6, y(widest) + STRIP + 14, "cover ↗", { class: "pir-end pir-small pir-strong" }),
      handle(
        control,
        rect(x.from - 10, 0, x.to - x.from + 20, bottom, { class: "pir-reach" }),
        placed(
          x(place),
          0,
          {},
          line(0, 30, 0, bottom, { class: "pir-cut" }),
          rect(-31, 2, 62, 28, { rx: 14, class: "pir-knob" }),
          label(0, 21, "‹ drag ›", { class: "pir-strong" }),
        ),
      ),
    ),
    beneath(
      null,
      "At this place, everyone drops ",
      figure("dropped", here(common), plural(here(common), "card")),
      covering.length ? `. Those who want ${cardsNamed(covering).replace("and", "or")} have fewer marks, and give cover.` : ".",
    ),
  ];
}
