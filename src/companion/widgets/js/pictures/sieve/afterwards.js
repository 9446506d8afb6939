// A real user has a wish already, and throws the darts afterwards. Only the marks are kept.

import { h } from "../../core/dom.js";
import { ascending } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { cardsNamed, listed } from "../../core/words.js";
import { roleIn } from "../../parts/cards.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, mainButton } from "../../parts/controls.js";
import { figure, label, svg } from "../../parts/layout.js";
import { dartsAt, scene } from "./darts.js";

export function afterwards({ K, messages, popularity }, user, { seed, darts: count }, ui) {
  const { hits, seen, last, marked: inTurn } = dartsAt(popularity, user.held, seeded(seed, 5), count);
  const marked = ascending(inTurn);

  const { board, bottom, x, size } = scene(ui, popularity, { want: user.want, held: marked }, hits, count, seed);
  const row = ui.narrow ? bottom + 30 + chipHeight(size) / 2 : bottom / 2;
  const foot = row + chipHeight(size) / 2;
  const moved = last && last !== user.want;
  const [from, to] = moved ? [x(last), x(user.want)] : [];
  const marks = figure("marks", marked.length, marked.length ? `Your marks are ${cardsNamed(marked)}.` : "You have no marks.");
  const words = !seen.length
    ? "Throw until you hit a card that you lack."
    : !last
      ? `You hold card ${seen.at(-1)}, so it is marked. Throw again.`
      : [marks, " You lack card ", figure("last", last, last), moved ? ", so stop, as if it were your wish." : ", which happens to be your wish."];
  return [
    svg(
      `Darts have marked ${cardsNamed(marked)}, for a user who wants card ${user.want}`,
      ui.width,
      Math.max(foot + 48, bottom),
      board,
      label(x((K + 1) / 2), row - chipHeight(size) / 2 - 10, `You want card ${user.want}, and hold ${listed(user.held)}`, { class: "pir-strong" }),
      messages.map((w) => chip(w, x(w), row, size, { role: marked.includes(w) ? "marked" : roleIn(user, w) })),
      moved && [
        h("path", { d: `M${from} ${foot + 3}v10Q${from} ${foot + 27} ${(from + to) / 2} ${foot + 27}T${to} ${foot + 13}v-10m-4 7l4 -7l4 7`, class: "pir-thread" }),
        label((from + to) / 2, foot + 44, "pretend", { class: "pir-strong" }),
      ],
    ),
    beneath(
      last ? mainButton("Try again", () => ui.set({ seed: seed + 1, darts: 0 })) : mainButton("Throw a dart", () => ui.set({ darts: count + 1 })),
      words,
    ),
  ];
}
