// The piles of one wish: pulled apart into two layers, and with one user's lot drawn.

import { h } from "../../core/dom.js";
import { clamp } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { cardsNamed, fraction } from "../../core/words.js";
import { beneath, clickable, mainButton, scrubber } from "../../parts/controls.js";
import { figure, label, line, placed, rect, svg } from "../../parts/layout.js";
import { WISH, fan, fourCards, pilesOf } from "./users.js";

const measures = (ui) => (ui.narrow ? { size: 22, rise: 34 } : { size: 29, rise: 43 });

export function layers({ apart }, ui) {
  const piles = pilesOf(fourCards(ui), WISH);
  const { size, rise } = measures(ui);
  const [pitch, base] = [Math.min(ui.width / 6.3, 112), 6 * rise + 26];
  // The layers slide clear of each other, and then the upper one comes down.
  const [slid, fallen] = [clamp(apart / 65, 0, 1), clamp((apart - 65) / 35, 0, 1)];
  const reach = Math.min(ui.width / 2 - 1.5 * pitch, 2 * pitch);
  const level = piles[0][0].plain;

  function layer(marked, ...words) {
    const columns = piles.map((pile, s) => {
      const users = pile.filter((user) => user.marked === marked);
      const count = slid ? users.length : pile.length;
      const topmost = slid || marked === pile.at(-1).marked;
      return [
        users.map((user) =>
          fan(
            { ...user, marked: marked && slid > 0 },
            (s - 1) * pitch,
            -((user.n % level) + 0.5) * rise - 2,
            size,
          ),
        ),
        label((s - 1) * pitch, -users.length * rise - 10, count, {
          class: "pir-large pir-strong",
          opacity: count && topmost && (marked || !slid || slid > 0.85) ? 1 : 0,
          "data-name": marked ? "planted" : "plain",
          "data-value": users.length,
        }),
      ];
    });
    return placed(
      ui.width / 2 + (marked ? reach : -reach) * slid,
      base - (marked ? level * rise * (1 - fallen) : 0),
      {},
      line(-1.45 * pitch, 0, (marked && slid ? 0.45 : 1.45) * pitch, 0, {
        class: marked && !slid ? "pir-bound" : "pir-ground",
      }),
      columns,
      words.map((text, i) =>
        label(marked ? -pitch / 2 : 0, 22 + 19 * i, text, {
          class: i ? "" : "pir-strong",
          opacity: clamp(4 * slid - 3, 0, 1),
        }),
      ),
    );
  }
  return [
    svg(
      "The users who want card 2, piled up by their hands",
      ui.width,
      base + 46,
      h(
        "g",
        { class: "pir-pulled" },
        layer(false, "Nothing planted", "two fair cards"),
        layer(true, "Card 1 planted", "and one fair card"),
      ),
      h(
        "g",
        { opacity: apart ? 0 : 1 },
        label(ui.width / 2, base + 22, "15 users who want card 2", { class: "pir-strong" }),
        label(ui.width / 2 + 1.5 * pitch + 4, base - level * rise + 5, "RCS’s cut", {
          class: "pir-start",
        }),
      ),
    ),
    beneath(scrubber("Pull apart", apart, 0, 100, (pulled) => ui.set({ apart: pulled }))),
  ];
}

export function mark({ pile, seed }, ui) {
  const piles = pilesOf(fourCards(ui), WISH);
  const { size, rise } = measures(ui);
  const [pitch, base] = [Math.min(ui.width / 5.3, 104), 6 * rise + 10];
  const left = Math.max(ui.width / 2 - 2.9 * pitch, 0);
  const x = (s) => left + (s + 0.5) * pitch;
  const y = (n) => base - (n + 0.5) * rise - 2;
  const own = piles[pile];
  const you = own[seeded(seed).choose(own.map(() => 1))];
  const chance = own.filter((user) => user.marked).length / own.length;
  const draw = (s) => () => ui.set({ pile: s, seed: seed + 1 });
  const [middle, large] = ui.narrow ? [ui.width - 70, 54] : [left + 4.8 * pitch, 84];
  return [
    svg(
      "Your place in the pile of your hand",
      ui.width,
      base + 6,
      piles.map((users, s) =>
        h(
          "g",
          clickable(`Hold ${cardsNamed(users[0].hand)}`, draw(s)),
          rect(
            x(s) - pitch / 2 + 2,
            base - users.length * rise - 8,
            pitch - 4,
            users.length * rise + 12,
            {
              rx: 10,
              class: "pir-pile",
            },
          ),
        ),
      ),
      h(
        "g",
        { class: "pir-passive" },
        piles.flat().map((user) => fan(user, x(user.pile), y(user.n), size)),
      ),
      placed(
        x(pile),
        y(you.n),
        { class: "pir-passive" },
        rect(3 - pitch / 2, -rise / 2 - 1, pitch - 6, rise + 2, { rx: 8, class: "pir-lot" }),
      ),
      label(middle, base / 2 - large, "You drew"),
      fan(you, middle, base / 2, large, { key: "you" }),
      label(middle, base / 2 + large + 14, you.marked ? "Mark card 1" : "Mark nothing", {
        class: "pir-large pir-strong",
        "data-name": "marked",
        "data-value": Number(you.marked),
      }),
    ),
    beneath(
      mainButton("Draw again", draw(pile)),
      `With ${cardsNamed(you.hand)}, your chance of a mark is `,
      figure("chance", chance, fraction(chance)),
      ".",
    ),
  ];
}
