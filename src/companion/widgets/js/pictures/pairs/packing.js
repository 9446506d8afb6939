// The rules of the dominoes: as many of each pair as privacy allows, to be laid in eleven queries.
// `laid[n]` is the query, from 1, that has domino n, or 0 while it is on its pile.

import { range } from "../../core/lists.js";
import { terms } from "./terms.js";

export const QUERIES = range(1, 11);
export const PILES = terms(1)
  .pairs.map(({ cards, m }) => ({ cards, count: Math.round(m * QUERIES.length) }))
  .sort((a, b) => b.count - a.count);
export const DOMINOES = PILES.flatMap(({ cards, count }, pile) => range(1, count).map(() => ({ cards, pile })));

export const dominoesWhere = (test) => range(0, DOMINOES.length - 1).filter(test);
export const inQuery = (laid, q) => dominoesWhere((n) => laid[n] === q);
export const onPile = (laid, pile) => dominoesWhere((n) => !laid[n] && DOMINOES[n].pile === pile);

const clash = (n, m) => DOMINOES[n].cards.some((w) => DOMINOES[m].cards.includes(w));

/** Lay all of a pile that fits, in the fullest queries first. If none fits, one pushes out another pair. */
export function deal(laid, pile) {
  const [after, waiting] = [[...laid], onPile(laid, pile).reverse()];
  const fullest = () => QUERIES.toSorted((p, q) => inQuery(after, q).length - inQuery(after, p).length);
  for (const n of waiting) after[n] = fullest().find((q) => !inQuery(after, q).some((m) => clash(n, m))) ?? 0;
  if (!waiting.length || after[waiting[0]]) return after;
  const others = fullest().map((q) => inQuery(laid, q)).filter((inside) => inside.every((m) => DOMINOES[m].pile !== pile));
  const [pushed] = others.findLast((inside) => inside.length === 1) ?? [];
  return pushed === undefined ? after : after.with(waiting[0], laid[pushed]).with(pushed, 0);
}
