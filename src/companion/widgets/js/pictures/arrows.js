// Chapter 6: for M = 1, a query is a set of arrows, and only a perfect matching is cheapest.

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { cardsNamed, plural } from "../core/words.js";
import { sinks } from "../maths.js";
import { CARD, card } from "../parts/cards.js";
import { clickable } from "../parts/controls.js";
import { figure, panel, story, svg, swatch } from "../parts/layout.js";

const [HEIGHT, SCALE, CLEAR] = [290, 0.9, 33];

function arrow([x1, y1], [x2, y2], kind) {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const [end, bow] = [length - CLEAR, -Math.min(length / 9, 14)];
  const style = `transform:translate(${x1}px,${y1}px) rotate(${Math.atan2(y2 - y1, x2 - x1)}rad)`;
  return h(
    "g",
    { class: kind, style },
    h("path", { d: `M${CLEAR} -5Q${length / 2} ${bow - 5} ${end - 6} -6`, class: "pir-curve" }),
    h("path", { d: `M${end} -5l-10 -7l-1 11z`, class: "pir-fill" }),
  );
}

export function arrows(state, ui) {
  const { holds, selected } = state;
  const K = holds.length;
  const radius = Math.min(ui.width / 2 - 26, 170);
  const at = (w) => {
    const angle = (2 * Math.PI * (w - 1.5)) / K;
    return [
      ui.width / 2 + radius * Math.sin(angle),
      HEIGHT / 2 - (HEIGHT / 2 - 28) * Math.cos(angle),
    ];
  };
  const loops = sinks(holds.map((s) => [s]));
  const seeds = loops.map(([first]) => first);
  const looped = new Set(loops.flat());

  function click(w) {
    if (!selected || selected === w) ui.set({ selected: selected ? 0 : w });
    else ui.set({ holds: holds.with(selected - 1, w), selected: 0 });
  }
  const cards = range(1, K).map((w) => {
    const role = w === selected ? "want" : !selected && seeds.includes(w) ? "hold" : undefined;
    const [x, y] = at(w);
    const props = clickable(
      `Card ${w}, whose arrow points to card ${holds[w - 1]}`,
      () => click(w),
      { "aria-pressed": String(w === selected) },
    );
    return h("g", props, card(w, x, y - (CARD.height * SCALE) / 2, { role, scale: SCALE }));
  });
  const drawn = holds.map((s, i) =>
    arrow(at(i + 1), at(s), looped.has(i + 1) ? "pir-ink" : "pir-grey"),
  );
  const cost = K - loops.length;
  const words = selected
    ? [`Someone who wants card ${selected} sends this query. Now click the card that they hold.`]
    : [
        2 * loops.length === K && h("b", null, "A perfect matching. "),
        `The arrows end in ${plural(loops.length, "loop")}. Given ${cardsNamed(seeds)}, you could walk the arrows backwards and decode all the rest. So the download is at least ${K} − ${loops.length} = `,
        figure("cost", cost, `${cost}`),
        ".",
        2 * loops.length < K - 1 && " Can you make more loops?",
      ];
  return [
    panel(
      ["Click a card, then another, to move its arrow", swatch("hold", "one card from each loop")],
      svg(
        "Arrows from each wanted card to a held one",
        ui.width,
        HEIGHT,
        h("g", { "aria-hidden": "true" }, drawn),
        cards,
      ),
    ),
    story(2, words),
  ];
}
