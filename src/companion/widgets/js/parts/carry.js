// Carrying a piece with the mouse, as a short cut for two clicks. A finger is left to scroll the page.

import { pointOf } from "./controls.js";

const SLACK = 6; // a press that moves less is a click

/**
 * The props that let a drag start on a shape. `onlift(x, y)` picks a piece up at a point of the SVG, and
 * the picture gives that piece the class `pir-carried`. `ondrop(x, y)` puts it down.
 */
export function carrying(onlift, ondrop) {
  const piece = (shape) => shape.ownerSVGElement.querySelector(".pir-carried");
  function onpointerdown(event) {
    if (event.pointerType === "touch" || event.button) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    event.currentTarget.carry = { from: pointOf(event), lifted: false };
  }
  function onpointermove(event) {
    const shape = event.currentTarget;
    if (!shape.hasPointerCapture(event.pointerId) || !shape.carry) return;
    const [dx, dy] = pointOf(event).map((to, i) => to - shape.carry.from[i]);
    if (!shape.carry.lifted) {
      if (Math.hypot(dx, dy) < SLACK) return;
      shape.carry.lifted = true;
      onlift(...shape.carry.from);
    }
    piece(shape)?.style.setProperty("translate", `${dx}px ${dy}px`);
  }
  function onpointerup(event) {
    const shape = event.currentTarget;
    const lifted = shape.carry?.lifted;
    shape.carry = null;
    if (!lifted) return;
    piece(shape)?.style.removeProperty("translate");
    const swallow = (click) => click.stopPropagation(); // the click that ends a drag is none
    addEventListener("click", swallow, true);
    setTimeout(() => removeEventListener("click", swallow, true));
    ondrop(...pointOf(event));
  }
  return { onpointerdown, onpointermove, onpointerup };
}
