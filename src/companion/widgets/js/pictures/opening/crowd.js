// Everyone who wants the heart, as rows of people: a row for each card that they might hold.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { digits, percent } from "../../core/words.js";
import { coinDownload, pSide, posterior, sideSets } from "../../maths.js";
import { chip } from "../../parts/chips.js";
import { slider, toolbar } from "../../parts/controls.js";
import { figure, label, placed, rect, story, svg, verdict } from "../../parts/layout.js";
import { QUERY, guessBars, hitSlider, inside, watcher, withHit } from "./watcher.js";

const [STAR, HEART, LEVEL] = [1, 2, 5];
const PERSON = "M0 -8a3 3 0 1 0 .01 0zM-6 8v-4q0 -5 6 -5t6 5v4z";

/** With `LEVEL` people in each ordinary row, a whole popularity gives whole people. */
const rowsOf = (problem) =>
  sideSets(problem, HEART).map(([s]) => ({
    s,
    count: Math.round((LEVEL * pSide(problem, HEART, [s])) / pSide(problem, HEART, [6])),
  }));

/** The rows, with room for `places` people. With a coin, the star's last `sent` stand aside. */
function people(ui, width, rows, places, sent) {
  const [size, row, top] = ui.narrow ? [24, 35, 24] : [36, 54, 28];
  const left = size + 14;
  const pitch = Math.min((width - left - 26) / places, 34);
  const scale = Math.min(pitch / 15, 2);
  const [x, y] = [(n) => left + (n + 0.5) * pitch, (i) => top + (i + 0.5) * row];
  const aside = { left: x(LEVEL) + 4, top: y(2) - row / 2, across: Math.ceil(rows[0].count / 2) };
  const total = rows.reduce((all, { count }) => all + count, 0);
  const drawn = rows.map(({ s, count }, i) => {
    const stay = count - (i ? 0 : (sent ?? 0));
    const persons = range(0, count - 1).map((n) => {
      const k = count - 1 - n;
      const at =
        n < stay
          ? [x(n), y(i)]
          : [aside.left + 14 + ((k % aside.across) + 0.9) * pitch, y(3 + Math.floor(k / aside.across)) - 8];
      const hue = n >= stay ? "mds" : n >= LEVEL ? "leak" : "partition";
      return placed(...at, { scale, class: `pir-${hue}` }, h("path", { d: PERSON, class: "pir-fill" }));
    });
    const props = {
      role: "img",
      "aria-label": `${stay} of ${total} hold card ${s} and send boxes`,
      "data-name": "row",
      "data-value": stay / total,
    };
    return h(
      "g",
      props,
      chip(s, size / 2 + 1, y(i), size, { role: "hold", picture: true }),
      placed(x(stay) - pitch / 2 + 6, y(i) + 6, {}, label(0, 0, stay, { class: "pir-large pir-start" })),
      persons,
    );
  });
  const pen = (aside.across + 0.8) * pitch;
  return svg(
    "Everyone who wants the heart",
    width,
    top + rows.length * row + 2,
    label(0, 14, "They want the heart, and hold", { class: "pir-start pir-strong" }),
    sent !== undefined &&
      h(
        "g",
        { class: "pir-mds" },
        rect(aside.left + 14, aside.top, pen, 3 * row - 4, { rx: 10, class: "pir-box pir-pen" }),
        label(aside.left + 14 + pen / 2, aside.top + 22, "ask for mixtures", { class: "pir-tinted" }),
      ),
    drawn,
  );
}

/** Those who want the star, of whom as many are sent. */
function starSeekers(width, total, sent) {
  const pitch = Math.min(width / total, 22);
  const persons = range(0, total - 1).map((n) =>
    placed(
      (n + 0.5) * pitch,
      38,
      { scale: pitch / 15, class: n < total - sent ? "pir-partition" : "pir-mds" },
      h("path", { d: PERSON, class: "pir-fill" }),
    ),
  );
  return svg(
    "Everyone who wants the star",
    width,
    40 + 0.6 * pitch,
    label(0, 20, `Of ${total} who want the star, ${sent} go too`, { class: "pir-start pir-strong" }),
    persons,
  );
}

/** The crowd as the star grows popular. */
export function plainCrowd(state, ui) {
  const rows = rowsOf(withHit(ui, state.hit));
  const [{ count }, total] = [rows[0], rows.reduce((all, row) => all + row.count, 0)];
  return h(
    "div",
    { class: "pir-column" },
    people(ui, Math.min(ui.width, 720), rows, Math.max(count, ui.narrow ? 14 : 20)),
    story(
      1,
      `Of these ${total} people who want the heart, `,
      h("b", null, `${count} hold the star`),
      count > LEVEL ? `, and ${LEVEL} hold each other card.` : ". The rows are level.",
    ),
    hitSlider(state, ui),
  );
}

/** The reader sends some of the star's row to mixtures, and the same share of those who want it. */
export function coinCrowd(state, ui) {
  const problem = withHit(ui, state.hit);
  const rows = rowsOf(problem);
  const [{ count }, total] = [rows[0], rows.reduce((all, row) => all + row.count, 0)];
  const sent = Math.min(state.sent, count);
  const coin = (w, [s]) => 1 - sent / (w === STAR ? total : s === STAR ? count : Infinity);
  const [after, cost] = [posterior(problem, coin, QUERY), coinDownload(problem, coin)];
  const seen = { groups: QUERY.parts, query: QUERY, prior: problem.prior, after };
  const extra = count - sent - LEVEL;
  const beside = ui.width >= 720;
  const width = beside ? ui.width - 338 : ui.width;
  const words = extra
    ? [verdict(true, "A leak."), ` Too ${extra > 0 ? "many" : "few"} are left in the star's row.`]
    : [verdict(false, "The leak is gone."), " Every bar fits its outline."];
  const control = `Send ${sent} to mixtures`;
  return [
    h(
      "div",
      { class: `pir-scene ${beside ? "pir-abreast" : ""}` },
      h(
        "div",
        null,
        people(ui, width, rows, Math.max(count, 14), sent),
        starSeekers(width, total, sent),
      ),
      watcher(
        seen,
        0,
        guessBars(inside(ui, beside ? 310 : ui.width), beside ? 230 : 132, seen, problem.prior[0]),
        story(1, words),
      ),
    ),
    toolbar(slider(control, sent, 0, count, (to) => ui.set({ sent: to }))),
    story(
      1,
      "Whoever holds the star sends boxes ",
      figure("coin", coin(HEART, [STAR]), `${count - sent} times in ${count}`),
      ". In all, ",
      figure("fallback", sent / total, percent(sent / total, 0)),
      " take mixtures, and the mean download is ",
      figure("download", cost, digits(cost)),
      ".",
    ),
  ];
}
