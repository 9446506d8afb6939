// One user of a crowd.

import { h } from "../core/dom.js";
import { placed, rect } from "./layout.js";

const PERSON = "M0 -8a3 3 0 1 0 .01 0zM-6 8v-4q0 -5 6 -5t6 5v4z";

/** An `onclick` is a short cut for the pointer, so the picture must have a control that does the same. */
export const person = (x, y, scale, hue, onclick) =>
  placed(
    x,
    y,
    { scale, class: `pir-${hue} ${onclick ? "pir-willing" : ""}`, onclick },
    onclick && rect(-7, -9, 14, 18, { class: "pir-reach" }),
    h("path", { d: PERSON, class: "pir-fill" }),
  );
