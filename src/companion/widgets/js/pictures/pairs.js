// Chapter 6: the two terms of Theorem 2, on four cards.

import { h } from "../core/dom.js";
import { onePair } from "./pairs/caps.js";
import { floors } from "./pairs/floors.js";
import { pairings } from "./pairs/pairings.js";

export function pairs(state, ui) {
  const draw = { pair: onePair, pairings }[state.part] ?? floors;
  return h("div", { class: "pir-beyond" }, draw(state, ui));
}
