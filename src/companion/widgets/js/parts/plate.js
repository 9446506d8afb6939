// The one arrangement of every picture: a goal if it is a puzzle, its drawings, and under them a
// tray of words and controls.

import { h } from "../core/dom.js";
import { button } from "./controls.js";

const CONTROLS = ["pir-toolbar", "pir-choice", "pir-slider", "pir-scrubber"];
const listed = (nodes) => [nodes].flat(Infinity).filter(Boolean);

/** It shows once there is something to undo, and stays while it has the focus. */
const startAgain = (ui) =>
  button("Start again", ui.reset, {
    class: "pir-again",
    "aria-disabled": String(!ui.changed),
    tabindex: ui.changed ? 0 : -1,
  });

/** `picture` is a list, or a div that holds one. What is nested deeper stays where it is. */
export function plate(ui, picture) {
  const { props, children } = picture.tag === "div" ? picture : h("div", null, picture);
  const parts = listed(children);
  const of = (kinds) => parts.filter((part) => kinds.includes(part.props.class));
  const [goal, tray] = [of(["pir-goal"]), [...of(["pir-story"]), ...of(CONTROLS)]];
  return [
    startAgain(ui),
    goal,
    h(
      "div",
      { class: `pir-drawings ${props.class ?? ""}` },
      parts.filter((part) => ![...goal, ...tray].includes(part)),
    ),
    tray.length > 0 && h("div", { class: "pir-tray" }, tray),
  ];
}
