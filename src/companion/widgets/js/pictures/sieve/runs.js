// Many runs of darts with one hand, sorted by where they end. The marks do not depend on that.

import { range, sum, without } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { digits, percent, plural } from "../../core/words.js";
import { STRIP } from "../../parts/charts.js";
import { token } from "../../parts/chips.js";
import { beneath, choice } from "../../parts/controls.js";
import { lawStrip } from "../../parts/darts.js";
import { label, svg } from "../../parts/layout.js";
import { dartsAt } from "./darts.js";

const RUNS = [100, 1000, 30000].map((count) => [count, digits(count)]);

export function runs({ M, messages, popularity }, { want, held }, { seed, runs: count }, ui) {
  const ends = without(messages, held);
  const tallies = ui.memo("runs", [popularity, held, seed, count], () => {
    const [chance, found] = [seeded(seed, 7), ends.map(() => range(0, M).map(() => 0))];
    for (let n = 0; n < count; n++) {
      const { last, marked } = dartsAt(popularity, held, chance, Infinity);
      found[ends.indexOf(last)][marked.length]++;
    }
    return found;
  });
  const [left, pitch] = [ui.narrow ? 84 : 130, STRIP + 14];
  const rows = ends.map((w, n) => {
    const [y, total] = [26 + n * pitch, sum(tallies[n])];
    return [
      token(w, 16, y + STRIP / 2, 30, w === want ? "want" : "plain"),
      label(left - 8, y + 17, ui.narrow ? digits(total) : plural(total, "run"), { class: "pir-end pir-small", "data-name": "tally", "data-value": String(tallies[n]) }),
      total > 0 && lawStrip(left, y, ui.width - left, tallies[n].map((some) => some / total), (k) => plural(k, "mark")),
    ];
  });
  const unmarked = tallies.filter(sum).map((tally) => tally[0] / sum(tally));
  return [
    svg(
      "The marks of many runs, by the card that each ends on",
      ui.width,
      26 + ends.length * pitch - 8,
      label(0, 13, "The same hand, by where the last dart lands", { class: "pir-start pir-strong" }),
      rows,
    ),
    beneath(
      choice("Runs", RUNS, count, (to) => ui.set({ runs: to })),
      `From ${percent(Math.min(...unmarked), 0)} to ${percent(Math.max(...unmarked), 0)} of a row’s runs have no mark.`,
    ),
  ];
}
