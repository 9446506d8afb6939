// Chapter 3: the reader tries to beat the bound, and then follows the proof that nobody can.

import { sum, without } from "../core/lists.js";
import { plural } from "../core/words.js";
import { designer } from "../parts/designer.js";
import { figure, story } from "../parts/layout.js";
import { independent, kindChoice, weightTable, weightsOf } from "../parts/sheet.js";
import { stuck, unlock, users } from "./converse/proof.js";

/** What is left of chapter 2's answers to someone who knows the cards `picked`. */
function rank({ scheme, picked }, ui) {
  const kind = scheme === "mds" ? scheme : "partition";
  const live = independent(weightsOf(kind), picked);
  const toggle = (w) =>
    ui.set({ picked: picked.includes(w) ? without(picked, [w]) : [...picked, w] });
  const roleOf = (w) => (picked.includes(w) ? "hold" : undefined);
  return [
    kindChoice(kind, (value) => ui.set({ scheme: value })),
    weightTable(ui.width, kind, roleOf, toggle, (j) => live[j]),
    story(
      1,
      `Of the ${live.length} that you downloaded, `,
      figure("rank", sum(live), plural(sum(live), "row")),
      " can still tell you something new.",
    ),
  ];
}

const PARTS = { rank, unlock, users, stuck };

export function converse(state, ui) {
  const draw = PARTS[state.part] ?? (state.scheme === "own" ? designer : users);
  return draw(state, ui, state.K, Math.min(state.M, state.K - 1));
}
