// Chapter 4: one line across the bars of P(S|w).

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { cardsNamed, fraction, percent, tenths } from "../core/words.js";
import { coinDownload, cutCoin, posterior } from "../maths.js";
import { SAME, beliefBars, popularityBars, serversGuess } from "../parts/bars.js";
import { queryText } from "../parts/boxes.js";
import { budgetBars } from "../parts/budgets.js";
import { pickingChoice, roleIn, userOf, userPicker } from "../parts/cards.js";
import { chipHeight } from "../parts/chips.js";
import { answerButton, button, toolbar } from "../parts/controls.js";
import { figure, goal, legend, note, placed, story, svg, verdict } from "../parts/layout.js";
import { mdsQuery, partitionQuery } from "../schemes.js";
import {
  aligned,
  axis,
  cardSize,
  cutAt,
  cutLine,
  fallsShort,
  handRow,
  heights,
  pointer,
  scene,
  shortfalls,
  wishes,
} from "./cut/chart.js";
import { cost, group, lowest, piles, senders, toss } from "./cut/steps.js";
import { stretch } from "./cut/stretch.js";

const TRIES = 40;
const PAPER = [2, 1, 1, 1, 1, 1];

/** As on the axis, unless it is a fraction worth seeing. */
const share = (p) => (fraction(p).includes("/") ? fraction(p) : percent(p, 2));

const heading = (...words) => h("div", { class: "pir-cut-heading" }, words);

/** Of some partitions that this user may send, and MDS if anyone sends it, the one that moves the guess most. */
function telltale({ problem, bars }, coin, { want, held }) {
  const queries = [
    ...range(1, coin(want, held) ? TRIES : 0).map((seed) => partitionQuery(problem, want, held, seed)),
    ...(bars.some(({ w, side }) => coin(w, side) < 1 - SAME) ? [mdsQuery(problem)] : []),
  ];
  return queries
    .map((query) => ({ query, after: posterior(problem, coin, query) }))
    .map((seen) => ({ ...seen, move: Math.max(...seen.after.map((p, i) => Math.abs(p - problem.prior[i]))) }))
    .reduce((worst, next) => (next.move > worst.move + SAME ? next : worst));
}

function narrate(short, level, best) {
  if (short) {
    return [
      verdict(true, "Too high: it leaks."),
      ` ${short} of the bars ${short > 1 ? "fall" : "falls"} short. Drag the line down.`,
    ];
  }
  return level < best * (1 - SAME)
    ? [verdict(false, "Private, but wasteful."), " Drag the line up."]
    : [
        verdict(false, "This is RCS."),
        " The line rests on the lowest bar.",
      ];
}

/** The bars and the line, and the guess at a telling query. `cards` can be picked. */
function board(ui, view, user, cards, mine) {
  const { problem, bars, level, best, left, width } = view;
  const base = ui.narrow ? (mine ? 124 : 150) : mine ? 190 : 210;
  const y = heights(ui, bars, level, base, mine ? 24 : 8);
  const coin = cutCoin(problem, level);
  const { query, after, move } = telltale(view, coin, user);
  const short = bars.filter(fallsShort(level)).length;
  const download = coinDownload(problem, coin);
  return [
    svg(
      "The chance of each hand, given the wanted card",
      ui.width,
      base + 25 + (cards ? 0 : chipHeight(cardSize(view)) + 4),
      axis(view, y),
      placed(left, 0, {}, budgetBars(bars, y, cutAt(level), 2)),
      handRow(view, base + 15, 2),
      shortfalls(view, y),
      !cards && wishes(view, base + 24),
      mine && pointer(view, mine, y(Math.max(mine.height, level)), "you"),
      cutLine(ui, view, y),
    ),
    cards
      ? aligned(view, cards)
      : ui.narrow && note(`The line is at ${tenths(level)}. `, legend(["partition", "partition"], ["mds", "MDS"])),
    serversGuess(
      short > 0,
      [` on seeing ${queryText(query)}`, short > 0 && move <= SAME && " (other queries leak)"],
      aligned(view, beliefBars(width, ui.narrow ? 104 : 112, problem.prior, after, { magnify: !cards })),
    ),
    story(
      ui.narrow ? 1.5 : 1,
      narrate(short, level, best),
      " The mean download is ",
      figure("download", download, download.toFixed(2)),
      " cards.",
    ),
  ];
}

const bestButton = (ui, { best }) => button("Best cut", () => ui.set({ level: best }));

const paperButton = (ui) =>
  button("The paper’s example", () => ui.set({ popularity: PAPER, M: 1, level: null }));

/** The line alone. The query comes from the first user to fall short. */
function allGroups(state, ui) {
  const view = scene(state, ui);
  const { w, side } = view.bars.reduce((a, b) => (b.height < a.height ? b : a));
  return [
    goal(Math.abs(view.level / view.best - 1) <= SAME, "Raise the line as high as it goes with no leak."),
    board(ui, view, { want: w, held: side }),
    toolbar(answerButton(ui, { level: view.best }, "Best cut"), paperButton(ui)),
  ];
}

function sandbox(state, ui) {
  const view = scene(state, ui);
  const { problem, bars, level, width } = view;
  const inner = { ...ui, width };
  const user = userOf(state, problem.K, problem.M);
  const mine = bars.find(({ w, side }) => w === user.want && String(side) === String(user.held));
  const tagged = (w) => (roleIn(user, w) && width / problem.K > 60 ? { tag: `you ${roleIn(user, w)}` } : {});
  const bias = cutCoin(problem, level)(user.want, user.held);
  return [
    board(ui, view, user, userPicker(state, inner, problem.K, user, tagged), mine),
    heading("Popularities"),
    aligned(view, popularityBars(inner, state.popularity, ui.narrow ? 62 : 76)),
    toolbar(bestButton(ui, view), paperButton(ui), pickingChoice(state, ui)),
    note(
      `You want card ${user.want} and hold ${cardsNamed(user.held)}. Your bar is `,
      figure("height", mine.height, share(mine.height)),
      ` tall and the line is at ${share(level)}, so your coin is Γ\u00a0=\u00a0`,
      figure("gamma", bias, fraction(bias)),
      ".",
    ),
  ];
}

const PARTS = { group, line: allGroups, toss, senders, piles, cost, lowest, stretch };

export const cut = (state, ui) => (PARTS[state.part] ?? sandbox)(state, ui);
