// Evening out: one line across all the wishes says who drops a card, and no mark may lie before it.

import { runningSums } from "../../core/lists.js";
import { percent, plural } from "../../core/words.js";
import { dropLaw, markLaw } from "../../maths.js";
import { SAME } from "../../parts/bars.js";
import { scale } from "../../parts/charts.js";
import { answerButton, beneath, handle } from "../../parts/controls.js";
import { goal, label, line, placed, rect, svg, verdict } from "../../parts/layout.js";
import { fiveCards, shadeOf } from "./five.js";

const [TOP, ROW, THICK] = [40, 44, 34];
const WISHES = ["1", "2", "3–5"]; // cards 3 to 5 are equally popular

export function even({ place }, ui) {
  const { problem } = fiveCards(ui);
  const [best, second] = runningSums([...dropLaw(problem)]);
  const [answer, last] = [best, second].map((share) => Math.floor(100 * share));
  const cut = place === answer ? best : Math.min(place, last) / 100;
  const x = scale([0, 1], [ui.narrow ? 40 : 96, ui.width - 20]);
  const y = (row) => TOP + row * ROW + (row === WISHES.length ? 18 : 0);
  function row(n, name, law, words, key) {
    const ends = runningSums([...law]);
    const unfair = Math.max(cut - law[0], 0); // those who have a mark, and yet keep both cards
    return [
      label(x.from - 8, y(n) + 22, name, { class: "pir-end pir-strong" }),
      [...law].map((share, k) =>
        rect(x(ends[k] - share), y(n), x(share) - x(0), THICK, { class: shadeOf(k), "data-name": key, "data-value": share }),
      ),
      rect(x(law[0]), y(n), x(unfair) - x(0), THICK, { class: "pir-fill pir-leak", "data-name": "unfair", "data-value": unfair }),
      [...law].map((share, k) => {
        const from = k === 1 ? Math.max(cut, law[0]) : ends[k] - share;
        const span = x(ends[k]) - x(from);
        return label(x(from) + span / 2, y(n) + 22, span > 56 ? words(k) : span > 9 ? k : "", { class: "pir-small" });
      }),
    ];
  }
  const bottom = y(WISHES.length) + THICK + 6;
  const control = {
    name: "The line",
    value: place,
    text: percent(cut),
    min: 0,
    max: last,
    step: 1,
    pull: 1,
    magnets: [answer],
    valueAt: (px) => Math.round(100 * x.invert(px)),
    onchange: (to) => ui.set({ place: to }),
  };
  const words =
    cut > best + SAME
      ? [verdict(true, "Unfair."), " The red users have a mark, and yet keep both cards."]
      : place < answer
        ? [verdict(false, "Fair, but wasteful."), ` Only ${percent(cut, 0)} keep both cards.`]
        : [verdict(false, "Fair."), ` Whatever the wish, ${percent(cut, 0)} keep both cards.`];
  return [
    goal(place === answer, "Let as many keep both cards as you can, but nobody with a mark."),
    svg(
      "The users of each wish in order of their marks, and the cards that they drop",
      ui.width,
      bottom,
      ui.narrow && label(x.from - 8, TOP - 6, "want", { class: "pir-end pir-small" }),
      WISHES.map((wish, i) =>
        row(i, ui.narrow ? wish : `want ${wish}`, markLaw(problem, i + 1), (k) => plural(k, "mark"), `marks-${i + 1}`),
      ),
      line(0, y(WISHES.length) - 14, ui.width, y(WISHES.length) - 14, { class: "pir-rail" }),
      row(WISHES.length, ui.narrow ? "all" : "everyone", [cut, second - cut, 1 - second], (k) => (k ? `drop ${k}` : "keep both cards"), "drops"),
      handle(
        control,
        rect(x.from - 10, 0, x.to - x.from + 20, bottom, { class: "pir-reach" }),
        placed(
          x(cut),
          0,
          {},
          line(0, 30, 0, bottom, { class: "pir-cut" }),
          rect(-31, 2, 62, 28, { rx: 14, class: "pir-knob" }),
          label(0, 21, "‹ drag ›", { class: "pir-strong" }),
        ),
      ),
    ),
    beneath(answerButton(() => ui.set({ place: answer })), words),
  ];
}
