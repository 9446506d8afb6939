// Chapter 8's formulas and samplers. A test holds each against the Python package.
// A cache is a list `pHeld`: card i is held with the chance `pHeld[i - 1]`, which is above 0.

import { ascending, range, sum } from "./core/lists.js";
import { seeded } from "./core/random.js";

/** The cache that keeps what was seen lately, and holds `size` cards on average. */
export function timerCache(popularity, size) {
  const K = popularity.length;
  if (!(size > 0 && size < K)) {
    throw new RangeError(`The cache’s mean size must be above 0 and below ${K}.`);
  }
  const most = Math.max(...popularity);
  const rates = popularity.map((x) => x / most);
  // The mean size is concave in the time, so Newton's method climbs to the root from 0.
  for (let time = 0; ;) {
    const pHeld = rates.map((x) => -Math.expm1(-x * time));
    const missing = size - sum(pHeld);
    if (missing <= 1e-12 * size) return pHeld;
    time += missing / sum(rates.map((x) => x * Math.exp(-x * time)));
  }
}

/** The cache that the user picks by tossing the same coin for every card. */
export const chosenCache = (K, size) => Array(K).fill(size / K);

/** The share of wishes that the cache holds already. */
export const hitRate = (popularity, pHeld) =>
  sum(popularity.map((x, i) => x * pHeld[i])) / sum(popularity);

/** L, the least that any private scheme downloads. */
export function cacheBound(pHeld) {
  let noneHeld = 1;
  return sum(ascending(pHeld).map((p) => (noneHeld *= 1 - p)));
}

/** The chance that the die of a card held with chance p shows `face`. */
export const faceChance = (p, face) => Math.max(0, Math.min(p, 1 - face * p));

/** The mean number of boxes, other than box 0, that are not empty. */
export function diceDownload(pHeld) {
  const byLastFace = new Map();
  for (const p of ascending(pHeld)) {
    const last = Math.floor(1 / p);
    if (!byLastFace.has(last)) byLastFace.set(last, []);
    byLastFace.get(last).push(p);
  }
  const lasts = [...byLastFace.keys(), 0];
  let [total, logEmpty] = [0, 0]; // logEmpty counts the cards that reach past the face in hand
  [...byLastFace].forEach(([last, group], i) => {
    total -= Math.expm1(logEmpty + sum(group.map((p) => Math.log1p(-faceChance(p, last)))));
    logEmpty += sum(group.map((p) => Math.log1p(-p)));
    total -= (last - 1 - lasts[i + 1]) * Math.expm1(logEmpty);
  });
  return total;
}

/** Seeded chance for the samplers below. They use only `choose` and `below`. */
export function diceChance(seed, stream = 0) {
  const chance = seeded(seed, stream);
  return { ...chance, below: (count) => Math.floor(count * chance.uniform()) };
}

const flip = (p, chance) => chance.choose([p, 1 - p]) === 0;

/** The cards that one user holds. */
export const drawHeld = (pHeld, chance) =>
  range(1, pHeld.length).filter((i) => flip(pHeld[i - 1], chance));

/** One throw of a die, given that it does not show the face `barred`. */
export function throwDie(p, chance, barred = Infinity) {
  const last = Math.floor(1 / p);
  const whole = last - Number(barred < last);
  if (chance.choose([whole * p, barred === last ? 0 : faceChance(p, last)])) return last;
  const face = chance.below(whole);
  return face + Number(face >= barred);
}

/** Every card's face, thrown backwards so that w's box holds nothing else but `held` cards. */
export function throwBackwards(pHeld, w, held, chance) {
  const holds = new Set(held);
  const own = holds.has(w) ? 0 : throwDie(pHeld[w - 1], chance, 0);
  return pHeld.map((p, i) =>
    i + 1 === w || (holds.has(i + 1) && flip(faceChance(p, own) / p, chance))
      ? own
      : throwDie(p, chance, own),
  );
}

/** The query for some faces: the boxes but box 0, in an order that says nothing of the user. */
export function boxesOf(faces) {
  const boxes = new Map();
  faces.forEach((face, i) => {
    if (!boxes.has(face)) boxes.set(face, []);
    boxes.get(face).push(i + 1);
  });
  boxes.delete(0);
  return { parts: [...boxes.values()], rows: boxes.size };
}

/** The query of a user who wants w. If they hold w, it is in no box. */
export const diceQuery = (pHeld, w, held, chance) =>
  boxesOf(throwBackwards(pHeld, w, held, chance));

/** Each card's chance of being in any one of the hands for several look-ups. */
export const handCache = (pHeld, lookups) =>
  pHeld.map((p) => -Math.expm1(Math.log1p(-p) / lookups));

/** The held cards, dealt into one hand for each look-up. A card may be in several. */
export function dealHands(pHeld, held, lookups, chance) {
  const inHand = handCache(pHeld, lookups);
  const hands = range(1, lookups).map(() => []);
  for (const i of held) {
    const a = inHand[i - 1];
    const first = chance.choose(hands.map((_, r) => (1 - a) ** r));
    hands.forEach((hand, r) => (r === first || (r > first && flip(a, chance))) && hand.push(i));
  }
  return hands;
}
