// A puzzle: everyone in a column drops as many cards as its most marked user. Who should stand where?

import { h } from "../../core/dom.js";
import { range, sum } from "../../core/lists.js";
import { plural } from "../../core/words.js";
import { carrying } from "../../parts/carry.js";
import { token } from "../../parts/chips.js";
import { answerButton, beneath, clickable } from "../../parts/controls.js";
import { shadeOf } from "../../parts/darts.js";
import { figure, goal, label, line, placed, rect, svg } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { boardAt, countAt } from "./marks.js";

const COLUMNS = range(0, 9);

/** The marks of ten users, evenly spread through a law, the fewest first. */
const typical = (law) => COLUMNS.map((n) => countAt(law, (n + 0.5) / COLUMNS.length));

const pip = (x, y, r, marked) => h("circle", { cx: x, cy: y, r, class: marked ? "pir-pip" : "pir-pip pir-needless" });

export function lineUp(problem, { want }, { seats, picked, line: height }, ui) {
  const { laws } = boardAt(problem, height, ui);
  const wishes = [...problem.ranking.filter((w) => w !== want).slice(0, 2), want];
  const sorted = wishes.flatMap(() => COLUMNS);
  const users = wishes.flatMap((w, row) => typical(laws[w - 1]).map((marks) => ({ w, row, marks })));
  const dropsIn = (columns) => COLUMNS.map((c) => Math.max(...users.filter((_, n) => columns[n] === c).map(({ marks }) => marks)));
  const columns = seats ?? sorted;
  const drops = dropsIn(columns);

  const [left, pitch, top] = ui.narrow ? [32, 70, 26] : [78, 66, 28];
  const unit = (ui.width - left) / COLUMNS.length;
  const [x, y] = [(c) => left + (c + 0.5) * unit, (row) => top + (row + 0.5) * pitch];
  const r = ui.narrow ? 3.8 : 5.5;
  function choose(n) {
    if (picked === n) ui.set({ picked: null });
    else if (users[picked]?.row !== users[n].row) ui.set({ picked: n });
    else ui.set({ picked: null, seats: columns.with(n, columns[picked]).with(picked, columns[n]) });
  }
  function drop(px) {
    const other = users.findIndex(({ row }, n) => row === users[picked].row && Math.abs(x(columns[n]) - px) <= unit / 2);
    choose(other < 0 ? picked : other);
  }
  const drawn = users.map(({ w, row, marks }, n) => {
    const name = `Wants card ${w}, has ${plural(marks, "mark")}, stands in column ${columns[n] + 1}`;
    const count = drops[columns[n]];
    return placed(
      x(columns[n]),
      y(row),
      clickable(name, () => choose(n), {
        key: n,
        class: n === picked ? "pir-seat pir-carried" : "pir-seat",
        "aria-pressed": String(n === picked),
        ...carrying(() => ui.set({ picked: n }), drop),
      }),
      rect(1.5 - unit / 2, 3 - pitch / 2, unit - 3, pitch - 6, { rx: 7, class: marks ? shadeOf(marks) : "pir-pile" }),
      person(0, 11, ui.narrow ? 1.6 : 1.8, "ink"),
      range(1, count).map((k) => pip((k - (count + 1) / 2) * (2 * r + 1.5), -17, r, k <= marks)),
    );
  });
  const foot = y(wishes.length - 0.5) + 6;
  const [mean, least] = [drops, dropsIn(sorted)].map((each) => sum(each) / COLUMNS.length);
  return [
    goal(mean === least, "Swap users within their rows, to drop as few cards as you can."),
    svg(
      "Ten users for each of three wishes, and what each column drops",
      ui.width,
      foot + 30,
      label(0, 15, "want", { class: "pir-start pir-faint" }),
      [pip(left + 24, 10, 5.5, true), label(left + 35, 15, "a mark", { class: "pir-start" })],
      [pip(left + 108, 10, 5.5, false), label(left + 119, 15, "a card dropped as cover", { class: "pir-start" })],
      wishes.map((w, row) => token(w, ui.narrow ? 14 : 22, y(row), ui.narrow ? 26 : 42, "want")),
      h("g", null, drawn),
      line(0, foot, ui.width, foot, { class: "pir-axis" }),
      label(0, foot + 23, ui.narrow ? "drop" : "all drop", { class: "pir-start pir-strong" }),
      drops.map((k, c) => label(x(c), foot + 24, k, { class: k ? "pir-large pir-strong" : "pir-large pir-faint", "data-name": "drops", "data-value": k })),
    ),
    beneath(
      answerButton(ui, { seats: null, picked: null }),
      "On average a user drops ",
      figure("mean", mean, mean.toFixed(1)),
      " cards. ",
      mean === least ? "No order does better." : picked === null ? `${ui.narrow ? "Tap" : "Drag or click"} a user to move them.` : "Now choose another in the same row.",
    ),
  ];
}
