// Where the spinner comes from: the popularities as blocks, of which every hand leaves as many.

import { h } from "../../core/dom.js";
import { ascending, range } from "../../core/lists.js";
import { plural } from "../../core/words.js";
import { pixels, takeUp } from "../../parts/cards.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { CONTENTS } from "../../parts/contents.js";
import { clickable } from "../../parts/controls.js";
import { figure, label, placed, rect, story, svg } from "../../parts/layout.js";
import { fiveCards, shade } from "./five.js";

export function blocks({ hand }, ui) {
  const { popularity, messages } = fiveCards(ui).problem;
  const [side, size] = ui.narrow ? [36, 36] : [50, 44];
  const base = popularity[0] * side + 2;
  const under = base + 8 + chipHeight(size);
  const [stacks, row] = ui.narrow ? [ui.width / 2, ui.width / 2] : [0.25 * ui.width, 0.75 * ui.width];
  const level = ui.narrow ? under + 34 + side / 2 : base - side / 2;
  const x = (i) => stacks + (i - 3) * (side + 14);

  const all = messages.flatMap((i) => range(1, popularity[i - 1]).map((n) => ({ i, n, held: hand.includes(i) })));
  const outside = all.filter(({ held }) => !held);
  const excess = all.filter(({ held, n }) => held && n > 1);
  const left = [...outside, ...excess];
  const at = (place) => row + (place - (left.length - 1) / 2) * side;
  const square = (kind) => rect(2 - side / 2, 2 - side / 2, side - 4, side - 4, { rx: 5, class: kind });
  const drawn = (block, ...where) =>
    placed(
      ...where,
      { key: `${block.i} ${block.n}` },
      square(left.includes(block) ? shade(block.held ? [block.i] : []) : "pir-prior"),
      left.includes(block)
        ? placed(0, 0, { scale: side / 70, opacity: block.held ? 1 : 0.55 }, pixels(CONTENTS[block.i - 1], 1))
        : label(0, 5, "×", { class: "pir-faint" }),
    );
  const brace = (from, count, words) =>
    count > 0 && [
      h("path", { d: `M${at(from - 0.5) + 3} ${level + side / 2 + 3}v5h${count * side - 6}v-5`, class: "pir-brace" }),
      label(at(from + (count - 1) / 2), level + side / 2 + 26, words, { class: "pir-strong" }),
    ];
  const hold = (i) => ui.set({ hand: takeUp(hand, i) });
  return [
    svg(
      "The popularities as blocks, and those that your hand leaves",
      ui.width,
      Math.max(under + 4, level + side / 2 + 32),
      h("g", null, all.map((block) => drawn(block, x(block.i), base - (block.n - 0.5) * side))),
      messages.map((i) =>
        h(
          "g",
          i < messages.length ? clickable(`Hold card ${i}`, () => hold(i)) : null,
          chip(i, x(i), under - chipHeight(size) / 2, size, {
            role: i === messages.length ? "want" : hand.includes(i) ? "hold" : undefined,
          }),
        ),
      ),
      label(row, level - side / 2 - 10, `${left.length} blocks are left`, { class: "pir-strong" }),
      h("g", null, left.map((block, place) => drawn(block, at(place), level))),
      brace(0, outside.length, "stop"),
      brace(outside.length, excess.length, "mark"),
    ),
    story(
      1,
      `You hold cards ${ascending(hand).join(" and ")}. That leaves `,
      figure("outside", outside.length, plural(outside.length, "block")),
      " outside your hand, and an excess of ",
      figure("excess", excess.length, String(excess.length)),
      " in it.",
    ),
  ];
}
