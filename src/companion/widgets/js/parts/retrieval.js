// One retrieval in the playground: the cards, the query, the decoding and the server's guess.

import { h } from "../core/dom.js";
import { seeded } from "../core/random.js";
import { apartFrom, cardsNamed, digits, percent, plural } from "../core/words.js";
import { diceChance, diceQuery, drawHeld } from "../dice.js";
import { bitsLearned, entropy, partitionPosterior } from "../leak.js";
import { demandGiven, posterior, shares } from "../maths.js";
import { coinOf, partitionQuery, queryOf } from "../schemes.js";
import { SAME, beliefBars, guessTitle, largestRise } from "./bars.js";
import { queryBoxes, recovery } from "./boxes.js";
import { cardRow, pickingChoice, roleIn, userOf, userPicker } from "./cards.js";
import { button, toolbar } from "./controls.js";
import { columns, figure, label, legend, panel, story, svg, verdict } from "./layout.js";
import { shifts } from "./profile.js";

const drawAgain = (state, ui) => button("Draw again", () => ui.set({ seed: state.seed + 1 }));

function inBits(prior, after) {
  const bits = bitsLearned(prior, after);
  return [
    " It gives away ",
    figure("bits", bits, digits(bits, 2)),
    ` of the ${digits(entropy(prior))} bits in your wish.`,
  ];
}

/**
 * The `cards`, their query, the wanted card, the guess, and the `words` on it. If there is a panel
 * to stand `beside` the guess, those two come first.
 */
function outcome(state, ui, { query, user, prior, after }, cards, words, beside) {
  const [K, height] = [prior.length, ui.narrow ? 78 : 118];
  const inHand = (width) =>
    svg(
      "Nothing to decode",
      width,
      height,
      label(width / 2, height / 2, "You hold it, and ask all the same."),
    );
  const empty = (width) =>
    svg("No boxes", width, height, label(width / 2, height / 2, "This throw asks for no sums."));
  const boxes = (width) =>
    panel(
      "Your query, and what comes back",
      query.rows ? queryBoxes(width, K, query) : empty(width),
    );
  const decoding = (width) =>
    panel(
      `You decode, from ${plural(query.rows, "download")}`,
      user.held.includes(user.want) ? inHand(width) : recovery(width, height, K, query, user),
    );
  const guess = (width) =>
    h(
      "div",
      { class: "pir-watcher" },
      h("div", { class: "pir-title" }, guessTitle(largestRise(prior, after).rise > SAME)),
      beliefBars(width - (ui.narrow ? 20 : 36), height + 12, prior, after),
      toolbar(drawAgain(state, ui), story(1, words)),
    );
  return beside
    ? [columns(ui, beside, guess), cards, columns(ui, boxes, decoding)]
    : [cards, boxes(ui.width), columns(ui, decoding, guess)];
}

/** A retrieval in the paper's model. `leaks` says whether the scheme does. */
export function fromAHand(state, ui, problem, leaks, beside) {
  const { K, M, prior } = problem;
  const { scheme, seed } = state;
  const user = userOf(state, K, M);
  const query = queryOf(scheme, problem, user.want, user.held, seed);
  const coin = coinOf(scheme, problem);
  const after = coin ? posterior(problem, coin, query) : prior;
  const { w, rise } = largestRise(prior, after);
  const why =
    rise > SAME
      ? [
          ` This query takes card ${w} from ${percent(prior[w - 1])} to ${percent(after[w - 1])}.`,
          inBits(prior, after),
        ]
      : leaks
        ? " This query gives nothing away, but others do."
        : coin
          ? " By Bayes’ rule, the server’s guess has not moved."
          : ` The server’s guess does not move, as chapter ${scheme === "nested" ? 6 : 7} proves.`;
  const words = [verdict(leaks, null, false), why];
  const cards = panel(["The cards", pickingChoice(state, ui)], userPicker(state, ui, K, user));
  return outcome(state, ui, { query, user, prior, after }, cards, words, beside);
}

/** A retrieval by the dice scheme, from a cache that is drawn with the chances `pHeld`. */
export function fromACache(state, ui, pHeld, beside) {
  const [K, prior] = [pHeld.length, shares(state)];
  const user = { want: Math.min(state.want, K), held: drawHeld(pHeld, diceChance(state.seed, 4)) };
  const query = diceQuery(pHeld, user.want, user.held, diceChance(state.seed, 5));
  const describe = (w) => ({
    role: roleIn(user, w),
    tag: percent(pHeld[w - 1], 0),
    onclick: () => ui.set({ want: w }),
  });
  return outcome(
    state,
    ui,
    { query, user, prior, after: prior },
    panel("The chance of being held. Click a card to want it.", cardRow(ui.width, K, describe)),
    [
      verdict(false, null, false),
      ` This time you hold ${cardsNamed(user.held)}. The server’s guess does not move, as chapter 8 proves.`,
    ],
    beside,
  );
}

/** What a random user's plain partition leaks, in words, for a problem too large to draw. */
export function leakAtScale(state, ui, problem, leaks) {
  const { M, N, messages, prior, popularity } = problem;
  const after = ui.memo("leak", [popularity, M, state.seed], () => {
    const chance = seeded(state.seed, 6);
    const held = chance.subset(messages, M);
    const want = chance.choose(demandGiven(problem, held)) + 1;
    return partitionPosterior(problem, partitionQuery(problem, want, held, state.seed));
  });
  const factors = after.map((p, i) => p / prior[i]);
  const [most, drawn] = [Math.max(...factors), leaks && !ui.narrow];
  const words = leaks
    ? [
        `Plain Partition downloads ${digits(N)}, but it leaks. One random user’s query lifts card ${factors.indexOf(most) + 1} most, to `,
        figure("factor", most, apartFrom(most, 1)),
        " times its chance before.",
        inBits(prior, after),
      ]
    : `Plain Partition downloads ${digits(N)}, and here it leaks nothing.`;
  return panel(
    ["Partition’s leak, which the other schemes remove", drawn && legend(["leak", "guess rises"], ["grey", "falls"])],
    drawn && shifts(ui.width, factors),
    toolbar(story(2, words), leaks && drawAgain(state, ui)),
  );
}
