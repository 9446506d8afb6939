// Chapter 8: each card's die, laid flat over the boxes, thrown forwards and then backwards.

import { h } from "../core/dom.js";
import { clamp, range, without } from "../core/lists.js";
import { seeded } from "../core/random.js";
import { alike, cardsNamed, percent, plural } from "../core/words.js";
import { boxesOf, cacheBound, diceDownload, faceChance } from "../dice.js";
import { answer } from "../maths.js";
import { recovery } from "../parts/boxes.js";
import { sumTile } from "../parts/cards.js";
import { chip, chipHeight } from "../parts/chips.js";
import { CONTENTS } from "../parts/contents.js";
import { button, clickable, handle, mainButton, scrubber, toolbar } from "../parts/controls.js";
import { figure, label, line, placed, rect, story, svg } from "../parts/layout.js";
import { die, squaresFor } from "./throws/die.js";
import { equal } from "./throws/equal.js";
import { pour } from "./throws/pour.js";
import { tally } from "./throws/tally.js";
import { thin } from "./throws/thin.js";
import { timer } from "./throws/timer.js";
import { join } from "./throws/users.js";
import { wrong } from "./throws/wrong.js";

const STEPS = ["Start", "The wish", "Held cards", "The rest", "Decode"];
const [BOXES, HEAD] = [6, 22];

/**
 * A plain throw, and a user who wants w and ends with that throw. Together they have the law that
 * the scheme gives them, so the same throw can be shown for every wish.
 */
export function throwAndUser(pHeld, w, seed) {
  const { uniform } = seeded(seed);
  const faces = pHeld.map((p) => Math.floor(uniform() / p));
  const own = faces[w - 1];
  const held = range(1, pHeld.length).filter((i) => {
    const [p, toss] = [pHeld[i - 1], uniform()];
    const joins = faceChance(p, own);
    if (i === w) return own === 0;
    return faces[i - 1] === own || toss * (1 - joins) < p - joins;
  });
  return { faces, own, held };
}

/** A wish that this throw has to decode, if there is one, and best of all with cards to subtract. */
function missedWish(pHeld, want, seed) {
  const { faces } = throwAndUser(pHeld, want, seed);
  const missed = [want, ...range(1, pHeld.length)].filter((w) => faces[w - 1]);
  const shares = (w) => faces.filter((face) => face === faces[w - 1]).length > 1;
  return missed.find(shares) ?? missed[0] ?? want;
}

/** Where the dice and the boxes go. */
function frame(ui, K) {
  const [size, left, depth, right] = ui.narrow ? [23, 30, 84, 38] : [34, 60, 56, 116];
  const unit = Math.min((ui.width - left - right) / BOXES, 104);
  const side = Math.min(unit - 6, ui.narrow ? 34 : 50);
  const [pitch, margin] = [side + (ui.narrow ? 5 : 9), Math.max((ui.width - left - BOXES * unit - right - 14) / 2, 0)];
  const x = (length) => margin + left + unit * length;
  const y = (i) => HEAD + (i - 0.5) * pitch;
  const end = (faces) => x(squaresFor(faces) - 0.5) + side * (faces - squaresFor(faces) + 0.5); // of a die
  function facesTo(px) {
    const b = Math.floor((px - x(0)) / unit);
    return b + clamp((px - x(b + 0.5)) / side + 0.5, 0, 1);
  }
  return { size, side, unit, depth, x, y, end, facesTo, head: margin + left / 2 - 3, top: HEAD + K * pitch + 4 };
}

/** The boxes that the dice reach, each under its lane, and over its sum if it is `sent`. */
function boxes({ unit, depth, x, top }, pHeld, faces, sent, own) {
  const reach = squaresFor(1 / Math.min(...pHeld));
  const all = range(0, reach - 1).map((b) => {
    const inside = range(1, pHeld.length).filter((i) => faces[i - 1] === b);
    const asked = sent && b > 0 && inside.length > 0;
    return h(
      "g",
      { class: b ? "pir-partition" : "pir-unasked" },
      rect(x(b) + 1, 0, unit - 2, top, { class: b === own ? "pir-own" : "pir-lane" }),
      rect(x(b) + 2, top, unit - 4, depth, { rx: 8, class: "pir-box" }),
      label(x(b + 0.5), 15, `box ${b}`, { class: "pir-small pir-strong" }),
      asked &&
        sumTile(
          answer({ parts: [inside] }, CONTENTS)[0],
          inside.length,
          x(b + 0.5),
          top + depth + 5,
          {
            key: String(inside),
            scale: 0.85,
          },
        ),
      !b && label(x(0.5), top + depth + 18, "not sent", { class: "pir-small" }),
    );
  });
  return h("g", { "aria-hidden": "true" }, all);
}

const heldLabel = (ui, { end, y }, p, i, gap) =>
  label(end(squaresFor(1 / p)) + gap, y(i) + 5, `${ui.narrow ? "" : "held "}${percent(p, 0)}`, {
    class: "pir-small pir-start",
  });

/** The `thrown` cards in their boxes. The others wait, unseen. */
function landed(ui, { size, unit, depth, x, y, head, top }, { faces }, thrown, roleOf) {
  const cards = range(1, faces.length);
  const [small, across] = ui.narrow ? [Math.min(18, unit / 2 - 4), 2] : [Math.min(size, unit / 3.9), BOXES];
  const chips = cards.map((i) => {
    const role = roleOf?.(i);
    if (!thrown.includes(i)) return chip(i, head, y(i), small, { role, class: "pir-aloft" });
    const mates = thrown.filter((j) => faces[j - 1] === faces[i - 1]);
    const n = mates.indexOf(i);
    const inRow = Math.min(mates.length - n + (n % across), across);
    const dx = Math.min(small + 3, (unit - small - 8) / Math.max(inRow - 1, 1));
    return chip(
      i,
      x(faces[i - 1] + 0.5) + ((n % across) - (inRow - 1) / 2) * dx,
      top + depth - 5 - (Math.floor(n / across) + 0.5) * (chipHeight(small) + 2),
      small,
      { role, "data-name": "face", "data-value": faces[i - 1] },
    );
  });
  const name = thrown.map((i) => `Card ${i} is in box ${faces[i - 1]}.`).join(" ");
  return h(
    "g",
    { class: "pir-passive", role: "img", "aria-label": name || "No card is thrown yet." },
    chips,
  );
}

const stage = (ui, { top, depth }, ...shapes) =>
  svg("A die for each card, over a row of boxes", ui.width, top + depth + 42, shapes);

function forwards({ p_held: pHeld, seed }, ui) {
  const [cards, at] = [range(1, pHeld.length), frame(ui, pHeld.length)];
  const thrown = throwAndUser(pHeld, 1, seed);
  const [{ x, y }, gap] = [at, ui.narrow ? 5 : 9];
  const rows = cards.map((i) => {
    const [p, end] = [pHeld[i - 1], at.end(1 / pHeld[i - 1]) + gap];
    const control = {
      name: `Die of card ${i}`,
      value: 1 / p,
      text: `held ${percent(p)} of the time`,
      min: 1,
      max: BOXES,
      step: 0.25,
      pull: 0.08,
      magnets: range(1, BOXES),
      valueAt: (px) => Math.round(20 * at.facesTo(px - gap)) / 20,
      onchange: (changed) => ui.set({ p_held: pHeld.with(i - 1, 1 / changed) }),
    };
    return h(
      "g",
      null,
      chip(i, at.head, y(i), at.size),
      h("g", null, die(x, y(i), at.side, p, { thrown: thrown.faces[i - 1], named: false })),
      handle(
        control,
        placed(
          end,
          y(i),
          {},
          rect(-20, -16, 44, 32, { class: "pir-reach" }),
          rect(-6, -15, 12, 30, { rx: 6, class: "pir-knob" }),
          line(0, -7, 0, 7, { class: "pir-cut" }),
        ),
        heldLabel(ui, at, p, i, 2 * gap + 5),
      ),
    );
  });
  const [download, bound] = [diceDownload(pHeld), cacheBound(pHeld)];
  const [written, { rows: sums }] = [alike([download, bound]), boxesOf(thrown.faces)];
  return [
    stage(ui, at, boxes(at, pHeld, thrown.faces, true), rows, landed(ui, at, thrown, cards)),
    toolbar(
      mainButton("Throw again", () => ui.set({ seed: seed + 1 })),
      story(
        1,
        "This throw asks for ",
        figure("rows", sums, plural(sums, "sum")),
        ". The mean is ",
        figure("download", download, written(download)),
        ", and nothing private goes below ",
        figure("bound", bound, written(bound)),
        ".",
      ),
    ),
  ];
}

function narrate(step, want, { faces, own, held }) {
  const joined = without(held, [want]).filter((i) => faces[i - 1] === own);
  const lessJoined = joined.length ? `, less ${cardsNamed(joined)},` : "";
  return [
    `You want card ${want}, and you hold ${cardsNamed(held)}.`,
    own
      ? `You lack card ${want}, so it falls anywhere past box 0. Box ${own} is now yours.`
      : `You hold card ${want} already, so it goes in box 0.`,
    `Of the other cards that you hold, ${cardsNamed(joined)} ${joined.length > 1 ? "join" : "joins"} it in box ${own}.`,
    `The rest fall anywhere but in box ${own}.`,
    own
      ? `The sum of box ${own}${lessJoined} is your wish.`
      : "You hold your wish, so there is nothing to decode.",
  ][step];
}

function backwards(state, ui) {
  const { p_held: pHeld, step, seed } = state;
  const [K, want] = [pHeld.length, Math.min(state.want, pHeld.length)];
  const [cards, at, thrown] = [range(1, K), frame(ui, K), throwAndUser(pHeld, want, seed)];
  const { faces, own, held } = thrown;
  const turn = (i) => (i === want ? 1 : faces[i - 1] === own ? 2 : 3);
  const roleOf = (i) => (i === want ? "want" : held.includes(i) ? "hold" : undefined);
  const barred = (i) => turn(i) === step && [null, own ? 0 : null, null, own][step];
  function ruleOf(i) {
    if (step === 1 && i === want) return own ? "not box 0" : "held, so box 0";
    if (step === 3 && turn(i) === 3 && faceChance(pHeld[i - 1], own) > 1e-9) return `not box ${own}`;
    if (step !== 2 || i === want || !held.includes(i)) return "";
    const joins = faceChance(pHeld[i - 1], own) / pHeld[i - 1];
    return joins > 1 - 1e-9 ? "always joins" : joins < 1e-9 ? "never joins" : `joins ${percent(joins, 0)}`;
  }
  const rows = cards.map((i) => [
    h(
      "g",
      clickable(`Want card ${i}`, () => ui.set({ want: i })),
      chip(i, at.head, at.y(i), at.size, { role: roleOf(i) }),
    ),
    h(
      "g",
      { class: "pir-above" },
      die(at.x, at.y(i), at.side, pHeld[i - 1], { thrown: turn(i) <= step && faces[i - 1], barred: barred(i) }),
      ui.narrow
        ? label(ui.width, at.y(i) + 5, percent(pHeld[i - 1], 0), { class: "pir-small pir-end" })
        : [
            label(at.x(BOXES) + 12, at.y(i) + (ruleOf(i) ? -4 : 5), `held ${percent(pHeld[i - 1], 0)}`, { class: "pir-small pir-start" }),
            ruleOf(i) && label(at.x(BOXES) + 12, at.y(i) + 14, ruleOf(i), { class: "pir-start pir-strong", "data-name": "rule", "data-value": i }),
          ],
    ),
  ]);
  const [decodes, wide] = [step === 4 && own > 0, Math.min(at.x(BOXES) - at.x(0), 440)];
  const done = cards.filter((i) => turn(i) <= step);
  const another = () => ui.set({ seed: seed + 1, want: missedWish(pHeld, want, seed + 1) });
  return h(
    "div",
    { class: decodes ? "pir-decoding" : undefined },
    stage(
      ui,
      at,
      boxes(at, pHeld, faces, step > 2, step ? own : null),
      ui.narrow && label(ui.width, 15, "held", { class: "pir-small pir-strong pir-end" }),
      rows,
      landed(ui, at, thrown, done, roleOf),
      decodes &&
        placed(
          at.x(BOXES / 2) - wide / 2,
          at.top / 2 - 50,
          { class: "pir-partition" },
          rect(0, -10, wide, 124, { rx: 12, class: "pir-inlay" }),
          recovery(wide, 104, K, boxesOf(faces), { want, held }),
        ),
    ),
    story(1, narrate(step, want, thrown)),
    toolbar(
      scrubber(STEPS[step], step, 0, STEPS.length - 1, (to) => ui.set({ step: to })),
      button("Another user", another),
    ),
  );
}

export const throws = (state, ui) =>
  (({ timer, equal, thin, pour, join, backwards, tally, wrong })[state.part] ?? forwards)(state, ui);
