// The reader's search for the two wishes, among the crossings of two queries from one cache.

import { h } from "../../core/dom.js";
import { range, without } from "../../core/lists.js";
import { plural } from "../../core/words.js";
import { clickable } from "../../parts/controls.js";
import { rect } from "../../parts/layout.js";

/** `tried` lists crossings, row by row. `lone` has the cards that are in just one of the user's boxes. */
export function hunt(ui, tried, { faces, count }, { both, lone }, [left, top, wide, tall]) {
  const crossingOf = (i) => count * faces[0][i - 1] + faces[1][i - 1];
  const cardsAt = (crossing) => range(1, faces[0].length).filter((i) => crossingOf(i) === crossing);
  const found = lone.flat().filter((i) => tried.includes(crossingOf(i)));
  const crossings = range(0, count * count - 1).map((n) => {
    const [row, column] = [Math.floor(n / count), n % count];
    const name = `Row ${row}, column ${column}: ${plural(cardsAt(n).length, "card")}`;
    const props = clickable(name, () => ui.set({ tried: [...without(tried, [n]), n] }), { rx: 8, class: "pir-crossing" });
    return rect(left + (column * wide) / count + 2, top + (row * tall) / count + 2, wide / count - 4, tall / count - 4, props);
  });
  const last = cardsAt(tried.at(-1));
  const words = !tried.length
    ? "The user’s box is their cache and their wish, both times. Which cards were the wishes?"
    : found.includes(last[0])
      ? [h("b", null, "Yes."), " That card was boxed with the cache just once. Now find the other."]
      : both.includes(last[0])
        ? [h("b", null, "That is the cache:"), ` ${last.length} cards, together both times. What was with them only once?`]
        : [h("b", null, "No."), last.length ? " Those were never boxed with the cache." : " That crossing is empty."];
  return { found, crossings, words, solved: found.length === lone.flat().length };
}
