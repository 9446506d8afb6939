// Everyone who wants the heart, as rows of people: a row for each card that they might hold.

import { h } from "../../core/dom.js";
import { range, sum } from "../../core/lists.js";
import { pSide, posterior, sideSets } from "../../maths.js";
import { chip } from "../../parts/chips.js";
import { beneath, choice, slider, toolbar } from "../../parts/controls.js";
import { figure, goal, label, placed, rect, spotlit, story, svg, verdict } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { HEART, pWish, streetsOf } from "./town.js";
import { STAR, besideServer, hitSlider, withHit } from "./watcher.js";

export const LEVEL = 5;
export const BOXES = { parts: [[3, 6], [STAR, HEART], [4, 5]], rows: 3 };

/**
 * The `rows`, the `count` in the star's, and the `total`. With `LEVEL` people in each ordinary row,
 * a whole popularity gives whole people.
 */
export function crowdOf(problem) {
  const rows = sideSets(problem, HEART).map(([s]) => ({
    s,
    count: Math.round((LEVEL * pSide(problem, HEART, [s])) / pSide(problem, HEART, [6])),
  }));
  return { rows, count: rows[0].count, total: sum(rows.map(({ count }) => count)) };
}

/**
 * The rows, with room for `places` people. With a coin, the star's last `sent` stand aside. With a
 * `town`, they may stand among everyone else who holds their card.
 */
function people(ui, { rows, total }, places, sent, town) {
  const width = Math.min(ui.width, 720);
  const [size, row, top] = ui.narrow ? [24, town ? 66 : 35, 24] : [36, town ? 54 : 66, 28];
  const left = size + 14;
  const pitch = Math.min((width - left - 26) / places, 44);
  const scale = Math.min(pitch / 15, 2);
  const [x, y] = [(n) => left + (n + 0.5) * pitch, (i) => top + (i + 0.5) * row];
  const aside = { left: x(LEVEL) + 4, top: y(2) - row / 2, across: Math.ceil(rows[0].count / 2) };
  const streets = town && streetsOf(ui, town, [...rows.map(({ s }) => s), HEART], left, width, y);
  const apart = town && !town.gathered;
  const lit = (i) => !town?.rows || (town.rows === "star") === !i;
  const drawn = rows.map(({ s, count }, i) => {
    const stay = count - (i ? 0 : (sent ?? 0));
    const persons = range(0, count - 1).map((n) => {
      const k = count - 1 - n;
      const at =
        n < stay
          ? [x(n), y(i)]
          : [aside.left + 14 + ((k % aside.across) + 0.9) * pitch, y(3 + Math.floor(k / aside.across)) - 8];
      const hue = n >= stay ? "mds" : n >= LEVEL && sent === undefined && (!apart || town.rows === "star") ? "leak" : "partition";
      const move = () => ui.set({ sent: sent + (n < stay ? 1 : -1) });
      if (apart) return person(...streets[i].placeOf(n), streets[i].scale, hue);
      return person(...at, scale, hue, !i && sent !== undefined ? move : undefined);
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
      placed(x(stay) - pitch / 2 + 6, y(i) + 6, { opacity: Number(!apart) }, label(0, 0, stay, { class: "pir-large pir-start" })),
      persons,
    );
  });
  const pen = (aside.across + 0.8) * pitch;
  return svg(
    "Everyone who wants the heart",
    width,
    top + (streets ?? rows).length * row + 2,
    apart
      ? label(0, 14, `${town.size} people hold each card, and want`, { class: "pir-start pir-strong" })
      : label(0, 14, "They want the heart, and hold", { class: "pir-start pir-strong" }),
    town && h("g", { opacity: Number(apart), "aria-hidden": "true" }, streets.map(({ drawn }, i) => spotlit(lit(i), drawn))),
    town &&
      spotlit(
        lit(rows.length),
        chip(HEART, size / 2 + 1, y(rows.length), size, { role: "hold", picture: true }),
        !apart && label(left, y(rows.length) + 5, "Nobody wants a card that they hold.", { class: "pir-start pir-faint" }),
      ),
    sent !== undefined &&
      h(
        "g",
        { class: "pir-mds" },
        rect(aside.left + 14, aside.top, pen, 3 * row - 4, { rx: 10, class: "pir-box pir-pen" }),
        label(aside.left + 14 + pen / 2, aside.top + 22, "ask for mixtures", { class: "pir-tinted" }),
      ),
    drawn.map((shapes, i) => spotlit(lit(i), shapes)),
  );
}

/** The crowd as the star grows popular, `gathered` or still among those with other wishes. */
export function plainCrowd(state, ui) {
  const { gathered, hit, rows } = state;
  const problem = withHit(ui, hit);
  const crowd = crowdOf(problem);
  const { count, total } = crowd;
  const size = Math.round(count / pWish(problem, HEART, STAR));
  const views = [
    [false, "everyone"],
    [true, "those who want the heart"],
  ];
  const words = gathered
    ? [
        `Of these ${total} people who want the heart, `,
        h("b", null, `${count} hold the star`),
        count > LEVEL ? `, and ${LEVEL} hold each other card.` : ". The rows are level.",
      ]
    : count > LEVEL
      ? [`The star takes ${LEVEL * hit} wishes from each row but its own. There, `, h("b", null, `${count} want the heart`), `, not ${LEVEL}.`]
      : "With no favourite, every row splits evenly.";
  return h(
    "div",
    { class: "pir-column" },
    people(ui, crowd, Math.max(count, ui.narrow ? 10 : 16), undefined, { problem, size, gathered, rows }),
    story(1, words),
    toolbar(choice("Show", views, gathered, (to) => ui.set({ gathered: to }))),
    hitSlider(state, ui),
  );
}

/** The reader sends some of the star's row to mixtures, as do its holders with any other wish. */
export function coinCrowd(state, ui) {
  const problem = withHit(ui, state.hit);
  const crowd = crowdOf(problem);
  const { count } = crowd;
  const sent = Math.min(state.sent, count);
  const extra = count - sent - LEVEL;
  const guess = (gone) => posterior(problem, (_, [s]) => (s === STAR ? 1 - gone / count : 1), BOXES);
  const words = extra
    ? `The heart stands ${extra > 0 ? "above" : "below"} the other ordinary cards.`
    : `The heart no longer stands out.${sent ? " But look at the star." : ""}`;
  return [
    goal(!extra, "Make the five rows level."),
    besideServer(
      ui,
      (width) => people({ ...ui, width }, crowd, Math.max(count, 12), sent),
      { groups: BOXES.parts, query: BOXES, words: ", on boxes", prior: problem.prior, after: guess(sent) },
      words,
      guess(count)[STAR - 1], // a fixed axis, on which the star's bar is seen to rise
    ),
    beneath(
      slider(`Send ${sent} to mixtures`, sent, 0, count, (to) => ui.set({ sent: to })),
      verdict(extra !== 0, extra ? `Too ${extra > 0 ? "many" : "few"} are left.` : "Level.", false),
      " Whoever holds the star sends boxes ",
      figure("coin", 1 - sent / count, `${count - sent} times in ${count}`),
      ".",
    ),
  ];
}
