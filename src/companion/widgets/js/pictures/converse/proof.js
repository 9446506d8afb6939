// Imagining one user after another, until the answer is used up.

import { h } from "../../core/dom.js";
import { range, without } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { cardsNamed, plural } from "../../core/words.js";
import { rankLeft } from "../../maths.js";
import { recovery } from "../../parts/boxes.js";
import { CARD, card } from "../../parts/cards.js";
import { button, clickable, toolbar } from "../../parts/controls.js";
import { lanes, ownQuery, switches } from "../../parts/designer.js";
import { figure, label, note, rect, story, svg } from "../../parts/layout.js";
import { kindChoice } from "../../parts/sheet.js";

const ROW = 92;

const boxesOf = (K, M, seed) =>
  seeded(seed, 3)
    .partition(range(1, K), M + 1)
    .map((part) => part.sort((a, b) => a - b))
    .sort((a, b) => a[0] - b[0]);

/** The steps for some wishes in turn. `handOf(w, pinned)` unlocks w, or is null. */
function stepsOf(wishes, handOf) {
  const [steps, pinned] = [[], []];
  for (const w of wishes) {
    const side = !pinned.includes(w) && handOf(w, pinned);
    if (!side) continue;
    steps.push({ w, side });
    pinned.push(w, ...without(side, pinned));
  }
  const roleOf = (w) =>
    steps.some((step) => step.w === w) ? "want" : pinned.includes(w) ? "hold" : undefined;
  return { steps, pinned, roleOf };
}

/** Cards to click, in their boxes, and the place of each. */
function boxed(width, parts, hue, roleOf, onclick) {
  const pitch = width / (parts.flat().length + 0.3 * parts.length);
  const scale = Math.min((pitch - 5) / CARD.width, 1.25);
  const [places, y] = [[], (ROW - CARD.height * scale) / 2];
  let left = 0.15 * pitch;
  const frames = parts.map((part) => {
    part.forEach((w, i) => (places[w - 1] = left + (i + 0.5) * pitch));
    const frame = rect(left - 2, y - 8, part.length * pitch + 4, ROW - 2 * y + 16, {
      rx: 9,
      class: `pir-box pir-${hue}`,
    });
    left += (part.length + 0.3) * pitch;
    return frame;
  });
  const cards = places.map((x, i) =>
    h(
      "g",
      clickable(`Card ${i + 1}`, () => onclick(i + 1)),
      card(i + 1, x, y, { role: roleOf(i + 1), scale }),
    ),
  );
  return { places, shapes: [h("g", null, frames), h("g", null, cards)] };
}

/**
 * The answer as a bar with a slot for each of its `rows`. Each step's wish moves from its place
 * among the cards into the next slot. Only the last few are `left`: any between tell nothing new.
 */
function meter(width, top, rows, left, pitch, hue, steps, places) {
  const scale = Math.min((pitch - 8) / CARD.width, 1);
  const x = (i) => (width - pitch * rows) / 2 + (i + 0.5) * pitch;
  const slots = range(0, rows - 1).map((i) => [
    rect(x(i) - pitch / 2, top, pitch, 68, {
      class: i < rows - left ? "pir-user" : `pir-user pir-slot pir-${hue}`,
    }),
    label(x(i), top + 39, steps[i] || i >= rows - left ? "" : pitch > 56 ? "known" : "×", { class: "pir-faint" }),
    label(x(i), top + 86, steps[i] ? `${pitch > 46 ? "user " : ""}${i + 1}` : ""),
  ]);
  const wishes = places.map((from, n) => {
    const i = steps.findIndex(({ w }) => w === n + 1);
    return i < 0
      ? card(n + 1, from, 16, { role: "want", scale, class: "pir-aloft" })
      : card(n + 1, x(i), top + 34 - (CARD.height * scale) / 2, { role: "want", scale });
  });
  return h(
    "g",
    { "aria-hidden": "true" },
    label(width / 2, top - 10, `Left in the answer: ${left} of ${plural(rows, "card")}`, {
      class: "pir-large",
      "data-name": "left",
      "data-value": left,
    }),
    h("g", null, slots),
    h("g", null, wishes),
  );
}

/** Lemma 1: whichever card is wanted, some hand unlocks it. */
export function unlock({ picked, seed }, ui, K, M) {
  const parts = boxesOf(K, M, seed);
  const want = Math.min(picked.at(-1) ?? 1, K);
  const held = without(
    parts.find((part) => part.includes(want)),
    [want],
  );
  const roleOf = (w) => (w === want ? "want" : held.includes(w) ? "hold" : undefined);
  const { shapes } = boxed(ui.width, parts, "partition", roleOf, (w) => ui.set({ picked: [w] }));
  const decoding = recovery(Math.min(ui.width, 380), 100, K, { parts }, { want, held });
  return [
    svg(`The query: ${parts.map((part) => `{${part}}`).join(" ")}`, ui.width, ROW + 14, shapes),
    h("div", { class: "pir-inset" }, decoding),
    toolbar(
      story(1, `Card ${want} is unlocked by holding `, h("b", null, cardsNamed(held)), "."),
      button("Other boxes", () => ui.set({ seed: seed + 1 })),
    ),
  ];
}

/** Lemma 2. Under MDS, each user holds as many fresh cards as they can. */
export function users({ scheme, seed, picked }, ui, K, M) {
  const [kind, cards] = [scheme === "mds" ? scheme : "partition", range(1, K)];
  const parts = kind === "mds" ? [cards] : boxesOf(K, M, seed);
  const rows = kind === "mds" ? K - M : parts.length;
  const { steps, pinned, roleOf } = stepsOf(
    picked.filter((w) => w <= K),
    (w, taken) => {
      const others = without(
        parts.find((part) => part.includes(w)),
        [w],
      );
      return [...without(others, taken), ...others.filter((i) => taken.includes(i))].slice(0, M);
    },
  );
  const pick = (w) => pinned.includes(w) || ui.set({ picked: [...steps.map((s) => s.w), w] });
  const { places, shapes } = boxed(ui.width, parts, kind, roleOf, pick);
  const left = kind === "mds" ? Math.min(rows, K - pinned.length) : rankLeft(parts, K, pinned);
  const count = figure("steps", steps.length, plural(steps.length, "user"));
  return [
    kindChoice(kind, (value) => ui.set({ scheme: value, picked: [] })),
    svg(
      `${rows - left} of the answer’s ${rows} sums are used up`,
      ui.width,
      ROW + 146,
      shapes,
      meter(ui.width, ROW + 54, rows, left, Math.min(ui.width / (K - M), 100), kind, steps, places),
    ),
    story(
      1,
      pinned.length < K
        ? ["After ", count, `, ${pinned.length} of the ${K} cards are pinned. Click a white one.`]
        : ["Every card is pinned, and it took ", count, "."],
    ),
  ];
}

/** The proof, run on the reader's own sums for as long as it can go. */
export function stuck(state, ui, K, M) {
  const { sums, hands } = ownQuery(state, ui, K, M);
  const { steps, pinned, roleOf } = stepsOf(range(1, K), (w) => hands[w - 1]);
  const { x, size } = lanes(ui, K, 42);
  const [places, left] = [range(1, K).map(x), without(range(1, K), pinned)];
  const cards = places.map((at, i) =>
    card(i + 1, at, 6, {
      role: roleOf(i + 1),
      scale: size / CARD.width,
      class: left.includes(i + 1) ? "pir-ruled-out" : "",
    }),
  );
  const [pitch, rank] = [Math.min(ui.width / sums.length, 100), rankLeft(sums, K, pinned)];
  return [
    switches(ui, K, sums, sums.length, 32),
    note("The cards that the imagined users pin"),
    svg(
      `${sums.length - rank} of the answer’s ${sums.length} sums are used up`,
      ui.width,
      206,
      h("g", { "aria-hidden": "true" }, cards),
      meter(ui.width, 114, sums.length, rank, pitch, "partition", steps, places),
    ),
    story(
      1,
      `${left.length ? "Stuck" : "Done"} after ${plural(steps.length, "user")}, with `,
      figure("covered", pinned.length, `${pinned.length} of the ${K} cards`),
      left.length ? " pinned: no hand unlocks a red one." : " pinned.",
    ),
  ];
}
