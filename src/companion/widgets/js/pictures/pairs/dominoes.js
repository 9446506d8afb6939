// The reader builds a scheme of eleven queries from the pairs that privacy allows. One is always left.
// Steps 0 and 2 show who sends each query, among those who want the star. Step 1 has all the piles.

import { h } from "../../core/dom.js";
import { sum, without } from "../../core/lists.js";
import { listed, plural } from "../../core/words.js";
import { carrying } from "../../parts/carry.js";
import { token } from "../../parts/chips.js";
import { nameOf } from "../../parts/contents.js";
import { answerButton, beneath, clickable } from "../../parts/controls.js";
import { columnOf, figure, goal, label, placed, rect, svg } from "../../parts/layout.js";
import { person } from "../../parts/person.js";
import { BEST, DOMINOES, PILES, QUERIES, UNLAID, dominoesWhere, fits, inQuery, lay, onPile, twiceIn } from "./packing.js";

const [STAR, TREE] = [1, 4];
const CARDS = [1, 2, 3, 4];
const named = (cards) => listed(cards.map(nameOf));

/** There is one domino with the star for each user who wants it, and its other card is that user's hand. */
const STARS = dominoesWhere((n) => DOMINOES[n].cards.includes(STAR));
const ONE_PILE = DOMINOES.map(({ cards }, n) => (cards.includes(TREE) ? STARS.indexOf(n) + 1 : 0));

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

/** Those who want the star, in the order of their queries. Whoever has no pair takes one with the star alone. */
function users(ui, { side, ground }, laid) {
  const x = columnOf(ui.width, QUERIES.length);
  const [unpaired, free] = [STARS.filter((n) => !laid[n]), without(QUERIES, STARS.map((n) => laid[n]))];
  const drawn = STARS.map((n) => {
    const [held, q] = [DOMINOES[n].cards[1], laid[n] || free[unpaired.indexOf(n)]];
    const hue = laid[n] ? "partition" : "grey";
    return placed(
      x(q),
      ground,
      { key: n, "data-name": "held", "data-value": held, "data-query": q },
      person(0, -3 * side, side / (ui.narrow ? 12 : 9), hue),
      token(held, 0, -0.9 * side, side + (ui.narrow ? 5 : 14), "hold"),
      !ui.narrow && h("path", { d: "M0 4v22m-5 -8l5 8l5 -8", class: `pir-curve pir-${hue}` }),
    );
  });
  return h("g", { key: "users", "aria-hidden": "true" }, drawn);
}

function piles(at, laid, step, pick, carry) {
  const { side, shelf, ground } = at;
  const drawn = PILES.map(({ cards, count }, pile) => {
    const left = onPile(laid, pile);
    return [
      h(
        "g",
        clickable(`Pile of ${named(cards)}: ${left.length} left`, () => pick(left.at(-1) ?? null), carry(() => left.at(-1))),
        rect(at.pile(pile) - side - 5, ground - count * shelf - 4, 2 * side + 10, count * shelf + 8, { rx: 9, class: "pir-pile" }),
        placed(at.pile(pile), ground - shelf / 2, { opacity: 0.25 }, halves(cards, side, 1)),
      ),
      label(at.pile(pile), ground + 21, step < 3 ? `${count} in ${QUERIES.length}` : `${left.length} left`, {
        class: left.length ? "pir-strong" : "pir-faint",
        "data-name": "cap",
        "data-value": count,
      }),
    ];
  });
  return h("g", { key: "piles" }, drawn);
}

export function dominoes(state, ui) {
  const { step, picked } = state;
  const at = frame(ui);
  const { side, shelf, ground } = at;
  const laid = [ONE_PILE, UNLAID][step] ?? state.laid;
  const piled = step % 2 === 1;
  const pick = (n) => step > 2 && ui.set({ picked: n === picked ? null : n });
  const put = (q) => ui.set({ laid: lay(laid, picked, q), picked: null, twice: twiceIn(laid, picked, q) });
  function drop(x, y) {
    const q = QUERIES.find((near) => Math.abs(x - at.x(near)) < side + 8 && Math.abs(y - at.y(near, 0.5)) < 1.3 * shelf);
    if (picked === null) return;
    if (q) put(q);
    else ui.set({ laid: y < ground ? laid.with(picked, 0) : laid, picked: null, twice: [] });
  }
  const carry = (under) => ({ class: "pir-offered", ...(step > 2 && carrying((x, y) => ui.set({ picked: under(x, y) ?? null }), drop)) });
  const pieces = DOMINOES.map(({ cards, pile }, n) => {
    const q = laid[n];
    const [x, y] = q ? [at.x(q), at.y(q, inQuery(laid, q).indexOf(n))] : [at.pile(pile), ground - (onPile(laid, pile).indexOf(n) + 0.5) * shelf];
    return placed(
      x,
      y - (n === picked ? 9 : 0),
      { key: n, class: `${n === picked ? "pir-ink pir-carried" : "pir-partition"} pir-passive ${piled || q ? "" : "pir-aloft"}`, "data-name": "domino", "data-value": q, "data-cards": String(cards) },
      rect(-side - 3, -side / 2 - 3, 2 * side + 6, side + 6, { rx: 6, class: "pir-fill" }),
      halves(cards, side, 1),
    );
  });
  const costs = QUERIES.map((q) => CARDS.length - inQuery(laid, q).length);
  const queries = QUERIES.map((q, i) => {
    const inside = inQuery(laid, q);
    const pairs = inside.map((n) => DOMINOES[n].cards);
    const alone = without(CARDS, pairs.flat());
    const use = () => (picked === null ? pick(inside.at(-1) ?? null) : put(q));
    const open = picked !== null && laid[picked] !== q && fits(laid, picked, q);
    return [
      h(
        "g",
        clickable(`Query ${q}: ${pairs.map(named).join(", ") || "no pair"}`, use, carry((_, y) => inside.at(y < at.y(q, 0.5) ? 0 : -1))),
        rect(at.x(q) - side - 4.5, at.y(q, -0.5) - 2, 2 * side + 9, 2 * shelf + 4, { rx: 8, class: open ? "pir-box pir-partition" : "pir-hollow" }),
        [alone.slice(-4, -2), alone.slice(-2)].map((cards, level) => placed(at.x(q), at.y(q, level), { opacity: 0.7 }, halves(cards, side - 2, 5))),
      ),
      label(at.x(q), at.y(q, 1.5) + 19, `${costs[i]} sums`, { class: costs[i] > 2 ? "pir-small pir-faint" : "pir-small pir-strong" }),
    ];
  });
  const [count, most] = [laid, BEST].map((places) => places.filter(Boolean).length);
  const mean = sum(costs) / QUERIES.length;
  const heading = (y, words) => label(0, y, words, { class: "pir-start pir-strong" });
  const advice =
    picked !== null
      ? "Lay it in a query. A pair that shares a card with it goes back."
      : count === most
        ? "However they are laid, one is left over."
        : state.twice.length
          ? `The ${named(state.twice)} cannot be asked for twice, so what was there went back.`
          : `${ui.narrow ? "Tap" : "Drag a pair, or click"} a pile or a query to pick one up.`;
  return [
    goal(count === most, "Fit in as many of the 21 pairs as will go. Is it enough to beat RCS?"),
    svg(
      "Piles of pairs, and eleven queries to lay them in",
      ui.width,
      at.y(QUERIES.length, 1.5) + 25,
      heading(13, piled ? "The pairs that privacy allows" : "11 users who want the star, and their hands"),
      piled ? piles(at, laid, step, pick, carry) : users(ui, at, laid),
      heading(ground + 52, "The scheme: 11 equally likely queries"),
      h("g", null, queries),
      h("g", { "aria-hidden": "true" }, pieces),
    ),
    beneath(
      answerButton(ui, { laid: BEST, picked: null }),
      figure("laid", count, plural(count, "pair")),
      ` laid, for a mean download of ${sum(costs)}/${QUERIES.length} = `,
      figure("download", mean, mean.toFixed(2)),
      `. ${advice}`,
    ),
  ];
}
