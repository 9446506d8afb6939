// The two ways to ask, and the six users who could have sent one query.

import { range, sum, without } from "../../core/lists.js";
import { cardsNamed, tenths } from "../../core/words.js";
import { posterior, solve } from "../../maths.js";
import { guessBar, serversGuess } from "../../parts/bars.js";
import { card } from "../../parts/cards.js";
import { choice, slider } from "../../parts/controls.js";
import { columnOf, figure, label, rect, story, svg, verdict } from "../../parts/layout.js";
import { PAIRS, baseline, independent, kindChoice, weightTable, weightsOf } from "../../parts/sheet.js";

export function ways({ scheme, held }, ui) {
  const weights = weightsOf(scheme);
  const rank = (...known) => sum(independent(weights, known));
  const found = without(range(1, 6), [held]).filter((w) => rank(held, w) < rank(held));
  const roleOf = (w) => (w === held ? "hold" : found.includes(w) ? "want" : undefined);
  return [
    kindChoice(scheme, (value) => ui.set({ scheme: value })),
    weightTable(ui.width, scheme, roleOf, (w) => ui.set({ held: w })),
    story(
      1,
      `Subtract card ${held} from these ${weights.length}, and you can solve for `,
      figure("found", found.length, cardsNamed(found)),
      ".",
    ),
  ];
}

/** Each user who could have sent the pairs, under a bar of their chance. The prior is dashed. */
function lineUp(width, prior, after, top) {
  const [left, base] = [42, 190];
  const pitch = (width - left) / 6;
  const x = (place) => left + columnOf(width - left, 6)(place + 1);
  const y = (p) => base - ((base - 24) * p) / top;
  const [half, scale] = [Math.min(pitch / 2 - 6, 32), 0.8];
  const users = PAIRS.flat().map((w, place, all) => {
    const s = all[place ^ 1];
    return [
      guessBar(`Wants ${w}, holds ${s}`, x(place), half, y, prior[w - 1], after[w - 1]),
      card(w, x(place), base + 14, { role: "want", scale, key: `wants ${w}` }),
      card(s, x(place), base + 64, { role: "hold", scale, key: `holds ${s}` }),
    ];
  });
  return svg(
    "The six users who could have sent the query",
    width,
    base + 118,
    PAIRS.map((_, j) =>
      rect(left + 2 * j * pitch + 3, base + 8, 2 * pitch - 6, 107, {
        rx: 8,
        class: "pir-box pir-partition",
      }),
    ),
    label(0, base + 41, "wants", { class: "pir-start" }),
    label(0, base + 91, "holds", { class: "pir-start" }),
    baseline(left, width, base),
    users,
  );
}

export function order({ first }, ui) {
  const problem = solve(Array(6).fill(1), 1);
  const possible = problem.messages.map((w) => !first || PAIRS[0].includes(w));
  const after = possible.map((may) => may / sum(possible));
  const options = [
    [false, "in sorted order"],
    [true, "own box first"],
  ];
  return [
    choice("Users send", options, first, (value) => ui.set({ first: value })),
    serversGuess(first, "", lineUp(ui.width, problem.prior, after, Math.max(0.2, ...after))),
    story(1, verdict(first), first ? " Only two suspects are left." : " All six are equally likely."),
  ];
}

export function suspects({ favourite }, ui) {
  const problem = solve([favourite, 1, 1, 1, 1, 1], 1);
  const after = posterior(problem, () => 1, { parts: PAIRS });
  return [
    serversGuess(favourite > 1, "", lineUp(ui.width, problem.prior, after, Math.max(0.3, ...problem.prior, ...after))),
    slider(
      `Popularity of card 1: ${favourite.toFixed(1)}`,
      Math.round(10 * favourite),
      10,
      60,
      (value) => ui.set({ favourite: value / 10 }),
    ),
    story(
      1,
      `The query takes card 2 from ${tenths(problem.prior[1])} to `,
      figure("partner", after[1], tenths(after[1])),
      ".",
    ),
  ];
}
