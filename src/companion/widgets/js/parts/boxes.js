// A query as cards gathered in boxes, its answer as real sums, and the way back to the wanted card.

import { h } from "../core/dom.js";
import { range, sum, without } from "../core/lists.js";
import { plural } from "../core/words.js";
import { PRIME, amountOf, answer, decode } from "../maths.js";
import { CARD, card, sumTile } from "./cards.js";
import { CONTENTS, cardWith } from "./contents.js";
import { label, rect, svg } from "./layout.js";

const [PAD, BOX_HEIGHT, HEIGHT] = [4, 68, 134];

const answerTo = (query, K) => answer(query, CONTENTS.slice(0, K));
const fullValue = (query, j, row) => query.parts?.[j].length ?? Math.max(...row);

/** Whether some cards, in rising order, are a box of the query. Undefined for MDS, which has none. */
export const hasBox = (query, cards) => query.parts?.some((part) => String(part) === String(cards));

export const queryText = (query) =>
  query.parts
    ? query.parts.map((part) => `{${part}}`).join(" ")
    : `MDS, ${plural(query.rows, "mixture")}`;

/** The grid that makes `count` cards largest in a box. */
function grid(count, width) {
  const options = range(1, count).map((across) => {
    const down = Math.ceil(count / across);
    const scale = Math.min(
      (width - PAD) / across / (CARD.width + PAD),
      (BOX_HEIGHT - PAD) / down / (CARD.height + PAD),
      1,
    );
    return { across, down, scale };
  });
  return options.reduce((best, option) =>
    option.scale > best.scale || (option.scale === best.scale && option.down < best.down)
      ? option
      : best,
  );
}

/** Mixture j as a bar for each card, as tall as the amount of it that goes in. */
function amounts(K, j, middle, width, describe) {
  const [pitch, base] = [(width - 2 * PAD) / K, BOX_HEIGHT - 14];
  return range(1, K).map((w) => {
    const [x, amount] = [middle + (w - (K + 1) / 2) * pitch, amountOf(w, j)];
    const height = ((base - 6) * amount) / (PRIME - 1);
    return [
      rect(x - 0.4 * pitch, base - height, 0.8 * pitch, height, {
        class: `pir-amount pir-${describe(w).role ?? "mds"}`,
      }),
      pitch > (K > 9 ? 13 : 7) && label(x, base + 11, w, { class: "pir-tiny" }),
    ];
  });
}

/** The boxes of a query, each over its sum. `describe(w)` may colour a card. */
export function queryBoxes(shown, K, query, { describe = () => ({}), zoom = 1 } = {}) {
  const width = shown / zoom;
  const rows = answerTo(query, K);
  const room = rows.map((_, j) => (query.parts?.[j].length ?? 0) + 0.5);
  const cards = [];
  const frames = rows.map((row, j) => {
    const part = query.parts?.[j] ?? [];
    const span = (width * room[j]) / sum(room);
    const middle = (width * sum(room.slice(0, j))) / sum(room) + span / 2;
    const { across, down, scale } = grid(part.length || 1, span - 2 * PAD);
    const [dx, dy] = [(CARD.width + PAD) * scale, (CARD.height + PAD) * scale];
    const box = Math.min(span - PAD, query.parts ? across * dx + 3 * PAD : 20 * K);
    part.forEach((w, i) => {
      const x = middle + ((i % across) - (across - 1) / 2) * dx;
      const y = 1 + (BOX_HEIGHT - down * dy + PAD * scale) / 2 + Math.floor(i / across) * dy;
      cards[w] = card(w, x, y, { ...describe(w), scale });
    });
    return h(
      "g",
      { key: `box ${j}`, class: `pir-${query.parts ? "partition" : "mds"}` },
      rect(middle - box / 2, 1, box, BOX_HEIGHT, { rx: 8, class: "pir-box" }),
      label(middle, BOX_HEIGHT + 14, span < 44 ? "↓" : query.parts ? "↓ add" : "↓ mix", {
        class: "pir-small",
      }),
      sumTile(row, fullValue(query, j, row), middle, BOX_HEIGHT + 19, {
        scale: Math.min((span - PAD) / CARD.width, 1.1),
        key: queryText(query),
      }),
      !query.parts && h("g", null, amounts(K, j, middle, box, describe)),
    );
  });
  return svg(
    `The query: ${queryText(query)}`,
    shown,
    HEIGHT * zoom,
    h("g", { "aria-hidden": "true", transform: `scale(${zoom})` }, h("g", null, frames), h("g", null, cards)),
  );
}

/** The sum that is used, less the held cards, and what is really left. */
export function recovery(width, height, K, query, { want, held }) {
  const rows = answerTo(query, K);
  const result = decode(query, rows, want, new Map(held.map((i) => [i, CONTENTS[i - 1]])));
  const own = query.parts?.findIndex((part) => part.includes(want));
  const used = query.parts ? without(query.parts[own], [want]) : held;
  const slots = used.length + 2;
  const scale = Math.min(width / slots / (CARD.width + 20), (height - 22) / CARD.height, 1.25);
  const x = (i) => ((i + 0.5) * width) / slots;
  const top = (height - 18 - CARD.height * scale) / 2;
  const [middle, under] = [top + (CARD.height * scale) / 2, top + CARD.height * scale + 16];
  const tile = (j, shift) =>
    sumTile(
      rows[j],
      fullValue(query, j, rows[j]),
      x(0) + shift,
      middle - (CARD.width * scale) / 2 - shift,
      {
        scale,
      },
    );
  const sign = (i, words) => label(x(i + 0.5), middle + 6, words, { class: scale < 0.8 ? "pir-small" : "pir-sign" });
  const caption = (i, words) => label(x(i), under, words, { class: "pir-small" });
  const shapes = [
    query.parts
      ? tile(own, 0)
      : range(0, rows.length - 1).map((j) => tile(j, 8 - (16 * j) / rows.length)),
    caption(
      0,
      query.parts
        ? used.length
          ? used.length > 3 ? "your sum" : `sum ${query.parts[own].join("+")}`
          : "its own box"
        : plural(rows.length, "mixture"),
    ),
    used.map((i, n) => [
      sign(n, query.parts ? "−" : "&"),
      card(i, x(n + 1), top, { role: "hold", scale }),
    ]),
    used.length > 0 && caption((slots - 1) / 2, slots > 3 ? "" : "you hold"),
    sign(slots - 2, query.parts ? "=" : "→"),
    card(want, x(slots - 1), top, {
      role: "want",
      scale,
      content: result,
      key: `${want} ${queryText(query)}`,
      class: "pir-found",
    }),
    caption(slots - 1, "you wanted"),
  ];
  const found = cardWith(result);
  return svg(
    `Decoding leaves the picture of card ${found}`,
    width,
    height,
    h("g", { "aria-hidden": "true" }, shapes),
  );
}
