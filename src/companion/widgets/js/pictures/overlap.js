// Chapter 8: two queries slid over each other, from one cache or from two hands.

import { h } from "../core/dom.js";
import { clamp, range } from "../core/lists.js";
import { digits, plural } from "../core/words.js";
import {
  chosenCache,
  dealHands,
  diceChance,
  diceDownload,
  drawHeld,
  handCache,
  throwBackwards,
} from "../dice.js";
import { button, scrubber, toolbar } from "../parts/controls.js";
import { figure, goal, label, placed, rect, serversSide, story, svg, verdict } from "../parts/layout.js";
import { both } from "./overlap/both.js";
import { hunt } from "./overlap/hunt.js";

const [K, SIZE] = [96, 24];
const CARDS = range(1, K);
const CACHE = chosenCache(K, SIZE);
const HAND = handCache(CACHE, 2);
const [HEAD, TALL, WIDE, ONTO] = [24, 288, 620, 100];

/** One user's two look-ups: for each, the wish, the cards that it may use, and every card's face. */
function lookUps(seed, dealt) {
  const chance = diceChance(seed);
  const held = drawHeld(CACHE, chance);
  const wishes = chance.partition(CARDS, 2)[0];
  const hands = dealt ? dealHands(CACHE, held, 2, chance) : [held, held];
  const pHeld = dealt ? HAND : CACHE;
  const faces = wishes.map((w, r) => throwBackwards(pHeld, w, hands[r], chance));
  return {
    wishes,
    hands,
    faces,
    own: wishes.map((w, r) => faces[r][w - 1]),
    count: Math.ceil(1 / pHeld[0]),
    download: 2 * diceDownload(pHeld),
  };
}

/** What the server can do with the queries alone: find the two boxes that are most alike. */
function mostAlike({ faces: [first, second], count }) {
  const pairs = range(0, count - 1).flatMap((row) =>
    range(0, count - 1).map((column) => {
      const those = (inRow, inColumn) =>
        CARDS.filter(
          (i) => (first[i - 1] === row) === inRow && (second[i - 1] === column) === inColumn,
        );
      return {
        boxes: [row, column],
        both: those(true, true),
        lone: [those(true, false), those(false, true)],
      };
    }),
  );
  const likeness = ({ both, lone }) => both.length / (both.length + lone.flat().length || 1);
  return pairs.reduce((best, pair) => (likeness(pair) > likeness(best) ? pair : best));
}

/** The middle of card i, when it and its `mates` are packed around the middle of a space. */
function packed(i, mates, wide, tall, pitch) {
  const [n, total] = [mates.indexOf(i), mates.length];
  const most = Math.max(Math.floor((wide - 6) / pitch), 1);
  const across = Math.min(most, Math.ceil(Math.sqrt((total * wide) / tall)), total);
  const down = Math.ceil(total / across);
  return [
    wide / 2 + ((n % across) - (across - 1) / 2) * pitch,
    tall / 2 + (Math.floor(n / across) - (down - 1) / 2) * Math.min(pitch, (tall - 8) / down),
  ];
}

/**
 * Query r, as rows if it is the first and else as columns. As `t` goes from 0 to 1, it slides to the
 * middle, and each card moves along its own box to where the other query has it.
 */
function sheet(ui, { faces, count }, r, t, marked, lookOf) {
  const mix = (from, to) => from + (to - from) * t;
  const wide = mix((ui.width - (ui.narrow ? 12 : 40)) / 2, Math.min(ui.width, WIDE));
  const left = mix(r * (ui.width - wide), (ui.width - wide) / 2);
  const [dx, dy] = [wide / count, TALL / count];
  const pitch = (ui.narrow ? 12 : 18) * (count > 4 ? 0.8 : 1);
  const bands = range(0, count - 1).map((b) => {
    const hue = marked?.boxes[r] === b ? `${marked.hue} pir-telling` : b ? "partition" : "unasked";
    const props = { rx: 8, class: `pir-box pir-band pir-${hue}` };
    return r ? rect(b * dx + 2, 2, dx - 4, TALL - 4, props) : rect(2, b * dy + 2, wide - 4, dy - 4, props);
  });
  const cards = CARDS.map((i) => {
    const [row, column] = faces.map((all) => all[i - 1]);
    const inBox = CARDS.filter((j) => faces[r][j - 1] === faces[r][i - 1]);
    const inBoth = inBox.filter((j) => faces[1 - r][j - 1] === faces[1 - r][i - 1]);
    const [x0, y0] = packed(i, inBox, r ? dx : wide, r ? TALL : dy, pitch);
    const [x1, y1] = packed(i, inBoth, dx, dy, pitch);
    const { role, named } = lookOf(i);
    const side = named ? 26 : 0.75 * pitch;
    return placed(
      mix(r * column * dx + x0, column * dx + x1),
      mix((1 - r) * row * dy + y0, row * dy + y1),
      { key: i, class: `pir-card pir-speck pir-card-${role}` },
      rect(-side / 2, -side / 2, side, side, { rx: 2 }),
      named && label(0, 4.5, i, { class: "pir-small" }),
    );
  });
  const title = label(wide / 2, -9, r ? "Second query" : "First query", {
    class: "pir-strong",
    opacity: clamp(1 - 2 * t, 0, 1),
  });
  return [placed(left, HEAD, {}, title, bands), placed(left, HEAD, {}, (t < 1 || !r) && cards)];
}

function narrate(together, dealt, { own, faces, download }, { both, lone }) {
  const sums = figure("download", download, `${digits(download)} sums`);
  if (!together) return ["Each query alone says nothing. The two cost ", sums, " on average."];
  if (dealt) {
    const shared = CARDS.filter((i) => own.every((b, r) => faces[r][i - 1] === b)).length;
    const words = figure("shared", shared, plural(shared, "card"));
    return [
      verdict(false),
      " The user’s yellow boxes share ",
      words,
      ", by chance. The cost is ",
      sums,
      ".",
    ];
  }
  const wish = ([w]) => (w ? ["card ", figure("caught", w, w)] : "a held card");
  return [
    verdict(true),
    " Two boxes share ",
    figure("shared", both.length, plural(both.length, "card")),
    ". The wishes were ",
    wish(lone[0]),
    " and ",
    wish(lone[1]),
    ".",
  ];
}

export function overlap(state, ui) {
  if (state.part) return both(state, ui);
  const { step, seed, revealed, tried } = state;
  const [slid, dealt] = [state.slid ?? (step < 2 ? 0 : ONTO), state.dealt ?? step === 3];
  const run = ui.memo("run", [seed, dealt], () => lookUps(seed, dealt));
  const alike = ui.memo("alike", [seed, dealt], () => mostAlike(run));
  const t = Math.min(slid / (0.95 * ONTO), 1);
  const wide = Math.min(ui.width, WIDE);
  const search = tried && !dealt && hunt(ui, tried, run, alike, [(ui.width - wide) / 2, HEAD, wide, TALL]);
  const open = t === 1 && search && !search.solved;
  const marked =
    t < 1 || open ? null : dealt ? { boxes: run.own, hue: "want" } : { boxes: alike.boxes, hue: "leak" };
  function lookOf(i) {
    const caught = t === 1 && !dealt && (open ? search.found : alike.lone.flat()).includes(i);
    if (caught || (revealed && run.wishes.includes(i))) return { role: "want", named: true };
    return { role: revealed && run.hands.flat().includes(i) ? "hold" : "solid" };
  }
  const [first, second] = [0, 1].map((r) => sheet(ui, run, r, t, marked, lookOf));
  const drawing = svg(
    "The boxes of the first query are rows, and those of the second are columns",
    ui.width,
    HEAD + TALL + 2,
    h("g", { "aria-hidden": "true", class: "pir-sliding" }, first[0], second[0], first[1], second[1]),
    open && search.crossings,
  );
  return [
    goal(t === 1 && !open, dealt ? "Slide the queries together, and see if anything stands out." : "Slide the queries together, and find both wishes."),
    serversSide(null, drawing),
    story(1, open ? search.words : narrate(t === 1, dealt, run, alike)),
    toolbar(
      scrubber("Slide together", slid, 0, ONTO, (to) => ui.set({ slid: to })),
      button("Deal the cache into hands first", () => ui.set({ dealt: !dealt }), {
        "aria-pressed": String(dealt),
      }),
    ),
  ];
}
