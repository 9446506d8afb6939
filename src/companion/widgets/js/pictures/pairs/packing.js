// The rules of the dominoes: as many of each pair as privacy allows, to be laid in eleven queries.
// `laid[n]` is the query, from 1, that has domino n, or 0 while it is on its pile.

import { range } from "../../core/lists.js";
import { terms } from "./terms.js";

export const QUERIES = range(1, 11);
export const PILES = terms(1)
  .pairs.map(({ cards, m }) => ({ cards, count: Math.round(m * QUERIES.length) }))
  .sort((a, b) => b.count - a.count);
export const DOMINOES = PILES.flatMap(({ cards, count }, pile) => range(1, count).map(() => ({ cards, pile })));
export const UNLAID = DOMINOES.map(() => 0);

export const dominoesWhere = (test) => range(0, DOMINOES.length - 1).filter(test);
export const inQuery = (laid, q) => dominoesWhere((n) => laid[n] === q);
export const onPile = (laid, pile) => dominoesWhere((n) => !laid[n] && DOMINOES[n].pile === pile);

const clash = (n, m) => DOMINOES[n].cards.some((w) => DOMINOES[m].cards.includes(w));

/** The cards that query q would ask for twice, with domino n added. */
export const twiceIn = (laid, n, q) => DOMINOES[n].cards.filter((w) => inQuery(laid, q).some((m) => m !== n && DOMINOES[m].cards.includes(w)));

export const fits = (laid, n, q) => !twiceIn(laid, n, q).length;

/** Lay domino n in query q. Any that shares a card with it goes back to its pile. */
export const lay = (laid, n, q) => laid.map((place, m) => (m === n ? q : place === q && clash(n, m) ? 0 : place));

/** As many as will go. The piles without the rarest card come first, and each of the others joins one of them. */
export const BEST = DOMINOES.reduce(
  (laid, _, n) => laid.with(n, QUERIES.find((q) => fits(laid, n, q)) ?? 0),
  UNLAID,
);
