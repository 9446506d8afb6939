// One user of a crowd.

import { h } from "../core/dom.js";
import { placed } from "./layout.js";

const PERSON = "M0 -8a3 3 0 1 0 .01 0zM-6 8v-4q0 -5 6 -5t6 5v4z";

export const person = (x, y, scale, hue, props) =>
  placed(x, y, { scale, class: `pir-${hue}`, ...props }, h("path", { d: PERSON, class: "pir-fill" }));
