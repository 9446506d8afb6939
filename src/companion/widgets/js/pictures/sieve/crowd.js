// Many users who want one card: the share who hold each other card, and the share who keep it.

import { h } from "../../core/dom.js";
import { range, sum, without } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { digits, percent } from "../../core/words.js";
import { dropLaw, pSide, sideSets } from "../../maths.js";
import { chip } from "../../parts/chips.js";
import { beneath, mainButton } from "../../parts/controls.js";
import { columnOf, columns, dashed, label, rect, svg } from "../../parts/layout.js";
import { sieved } from "../../schemes.js";

const USERS = 2000;

/** Some hands, as users who want a card hold them. */
export function handsFor(problem, want, count, chance) {
  const hands = sideSets(problem, want);
  const weights = hands.map((hand) => pSide(problem, want, hand));
  return range(1, count).map(() => hands[chance.choose(weights)]);
}

export function crowd(problem, { want }, { seed }, ui) {
  const cards = without(problem.messages, [want]);
  const shares = ui.memo("crowd", [problem.popularity, problem.M, want, seed], () => {
    const chance = seeded(seed, 3);
    const held = handsFor(problem, want, USERS, chance);
    const kept = held.map((hand) => sieved(problem, want, hand, chance).kept);
    const tally = (sets) => cards.map((i) => sets.filter((set) => set.includes(i)).length / USERS);
    return { held: tally(held), kept: tally(kept) };
  });
  const dropped = sum(dropLaw(problem).map((p, k) => p * k));
  const top = ui.memo("top", [problem.popularity, problem.M, want], () => Math.max(...shares.held));
  const base = ui.narrow ? 156 : 190;
  const y = (share) => base - ((base - 48) * share) / top;

  const chart = (name, hue, size) => (width) => {
    const [x, fair] = [columnOf(width - 30, cards.length), size / cards.length];
    const half = Math.min(x(1) - 5, 20);
    const words = `How often each card was ${name}`;
    const bars = shares[name].map((share, i) =>
      h(
        "g",
        {
          role: "img",
          "aria-label": `Card ${cards[i]}: ${name} by ${percent(share, 0)}`,
          "data-name": `share-${name}`,
          "data-value": share,
        },
        rect(x(i + 1) - half, y(share), 2 * half, base - y(share), {
          class: `pir-amount pir-${hue}`,
        }),
        label(x(i + 1), y(Math.max(share, fair)) - 6, percent(share, 0), { class: "pir-small" }),
      ),
    );
    return svg(
      words,
      width,
      base + 44,
      label(width / 2, 15, words, { class: "pir-strong" }),
      bars,
      cards.map((w, i) => chip(w, x(i + 1), base + 21, 21)),
      dashed(0, y(fair), width - 30, y(fair), {
        "data-name": `fair-${name}`,
        "data-value": fair,
      }),
      label(width, y(fair) + 4, "fair", { class: "pir-end" }),
    );
  };
  return [
    columns(ui, chart("held", "hold", problem.M), chart("kept", "sieve", problem.M - dropped)),
    beneath(mainButton(`Run another ${digits(USERS)} users`, () => ui.set({ seed: seed + 1 }))),
  ];
}
