// Chapter 8: the queries of ten users, a row for each, and the box in which each puts one card.
// Throwing backwards changes who puts it where, and never how often a box gets it.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { plural } from "../../core/words.js";
import { faceChance } from "../../dice.js";
import { token } from "../../parts/chips.js";
import { nameOf } from "../../parts/contents.js";
import { answerButton, beneath, choice, clickable } from "../../parts/controls.js";
import { goal, label, line, rect, svg, verdict } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { die } from "./die.js";

const [USERS, HOUSE, MOON] = [10, 3, 5];
const HOLDERS = 4; // of the house. They are the first users.
const FORWARDS = [0, 0, 1, 2, 0, 0, 1, 1, 1, 2]; // each user's box, in a throw that ignores the hand
const BOXES = [0, 1, 2];

/** How many users put the house in box b. */
const usersIn = (b) => Math.round(USERS * faceChance(HOLDERS / USERS, b));

/**
 * A row of boxes for each user, under the house's die and over its totals. User n has `thrown` it
 * into a box, and `onmove(n, to)` moves it. Everyone's wish is in box `own`. If that is 0, the house is
 * itself the wish, and again only its holders may put it there.
 */
function queries(ui, thrown, own, onmove) {
  const [left, pitch, top] = ui.narrow ? [74, 28, 58] : [150, 33, 64];
  const unit = Math.min((ui.width - left) / BOXES.length, 140);
  const margin = (ui.width - left - BOXES.length * unit) / 2;
  const x = (length) => margin + left + length * unit;
  const y = (n) => top + (n + 0.5) * pitch + (n < HOLDERS ? 0 : 12);
  const [side, foot] = [pitch - 7, y(USERS - 0.5) + 20];
  const aside = (level, words, props) => label(x(0) - 8, level, words, { class: "pir-end pir-small", ...props });

  const columns = BOXES.map((b) => {
    const [count, due] = [thrown.filter((box) => box === b).length, usersIn(b)];
    const usual = unit < 70 ? `${count}` : `${count} in ${USERS}`;
    return [
      label(x(b + 0.5), 13, `box ${b}`, { class: "pir-small pir-strong" }),
      label(x(b + 0.5), foot, count !== due ? `${count}, not ${due}` : usual, {
        class: count !== due ? "pir-tinted pir-leak" : "pir-strong",
      }),
    ];
  });
  const rows = thrown.map((b, n) => {
    const holds = n < HOLDERS;
    const look = (box) => (box === own && b === own && !holds ? "pir-leak" : box ? "pir-partition pir-idle" : "pir-unasked");
    const name = `User ${n + 1} ${holds ? "holds" : "lacks"} the card, and puts it in box ${b}`;
    const aim = (box) => (event) => {
      if (box === b) return; // then the row chooses, as it does for the keyboard
      event.stopPropagation();
      onmove(n, box);
    };
    return h(
      "g",
      clickable(name, () => onmove(n), { class: "pir-row" }),
      rect(x(0) - 26, y(n) - pitch / 2, BOXES.length * unit + 26, pitch, { rx: 6, class: "pir-reach" }),
      person(x(0) - 14, y(n) + 1, 1.2, holds ? "hold" : "none"),
      BOXES.map((box) =>
        rect(x(box) + 2, y(n) - pitch / 2 + 1.5, unit - 4, pitch - 3, { rx: 6, class: `pir-box ${look(box)}`, "pointer-events": "all", onclick: aim(box) }),
      ),
      own > 0 && token(MOON, x(own + 0.5) - 0.6 * side, y(n), side, "want"),
      token(HOUSE, x(b + 0.5) + (own && b === own ? 0.6 * side : 0), y(n), side, !own ? "want" : holds ? "hold" : "plain", {
        "data-name": holds ? "holds" : "lacks",
        "data-value": b,
      }),
    );
  });
  function group(first, last, verb) {
    const [edge, middle] = [x(0) - 30, (y(first) + y(last)) / 2];
    const words = (dy, text) => label(edge - 5, middle + dy, text, { class: "pir-end pir-strong" });
    return [
      line(edge, y(first) - 10, edge, y(last) + 10, { class: "pir-axis" }),
      ui.narrow ? [words(-2, verb), words(13, nameOf(HOUSE))] : words(5, `${verb} the ${nameOf(HOUSE)}`),
    ];
  }
  return svg(
    `The queries of ${USERS} users, of whom ${HOLDERS} hold the card`,
    ui.width,
    foot + 6,
    aside(43, ui.narrow ? "its die" : "the house’s die"),
    die(x, ui.narrow ? 37 : 40, ui.narrow ? 32 : 38, HOLDERS / USERS),
    aside(foot, ui.narrow ? "in all" : "the server counts"),
    columns,
    group(0, HOLDERS - 1, "hold"),
    group(HOLDERS, USERS - 1, "lack"),
    h("g", { class: "pir-outlined" }, rows),
  );
}

/** The forward throw, after each user who spoils box `own` has traded places with a holder. */
function traded(own) {
  const thrown = [...FORWARDS];
  for (const n of range(HOLDERS, USERS - 1).filter((lacker) => FORWARDS[lacker] === own)) {
    const holder = thrown.findIndex((b) => b !== own);
    [thrown[n], thrown[holder]] = [thrown[holder], own];
  }
  return thrown;
}

/** A puzzle: the reader moves the house in and out of box `own`. */
export function join({ own, thrown }, ui) {
  const room = (b) => usersIn(b) - thrown.filter((box) => box === b).length;
  const [emptiest] = BOXES.filter((b) => b !== own).sort((a, b) => room(b) - room(a));
  const onmove = (n, to = thrown[n] === own ? emptiest : own) => ui.set({ thrown: thrown.with(n, to) });
  const stuck = thrown.slice(HOLDERS).filter((b) => b === own).length;
  const odd = [own, ...BOXES].find(room);
  const words = stuck
    ? [h("b", null, `${plural(stuck, "user")} cannot decode,`), own ? " for lack of the house to subtract." : " since box 0 is not sent."]
    : odd === undefined
      ? [verdict(false), " Everyone can decode, and no count has changed."]
      : [verdict(true), ` Box ${odd} gets the house too ${room(odd) > 0 ? "seldom" : "often"}.`];
  const options = BOXES.slice(1).map((b) => [b, `box ${b}`]);
  return [
    goal(!stuck && odd === undefined, "Let everyone decode, and keep the server’s counts."),
    queries(ui, thrown, own, onmove),
    beneath(
      [
        own > 0 && choice("The wish is in", options, own, (to) => ui.set({ own: to, thrown: FORWARDS })),
        answerButton(ui, { thrown: traded(own) }),
      ],
      words,
    ),
  ];
}
