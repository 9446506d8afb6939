// One query, decoded in order. Each card that comes out of the answer fills a slot.

import { h } from "../../core/dom.js";
import { range, without } from "../../core/lists.js";
import { answer, decode } from "../../maths.js";
import { CARD, card, sumTile } from "../../parts/cards.js";
import { CONTENTS } from "../../parts/contents.js";
import { button, toolbar } from "../../parts/controls.js";
import { columnOf, figure, goal, label, rect, story, svg } from "../../parts/layout.js";

const K = 6;
const QUERY = {
  parts: [
    [1, 2],
    [3, 5],
    [4, 6],
  ],
};
const SUMS = answer(QUERY, CONTENTS.slice(0, K));

const partnerOf = (w) =>
  without(
    QUERY.parts.find((part) => part.includes(w)),
    [w],
  )[0];

function narrate(step) {
  if (!step) return "You have the three sums, and know none of the cards.";
  const partner = partnerOf(step);
  return partner < step
    ? `Subtract card ${partner} from its sum, and card ${step} pops out.`
    : `You had to be told card ${step}, since it is mixed with card ${partner}, which comes later.`;
}

const correct = (w) =>
  partnerOf(w) < w
    ? `No need: you know card ${partnerOf(w)}, the other card in its sum.`
    : `Not yet: its sum also has card ${partnerOf(w)}, which you do not know.`;

export function inOrder(state, ui) {
  const step = Math.min(state.step ?? 5, K);
  const scale = ui.narrow ? 0.95 : 1.4;
  const [wide, tall] = [CARD.width * scale, CARD.height * scale];
  const [x, middle] = [columnOf(ui.width, K), columnOf(ui.width, SUMS.length)];
  const [top, low, apart] = [22, tall + 82, wide / 2 + (ui.narrow ? 10 : 22)];
  const out = range(1, step).filter((w) => partnerOf(w) < w);

  const cards = range(1, K).map((w) => {
    const [role, tag] = w > step ? [] : out.includes(w) ? ["want", "pops out"] : ["hold", "told"];
    return [
      label(x(w), 13, tag ?? "", { class: w === step ? "pir-strong" : "pir-faint" }),
      card(w, x(w), top, { role, scale, content: role ? CONTENTS[w - 1] : [] }),
      label(x(w), top + 0.75 * tall, role ? "" : "?", { class: "pir-sign pir-face" }),
      w === step + 1 && label(x(w), 13, "next ↓", { class: "pir-strong" }),
    ];
  });
  const sums = QUERY.parts.map(([first, second], j) => {
    const [at, slot, tile] = [
      middle(j + 1) - apart,
      middle(j + 1) + apart,
      low + (tall - wide) / 2,
    ];
    const bend = (top + tall + tile) / 2;
    const wire = (w) =>
      h("path", {
        d: `M${x(w)} ${top + tall}C${x(w)} ${bend} ${at} ${bend} ${at} ${tile}`,
        class: `pir-curve ${[first, second].includes(step + 1) ? "" : "pir-resting"}`,
      });
    const found = out.includes(second);
    const content = decode(QUERY, SUMS, second, new Map([[first, CONTENTS[first - 1]]]));
    return h(
      "g",
      { class: "pir-partition" },
      wire(first),
      wire(second),
      rect(slot - wide / 2, low, wide, tall, { rx: 6, class: "pir-vacant" }),
      card(second, found ? slot : at, found ? low : tile + 2, {
        role: "want",
        content,
        scale: found ? scale : 0.7 * scale,
        class: "pir-glides",
        "data-name": "slot",
        "data-value": found ? second : 0,
      }),
      sumTile(SUMS[j], 2, at, tile, { scale }),
      label(middle(j + 1), low + tall / 2 + 5, "→"),
      label(at, low + tall + 16, `${ui.narrow ? "" : "sum "}${first} + ${second}`),
    );
  });
  const next = step + 1;
  const answering = (words, known) =>
    button(words, () => ui.set(known === partnerOf(next) < next ? { step: next, slipped: false } : { slipped: true }));
  return [
    goal(step === K, step < K ? `Can you work out card ${next}, or must you be told?` : "You have all six cards."),
    svg(
      "Six cards, and the three sums of the answer",
      ui.width,
      low + tall + 22,
      h("g", { "aria-hidden": "true" }, sums, h("g", null, cards)),
    ),
    toolbar(
      step < K ? answering("I can work it out", true) : button("Play again", () => ui.set({ step: 0 })),
      step < K && answering("Tell me", false),
    ),
    story(
      1,
      state.slipped && step < K ? correct(next) : narrate(step),
      " ",
      figure("out", out.length, `Popped out:\u00a0${out.length}.`),
    ),
  ];
}
