// Every scheme on the reader's own counts.

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { alike, digits, percent, plural } from "../core/words.js";
import { cacheBound, chosenCache, diceDownload, hitRate, timerCache } from "../dice.js";
import { downloads, pPartition, solve } from "../maths.js";
import { SAME, popularityBars } from "../parts/bars.js";
import { BAR_DIGITS, downloadBars, ladder } from "../parts/charts.js";
import { token } from "../parts/chips.js";
import { CONTENTS } from "../parts/contents.js";
import { choice, numberSlider, tabs, toolbar } from "../parts/controls.js";
import { checked, entry } from "../parts/entry.js";
import { columnOf, figure, note, panel, story, svg, swatch } from "../parts/layout.js";
import { profileBars } from "../parts/profile.js";
import { fromACache, fromAHand, leakAtScale } from "../parts/retrieval.js";
import { contest } from "../parts/score.js";
import { NAMES } from "../schemes.js";
import { challenge } from "./playground/challenges.js";

const [ANY_M_UP_TO, WIDE, DESK, COLUMN] = [200, 700, 1000, 300];
const VIEWS = ["downloads", "query"];
const HANDS = [
  ["uniform", "a uniform hand"],
  ["timer", "a timer cache"],
  ["chosen", "a chosen cache"],
];

/** Each card's picture, to stand under its bar. */
const pictures = (width, K) =>
  svg("The card of each bar", width, 30, range(1, K).map((w) => token(w, columnOf(width, K)(w), 16, 26, "plain")));

/** The paper's model: every hand of M cards is as likely. */
function uniformHand(state, ui, M, small) {
  const { popularity, scheme } = state;
  const [problem, costs] = ui.memo("problem", [popularity, M], () => {
    const solved = solve(popularity, M);
    return [solved, downloads(solved)];
  });
  const uneven = pPartition(problem) < 1 - SAME;
  const leaks = scheme === "partition" && uneven;
  const floor = costs.least ?? costs.bound;
  const written = alike(Object.values(costs).filter(Boolean), BAR_DIGITS); // as the bars write them
  const options = Object.entries(NAMES).map(([key, name]) => [key, swatch(key, name)]);
  const names = { ...NAMES, ...(uneven && { partition: "Partition (leaks)" }) };
  return {
    goal: challenge(state, problem, costs),
    schemes: choice("Scheme", options, scheme, (value) => ui.set({ scheme: value })),
    bars: (width) =>
      ladder(width, costs, ["mds", "rcs", "nested", "sieve", "partition"], scheme, names),
    words: [
      `${NAMES[scheme]} downloads `,
      figure("download", costs[scheme], written(costs[scheme])),
      `${leaks ? ", but it leaks" : ""}. Nothing private can go below ${written(floor)}.`,
    ],
    query: (beside) =>
      small
        ? fromAHand(state, ui, problem, leaks, beside)
        : leakAtScale(state, ui, problem, uneven),
  };
}

/** Chapter 8's model: a cache that holds M cards on average, by a timer or by a coin for each. */
function someCache(state, ui, M, small) {
  const [{ popularity }, timed] = [state, state.hand === "timer"];
  const pHeld = ui.memo("cache", [popularity, M, timed], () => (timed ? timerCache(popularity, M) : chosenCache(popularity.length, M)));
  const [cost, floor, hits] = [diceDownload(pHeld), cacheBound(pHeld), hitRate(popularity, pHeld)];
  const rows = [
    { key: "all", words: "Every card", value: pHeld.length },
    { key: "dice", words: "Dice", hue: "dice", value: cost },
    { key: "bound", words: "Our bound", value: floor },
  ];
  const written = alike(rows.map(({ value }) => value), BAR_DIGITS);
  return {
    goal: challenge(state),
    bars: (width) => [
      downloadBars(width, rows, floor, "dice"),
      note(
        "The other schemes assume a uniform hand, so they are left out. The dice of chapter 8 are made for this cache.",
      ),
    ],
    words: [
      `The cache keeps what ${timed ? "was seen lately" : "your coins picked"}, ${plural(M, "card")} on average. It already holds `,
      figure("hits", hits, percent(hits)),
      " of your wishes. The dice scheme downloads ",
      figure("download", cost, written(cost)),
      `, hit or miss. Nothing private can go below ${written(floor)}.`,
    ],
    query: (beside) =>
      small
        ? fromACache(state, ui, pHeld, beside)
        : [
            timed && contest(state, ui, M),
            panel("Each card’s chance of being held", profileBars(ui.width, pHeld, "Chances", (p) => percent(p))),
          ],
  };
}

export function playground(state, outer) {
  const popularity = checked(state.popularity);
  const K = popularity.length;
  const most = K > ANY_M_UP_TO ? Math.floor(K / 2) : K - 1;
  const M = Math.min(state.M, most);
  const small = K <= CONTENTS.length;
  const uniform = state.hand === "uniform";
  const desk = outer.width >= DESK; // then the controls have a column of their own
  const ui = { ...outer, width: outer.width - (desk ? COLUMN : 0) };
  const { goal, schemes, bars, words, query } = (uniform ? uniformHand : someCache)(state, ui, M, small);
  const view = ui.narrow && small && state.view; // a phone has room for one of the two at a time
  const paired = small && ui.width >= WIDE; // then the downloads stand beside the guess
  const costs = (width) =>
    panel(`Mean download, from K = ${digits(K)} cards`, bars(width), story(1, words));
  const keyed = (key, ...children) => h("div", { key, class: "pir-controls" }, children);
  const typed = view !== "query" && keyed("entry", entry(state, ui));
  const profile =
    view !== "query" &&
    keyed(
      small,
      small
        ? [popularityBars(ui, popularity, ui.narrow ? 70 : desk ? 96 : 76), desk && pictures(ui.width, K)]
        : profileBars(ui.width, popularity),
    );
  const controls = keyed(
    "controls",
    toolbar(
      choice("You hold", HANDS.map(([hand, words]) => [hand, ui.narrow ? words.slice(2) : words]), state.hand, (hand) => ui.set({ hand })),
      numberSlider(uniform ? "Cards held, M" : "Mean size, M", M, 1, most, (value) =>
        ui.set({ M: value }),
      ),
    ),
    schemes && toolbar(schemes),
  );
  const outdated = state.error && note("These results are for the last list that could be read.");
  const results = [
    outdated && keyed("outdated", outdated),
    view !== "query" && !paired && keyed("downloads", costs(ui.width)),
    view !== "downloads" && keyed("query", query(paired && costs)),
  ];
  if (desk) {
    return h(
      "div",
      { class: "pir-desk" },
      goal,
      h("div", null, typed, controls),
      h("div", null, panel("Each card’s popularity", profile), results),
    );
  }
  const views =
    small &&
    tabs("The two views", ["Downloads", "One retrieval"], VIEWS.indexOf(view), (i) =>
      ui.set({ view: VIEWS[i] }),
    );
  return [goal, ui.narrow && keyed("views", views), typed, profile, controls, results];
}
