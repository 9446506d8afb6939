// The reader writes a query of their own, and sees which cards the server can rule out.

import { h } from "../core/dom.js";
import { ascending, range, without } from "../core/lists.js";
import { cardsNamed, plural } from "../core/words.js";
import { unlockingHands } from "../maths.js";
import { chip, chipHeight } from "./chips.js";
import { button, clickable, toolbar } from "./controls.js";
import { columnOf, figure, goal, label, note, rect, story, svg, verdict } from "./layout.js";

/** The trait `sums`, mended to fit K and M, and a hand that unlocks each card, if any does. */
export function ownQuery(state, ui, K, M) {
  const N = Math.ceil(K / (M + 1));
  const tooFew = range(0, Math.max(N - 2, 0)).map((j) => range(j * (M + 1) + 1, (j + 1) * (M + 1)));
  const sums = (state.sums ?? tooFew).slice(0, N).map((part) => part.filter((i) => i <= K));
  return { N, sums, hands: ui.memo("hands", [sums, K, M], () => unlockingHands(sums, K, M)) };
}

/** The middle of each card's column, and the cards' width. The sums' names stand to their left. */
export function lanes(ui, K, widest) {
  const left = ui.narrow ? 0 : 56;
  const x = (w) => left + columnOf(ui.width - left, K)(w);
  return { left, x, size: Math.min((ui.width - left) / K - 8, widest) };
}

/** A box for each sum, in which every card can be switched in or out. There is room for `most`. */
export function switches(ui, K, sums, most, widest) {
  const { left, x, size } = lanes(ui, K, widest);
  const [height, pitch] = [chipHeight(size) + 10, chipHeight(size) + 16];
  const rows = range(0, most - 1).map((j) => {
    const [part, y] = [sums[j], j * pitch + 1];
    const cards = range(1, part ? K : 0).map((w) => {
      const inside = part.includes(w);
      const changed = inside ? without(part, [w]) : ascending([...part, w]);
      return h(
        "g",
        clickable(`Card ${w} in sum ${j + 1}`, () => ui.set({ sums: sums.with(j, changed) }), {
          "aria-pressed": String(inside),
        }),
        rect(x(w) - size / 2, y + 5, size, height - 10, { rx: 4, class: "pir-socket" }),
        inside
          ? chip(w, x(w), y + height / 2, size)
          : label(x(w), y + height / 2 + 5, w, { class: "pir-faint" }),
      );
    });
    return h(
      "g",
      { class: part ? "pir-partition" : "pir-unasked" },
      rect(left + 1, y, ui.width - left - 2, height, { rx: 8, class: "pir-box" }),
      left > 0 && label(0, y + height / 2 + 5, `sum ${j + 1}`, { class: "pir-start" }),
      cards,
      !part && label((left + ui.width) / 2, y + height / 2 + 5, "Can you do without this one?"),
    );
  });
  return svg("Your sums", ui.width, most * pitch, rows);
}

/** Each card, over the hand that unlocks it. */
function verdicts(ui, hands) {
  const { left, x, size } = lanes(ui, hands.length, 42);
  const room = (ui.width - left) / hands.length;
  const cards = hands.map((hand, i) => {
    const words = !hand ? "ruled out" : hand.length ? `with ${hand}` : "alone";
    const tag = 7 * Math.max(words.length, 9) < room ? words : hand ? "✓" : "✗";
    return h(
      "g",
      { role: "img", "aria-label": `Card ${i + 1}: ${words}` },
      chip(i + 1, x(i + 1), 6 + chipHeight(size) / 2, size, {
        role: hand ? "want" : undefined,
        class: hand ? "" : "pir-ruled-out",
      }),
      label(x(i + 1), chipHeight(size) + 25, tag, { class: hand ? "" : "pir-tinted pir-leak" }),
    );
  });
  return svg("Which cards can be decoded", ui.width, chipHeight(size) + 30, cards);
}

/** What becomes of the reader's sums, if no hand unlocks the cards in `out`. */
function judged(out, K, sums) {
  const ruledOut = (words) => figure("ruled", out.length, words);
  if (out.length === K) return [verdict(true, "Useless."), ruledOut(" Nobody can decode a card.")];
  if (out.length) return [verdict(true), " The server rules out ", ruledOut(cardsNamed(out)), "."];
  return [ruledOut("No card is ruled out,"), ` but it took ${plural(sums.length, "sum")}.`];
}

export function designer(state, ui, K, M) {
  const { N, sums, hands } = ownQuery(state, ui, K, M);
  const out = range(1, K).filter((w) => !hands[w - 1]);
  return [
    goal(!out.length, "Turn the bottom row yellow, with as few sums as you can."),
    switches(ui, K, sums, N, 34),
    note(`Could someone who holds ${plural(M, "card")} decode it?`),
    verdicts(ui, hands),
    toolbar(
      story(1, judged(out, K, sums)),
      sums.length < N
        ? button("Add a sum", () => ui.set({ sums: [...sums, []] }))
        : N > 1 && button("Take a sum away", () => ui.set({ sums: sums.slice(0, -1) })),
    ),
  ];
}
