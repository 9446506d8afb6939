// A crowd for each wish, and what the server learns from those of them who ask for mixtures.

import { h } from "../../core/dom.js";
import { range } from "../../core/lists.js";
import { digits } from "../../core/words.js";
import { coinDownload, posterior } from "../../maths.js";
import { chip } from "../../parts/chips.js";
import { beneath, slider } from "../../parts/controls.js";
import { figure, goal, label, svg, verdict } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { LEVEL, crowdOf } from "./crowd.js";
import { STAR, besideServer, withHit } from "./watcher.js";

const MIXTURES = { rows: 5 };
const ASIDE = 18; // room for the words under the star's row

/** For each wish, `total` people two deep, of whom the last few ask for mixtures. The star's are really `many` times more. */
function crowds(ui, width, total, going, many) {
  const [size, row, top] = ui.narrow ? [24, 36, 22] : [36, 58, 28];
  const pitch = (width - size - 44) / Math.ceil(total / 2);
  const scale = Math.min(pitch / 15, row / 46);
  const rows = going.map((gone, i) => {
    const y = top + (i + 0.5) * row + (i ? ASIDE : 0);
    const props = {
      role: "img",
      "aria-label": `${gone} of ${total} who want card ${i + 1} ask for mixtures`,
      "data-name": "fallback",
      "data-value": gone / total,
    };
    return h(
      "g",
      props,
      chip(i + 1, size / 2 + 1, y, size, { role: "want", picture: true }),
      range(0, total - 1).map((n) =>
        person(
          size + 12 + (Math.floor(n / 2) + 0.5) * pitch,
          y + ((n % 2) - 0.5) * 17 * scale,
          scale,
          n < total - gone ? "partition" : "mds",
          i + 1 === STAR ? () => ui.set({ sent: gone + (n < total - gone ? 1 : -1) }) : undefined,
        ),
      ),
      label(width - 2, y + 6, i + 1 === STAR || gone === going[STAR - 1] ? gone : "", { class: "pir-end pir-large pir-tinted pir-mds" }),
    );
  });
  return svg(
    "A crowd for each wish",
    width,
    top + going.length * row + ASIDE,
    label(0, 14, `Of ${total} who want`, { class: "pir-start pir-strong" }),
    label(width - 2, 14, "ask for mixtures", { class: "pir-end pir-tinted pir-mds" }),
    many > 1.5 && label(size + 14, top + row + 9, `↑ each of these stands for about ${Math.round(many)} people`, { class: "pir-start pir-small", "data-name": "many", "data-value": many }),
    rows,
  );
}

export function cover(state, ui) {
  const problem = withHit(ui, state.hit);
  const { prior, messages } = problem;
  const { count, total } = crowdOf(problem);
  const [sent, extra] = [Math.min(state.sent, count), count - LEVEL];
  const coin = (w, [s]) => 1 - (w === STAR ? sent / total : s === STAR ? extra / count : 0);
  const seen = { groups: [messages], query: MIXTURES, words: ", on mixtures", prior, after: posterior(problem, coin, MIXTURES) };
  const cost = coinDownload(problem, coin);
  const going = messages.map((w) => (w === STAR ? sent : extra));
  const words =
    sent === extra
      ? [verdict(false, "No leak."), " Every bar fits its outline."]
      : [verdict(true, "A leak."), ` Mixtures point ${sent < extra ? "away from" : "to"} the star.`];
  return [
    goal(sent === extra, "Make every bar fit its outline."),
    besideServer(ui, (width) => crowds(ui, width, total, going, prior[STAR - 1] / prior.at(-1)), seen, words),
    beneath(
      slider(`Send ${sent} as cover`, sent, 0, count, (to) => ui.set({ sent: to })),
      "The mean download is ",
      figure("download", cost, digits(cost)),
      " cards.",
    ),
  ];
}
