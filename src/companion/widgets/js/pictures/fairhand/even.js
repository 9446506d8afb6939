// Evening out: at each place in the row, every wish drops as many cards as the most marked one.

import { range, runningSums } from "../../core/lists.js";
import { listed, percent, plural } from "../../core/words.js";
import { dropLaw, markLaw } from "../../maths.js";
import { scale } from "../../parts/charts.js";
import { beneath, handle } from "../../parts/controls.js";
import { figure, label, line, placed, rect, svg } from "../../parts/layout.js";
import { fiveCards, shadeOf } from "./five.js";

const [TOP, ROW, THICK] = [46, 40, 30];
const WISHES = ["1", "2", "3–5"]; // cards 3 to 5 are equally popular

export function even({ place }, ui) {
  const { problem } = fiveCards(ui);
  const x = scale([0, 1], ui.narrow ? [40, ui.width - 22] : [96, ui.width - 70]);
  const y = (row) => TOP + row * ROW + (row === WISHES.length ? 18 : 0);
  const at = (law) => runningSums([...law]).filter((end) => end < place / 100 - 1e-9).length;
  function row(n, name, law, words, key) {
    const ends = runningSums([...law]);
    return [
      label(x.from - 8, y(n) + 20, name, { class: "pir-end pir-strong" }),
      range(0, law.length - 1).map((k) => {
        const span = x(law[k]) - x(0);
        return [
          rect(x(ends[k]) - span, y(n), span, THICK, { class: shadeOf(k), "data-name": key, "data-value": law[k] }),
          label(x(ends[k]) - span / 2, y(n) + 20, span > 64 ? words(k) : span > 9 ? k : "", { class: "pir-small" }),
        ];
      }),
      label(x.to + 8, y(n) + 21, at(law), { class: "pir-start pir-large pir-strong" }),
    ];
  }
  const laws = WISHES.map((_, i) => markLaw(problem, i + 1));
  const [common, bottom] = [dropLaw(problem), y(WISHES.length) + THICK + 6];
  const control = {
    name: "Your place in the row",
    value: place,
    text: percent(place / 100),
    min: 0,
    max: 100,
    step: 1,
    valueAt: (px) => Math.round(100 * x.invert(px)),
    onchange: (to) => ui.set({ place: to }),
  };
  return [
    svg(
      "The users of each wish in order of their marks, and the cards that they drop",
      ui.width,
      bottom,
      ui.narrow && label(x.from - 8, TOP - 6, "want", { class: "pir-end pir-small" }),
      laws.map((law, i) => row(i, ui.narrow ? WISHES[i] : `want ${WISHES[i]}`, law, (k) => plural(k, "mark"), `marks-${i + 1}`)),
      line(0, y(WISHES.length) - 14, ui.width, y(WISHES.length) - 14, { class: "pir-rail" }),
      row(WISHES.length, ui.narrow ? "all" : "everyone", common, (k) => `drop ${k}`, "drops"),
      handle(
        control,
        rect(x.from - 10, 0, x.to - x.from + 20, bottom, { class: "pir-reach" }),
        placed(
          x(place / 100),
          0,
          {},
          line(0, 30, 0, bottom, { class: "pir-cut" }),
          rect(-31, 4, 62, 28, { rx: 14, class: "pir-knob" }),
          label(0, 23, "‹ drag ›", { class: "pir-strong" }),
        ),
      ),
    ),
    beneath(
      null,
      `The users at this place have ${listed(laws.map(at))} marks, so each of them drops `,
      figure("dropped", at(common), plural(at(common), "card")),
      ".",
    ),
  ];
}
