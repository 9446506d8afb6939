// Which cards a user keeps.

import { h } from "../../core/dom.js";
import { without } from "../../core/lists.js";
import { dropLaw } from "../../maths.js";
import { chip } from "../../parts/chips.js";
import { beneath, choice } from "../../parts/controls.js";
import { label, line, svg, verdict } from "../../parts/layout.js";
import { HIT, USERS, WISH, fan, fourCards, pilesOf, roleOf } from "./users.js";

const RULES = [
  [true, "Imagine a deal"],
  [false, "Always drop card 1"],
];

/**
 * Every user who wants w, with the cards that they have `kept`. A pile's marked users are `dealt`
 * each of the three cards once.
 */
export function sifted(problem, w, dealing = true) {
  const piles = pilesOf(problem, w);
  const level = Math.round((USERS * dropLaw(problem)[0]) / piles.length);
  return piles.flat().map((user) => {
    const { hand, n, plain, marked } = user;
    if (!marked) return { ...user, kept: n < level ? hand : [hand[n % 2]] };
    const dealt = without(problem.messages, [w])[n - plain];
    return { ...user, dealt, kept: dealing && dealt === HIT ? [HIT] : without(hand, [HIT]) };
  });
}

export function keep({ dealing }, ui) {
  const problem = fourCards(ui);
  const users = sifted(problem, WISH, dealing)
    .filter((user) => user.marked)
    .map((user) => ({ ...user, kept: user.kept[0] }))
    .sort((a, b) => a.dealt - b.dealt);
  const cards = without(problem.messages, [WISH]);
  const [size, pitch] = [ui.narrow ? 22 : 29, Math.min(ui.width / 6, 100)];
  const [deals, hands, base, rise] = [42, 116, 300, 1.45 * size];
  const x = (n) => ui.width / 2 + (n - 2.5) * pitch;
  const pile = (i) => users.filter((user) => user.kept === i);
  const pileX = (i) => x(2 * cards.indexOf(i) + 0.5);
  const drawn = users.map((user, n) => {
    const [to, own] = [pileX(user.kept), pile(user.kept)];
    const [start, end] = [hands + size, base - own.length * rise - 4];
    const bend = (start + end) / 2;
    return h(
      "g",
      null,
      chip(user.dealt, x(n), deals, size, { class: dealing ? "" : "pir-let-go" }),
      h("path", {
        class: "pir-thread",
        d: `M${x(n)} ${start}C${x(n)} ${bend} ${to} ${bend} ${to} ${end}`,
      }),
      fan(user, x(n), hands, size, { lost: without(user.hand, [user.kept])[0] }),
      chip(user.kept, to, base - (own.indexOf(user) + 0.5) * rise - 2, size, {
        key: "kept",
        role: roleOf(user, user.kept),
      }),
    );
  });
  const counts = cards.map((i) =>
    label(pileX(i), base + 22, `${pile(i).length} keep card ${i}`, {
      class: `pir-strong ${pile(i).length ? "" : "pir-tinted pir-leak"}`,
      "data-name": "kept",
      "data-value": pile(i).length,
    }),
  );
  return [
    svg(
      "Six marked users, and the card that each keeps",
      ui.width,
      base + 28,
      label(
        ui.width / 2,
        13,
        dealing ? "The card that each user imagines being dealt" : "The deal is ignored",
      ),
      label(ui.width / 2, hands - 30, "The hand that they really hold"),
      h("g", { class: "pir-fan" }, drawn),
      line(x(-0.4), base, x(5.4), base, { class: "pir-ground" }),
      counts,
    ),
    beneath(
      choice("Rule", RULES, dealing, (chosen) => ui.set({ dealing: chosen })),
      verdict(!dealing, dealing ? "Fair." : "Unfair."),
      dealing ? " Every card is kept equally often." : " Card 1 is now too rare.",
    ),
  ];
}
