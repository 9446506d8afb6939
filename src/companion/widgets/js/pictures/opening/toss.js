// The user's biased coin, drawn as a wheel that stops under a needle.

import { h } from "../../core/dom.js";
import { fraction } from "../../core/words.js";
import { mainButton } from "../../parts/controls.js";
import { figure, placed, svg, swatch } from "../../parts/layout.js";

/** A slice of the wheel, between two shares of a turn from the top. */
const slice = (radius, from, to, hue) =>
  h("circle", {
    r: radius / 2,
    pathLength: 1,
    "stroke-width": radius,
    "stroke-dasharray": `0 ${from} ${to - from} 1`,
    transform: "rotate(-90)",
    class: `pir-slice pir-${hue}`,
  });

/** The coin after toss number `turns`, its odds, and a button that tosses it again. */
export function tossedCoin({ bias, toss }, turns, radius, ontoss) {
  const odds = (p) => ["never", "always"][p] ?? fraction(p).replace("/", " in ");
  return h(
    "span",
    { class: "pir-toss" },
    svg(
      "Your coin",
      2 * radius,
      2 * radius + 6,
      placed(
        radius,
        radius + 6,
        {},
        h("g", { style: `transform:rotate(${-turns - toss}turn)` }, slice(radius, 0, bias, "partition"), slice(radius, bias, 1, "mds")),
        h("path", { d: `M-6 ${-radius - 6}h12l-6 14z`, class: "pir-dart" }),
      ),
    ),
    h("span", null, swatch("partition", ["boxes ", figure("bias", bias, odds(bias))]), swatch("mds", "or mixtures")),
    mainButton("Toss again", ontoss),
  );
}
