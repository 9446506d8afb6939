// Chapter 8: what the dice download as the cache grows, and what the cache is worth.

import { h } from "../core/dom.js";
import { clamp, range } from "../core/lists.js";
import { plural } from "../core/words.js";
import { cacheBound, chosenCache, diceDownload, hitRate, timerCache } from "../dice.js";
import { choice, slider, toolbar } from "../parts/controls.js";
import { figure, label, line, rect, story, svg } from "../parts/layout.js";
import { lookups } from "./growing/lookups.js";

const SIZES = [1, 10, 100, 1000].flatMap((n) =>
  [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8].map((x) => n * x).filter(Number.isInteger),
);
const PROFILES = [
  [false, "these counts"],
  [true, "a steep tail"],
];
const [PEAK, BASE, TILES, DEEP, HITS] = [28, 124, 180, 56, 266]; // heights on the drawing

const three = (x) => (x < 1000 ? x.toPrecision(3) : x.toFixed(0));
const share = (p) => `${three(100 * p)}%`;
const reading = (name, value, words, props) =>
  h("tspan", { "data-name": name, "data-value": value, ...props }, words);

/** A square for each sum, and a part of one for the fraction. */
function squares(count, pitch, width) {
  const [across, side] = [Math.floor(width / pitch), 0.84 * pitch];
  const d = range(0, Math.ceil(count) - 1).map((n) => {
    const [x, y] = [(n % across) * pitch, TILES + Math.floor(n / across) * pitch];
    return `M${x} ${y}h${side * Math.min(count - n, 1)}v${side}H${x}z`;
  });
  return h("path", { d: d.join(""), class: "pir-fill pir-dice" });
}

function account(ui, kind, popularity, pHeld, width, pitch) {
  const [download, bound] = [diceDownload(pHeld), cacheBound(pHeld)];
  const [hits, rarest] = [hitRate(popularity, pHeld), pHeld.at(-1)];
  const y = (p) => BASE - (BASE - PEAK) * p;
  const outline = pHeld.map(
    (p, i) => `V${y(p).toFixed(1)}H${(((i + 1) * width) / pHeld.length).toFixed(1)}`,
  );
  const [start, end] = [{ class: "pir-start" }, { class: "pir-small pir-end" }];
  return svg(
    `A ${kind} cache`,
    width,
    HITS + 20,
    label(0, 17, `A ${kind} cache`, { class: "pir-large pir-strong pir-start" }),
    rect(0, PEAK, width, BASE - PEAK, { class: "pir-track" }),
    h("path", { d: `M0 ${BASE}${outline.join("")}V${BASE}z`, class: "pir-chances" }),
    label(width - 4, PEAK + 15, ui.narrow ? "100%" : "chance of being held, up to 100%", {
      class: "pir-small pir-end pir-faint",
    }),
    line(0, BASE, width, BASE, { class: "pir-axis" }),
    label(
      width - 4,
      rarest < 0.3 ? y(rarest) - 7 : BASE - 7,
      [
        ui.narrow ? "held " : `${kind === "timer" ? "the rarest" : "every card"} is held `,
        reading(`${kind}-rarest`, rarest, share(rarest)),
        ui.narrow ? "" : " of the time",
      ],
      end,
    ),
    label(0, BASE + 16, ui.narrow ? "popular" : "popular cards", {
      class: "pir-small pir-start pir-faint",
    }),
    label(width, BASE + 16, ui.narrow ? "rare" : "rare cards", {
      class: "pir-small pir-end pir-faint",
    }),
    label(
      0,
      TILES - 9,
      [
        reading(`${kind}-download`, download, `${three(download)} sums`, { class: "pir-reading" }),
        ui.narrow ? ", bound " : ", where the bound is ",
        reading(`${kind}-bound`, bound, three(bound)),
      ],
      { class: ui.narrow ? "pir-start pir-small" : "pir-start" },
    ),
    squares(download, pitch, width),
    label(
      0,
      HITS - 8,
      [
        reading(`${kind}-hits`, hits, share(hits), { class: "pir-reading" }),
        ui.narrow ? " are hits" : " of wishes are hits",
      ],
      start,
    ),
    rect(0, HITS, width, 18, { class: "pir-track" }),
    rect(0, HITS, width * hits, 18, { class: "pir-chances" }),
  );
}

function twins(state, ui) {
  const popularity = state.steep ? state.popularity.map((_, i) => (i + 1) ** -2) : [...state.popularity].sort((a, b) => b - a);
  const most = Math.floor(popularity.length / 2);
  const [size, sizes] = [clamp(state.size, 1, most), [...SIZES.filter((n) => n < most), most]];
  const caches = {
    timer: timerCache(popularity, size),
    chosen: chosenCache(popularity.length, size),
  };
  const width = Math.floor((ui.width - (ui.narrow ? 16 : 40)) / 2);
  const count = Math.max(...Object.values(caches).map(diceDownload));
  const pitch = range(2, 56)
    .map((rows) => DEEP / rows)
    .find((p, i) => Math.floor(width / p) * (i + 2) >= count);
  const place = sizes.findIndex((n) => n >= size);
  const oneDie = diceDownload(caches.timer.map(() => caches.timer.at(-1)));
  const resize = (n) => ui.set({ size: sizes[n] });
  return [
    h(
      "div",
      { class: "pir-twins" },
      Object.entries(caches).map(([kind, pHeld]) =>
        account(ui, kind, popularity, pHeld, width, pitch ?? 1),
      ),
    ),
    story(1, "With the rarest card’s die for every card, the timer cache would download ", figure("one-die", oneDie, three(oneDie)), "."),
    toolbar(
      slider(`${plural(size, "card")} held`, place, 0, sizes.length - 1, resize),
      choice("Popularity", PROFILES, state.steep, (steep) => ui.set({ steep })),
    ),
  ];
}

export const growing = (state, ui) => (state.part === "lookups" ? lookups : twins)(state, ui);
