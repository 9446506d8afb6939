// Evening out: one line across the users of every wish.

import { h } from "../../core/dom.js";
import { scale } from "../../parts/charts.js";
import { chip } from "../../parts/chips.js";
import { beneath, handle } from "../../parts/controls.js";
import { label, line, placed, rect, svg, verdict } from "../../parts/layout.js";
import { USERS, fan, fourCards, pilesOf } from "./users.js";

const [TOP, ROW] = [44, 48];

export function even({ evened }, ui) {
  const problem = fourCards(ui);
  const rows = problem.messages.map((w) =>
    pilesOf(problem, w)
      .flat()
      .sort((a, b) => a.marked - b.marked || a.n - b.n), // the line takes as many from each pile
  );
  const marks = rows.map((users) => users.filter((user) => user.marked).length);
  const needed = Math.max(...marks);
  const x = scale([0, USERS], ui.narrow ? [34, ui.width - 32] : [72, ui.width - 72]);
  const [pitch, cut, bottom] = [x(1) - x(0), x(USERS - evened), TOP + rows.length * ROW];
  const drawn = rows.map((users, i) => {
    const losers = Math.max(marks[i], evened);
    const user = (one, n) =>
      ui.narrow
        ? h(
            "g",
            { class: `pir-card-${one.marked ? "planted" : "hold"}` },
            rect(x(n) + 3, -11, pitch - 6, 22, { rx: 3 }),
          )
        : fan(one, x(n + 0.5), 0, Math.min(pitch / 2.5, 20));
    return placed(
      0,
      TOP + (i + 0.5) * ROW,
      {},
      !ui.narrow && label(0, 5, "want", { class: "pir-start" }),
      chip(i + 1, x.from - 22, 0, 22, { role: "want" }),
      rect(x(USERS - losers), -20, losers * pitch, 40, { rx: 6, class: "pir-losers" }),
      users.map((one, n) =>
        h(
          "g",
          n < USERS - losers ? { opacity: 0.6, "data-name": `keeper-${i + 1}`, "data-value": one.pile } : null,
          user(one, n),
        ),
      ),
      label(ui.width - 4, 6, ui.narrow ? losers : `${losers} of ${USERS}`, {
        class: `pir-end pir-strong ${losers < needed ? "pir-tinted pir-leak" : ""}`,
        "data-name": "losers",
        "data-value": losers,
      }),
    );
  });
  const control = {
    name: "Users to the left of the line",
    value: USERS - evened,
    text: `${evened} of ${USERS} are past the line`,
    min: 0,
    max: USERS,
    step: 1,
    valueAt: (px) => Math.round(x.invert(px)),
    onchange: (kept) => ui.set({ evened: USERS - kept }),
  };
  const [lead, words] = [
    ["Leaks.", "A small box hints that the wish is not card 1."],
    ["Even.", "The size of the boxes says nothing of the wish."],
    ["Even,", "but more users lose a card than need to."],
  ][Math.sign(evened - needed) + 1];
  return [
    svg(
      "The users of each wish, of whom those on the right lose a card",
      ui.width,
      bottom + 24,
      drawn,
      ui.narrow && label(0, TOP - 2, "want", { class: "pir-start" }),
      label(x.from, bottom + 20, evened < USERS ? (evened < needed ? "unmarked: keep both" : "keep both") : "", { class: "pir-start" }),
      label(x.to, bottom + 20, "lose one card", { class: "pir-end pir-tinted pir-sieve" }),
      handle(
        control,
        rect(x.from - 10, 0, x.to - x.from + 20, bottom, { class: "pir-reach" }),
        placed(
          cut,
          0,
          {},
          line(0, 30, 0, bottom + 2, { class: "pir-cut" }),
          rect(-31, 4, 62, 28, { rx: 14, class: "pir-knob" }),
          label(0, 23, "‹ drag ›", { class: "pir-strong" }),
        ),
      ),
    ),
    beneath(null, verdict(evened < needed, lead), " ", words),
  ];
}
