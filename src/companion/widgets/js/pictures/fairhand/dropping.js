// Cards are taken from users until what they keep is fair: by the reader, or by private coins.
// A move is 2 × a pile's number, plus 1 if its top user loses the right card and not the left.

import { h } from "../../core/dom.js";
import { without } from "../../core/lists.js";
import { cardsNamed, listed } from "../../core/words.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { nameOf } from "../../parts/contents.js";
import { answerButton, beneath, choice, clickable } from "../../parts/controls.js";
import { dashed, goal, label, line, placed, rect, svg, verdict } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { HEART, STAR, USERS, fourCards, levelOf, pilesOf } from "./users.js";

const KEEPING = ["never", "1 in 3", "2 in 3", "always"].map((words, stars) => [stars, words]);

/** The sieve's moves. Of a pile's marked users, `stars` keep the star. Cover drops either card. */
const sievesMoves = (problem, w, stars = 1) =>
  pilesOf(problem, w).flatMap((users) =>
    users.slice(levelOf(problem)).map(({ pile }, n) => 2 * pile + Number(w === STAR ? n % 2 : n < stars)),
  );

/** The users who want w after some moves: a pile for each pair, and one for each single card. */
function after(problem, w, moves) {
  const [pairs, cards] = [pilesOf(problem, w), without(problem.messages, [w])];
  const [hands, tallest] = [pairs.map(([user]) => user.hand), pairs[0].length];
  const singles = cards.map(() => []);
  moves.forEach((move, turn) => {
    const user = pairs[Math.floor(move / 2)].pop();
    const lost = user?.hand[move % 2];
    if (user) singles[cards.indexOf(without(user.hand, [lost])[0])].push({ ...user, lost, turn });
  });
  const level = (piles) => piles.every((pile) => pile.length === piles[0].length);
  const losers = singles.flat().length;
  return { w, moves, cards, hands, tallest, pairs, singles, losers, fair: [pairs, singles].map(level) };
}

/**
 * The six piles, with room for `most` users in each. They can be clicked if there is an `onmove`.
 * If there is a `cut`, the users above it have marked their star.
 */
function table(ui, crowd, most, { onmove, cut, small }) {
  const { w, moves, cards, hands, pairs, singles, fair } = crowd;
  const size = ui.narrow ? 23 : small ? 25 : 33;
  const [rise, unit] = [chipHeight(size) + 6, Math.min(ui.width / 7.4, 100)];
  const base = most * rise + 52;
  const x = (place) => ui.width / 2 + unit * [-3, -1.6, -0.2, 1.4, 2.3, 3.2][place];
  const half = Math.min(0.66 * unit, size + 27);
  const piles = [...pairs, ...singles];
  const users = piles.flatMap((pile, place) =>
    pile.map(({ hand, n, lost, pile: from }, height) => ({
      order: from * USERS + n,
      shape: placed(
        x(place),
        base - 3 - rise / 2 - height * rise * Math.min(1, (most - 1) / Math.max(pile.length - 1, 1)),
        { key: `${hand} ${n}` },
        !ui.narrow && person(-size * (lost ? 0.5 : 1) - 12, 3, 1.2, "grey"),
        hand.map((i, side) =>
          chip(i, i === lost || !lost ? (side - 0.5) * size : 0, 0, size, {
            role: i === STAR && n >= cut ? "marked" : "hold",
            class: i === lost ? "pir-aloft" : "",
          }),
        ),
      ),
    })),
  );
  const reach = (name, left, width, count, next, top) =>
    h(
      "g",
      count ? clickable(name, () => onmove(next)) : null,
      rect(left, base - most * rise - 6, width, most * rise + 6, { class: "pir-pile" }),
      count > 0 && rect(top - size / 2 - 3, base - 3 - Math.min(count, most) * rise, size + 6, rise, { rx: 7, class: "pir-aim" }),
    );
  const buttons = onmove && [
    hands.map((hand, pile) =>
      hand.map((i, side) =>
        reach(`Drop card ${i} from ${cardsNamed(hand)}`, x(pile) + (side - 1) * half, half, pairs[pile].length, [
          ...moves,
          2 * pile + side,
        ], x(pile) + (side - 0.5) * size),
      ),
    ),
    singles.map((pile, s) =>
      reach(`Undo a move to card ${cards[s]}`, x(3 + s) - 0.43 * unit, 0.86 * unit, pile.length, moves.toSpliced(pile.at(-1)?.turn, 1), x(3 + s)),
    ),
  ];
  const counts = piles.map((pile, place) =>
    label(x(place), base - most * rise - 12, pile.length, {
      class: `pir-large pir-strong ${fair[Number(place > 2)] ? "" : "pir-tinted pir-leak"}`,
      "data-name": `wish-${w}`,
      "data-value": pile.length,
    }),
  );
  const ground = (first, margin, words) => [
    line(x(first) - margin, base, x(first + 2) + margin, base, { class: "pir-ground" }),
    label(x(first + 1), base + 19, words),
  ];
  return svg(
    `The users who want card ${w}, piled up by the cards that they keep`,
    ui.width,
    base + (small ? 40 : 24),
    label(ui.width / 2, 13, `${USERS} users who want the ${nameOf(w)}`, { class: "pir-strong" }),
    buttons,
    h("g", { class: "pir-passive", opacity: 0.2 }, cards.map((i, s) => chip(i, x(3 + s), base - 3 - rise / 2, size))),
    ground(0, half, "keep both cards"),
    ground(3, 0.4 * unit, "keep one"),
    counts,
    cut && [
      dashed(x(0) - half, base - 3 - cut * rise, x(2) + half, base - 3 - cut * rise),
      label(x(2) - size, base - 12 - cut * rise, moves.length ? "" : "↑ lost the toss", { class: "pir-start pir-tinted pir-sieve" }),
    ],
    h(
      "g",
      { class: "pir-passive" },
      users.sort((a, b) => a.order - b.order).map(({ shape }) => shape),
    ),
  );
}

/** What is unfair about the cards that a crowd keeps, if anything is. */
function unfairness({ fair, singles, cards }) {
  if (!fair[0]) return [verdict(true, "Unfair."), " Some pairs are kept more often than others."];
  const fewest = Math.min(...singles.map((pile) => pile.length));
  const rare = cards.filter((_, s) => singles[s].length === fewest);
  return !fair[1] && [verdict(true, "Unfair."), ` Too few of those with one card keep the ${listed(rare.map(nameOf))}.`];
}

/** The crowd that wants w, for the reader to handle. `judge` tells of it, given the best count. */
function puzzle({ drops }, ui, w, task, judge, above) {
  const problem = fourCards(ui);
  const [crowd, answer] = [after(problem, w, drops), sievesMoves(problem, w)];
  const onmove = (moves) => ui.set({ drops: moves });
  return [
    goal(!unfairness(crowd) && crowd.losers === answer.length, task),
    above,
    table(ui, crowd, crowd.tallest, { onmove }),
    beneath(answerButton(ui, { drops: answer }), judge(crowd, answer.length)),
  ];
}

export function drop(state, ui) {
  const judge = (crowd, best) =>
    unfairness(crowd) ||
    (crowd.losers > best
      ? [verdict(false, "Fair,"), ` but ${crowd.losers} users lost a card. Fewer will do.`]
      : [verdict(false, "Fair."), ` Only ${best} users lost a card.`]);
  return puzzle(state, ui, HEART, "Level each set of piles, with as few drops as you can.", judge);
}

export function alone({ stars }, ui) {
  const problem = fourCards(ui);
  const crowd = after(problem, HEART, stars === null ? [] : sievesMoves(problem, HEART, stars));
  return [
    table(ui, crowd, crowd.tallest, { cut: levelOf(problem) }),
    beneath(
      choice("A marked star is kept", KEEPING, stars, (to) => ui.set({ stars: to })),
      unfairness(crowd) || [verdict(false, "Fair."), " Both sets of piles are level."],
    ),
  ];
}

export function cover(state, ui) {
  const judge = (crowd, best) =>
    crowd.losers === best
      ? unfairness(crowd) || [verdict(false), " The two crowds look just alike."]
      : [verdict(true), ` Small boxes come from ${best} users above, and ${crowd.losers} below.`];
  const problem = fourCards(ui);
  const others = after(problem, HEART, sievesMoves(problem, HEART));
  const above = table(ui, others, others.pairs[0].length, { small: true });
  return puzzle(state, ui, STAR, "Make the lower piles match the upper ones.", judge, above);
}
