// The reader builds a scheme of eleven queries from the pairs that privacy allows. One is always left.
// Step 0 shows where one pile comes from, and step 1 all the piles.

import { h } from "../../core/dom.js";
import { sum, without } from "../../core/lists.js";
import { plural } from "../../core/words.js";
import { token } from "../../parts/chips.js";
import { nameOf } from "../../parts/contents.js";
import { answerButton, beneath, clickable } from "../../parts/controls.js";
import { columnOf, figure, goal, label, placed, rect, svg } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { DOMINOES, PILES, QUERIES, deal, dominoesWhere, inQuery, onPile } from "./packing.js";

const [STAR, TREE] = [1, 4];
const CARDS = [1, 2, 3, 4];
const STAR_AND_TREE = PILES.findIndex(({ cards }) => String(cards) === String([STAR, TREE]));

/** The dominoes that those who want the star could use, in the order of their users. */
const STARS = dominoesWhere((n) => DOMINOES[n].cards.includes(STAR));
const UNLAID = DOMINOES.map(() => 0);

/** Where the piles and the queries go. A query has two shelves, each for a pair or two single cards. */
function frame(ui) {
  const across = ui.narrow ? 6 : QUERIES.length;
  const side = Math.min(ui.width / across / 2 - (ui.narrow ? 7 : 8.5), 28);
  const shelf = side + 8;
  const ground = 30 + 4 * shelf;
  return {
    side,
    shelf,
    ground,
    pile: (pile) => columnOf(ui.width, PILES.length)(pile + 1),
    x: (q) => columnOf(ui.width, across)(((q - 1) % across) + 1),
    y: (q, level) => ground + 64 + Math.floor((q - 1) / across) * (2 * shelf + 34) + (level + 0.5) * shelf,
  };
}

const halves = (cards, side, apart) => cards.map((w, i) => token(w, (i - 0.5) * (side + apart), 0, side, "plain"));

/** Eleven users who want the star, each over the card that they hold. */
function users(ui, { side, ground }) {
  const x = columnOf(ui.width, STARS.length);
  return STARS.map((n, i) => {
    const held = DOMINOES[n].cards[1];
    return [
      person(x(i + 1), ground - 3 * side, side / (ui.narrow ? 12 : 9), held === TREE ? "partition" : "grey"),
      token(held, x(i + 1), ground - 0.9 * side, side + (ui.narrow ? 5 : 14), "hold", { "data-name": "held", "data-value": held }),
      held === TREE && !ui.narrow && h("path", { d: `M${x(i + 1)} ${ground + 4}v50m-5 -8l5 8l5 -8`, class: "pir-curve pir-partition" }),
    ];
  });
}

export function dominoes(state, ui) {
  const { step } = state;
  const at = frame(ui);
  const { side, shelf, ground } = at;
  const explained = DOMINOES.map(({ pile }, n) => (pile === STAR_AND_TREE ? STARS.indexOf(n) + 1 : 0));
  const laid = [explained, UNLAID, state.laid][step];
  const lay = (after) => ui.set({ laid: after, step: 2 });
  const piles = PILES.map(({ cards, count }, pile) =>
    h(
      "g",
      clickable(`Lay the pairs of ${nameOf(cards[0])} and ${nameOf(cards[1])}`, () => lay(deal(laid, pile)), { class: "pir-offered" }),
      rect(at.pile(pile) - side - 7, ground - count * shelf - 4, 2 * side + 14, count * shelf + 8, { rx: 9, class: "pir-pile" }),
      label(at.pile(pile), ground + 21, step < 2 ? `${count} in ${QUERIES.length}` : onPile(laid, pile).length ? `lay ${onPile(laid, pile).length} ↓` : "all laid", { class: onPile(laid, pile).length ? "pir-strong" : "pir-faint", "data-name": "cap", "data-value": count }),
    ),
  );
  const pieces = DOMINOES.map(({ cards, pile }, n) => {
    const q = laid[n];
    const [x, y] = q ? [at.x(q), at.y(q, inQuery(laid, q).indexOf(n))] : [at.pile(pile), ground - (onPile(laid, pile).indexOf(n) + 0.5) * shelf];
    return placed(
      x,
      y,
      { key: n, class: `pir-partition pir-passive ${step || q ? "" : "pir-aloft"}`, "data-name": "domino", "data-value": q, "data-cards": String(cards) },
      rect(-side - 3, -side / 2 - 3, 2 * side + 6, side + 6, { rx: 6, class: "pir-fill" }),
      halves(cards, side, 1),
    );
  });
  const costs = QUERIES.map((q) => CARDS.length - inQuery(laid, q).length);
  const queries = QUERIES.map((q, i) => {
    const alone = without(CARDS, inQuery(laid, q).flatMap((n) => DOMINOES[n].cards));
    return h(
      "g",
      { class: costs[i] < 4 ? "pir-willing" : undefined, onclick: () => step > 1 && lay(laid.map((place) => (place === q ? 0 : place))) },
      rect(at.x(q) - side - 4.5, at.y(q, -0.5) - 2, 2 * side + 9, 2 * shelf + 4, { rx: 8, class: "pir-hollow" }),
      [alone.slice(-4, -2), alone.slice(-2)].map((cards, level) => placed(at.x(q), at.y(q, level), { opacity: 0.7 }, halves(cards, side - 2, 5))),
      label(at.x(q), at.y(q, 1.5) + 19, `${costs[i]} sums`, { class: costs[i] > 2 ? "pir-small pir-faint" : "pir-small pir-strong" }),
    );
  });
  const [count, mean] = [laid.filter(Boolean).length, sum(costs) / QUERIES.length];
  const best = PILES.reduce((after, _, pile) => deal(after, pile), UNLAID);
  const full = count === best.filter(Boolean).length;
  const heading = (y, words) => label(0, y, words, { class: "pir-start pir-strong" });
  return [
    goal(full, "Click the piles. Can you lay all 21 pairs?"),
    svg(
      "Piles of pairs, and eleven queries to lay them in",
      ui.width,
      at.y(QUERIES.length, 1.5) + 25,
      heading(13, step ? "The pairs that privacy allows" : "11 users who want the star, and their hands"),
      step ? h("g", { key: "piles" }, piles) : h("g", { key: "users", "aria-hidden": "true" }, users(ui, at)),
      heading(ground + 52, "Every 11 queries, whatever the wish"),
      h("g", { "aria-hidden": "true" }, queries, pieces),
    ),
    beneath(
      answerButton(() => lay(best)),
      figure("laid", count, `${plural(count, "pair")} laid.`),
      ` The mean download is ${sum(costs)}/${QUERIES.length} = `,
      figure("download", mean, mean.toFixed(2)),
      full ? ". The last pair fits only by pushing another out." : count ? ". Click a query to empty it." : ".",
    ),
  ];
}
