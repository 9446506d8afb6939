// The opening page: the trick, the leak and the coin.

import { h } from "../core/dom.js";
import { digits, percent, plural } from "../core/words.js";
import { demandGiven, downloads, posterior, solve } from "../maths.js";
import { SAME, beliefBars, beliefKey, largestRise, popularityBars } from "../parts/bars.js";
import { queryBoxes, recovery } from "../parts/boxes.js";
import { pickingChoice, userOf, userPicker } from "../parts/cards.js";
import { STRIP, needle, strip } from "../parts/charts.js";
import { button, mainButton, toolbar } from "../parts/controls.js";
import { columns, figure, label, panel, story, svg, swatch, verdict } from "../parts/layout.js";
import { coinOf, tossed } from "../schemes.js";

const [HIT, FIRST_SEED] = [10, 2];
const ACTS = ["The trick", "The leak", "The coin"];

/** The traits that open each act. */
function actTraits(act, K) {
  const equal = Array(K).fill(1);
  return {
    popularity: act ? equal.with(0, HIT) : equal,
    rcs: act === 2,
    asked: true,
    seed: FIRST_SEED,
  };
}

function narrate(act, { problem, user, asked, query, bias, after }) {
  const { K, prior, ranking } = problem;
  const {
    want,
    held: [held],
  } = user;
  if (!asked) {
    return [
      `A server has ${K} cards. You `,
      swatch("want", `want card ${want}`),
      " and already ",
      swatch("hold", `hold card ${held}`),
      `. Naming card ${want} would give you away, and fetching all ${K} is costly. So you will ask for sums of pairs, with your own two cards in one pair.`,
    ];
  }
  if (act === 0) {
    return [
      verdict(false),
      ` You downloaded ${query.rows} sums, not ${K} cards, and took card ${held} out of one. The server cannot tell which box was for you, or which card in it: its guess after your query is the same as before. `,
      h("b", null, "Now drag a popularity bar up."),
    ];
  }
  if (act === 1) {
    const { w, rise } = largestRise(prior, after);
    if (rise < SAME)
      return [verdict(true), " This query happens to give nothing away, but others do. Ask again."];
    const [partner] = query.parts.find((part) => part.includes(w)).filter((i) => i !== w);
    const rounded = (chance) => percent(chance, rise < 0.03 ? 1 : 0);
    const wanting = (s) => rounded(demandGiven(problem, [s])[w - 1]);
    const rare = ranking.findLast((i) => i !== w);
    return [
      verdict(true),
      ` The new popularities gave the server a new first guess, and any change from it is a leak. Your query lifted card ${w} from `,
      figure("before", prior[w - 1], rounded(prior[w - 1])),
      " to ",
      figure("after", after[w - 1], rounded(after[w - 1])),
      `. Why? People who hold the popular card ${ranking[0]} must want something else. `,
      partner === ranking[0]
        ? `So ${wanting(partner)} of them want card ${w}, against ${wanting(rare)} of those who hold card ${rare}. Being paired with card ${partner} makes it suspect.`
        : `So some pairs suit some wishes better than others, and the pair of ${w} and ${partner} is a clue.`,
    ];
  }
  const { rcs, mds, partition } = downloads(problem);
  return [
    verdict(false, "Private again."),
    " Everyone tosses a weighted coin in secret.",
    bias < 1 - SAME
      ? ` People who hold ${held} and want ${want} sent pairs ${digits(1 / bias, 2)} times too often, so your coin says pairs only ${percent(bias, 0)} of the time. Otherwise you fetch ${mds} mixtures, which unlock every card and so point to none. `
      : " People like you were the rarest, so your coin always says pairs. Commoner users are sometimes sent to fetch mixtures of all the cards. ",
    "Other users have other odds, and the mean over everyone is ",
    figure("download", rcs, digits(rcs)),
    ` downloads, between ${partition} and ${mds}.`,
  ];
}

function coinStrip(width, { bias, toss }, costs) {
  const segments = [
    { weight: bias, hue: "partition", words: `pairs ${percent(bias, 0)}` },
    { weight: 1 - bias, hue: "mds", words: `mixtures ${percent(1 - bias, 0)}` },
  ];
  const name = `Your coin says pairs with a chance of ${percent(bias)}. This time: ${toss < bias ? "pairs" : "mixtures"}, ${plural(costs, "download")}`;
  return svg(
    name,
    width,
    STRIP + 12,
    label(0, 26, "Your coin", { class: "pir-start" }),
    strip(70, 10, width - 71, segments),
    needle(70 + (width - 71) * toss, 10),
  );
}

export function opening(state, ui) {
  const { popularity, rcs, asked, seed } = state;
  const problem = ui.memo("problem", popularity, () => solve(popularity, 1));
  const { K, prior } = problem;
  const user = userOf(state, K, 1);
  const coin = coinOf(rcs ? "rcs" : "partition", problem);
  const draw = tossed(problem, coin, user.want, user.held, seed);
  const after = asked ? posterior(problem, coin, draw.query) : null;
  const act = rcs ? 2 : Number(K > 2 && new Set(popularity).size > 1);

  const again = () => ui.set({ seed: seed + 1 });
  const [words, next] = !asked
    ? ["Ask the server", () => ui.set({ asked: true })]
    : [
        ["Make card 1 popular", () => ui.set({ popularity: actTraits(1, K).popularity })],
        ["Fix it with a coin", () => ui.set({ rcs: true })],
        ["Toss again", again],
      ][act];
  const acts = ACTS.map((name, i) =>
    button(`${i + 1}. ${name}`, () => ui.set(actTraits(i, K)), {
      "aria-pressed": String(i === act),
    }),
  );
  const rcsSwitch = button(
    rcs ? "Coin: on" : "Coin: off",
    () => ui.set({ rcs: !rcs, asked: true }),
    { "aria-pressed": String(rcs) },
  );
  const kind = draw.query.parts
    ? swatch("partition", "one sum for each box")
    : swatch("mds", "one mixture for each box");
  const height = 140;
  const boxes = panel(
    asked
      ? h(
          "span",
          null,
          "You send boxes of card numbers. Back comes ",
          kind,
          ": ",
          figure("rows", draw.query.rows, plural(draw.query.rows, "download")),
        )
      : "What you send, and what comes back",
    rcs && coinStrip(ui.width, draw, draw.query.rows),
    h("div", { key: "boxes" }, queryBoxes(ui.width, K, draw.query, { sent: asked, rise: 118 })),
  );
  const decoding = (width) =>
    panel(
      draw.query.parts
        ? "You take out what you hold"
        : "You solve the mixtures with what you hold",
      asked
        ? recovery(width, ui.narrow ? 96 : height, K, draw.query, user)
        : svg(
            "Nothing to decode yet",
            width,
            ui.narrow ? 96 : height,
            label(width / 2, 56, "Nothing yet: ask the server.", { class: "pir-faint" }),
          ),
    );
  const guess = (width) =>
    panel(["The server guesses your wish", beliefKey()], beliefBars(width, height, prior, after));
  // A phone shows little at once, and from the second act on, the guess is what changes.
  const outcome =
    ui.narrow && act > 0
      ? [guess(ui.width), boxes, decoding(ui.width)]
      : [boxes, columns(ui, decoding, guess)];

  return [
    h("div", { class: "pir-tabs", role: "group", "aria-label": "The three acts" }, acts),
    story(4, narrate(act, { problem, user, asked, after, ...draw })),
    toolbar(
      mainButton(words, next),
      asked && act < 2 && button("Ask again", again),
      asked && act > 0 && rcsSwitch,
      rcs && h("span", null, `This toss: ${draw.query.parts ? "pairs" : "mixtures"}`),
    ),
    panel(
      ["The server's cards, and how popular each is", pickingChoice(state, ui)],
      popularityBars(ui, popularity, 76),
      userPicker(state, ui, K, user),
    ),
    ...outcome,
  ];
}
