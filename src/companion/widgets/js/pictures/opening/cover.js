// A crowd for each wish, and what the server learns from those of them who ask for mixtures.

import { h } from "../../core/dom.js";
import { range, runningSums } from "../../core/lists.js";
import { digits } from "../../core/words.js";
import { coinDownload, posterior } from "../../maths.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { beneath, slider } from "../../parts/controls.js";
import { figure, goal, label, svg, verdict } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { LEVEL, crowdOf } from "./crowd.js";
import { STAR, besideServer, withHit } from "./watcher.js";

const MIXTURES = { rows: 5 };

/** For each wish, a crowd of `size` people in lines, of whom the last few, `gone`, ask for mixtures. */
function crowds(ui, width, all) {
  const [side, top, gap] = ui.narrow ? [22, 22, 6] : [32, 28, 9];
  const across = Math.ceil(all.at(-1).size / (ui.narrow ? 1 : 2));
  const pitch = (width - side - (ui.narrow ? 62 : 84)) / across;
  const scale = Math.min(pitch / 14, 1.1);
  const deep = all.map(({ size }) => Math.ceil(size / across));
  const heights = deep.map((lines) => Math.max(17 * scale * lines, chipHeight(side)) + gap);
  const ends = runningSums(heights);
  const rows = all.map(({ size, gone }, i) => {
    const [y, own] = [top + ends[i] - heights[i] / 2, i + 1 === STAR];
    const props = {
      role: "img",
      "aria-label": `${gone} of ${size} who want card ${i + 1} ask for mixtures`,
      "data-name": "fallback",
      "data-value": gone / size,
    };
    return h(
      "g",
      props,
      chip(i + 1, side / 2 + 1, y, side, { role: "want", picture: true }),
      range(0, size - 1).map((n) =>
        person(
          side + 8 + (Math.floor(n / deep[i]) + 0.5) * pitch,
          y + ((n % deep[i]) - (deep[i] - 1) / 2) * 17 * scale,
          scale,
          n < size - gone ? "partition" : "mds",
          own ? () => ui.set({ sent: n < size - gone ? size - n : size - n - 1 }) : undefined,
        ),
      ),
      label(width - 2, y + 5, `${gone} of ${size}`, { class: `pir-end pir-tinted pir-mds ${ui.narrow ? "pir-tiny" : ""}` }),
    );
  });
  return svg(
    "A crowd for each wish",
    width,
    top + ends.at(-1),
    label(0, 14, "Everyone who wants", { class: "pir-start pir-strong" }),
    label(width - 2, 14, "ask for mixtures", { class: "pir-end pir-tinted pir-mds" }),
    rows,
  );
}

export function cover(state, ui) {
  const problem = withHit(ui, state.hit);
  const { prior, messages } = problem;
  const { count, total } = crowdOf(problem);
  const [many, extra] = [Math.round((total * prior[STAR - 1]) / prior.at(-1)), count - LEVEL];
  const [sent, enough] = [Math.min(state.sent, many), Math.round((many * extra) / total)];
  const share = sent === enough ? extra / total : sent / many; // a coin can split a person
  const coin = (w, [s]) => 1 - (w === STAR ? share : s === STAR ? extra / count : 0);
  const seen = { groups: [messages], query: MIXTURES, words: ", on mixtures", prior, after: posterior(problem, coin, MIXTURES) };
  const cost = coinDownload(problem, coin);
  const all = messages.map((w) => (w === STAR ? { size: many, gone: sent } : { size: total, gone: extra }));
  const words =
    sent === enough
      ? [verdict(false, "No leak."), " Every bar fits its outline."]
      : [verdict(true, "A leak."), sent === extra ? ` ${sent} are too few for so large a crowd.` : ` Mixtures point ${sent < enough ? "away from" : "to"} the star.`];
  return [
    goal(sent === enough, "Make every bar fit its outline."),
    besideServer(ui, (width) => crowds(ui, width, all), seen, words),
    beneath(
      slider(`Send ${sent} as cover`, sent, 0, Math.max(sent, Math.min(2 * enough + count, many)), (to) => ui.set({ sent: to })),
      "The mean download is ",
      figure("download", cost, digits(cost)),
      " cards.",
    ),
  ];
}
