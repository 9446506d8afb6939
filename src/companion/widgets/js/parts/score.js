// How often the server finds the user's box, beside how often luck would.

import { h } from "../core/dom.js";
import { sum } from "../core/lists.js";
import { digits, percent } from "../core/words.js";
import { MANY, NO_SCORE, defiesLuck, gameOf, playMany } from "../game.js";
import { button, toolbar } from "./controls.js";
import { figure, label, legend, panel, rect, story, svg, verdict } from "./layout.js";

const WAYS = [
  ["timer", "Plain boxes"],
  ["dice", "Dice"],
];

/** The share of rounds won, in the outline of what luck would win. It starts at `left`. */
export function scoreBar(width, left, name, score) {
  const rounds = score.rounds || 1;
  const bar = (count, kind) => rect(left, 8, ((width - left - 4) * count) / rounds, 14, { class: kind });
  return svg(
    `${name}: ${score.wins} of ${score.rounds} rounds, where luck would bring ${digits(score.blind)}`,
    width,
    24,
    label(3, 20, name, { class: "pir-start pir-strong" }),
    bar(rounds, "pir-track"),
    bar(score.wins, defiesLuck(score) ? "pir-fill pir-leak" : "pir-posterior"),
    bar(score.blind, "pir-prior"),
  );
}

/** A program plays the server against a timer cache of `size`. That takes a moment, so it is asked for. */
export function contest({ popularity, played, seed }, ui, size) {
  const setting = `${size} of ${popularity.length}, ${sum(popularity)} in all`;
  const scores = ui.memo("contest", [popularity, size, seed, played === setting], () =>
    WAYS.map(([way]) =>
      played === setting ? playMany(NO_SCORE, gameOf(way, popularity, size), MANY * seed).score : NO_SCORE,
    ),
  );
  const told = WAYS.map(([way, name], i) => [
    ` ${name}: it is right in `,
    figure(`${way}-wins`, scores[i].wins, percent(scores[i].wins / MANY, 0)),
    " of the rounds, where luck would win ",
    figure(`${way}-blind`, scores[i].blind, percent(scores[i].blind / MANY, 0)),
    ". ",
    defiesLuck(scores[i]) ? verdict(true, "That is a leak.", false) : "Luck can explain that.",
  ]);
  return panel(
    ["Can the server find your box?", legend(["before", "by luck"])],
    h("div", null, WAYS.map(([, name], i) => scoreBar(ui.width, 100, name, scores[i]))),
    toolbar(
      story(2, played === setting ? told : "Let it guess the box whose cards are most often held, on your counts."),
      button(`Play ${MANY} rounds`, () => ui.set({ played: setting, seed: seed + 1 })),
    ),
  );
}
