// Cards for tight places.

import { CARD, card, pixels } from "./cards.js";
import { CONTENTS } from "./contents.js";
import { label, placed, rect } from "./layout.js";

const LEAST_PICTURE = 32; // a narrower card cannot shrink its number with its picture
const LEAST_EMBLEM = 21; // and one narrower than this has room only for its number

export const chipHeight = (width) => (width * CARD.height) / CARD.width;

/** Card w, `width` wide and centred on (x, y). With `picture`, it is a whole card shrunk. */
export function chip(w, x, y, width, { role, picture = width >= LEAST_PICTURE, ...props } = {}) {
  const height = chipHeight(width);
  if (picture) {
    return card(w, x, y - height / 2, { role, scale: width / CARD.width, ...props });
  }
  return placed(
    x,
    y,
    {
      key: `chip ${w}`,
      ...props,
      class: `pir-card pir-card-${role ?? "plain"} ${props.class ?? ""}`,
    },
    rect(-width / 2, -height / 2, width, height, { rx: 3 }),
    width >= LEAST_EMBLEM
      ? [
          label(0, 11.3 - height / 2, w, { class: "pir-tiny" }),
          placed(0, 5.5, { scale: (height - 15.2) / 33 }, pixels(CONTENTS[w - 1], 1)),
        ]
      : label(0, 4.5, w, { class: "pir-small" }),
  );
}

/** Card w's picture alone, on a square centred on (x, y). */
export const token = (w, x, y, side, role, props) =>
  placed(
    x,
    y,
    { class: `pir-card pir-card-${role}`, ...props },
    rect(-side / 2, -side / 2, side, side, { rx: 4 }),
    placed(0, 0, { scale: side / 46 }, pixels(CONTENTS[w - 1], 1)),
  );
