// What stands under each drawing of chapter 7.

import { h } from "../core/dom.js";
import { toolbar } from "./controls.js";
import { story } from "./layout.js";

/** A control, if the drawing is not its own, and one sentence. */
export const beneath = (control, ...words) =>
  h(
    "div",
    { class: "pir-figure-foot" },
    control && toolbar(control),
    words.length > 0 && story(1, words),
  );
