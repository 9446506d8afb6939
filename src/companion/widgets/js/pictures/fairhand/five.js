// The five-card example: the piles of one wish, and the level layers that they are made of.

import { range, subsets, sum } from "../../core/lists.js";
import { pSide, sideSets, solve } from "../../maths.js";

const [WANT, LOWEST, HITS] = [5, 10, [1, 2]]; // LOWEST is a pile, in users
const MARKED = range(0, HITS.length).flatMap((size) => subsets(HITS, size));

export const within = (cards, hand) => cards.every((i) => hand.includes(i));

/** The problem, a pile for each hand, and the layers. Each is as high as the least that is left. */
export const fiveCards = (ui, hit = 3) =>
  ui.memo("five", hit, () => {
    const problem = solve([hit, 2, 1, 1, 1], 2);
    const hands = sideSets(problem, WANT);
    const users = LOWEST / pSide(problem, WANT, hands.at(-1));
    const piles = hands.map((hand) => ({
      hand,
      height: Number((users * pSide(problem, WANT, hand)).toPrecision(12)),
    }));
    const layers = [];
    for (const marked of MARKED) {
      const left = piles.filter(({ hand }) => within(marked, hand)).map((pile) => rest(pile, layers));
      layers.push({ marked, height: Math.min(...left) });
    }
    return { problem, piles, layers };
  });

export const taken = ({ hand }, layers) => sum(layers.map(({ marked, height }) => height * within(marked, hand)));
export const rest = (pile, layers) => pile.height - taken(pile, layers);

/** The class of the layer in which these cards are marked. */
export const shade = (marked) =>
  `pir-segment ${marked.length ? `pir-sieve pir-shade-${sum(marked)}` : "pir-partition"}`;

/** The class of the users with k marks, or who drop k cards: darker for more. */
export const shadeOf = (k) => shade([[], [2], [1, 2]][Math.min(k, 2)]);
