// Every scheme on the reader's own counts.

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { readTyped } from "../core/typed.js";
import { apartFrom, digits, percent, plural } from "../core/words.js";
import { downloads, pPartition, posterior, solve } from "../maths.js";
import { SAME, beliefBars, beliefKey, largestRise, popularityBars } from "../parts/bars.js";
import { queryBoxes, recovery } from "../parts/boxes.js";
import { pickingChoice, userOf, userPicker } from "../parts/cards.js";
import { ladder } from "../parts/charts.js";
import { CONTENTS } from "../parts/contents.js";
import { button, choice, slider, toolbar } from "../parts/controls.js";
import { columns, figure, panel, story, swatch, verdict } from "../parts/layout.js";
import { profileBars } from "../parts/profile.js";
import { NAMES, coinOf, queryOf } from "../schemes.js";

const [MOST_COUNTS, ANY_M_UP_TO, MOST_SKEW] = [2000, 200, 1e12];

function checked(popularity) {
  if (popularity.length < 2 || popularity.length > MOST_COUNTS) {
    throw new RangeError(
      `Give from 2 to ${digits(MOST_COUNTS)} counts, not ${digits(popularity.length)}. The command “companion rate” takes more.`,
    );
  }
  if (Math.max(...popularity) / Math.min(...popularity) > MOST_SKEW) {
    throw new RangeError(
      `The largest count is over ${MOST_SKEW.toExponential()} times the least. Use the command “companion rate” for these.`,
    );
  }
  return popularity;
}

/** The traits for a typed text. If it is wrong, the last good profile stays. */
export function typedTraits(text) {
  try {
    return { text, error: "", popularity: checked(readTyped(text)) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { text, error: error.message };
  }
}

function entry(state, ui) {
  const stale = ui.memo(
    "stale",
    [state.text, state.popularity],
    () => String(typedTraits(state.text).popularity) !== String(state.popularity),
  );
  const value = stale && !state.error ? state.popularity.join(", ") : state.text;
  const presets = [
    ["Equal", Array(6).fill(1)],
    ["The paper's example", [2, 1, 1, 1, 1, 1]],
    ["Zipf", range(1, 8).map((i) => Number((10 / i).toFixed(1)))],
    ["One hit", [20, 1, 1, 1, 1, 1, 1, 1]],
    ["Wikipedia", state.wikipedia],
  ];
  return [
    toolbar(
      presets.map(([name, popularity]) => button(name, () => ui.set({ popularity, error: "" }))),
    ),
    h(
      "label",
      { class: "pir-entry" },
      `Popularities: type a list, or paste a column of up to ${digits(MOST_COUNTS)}`,
      h("textarea", {
        rows: 2,
        spellcheck: "false",
        value,
        oninput: (event) => ui.set(typedTraits(event.target.value)),
      }),
    ),
    h("div", { class: "pir-error", role: "alert" }, state.error),
  ];
}

function oneQuery(state, ui, problem, leaks) {
  const { K, M, prior } = problem;
  const { scheme, seed } = state;
  const user = userOf(state, K, M);
  const query = queryOf(scheme, problem, user.want, user.held, seed);
  const coin = coinOf(scheme, problem);
  const after = coin ? posterior(problem, coin, query) : prior;
  const { w, rise } = largestRise(prior, after);
  const why =
    rise > SAME
      ? ` This query takes card ${w} from ${percent(prior[w - 1])} to ${percent(after[w - 1])}.`
      : leaks
        ? " This query gives nothing away, but others do."
        : coin
          ? " By Bayes' rule, the server's guess has not moved."
          : ` The server's guess stays at the prior, as chapter ${scheme === "nested" ? 6 : 7} proves.`;
  return [
    panel(
      ["One retrieval", pickingChoice(state, ui)],
      userPicker(state, ui, K, user),
      queryBoxes(ui.width, K, query),
    ),
    columns(
      ui,
      (width) =>
        panel(
          `You decode, from ${plural(query.rows, "download")}`,
          recovery(width, 118, K, query, user),
        ),
      (width) =>
        panel(["The server guesses your wish", beliefKey()], beliefBars(width, 118, prior, after)),
    ),
    toolbar(
      button("Draw again", () => ui.set({ seed: seed + 1 })),
      story(1, verdict(leaks), why),
    ),
  ];
}

export function playground(state, ui) {
  const { scheme } = state;
  const popularity = checked(state.popularity);
  const K = popularity.length;
  const most = K > ANY_M_UP_TO ? Math.floor(K / 2) : K - 1;
  const M = Math.min(state.M, most);
  const [problem, costs] = ui.memo("problem", [popularity, M], () => {
    const solved = solve(popularity, M);
    return [solved, downloads(solved)];
  });
  const small = K <= CONTENTS.length;
  const leaks = scheme === "partition" && pPartition(problem) < 1 - SAME;
  const floor = costs.least ?? costs.bound;
  const options = Object.entries(NAMES).map(([key, name]) => [key, swatch(key, name)]);
  return [
    entry(state, ui),
    h(
      "div",
      { key: small },
      small ? popularityBars(ui, popularity) : profileBars(ui.width, popularity),
    ),
    toolbar(
      slider("Messages held, M", M, 1, most, (value) => ui.set({ M: value })),
      choice("Scheme", options, scheme, (value) => ui.set({ scheme: value })),
    ),
    panel(
      `Mean download of each private scheme, from K = ${digits(K)} messages`,
      ladder(ui.width, costs, ["mds", "rcs", "nested", "sieve"], scheme),
    ),
    story(
      1,
      `${NAMES[scheme]} downloads `,
      figure("download", costs[scheme], apartFrom(costs[scheme], floor)),
      `${leaks ? ", but it leaks" : ""}. Nothing private can go below ${apartFrom(floor, costs.partition)}.`,
      !small && ` A query is drawn for up to ${CONTENTS.length} messages.`,
    ),
    small && oneQuery(state, ui, problem, leaks),
  ];
}
