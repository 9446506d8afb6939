// Popularities that the reader types, pastes or picks from a few examples.

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { readTyped } from "../core/typed.js";
import { digits } from "../core/words.js";
import { button, toolbar } from "./controls.js";

const [MOST_COUNTS, MOST_SKEW] = [2000, 1e12];

export function checked(popularity) {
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

export function entry(state, ui) {
  const stale = ui.memo(
    "stale",
    [state.text, state.popularity],
    () => String(typedTraits(state.text).popularity) !== String(state.popularity),
  );
  const value = stale && !state.error ? state.popularity.join(", ") : state.text;
  const presets = [
    ["Equal", Array(6).fill(1)],
    ["The paper’s example", [2, 1, 1, 1, 1, 1]],
    ["1 ÷ rank", range(1, 8).map((i) => Number((10 / i).toFixed(1)))],
    ["One hit", [20, 1, 1, 1, 1, 1, 1, 1]],
    ["Wikipedia", state.wikipedia, 100],
  ];
  // A hand too large for an example starts again at one card.
  const load = (popularity, M = state.M < popularity.length ? state.M : 1) =>
    ui.set({ popularity, M, error: "" });
  return [
    toolbar(presets.map(([name, ...example]) => button(name, () => load(...example)))),
    h(
      "label",
      { class: "pir-entry" },
      `Popularities: type or paste up to ${digits(MOST_COUNTS)}`,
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
