// Chapter 8: ten users stand along one card's ruler, each over the box in which they put that card.
// Throwing backwards changes who stands where, and never how many stand over a box.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { faceChance } from "../../dice.js";
import { beneath, choice, slider } from "../../parts/controls.js";
import { figure, label, legend, note, rect, svg } from "../../parts/layout.js";
import { person } from "../../parts/person.js";

const USERS = 10;
const HOLDERS = 4; // of the card that may join your box

/** How many users put the card in box b. */
const usersIn = (b, holders) => Math.round(USERS * faceChance(holders / USERS, b));

/** Each user's place in the row. The holders come first, and take what they can of box `own`. */
function placesOf(holders, own) {
  const all = range(0, USERS - 1);
  const inside = all.filter((place) => Math.floor(place / holders) === own);
  const outside = all.filter((place) => !inside.includes(place));
  const left = holders - inside.length;
  const spread = outside.filter((_, n) => ((n + 1) * left) % outside.length < left);
  return [...inside, ...spread, ...outside.filter((place) => !spread.includes(place))];
}

/** If the users have a box, `yours`, this is some other card. If not, it is their wish. */
function row(ui, boxes, holders, yours) {
  const [own, hue] = yours === undefined ? [0, "want"] : [yours, "none"];
  const unit = Math.min(ui.width / boxes, 190);
  const x = (length) => (ui.width - boxes * unit) / 2 + length * unit;
  const [ruler, top, depth] = ui.narrow ? [62, 84, 40] : [84, 112, 48];
  const scale = Math.min(unit / boxes / 13.5, 2.6);
  const lanes = range(0, boxes - 1).map((b) => {
    const count = usersIn(b, holders);
    return h(
      "g",
      { class: b ? "pir-dice" : "pir-unasked" },
      rect(x(b) + 1, 0, unit - 2, top, { class: b === yours ? "pir-own" : "pir-lane" }),
      label(x(b + 0.5), 16, `box ${b}`, { class: "pir-small pir-strong" }),
      rect(x(b), ruler, (unit * count) / holders, 14, { class: "pir-ruler" }),
      rect(x(b) + 2, top, unit - 4, depth, { rx: 8, class: `pir-box ${count ? "" : "pir-idle"}` }),
      label(x(b + 0.5), top + depth / 2 + 5, count ? `${count} in ${USERS}` : "never", {
        class: count ? "pir-strong" : "pir-faint",
      }),
      label(x(b + 0.5), top + depth + 17, b === yours ? "your box" : b ? "" : "not sent", { class: "pir-small" }),
    );
  });
  const users = placesOf(holders, own).map((place, n) =>
    person(x((place + 0.5) / holders), ruler - 8 * scale - 2, scale, n < holders ? "hold" : hue, {
      "data-name": n < holders ? "holds" : "lacks",
      "data-value": Math.floor(place / holders),
    }),
  );
  return svg(
    `${USERS} users along a card’s ruler, of whom ${holders} hold the card`,
    ui.width,
    top + depth + 22,
    lanes,
    h("g", { class: "pir-outlined" }, users),
  );
}

export function wish({ holders }, ui) {
  return [
    row(ui, 5, holders),
    note(legend(["hold", "holds the wish already"], ["want", "needs it"])),
    beneath(
      slider(`${holders} in ${USERS} hold it`, holders, 2, 5, (to) => ui.set({ holders: to })),
    ),
  ];
}

export function join({ own }, ui) {
  const joined = usersIn(own, HOLDERS);
  const options = range(0, 3).map((b) => [b, `box ${b}`]);
  const [reach, who] = {
    0: ["does not reach", "none"],
    [HOLDERS / 2]: ["covers half of", "half"],
    [HOLDERS]: ["covers all of", "all"],
  }[joined];
  return [
    row(ui, options.length, HOLDERS, own),
    note(legend(["hold", "holds this card"], ["lacking", "lacks it"])),
    beneath(
      choice("The wish is in", options, own, (to) => ui.set({ own: to })),
      `The ruler ${reach} your box, so `,
      figure("joined", joined, who),
      " of those who hold the card add it.",
    ),
  ];
}
