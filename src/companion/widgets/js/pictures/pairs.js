// Chapter 6: the two terms of Theorem 2, on four cards.

import { h } from "../core/dom.js";
import { dominoes } from "./pairs/dominoes.js";
import { floors } from "./pairs/floors.js";

export const pairs = (state, ui) => h("div", { class: "pir-beyond" }, (state.part ? dominoes : floors)(state, ui));
