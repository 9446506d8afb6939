// Bars over the messages: popularities to drag, and the server's belief.

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { digits, percent, tenths } from "../core/words.js";
import { handle } from "./controls.js";
import { face } from "./face.js";
import { columnOf, label, legend, line, placed, rect, serversSide, svg } from "./layout.js";

export const SAME = 1e-9;

/** The least of 1, 2, 5, 10, 20… that is at least x. */
export function roundUp(x) {
  const decade = 10 ** Math.floor(Math.log10(x));
  return decade * [1, 2, 5, 10].find((factor) => decade * factor >= x * (1 - SAME));
}

/** Each popularity as a bar with a knob. */
export function popularityBars(ui, popularity, height = 84) {
  const most = Math.max(...popularity);
  const moved = ui.memo("moved", [], () => ({})); // a knob never changes the scale of the others
  const top = moved.to === String(popularity) ? moved.top : most < 1 ? 1 : Math.max(roundUp(most), 10);
  function move(i, value) {
    const to = popularity.with(i, value);
    Object.assign(moved, { to: String(to), top });
    ui.set({ popularity: to });
  }
  const [K, base, reach] = [popularity.length, height - 1, height - 26];
  const x = columnOf(ui.width, K);
  const bars = popularity.map((value, i) => {
    const y = base - (reach * Math.min(value, top)) / top;
    const control = {
      name: `Popularity of card ${i + 1}`,
      value,
      text: `${Number(value.toPrecision(3))}`,
      min: Math.min(top / 100, ...popularity),
      max: top,
      step: top / 10,
      pull: top / 50,
      magnets: popularity.filter((_, j) => j !== i),
      upright: true,
      valueAt: (_, py) => (Math.round((100 * (base - py)) / reach) * top) / 100,
      onchange: (changed) => move(i, changed),
    };
    return handle(
      control,
      rect(x(i + 1) - Math.min(22, ui.width / K / 2), 0, Math.min(44, ui.width / K), height, {
        class: "pir-reach",
      }),
      rect(x(i + 1) - 2, base - reach, 4, reach, { rx: 2, class: "pir-track" }),
      rect(x(i + 1) - 8, y, 16, base - y, { class: "pir-popularity" }),
      rect(x(i + 1) - 13, y - 8, 26, 8, { rx: 4, class: "pir-knob" }),
      label(
        x(i + 1),
        y - 12,
        value < 1000 ? control.text : value.toLocaleString("en-US", { notation: "compact" }),
        { class: "pir-small pir-halo" },
      ),
    );
  });
  return svg("Popularities", ui.width, height, bars);
}

/** The message whose chance has risen most, and by how much. */
export function largestRise(prior, after) {
  const rises = after.map((x, i) => x - prior[i]);
  const rise = Math.max(...rises);
  return { w: rises.indexOf(rise) + 1, rise };
}

/**
 * The server's guess at one wish, over the point (x, y(0)): the prior dashed, the posterior solid,
 * and any rise in red. `words` stand on the solid bar, or inside it if the outline is in their way.
 */
export function guessBar(name, x, half, y, before, now, words = tenths(now), look = "") {
  const bar = (from, to, kind) => rect(x - half, y(to), 2 * half, y(from) - y(to), { class: kind });
  const sunk = y(now) - y(before);
  const inside = sunk > 4 && sunk <= 22 && y(0) - y(now) > 22;
  const top = inside ? y(now) + 22 : sunk > 22 ? y(now) : y(Math.max(before, now));
  const hue = now > before + SAME ? "pir-tinted pir-leak" : "";
  return h(
    "g",
    {
      role: "img",
      "aria-label": `${name}: ${digits(100 * before)}% before, ${digits(100 * now)}% after`,
      "data-name": "belief",
      "data-prior": before,
      "data-value": now,
    },
    bar(0, now, "pir-posterior"),
    bar(Math.min(before, now), now, "pir-fill pir-leak"),
    bar(0, before, hue && sunk > -4 ? "pir-prior pir-leak" : "pir-prior"), // a rise too thin to see reddens the outline
    placed(x, top - 6, {}, label(0, 0, words, { class: `${inside ? "" : "pir-halo"} ${look} ${hue}` })),
  );
}

const MAGNIFIED = 32; // the length of the largest change

/** A bar that rises from a zero line at (x, y) if its `length` is positive, and else hangs from it. */
const changeBar = (x, y, half, length) =>
  rect(x - half, y - Math.max(length, 0), 2 * half, Math.abs(length), {
    class: `pir-fill pir-${length > 0 ? "leak" : "grey"}`,
    "data-name": "shift",
    "data-value": length,
  });

/**
 * A `guessBar` for every card, with the change in % points. To `magnify` them where there is room, a second row shows the changes
 * on a scale of their own, since a bar may move by less than a pixel. With no `after`, none is seen.
 */
export function beliefBars(width, height, prior, after, { top = Math.max(...prior, ...(after ?? [])), magnify, numbered = true } = {}) {
  const [K, base] = [prior.length, height - (numbered ? 18 : 2)];
  const x = columnOf(width, K);
  const half = Math.min(width / K / 2 - 4, 20);
  const y = (p) => base - ((base - 32) * p) / top;
  const largest = Math.max(...(after ?? prior).map((p, i) => Math.abs(p - prior[i])));
  const [most, roomy] = [Math.max(largest, 0.005), magnify && width / K > 100];
  const zero = height + MAGNIFIED + 4;
  const bars = range(1, K).map((w) => {
    const [before, now] = [prior[w - 1], after?.[w - 1] ?? 0];
    const gap = after ? Math.abs(now - before) : 0;
    const change = `${now > before ? "+" : "−"}${(100 * gap).toFixed(gap < 0.00995 ? 2 : 1)}`;
    const words = width / K < 40 ? percent(after ? now : before, 0) : tenths(after ? now : before);
    const look = now > before + SAME ? "pir-tinted pir-leak" : "pir-faint";
    return [
      guessBar(`Card ${w}`, x(w), half, y, before, now, words, "pir-small"),
      label(x(w), roomy ? zero + (now > before + SAME ? 15 : -6) : y(Math.max(before, now)) - 20, gap > SAME ? change : roomy && after ? "0" : "", {
        class: `pir-small ${look}`,
      }),
      numbered && label(x(w), base + 15, w),
      roomy && gap > SAME && changeBar(x(w), zero, half, (MAGNIFIED * (now - before)) / most),
    ];
  });
  return svg(
    "The server’s guess at the wanted card",
    width,
    roomy ? zero + MAGNIFIED + 20 : height,
    line(0, base, width, base, { class: "pir-axis" }),
    bars,
    roomy && [
      line(0, zero, width, zero, { class: "pir-axis" }),
      label(width / 2, zero + MAGNIFIED + 16, "The changes in % points, on their own scale", { class: "pir-small pir-faint" }),
    ],
  );
}

/** What heads each drawing of the server's guess: its face, which shows whether it `knows`, and a key. */
export const guessTitle = (knows, words, withFace = true) => [
  h("b", null, withFace && face(44, knows), h("span", null, "The server’s guess", words)),
  legend(["before", "before"], ["grey", "after"]),
];

/** Drawings of the server's guess, under their title and key. */
export const serversGuess = (knows, words, ...children) => serversSide(guessTitle(knows, words), children);
