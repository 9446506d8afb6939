// The reader does step 2 of the sieve: given the marks and the deal, which cards stay?

import { range, without } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { plural } from "../../core/words.js";
import { sieved } from "../../schemes.js";
import { handsFor } from "./crowd.js";

/** What is wrong with keeping the `chosen` cards, or nothing if the sieve might have kept them. */
export function faultOf({ marked, dealt }, chosen) {
  const [extra] = without(chosen, dealt).filter((w) => marked.includes(w));
  const [missing] = without(dealt, chosen).filter((w) => marked.includes(w));
  if (extra) return `The deal did not bring the marked card ${extra}. Keep it anyway, and popular cards are kept too often.`;
  if (chosen.length > dealt.length) return `Each mark costs one card, so keep just ${dealt.length}.`;
  if (chosen.length < dealt.length) return `Click ${plural(dealt.length - chosen.length, chosen.length ? "more card" : "card")} in the dashed frames.`;
  if (missing) return `The deal brought the marked card ${missing}. Drop it anyway, and popular cards are kept too seldom.`;
}

/** The next hand and seed. For a `puzzle` it looks a little way ahead for a mark, and for boxes. */
export function nextUser(problem, want, after, puzzle, board) {
  const users = range(after + 1, after + (puzzle ? 40 : 1)).map((seed) => ({
    seed,
    held: handsFor(problem, want, 1, seeded(seed - 1, 4))[0],
  }));
  const telling = ({ seed, held }) => {
    const { marked, query } = sieved(problem, want, held, seed, board);
    return marked.length > 0 && query.parts;
  };
  return users.find(telling) ?? users[0];
}
