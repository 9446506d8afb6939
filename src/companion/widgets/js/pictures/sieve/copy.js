// To imitate every fair deal, a hand needs as many face-down cards as the deal is large.

import { h } from "../../core/dom.js";
import { range, subsets } from "../../core/lists.js";
import { cardsNamed, percent, plural } from "../../core/words.js";
import { binomial } from "../../maths.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, slider } from "../../parts/controls.js";
import { back } from "../../parts/darts.js";
import { figure, goal, label, line, placed, rect, svg, verdict } from "../../parts/layout.js";

const [MARKED, DOWN, OTHERS] = [[1, 4], 2, 6]; // the face-down cards are two of six others
const M = MARKED.length + DOWN;

export function copy(problem, user, { dropped }, ui) {
  const [size, kept] = [ui.narrow ? 32 : 38, M - dropped];
  const [pitch, rise] = [size + 6, chipHeight(size) + 9];
  const left = ui.narrow ? 0 : ui.width / 2 - 280;
  const x = (place) => left + (ui.narrow ? 0 : 170) + (place + 0.5) * pitch;
  const [bar, long] = [x(M) + (ui.narrow ? 0 : 14), ui.narrow ? ui.width - x(M) - 38 : 190];
  const top = (ui.narrow ? 20 : 0) + rise + 40;
  const hand = top - 40 - rise / 2;
  const marks = (some) => some.map((i, n) => chip(i, x(n), 0, size, { role: "marked" }));

  const deals = range(0, MARKED.length).flatMap((n) => subsets(MARKED, n)).map((brought) => {
    const down = kept - brought.length;
    return { brought, down, chance: down < 0 ? 0 : binomial(OTHERS, down) / binomial(OTHERS + MARKED.length, kept) };
  });
  const rows = deals.map(({ brought, down, chance }, row) => {
    const at = (n) => x(brought.length + n);
    const cards = range(0, M - brought.length - 1).map((n) =>
      back(at(n), 0, size, { class: `${n >= DOWN ? "pir-wanting" : ""} ${n >= down ? "pir-aloft" : ""}` }),
    );
    const name = brought.length ? `with ${cardsNamed(brought)}` : "with neither";
    return placed(
      0,
      top + (row + 0.5) * rise,
      { role: "img", "aria-label": `A deal ${name}: ${percent(chance, 0)}`, "data-name": "deal", "data-value": chance },
      !ui.narrow && label(x(-0.5) - 14, 5, name, { class: "pir-end" }),
      h("g", { opacity: Number(chance > 0) }, marks(brought), cards),
      rect(bar, -9, long * chance, 18, { class: `pir-fill ${down > DOWN ? "pir-leak" : "pir-grey"}` }),
      label(bar + long * chance + 6, 5, percent(chance, 0), { class: "pir-start" }),
    );
  });
  const stuck = deals.filter(({ down }) => down > DOWN).reduce((total, { chance }) => total + chance, 0);
  const words = stuck
    ? [verdict(true, "Stuck"), " in ", figure("stuck", stuck, percent(stuck, 0)), " of the deals, which need more stand-ins than you have."]
    : [verdict(false, "You can imitate every deal."), dropped > MARKED.length ? " But you drop more than you must." : ""];
  return [
    goal(dropped === MARKED.length, "Drop as few as you can, and never get stuck."),
    svg(
      "A hand with two marks, over the four kinds of deal that it must imitate",
      ui.width,
      top + deals.length * rise,
      label(ui.narrow ? 0 : x(-0.5) - 14, ui.narrow ? 13 : hand + 5, "Your hand", { class: `pir-strong ${ui.narrow ? "pir-start" : "pir-end"}` }),
      placed(0, hand, {}, marks(MARKED), range(MARKED.length, M - 1).map((n) => back(x(n), 0, size))),
      line(left, top - 32, ui.width - left, top - 32, { class: "pir-rail" }),
      label(x(-0.5) + 3, top - 9, `A fair deal of ${plural(kept, "card")}`, { class: "pir-start pir-strong" }),
      label(bar, top - 9, "How often", { class: "pir-start pir-strong" }),
      rows,
    ),
    beneath(slider(`Drop ${dropped}, keep ${kept}`, dropped, 0, M - 1, (to) => ui.set({ dropped: to })), words),
  ];
}
