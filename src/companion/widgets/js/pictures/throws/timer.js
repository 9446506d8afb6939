// Chapter 8: a timer cache over time. Each card turns up at random, and then stays for a while.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { cardsNamed, percent } from "../../core/words.js";
import { scale } from "../../parts/charts.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, handle } from "../../parts/controls.js";
import { figure, label, line, placed, rect, svg } from "../../parts/layout.js";

const [DAYS, STAY] = [120, 5];

/** The days on which a card turns up, at the rate that has it held with the chance p. */
function sightings(p, { uniform }) {
  if (p === 1) return range(0, DAYS / STAY).map((n) => n * STAY);
  const wait = () => (STAY * Math.log(uniform())) / Math.log1p(-p);
  const days = [];
  for (let day = wait() - STAY; day < DAYS; day += wait()) days.push(day);
  return days;
}

export function timer({ p_held: pHeld, seed, day }, ui) {
  const [size, pitch, top] = ui.narrow ? [25, 41, 56] : [34, 52, 40];
  const x = scale([0, DAYS], ui.narrow ? [36, ui.width - 42] : [74, ui.width - 92]);
  const y = (i) => top + (i - 0.5) * pitch;
  const seen = pHeld.map((p, i) => sightings(p, seeded(seed, i)));
  const held = range(1, pHeld.length).filter((i) => seen[i - 1].some((at) => at <= day && day < at + STAY));
  const thick = 0.56 * chipHeight(size);
  const rows = seen.map((days, n) => {
    const [i, holds] = [n + 1, held.includes(n + 1)];
    const comings = days.filter((at, k) => !(at - days[k - 1] <= STAY));
    const goings = days.filter((at, k) => !(days[k + 1] - at <= STAY)).map((at) => Math.min(at + STAY, DAYS));
    const stays = comings.map((at, k) => `M${x(Math.max(at, 0))} ${y(i) - thick / 2}H${x(goings[k])}v${thick}H${x(Math.max(at, 0))}z`);
    return h(
      "g",
      { role: "img", "aria-label": `Card ${i} is ${holds ? "held" : "not held"}`, "data-name": "held", "data-value": Number(holds) },
      chip(i, x.from / 2 - 4, y(i), size, { role: holds ? "hold" : undefined }),
      line(x.from, y(i), x.to, y(i), { class: "pir-rail" }),
      h("path", { d: stays.join(""), class: "pir-chances" }),
      days.filter((at) => at >= 0).map((at) => h("circle", { cx: x(at), cy: y(i), r: ui.narrow ? 2.2 : 3.4, class: "pir-sighting" })),
      label(ui.width, y(i) + 5, percent(pHeld[n], 0), { class: "pir-end pir-strong" }),
    );
  });
  const bottom = y(pHeld.length + 0.5);
  const control = { name: "The day", value: day, min: 0, max: DAYS, step: 1, valueAt: (px) => Math.round(x.invert(px)), onchange: (to) => ui.set({ day: to }) };
  return [
    svg(
      "When each card is in a timer cache",
      ui.width,
      bottom + 18,
      label(0, ui.narrow ? 12 : 20, "Held now", { class: "pir-start pir-strong" }),
      label(ui.width, ui.narrow ? 12 : 20, "Chance", { class: "pir-end pir-strong" }),
      rows,
      label(x(DAYS / 2), bottom + 15, `time: a dot is a sighting, and the card then stays ${STAY} days`, { class: "pir-small pir-faint" }),
      handle(
        control,
        rect(x.from - 10, top - 38, x.to - x.from + 20, bottom - top + 38, { class: "pir-reach" }),
        placed(
          x(day),
          top - 38,
          { class: "pir-prompt" },
          line(0, 28, 0, bottom - top + 38, { class: "pir-cut" }),
          rect(-31, 2, 62, 28, { rx: 14, class: "pir-knob" }),
          label(0, 21, "‹ drag ›", { class: "pir-strong" }),
        ),
      ),
    ),
    beneath(null, `On day ${day} you hold `, figure("size", held.length, cardsNamed(held)), "."),
  ];
}
