// Bayes' rule by counting: everyone who could have sent one query, heaped over their wish.

import { h } from "../../core/dom.js";
import { range, sum, without } from "../../core/lists.js";
import { percent } from "../../core/words.js";
import { pSide } from "../../maths.js";
import { SAME } from "../../parts/bars.js";
import { CARD, card } from "../../parts/cards.js";
import { figure, label, serversSide, story, svg } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { BOXES, LEVEL } from "./crowd.js";
import { HEART } from "./town.js";
import { boxFrames, hitSlider, lineUp, withHit } from "./watcher.js";

export function count(state, ui) {
  const problem = withHit(ui, state.hit);
  const { messages, prior } = problem;
  const chance = (w) => prior[w - 1] * pSide(problem, w, without(BOXES.parts.find((box) => box.includes(w)), [w]));
  const counts = messages.map((w) => Math.round((LEVEL * chance(w)) / chance(6)));
  const total = sum(counts);
  const width = Math.min(ui.width, 620);
  const { scale, x, frames } = lineUp(width, BOXES.parts, 1.6);
  const [pitch, base] = [(42 * scale) / LEVEL, ui.narrow ? 150 : 170];
  const rise = Math.min(1.35 * pitch, ((base - 34) * LEVEL) / Math.max(...counts)); // a large crowd stands closer
  const heaps = messages.map((w) => {
    const [many, rises] = [counts[w - 1], counts[w - 1] / total > prior[w - 1] + SAME];
    const at = (n) => [x(w) + ((n % LEVEL) - (LEVEL - 1) / 2) * pitch, base - 0.7 * pitch - Math.floor(n / LEVEL) * rise];
    const below = (line, words, props) => label(x(w), base + (CARD.height + 12) * scale + 6 + 19 * line, words, props);
    return h(
      "g",
      { role: "img", "aria-label": `${many} of ${total} want card ${w}`, "data-name": "suspects", "data-value": many },
      h("g", null, range(0, many - 1).map((n) => person(...at(n), pitch / 13.5, w === HEART && n >= LEVEL ? "leak" : "grey"))),
      label(x(w), at(many - 1)[1] - pitch - 2, many, { class: "pir-large pir-strong" }),
      card(w, x(w), base + 6 + 6 * scale, { scale }),
      below(1, percent(many / total, 0), { class: `pir-strong ${rises ? "pir-tinted pir-leak" : ""}` }),
      below(2, `was ${percent(prior[w - 1], 0)}`, { class: `pir-faint pir-${ui.narrow ? "tiny" : "small"}` }),
    );
  });
  const drawing = svg("Everyone who could have sent these boxes, by their wish", width, base + (CARD.height + 12) * scale + 50, boxFrames(frames, BOXES, base + 6, scale), heaps);
  return [
    serversSide(null, h("div", { class: "pir-column" }, drawing)),
    story(1, figure("total", total, `${total} people`), ` could have sent these boxes, and ${counts[HEART - 1]} of them want the heart.`),
    hitSlider(state, ui),
  ];
}
