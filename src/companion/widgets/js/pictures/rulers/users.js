// Chapter 8: ten users stand along one card's ruler, each over the box in which they put that card.
// Throwing backwards changes who stands where, and never how many stand over a box.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { plural } from "../../core/words.js";
import { faceChance } from "../../dice.js";
import { beneath, button, choice, clickable, slider } from "../../parts/controls.js";
import { goal, label, legend, note, rect, svg, verdict } from "../../parts/layout.js";
import { person } from "../../parts/person.js";

const USERS = 10;
const HOLDERS = 4; // of the card that may join your box. They are the first users.
const FORWARDS = [0, 0, 1, 2, 0, 0, 1, 1, 1, 2]; // each user's box, in a throw that ignores the hand
const BOXES = [0, 1, 2];

/** How many users put the card in box b. */
const usersIn = (b, holders) => Math.round(USERS * faceChance(holders / USERS, b));

/** The boxes under the ruler of a card with so many `holders`, with room for `rows` of users. */
function floor(ui, counts, holders, rows, yours) {
  const unit = Math.min(ui.width / counts.length, 230);
  const x = (length) => (ui.width - counts.length * unit) / 2 + length * unit;
  const scale = Math.min(unit / Math.max(counts.length, holders) / 14.5, 2.8);
  const [ruler, depth] = [28 + rows * 20 * scale, ui.narrow ? 40 : 48];
  const top = ruler + 22;
  const lanes = counts.map((count, b) => {
    const due = usersIn(b, holders);
    const words = count === due ? `${count} in ${USERS}` : `${count}, not ${due}`;
    return h(
      "g",
      { class: b ? "pir-dice" : "pir-unasked" },
      rect(x(b) + 1, 0, unit - 2, top, { class: b === yours ? "pir-own" : "pir-lane" }),
      label(x(b + 0.5), 16, `box ${b}`, { class: "pir-small pir-strong" }),
      rect(x(b), ruler, (unit * due) / holders, 14, { class: "pir-ruler" }),
      rect(x(b) + 2, top, unit - 4, depth, { rx: 8, class: `pir-box ${due ? "" : "pir-idle"}` }),
      label(x(b + 0.5), top + depth / 2 + 5, due ? words : "never", {
        class: count !== due ? "pir-tinted pir-leak" : due ? "pir-strong" : "pir-faint",
      }),
      label(x(b + 0.5), top + depth + 17, b === yours ? "their own box" : b ? "" : "not sent", {
        class: "pir-small",
      }),
    );
  });
  /** The nth user over box b. Those who do not fit on the ruler stand behind. */
  function user(b, n, hue, holds) {
    const [across, back] = [n % holders, Math.floor(n / holders)];
    const rise = 20 * Math.min(1, (rows - 1) / Math.max(Math.ceil(counts[b] / holders) - 1, 1));
    const place = [x(b + (across + 0.5) / holders), ruler - (8 + rise * back) * scale - 2];
    const shape = person(...place, scale, hue, { "data-name": holds ? "holds" : "lacks", "data-value": b });
    return { place, shape };
  }
  const name = `${USERS} users along a card’s ruler, of whom ${holders} hold the card`;
  const drawing = (users) =>
    svg(name, ui.width, top + depth + 22, lanes, h("g", { class: "pir-outlined" }, users));
  return { scale, user, drawing };
}

export function wish({ holders }, ui) {
  const counts = range(0, 4).map((b) => usersIn(b, holders));
  const { user, drawing } = floor(ui, counts, holders, 1);
  const users = range(0, USERS - 1).map(
    (n) => user(Math.floor(n / holders), n % holders, n < holders ? "hold" : "want", n < holders).shape,
  );
  return [
    drawing(users),
    note(legend(["hold", "holds the wish already"], ["want", "needs it"])),
    beneath(
      slider(`${holders} in ${USERS} hold it`, holders, 2, 5, (to) => ui.set({ holders: to })),
    ),
  ];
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

/** A puzzle: the reader moves users in and out of box `own`, which their wishes are in. */
export function join({ own, thrown }, ui) {
  const counts = BOXES.map((b) => thrown.filter((box) => box === b).length);
  const room = (b) => usersIn(b, HOLDERS) - counts[b];
  const [emptiest] = BOXES.filter((b) => b !== own).sort((a, b) => room(b) - room(a));
  const { scale, user, drawing } = floor(ui, counts, HOLDERS, 2, own);
  const users = thrown.map((b, n) => {
    const [holds, inside] = [n < HOLDERS, b === own];
    const before = thrown.slice(0, n).filter((box) => box === b).length;
    const { place, shape } = user(b, before, holds ? "hold" : inside ? "leak" : "none", holds);
    const name = `User ${n + 1} ${holds ? "holds" : "lacks"} the card, and puts it in box ${b}`;
    return h(
      "g",
      clickable(name, () => ui.set({ thrown: thrown.with(n, inside ? emptiest : own) })),
      shape,
      rect(place[0] - 7 * scale, place[1] - 10 * scale, 14 * scale, 20 * scale, { class: "pir-reach" }),
    );
  });
  const stuck = thrown.slice(HOLDERS).filter((b) => b === own).length;
  const odd = [own, ...BOXES].find(room);
  const words = stuck
    ? [h("b", null, `${plural(stuck, "user")} cannot decode.`), " They lack a card of their own box."]
    : odd === undefined
      ? [verdict(false), " Everyone can decode, and no number has changed."]
      : [verdict(true), ` Box ${odd} gets this card too ${room(odd) > 0 ? "seldom" : "often"}.`];
  const options = BOXES.slice(1).map((b) => [b, `box ${b}`]);
  return [
    goal(!stuck && odd === undefined, "Let everyone decode, with the same numbers in the boxes."),
    drawing(users),
    note(legend(["hold", "holds this card"], ["lacking", "lacks it"], ["leak", "lacks it, and is stuck"])),
    beneath(
      [
        choice("The wish is in", options, own, (to) => ui.set({ own: to, thrown: FORWARDS })),
        button("Show the answer", () => ui.set({ thrown: traded(own) })),
      ],
      words,
    ),
  ];
}
