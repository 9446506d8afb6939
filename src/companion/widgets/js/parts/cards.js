// Messages as cards, and the choice of which to want and which to hold.

import { h } from "../core/dom.js";
import { ascending, range, without } from "../core/lists.js";
import { CONTENTS, SIDE } from "./contents.js";
import { choice, clickable } from "./controls.js";
import { columnOf, label, placed, rect, svg, swatch } from "./layout.js";

export const CARD = { width: 42, height: 56 };
const PIXEL = 3;

/** Pixels around (0, 0), as dark as their value is near to `full`. */
export function pixels(values, full) {
  const corner = (i) =>
    `M${((i % SIDE) - SIDE / 2) * PIXEL} ${(Math.floor(i / SIDE) - SIDE / 2) * PIXEL}`;
  return ascending(new Set(values))
    .filter(Boolean)
    .map((level) => {
      const d = values
        .map((x, i) => (x === level ? `${corner(i)}h${PIXEL}v${PIXEL}h-${PIXEL}z` : ""))
        .join("");
      return h("path", { key: level, d, class: "pir-pixels", opacity: level / full });
    });
}

/**
 * Card w, with the middle of its top edge at (x, y). `role` is "want", "hold" or nothing.
 * A large card has room for a `title` in place of its number, and a `bare` one has neither.
 */
export function card(w, x, y, { role, title, bare, content = CONTENTS[w - 1], ...props }) {
  return placed(
    x,
    y,
    {
      key: `card ${w}`,
      ...props,
      class: `pir-card pir-card-${role ?? "plain"} ${props.class ?? ""}`,
    },
    rect(-CARD.width / 2, 0, CARD.width, CARD.height, { rx: 5 }),
    title ? label(0, 11.5, title, { class: "pir-headline" }) : !bare && label(0, 14, w),
    placed(0, bare ? CARD.height / 2 : 35, {}, pixels(content, 1)),
  );
}

/** One row of the answer, which has no number of its own. */
export function sumTile(values, full, x, y, props) {
  const side = CARD.width;
  return placed(
    x,
    y,
    { class: "pir-sum", ...props },
    rect(-side / 2, 0, side, side, { rx: 2 }),
    placed(0, side / 2, {}, pixels(values, full)),
  );
}

const cardScale = (width, K) => Math.min((width / K - 5) / CARD.width, 1.15);

/** All K cards in their columns. `describe(w)` gives each its `role`, `tag`, `onclick` and `class`. */
export function cardRow(width, K, describe) {
  const [x, scale] = [columnOf(width, K), cardScale(width, K)];
  const bottom = 3 + CARD.height * scale;
  const cards = range(1, K).map((w) => {
    const { role, tag = role, onclick, ...rest } = describe(w);
    const name = `Card ${w}${tag ? `: ${tag}` : ""}`;
    const props = onclick ? clickable(name, onclick) : { role: "img", "aria-label": name };
    return [
      h("g", props, card(w, x(w), 3, { role, scale, ...rest })),
      label(x(w), bottom + 14, tag ?? "", { class: "pir-tag", "aria-hidden": "true" }),
    ];
  });
  return svg("The cards", width, bottom + 19, cards);
}

/** The traits `want` and `held`, mended if K or M has changed under them. */
export function userOf(state, K, M) {
  const want = Math.min(state.want, K);
  const others = without(range(1, K), [want]);
  const held = state.held.filter((i) => others.includes(i)).slice(-M);
  return { want, held: ascending([...held, ...without(others, held)].slice(0, M)) };
}

export const roleIn = ({ want, held }, w) =>
  w === want ? "want" : held.includes(w) ? "hold" : undefined;

/** A hand, oldest card first, with w as its newest. If w is new to it, the oldest makes room. */
export const takeUp = (hand, w) => [...(hand.includes(w) ? without(hand, [w]) : hand.slice(1)), w];

/** A click on card w makes it the wanted card or a held one. */
export function pick(state, ui, { want, held }, w) {
  const byAge = [...without(held, state.held), ...state.held.filter((i) => held.includes(i))];
  const swapped = (from, to) => byAge.map((i) => (i === from ? to : i));
  if (state.picking === "want") ui.set({ want: w, held: swapped(w, want) });
  else if (w === want) ui.set({ want: byAge[0], held: takeUp(byAge, w) });
  else ui.set({ want, held: takeUp(byAge, w) });
}

/** A row of cards to `pick` from. */
export function userPicker(state, ui, K, user, describe = () => ({})) {
  return cardRow(ui.width, K, (w) => ({
    role: roleIn(user, w),
    onclick: () => pick(state, ui, user, w),
    ...describe(w),
  }));
}

export function pickingChoice(state, ui) {
  const options = [
    ["want", swatch("want", "want")],
    ["hold", swatch("hold", "hold")],
  ];
  return choice("Click to", options, state.picking, (picking) => ui.set({ picking }));
}
