// All users of four cards as one mosaic, in which a tile's area is a user's chance.

import { h } from "../../core/dom.js";
import { without } from "../../core/lists.js";
import { demandGiven, pSide, posterior, shares, solve } from "../../maths.js";
import { tenths } from "../../core/words.js";
import { guessBar, serversGuess } from "../../parts/bars.js";
import { queryText } from "../../parts/boxes.js";
import { chip, token } from "../../parts/chips.js";
import { choice, clickable, progressBar } from "../../parts/controls.js";
import { dashed, figure, label, placed, rect, story, svg, verdict } from "../../parts/layout.js";
import { baseline } from "../../parts/sheet.js";

const PROBLEM = solve([6, 3, 2, 1], 1);
const { K, messages, prior } = PROBLEM;
const [TOP, HEIGHT] = [4, 286];
const FLOOR = TOP + HEIGHT;

/** A column for each held card s, cut into a tile for each wish w. */
function tilesOf(left, width) {
  return messages.flatMap((s) => {
    const given = demandGiven(PROBLEM, [s]);
    let y = TOP;
    return without(messages, [s]).map((w) => {
      const height = HEIGHT * given[w - 1];
      const x = left + ((s - 1) * width) / K;
      y += height;
      return { w, s, x, y: y - height, width: width / K, height, area: given[w - 1] / K };
    });
  });
}

/** A tile that chooses its wish when clicked. */
function tile(ui, { w, s, x, y, width, height, area }, kind, words) {
  const props = clickable(`Wants ${w}, holds ${s}: ${tenths(area)}`, () => ui.set({ want: w, lit: true }), {
    "data-name": "tile",
    "data-value": area,
  });
  const pictured = width > 120; // with the wanted card beside the words
  const lines = words.map((text, i) =>
    label(x + width / 2 + 14 * pictured, y + height / 2 + 5 + 18 * (i - (words.length - 1) / 2), text, {
      class: kind === "pir-lit" ? "pir-face" : "",
    }),
  );
  return [
    h("g", props, rect(x, y, width, height, { class: `pir-user ${kind}` })),
    h("g", { class: "pir-passive", "aria-hidden": "true" }, pictured && token(w, x + 22, y + height / 2, Math.min(height - 7, 28), "plain"), lines),
  ];
}

const heldCard = (s, x, width) =>
  h("g", { "aria-hidden": "true" }, chip(s, x, FLOOR + 30, width, { role: "hold" }));

/** The first `cut` columns are cut into wishes, and the tiles of `want` may be `lit`. */
export function mosaic({ want, cut, lit: lighting }, ui) {
  const width = Math.min(ui.width - 44, 620);
  const left = Math.max((ui.width - width) / 2, 44);
  const tiles = tilesOf(left, width).map((user) => {
    const [lit, words] = [lighting && user.w === want, [`wants ${user.w}`, tenths(user.area)]];
    const fitted = user.height > 44 ? words : [ui.narrow ? words[1] : words.join(": ")];
    return user.s <= cut && tile(ui, user, lit ? "pir-lit" : "", lit || !lighting ? fitted : [words[0]]);
  });
  const whole = messages.slice(cut).map((s) => [
    rect(left + ((s - 1) * width) / K, TOP, width / K, HEIGHT, { class: "pir-user" }),
    label(left + ((s - 0.5) * width) / K, TOP + HEIGHT / 2, tenths(1 / K)),
  ]);
  return [
    svg(
      "Every user, by their hand and their wish",
      ui.width,
      FLOOR + 56,
      h("g", null, tiles),
      h("g", null, whole),
      label(left - 4, FLOOR + 35, "holds", { class: "pir-end" }),
      messages.map((s) => heldCard(s, left + ((s - 0.5) * width) / K, 34)),
    ),
    story(
      1,
      `Card ${want} has `,
      figure("share", shares(PROBLEM)[want - 1], tenths(shares(PROBLEM)[want - 1])),
      " of the popularity, and its tiles cover ",
      figure("prior", prior[want - 1], tenths(prior[want - 1])),
      " of the mosaic.",
    ),
  ];
}

/** The server's guess, once it has seen card 1 boxed with its `partner`, or all cards asked for. */
export function guess({ partner }, ui) {
  const boxes = (s) => ({ parts: [[1, s], without(messages, [1, s])] });
  const after = partner ? posterior(PROBLEM, () => 1, boxes(partner)) : prior;
  const options = [[0, "all four"], ...[2, 3, 4].map((s) => [s, queryText(boxes(s))])];
  const pitch = Math.min(ui.width / K, 120);
  const [x, y] = [(w) => ui.width / 2 + (w - 2.5) * pitch, (p) => 200 - 380 * p];
  const groups = partner ? boxes(partner).parts : messages.map((w) => [w]);
  const place = (w) => groups.flat().indexOf(w) + 1;
  const bars = messages.map((w) =>
    placed(x(place(w)), 0, {}, guessBar(`Card ${w}`, 0, 0.34 * pitch, y, prior[w - 1], after[w - 1]), chip(w, 0, 238, 38)),
  );
  const frames = groups.map((group) =>
    rect(x(place(group[0])) - 0.34 * pitch, 207, (group.length - 0.32) * pitch, 62, { rx: 9, class: "pir-box pir-partition" }),
  );
  return [
    choice("You ask for", options, partner, (value) => ui.set({ partner: value })),
    serversGuess(partner > 0, "", svg("The server’s guess at your wish", ui.width, 272, baseline(x(0.5), x(K + 0.5), y(0)), h("g", null, frames), h("g", null, bars))),
    story(
      1,
      verdict(Boolean(partner)),
      partner
        ? ` Card ${partner} rises from ${tenths(prior[partner - 1])} to ${tenths(after[partner - 1])}.`
        : " Every bar just fills its outline.",
    ),
  ];
}

/** The tiles of one wish leave the mosaic, and stand side by side. */
export function slidOut({ want, progress }, ui) {
  const pitch = Math.floor(ui.width / (2 * K - 0.4));
  const [tiles, right] = [tilesOf(0, K * pitch), ui.width - (K - 1) * pitch];
  const size = Math.min(pitch - 14, 34);
  const even = FLOOR - (HEIGHT * K * prior[want - 1]) / (K - 1);
  const bars = tiles
    .filter(({ w }) => w === want)
    .map(({ s, x, y, height }, i) => {
      const [to, share] = [right + i * pitch, pSide(PROBLEM, want, [s])];
      return [
        placed(
          x + progress * (to - x),
          y + progress * (FLOOR - height - y),
          { class: "pir-passive", "data-name": "bar", "data-value": share },
          rect(0, 0, pitch, height, { class: "pir-user pir-lit" }),
          label(pitch / 2, height - 8, ui.narrow ? `${Math.round(100 * share)}%` : tenths(share), {
            class: "pir-face",
            opacity: progress ** 4,
          }),
        ),
        heldCard(s, to + pitch / 2, size),
      ];
    });
  return [
    svg(
      `Those who want card ${want}, by their hand`,
      ui.width,
      FLOOR + 56,
      tiles.map((user) =>
        tile(ui, user, user.w === want ? "pir-gone" : "", [ui.narrow ? user.w : `wants ${user.w}`]),
      ),
      messages.map((s) => heldCard(s, (s - 0.5) * pitch, size)),
      label((right + ui.width) / 2, TOP + 18, `All who want card ${want},`),
      label((right + ui.width) / 2, TOP + 37, "by the card they hold"),
      baseline(right, ui.width, FLOOR),
      h("g", null, bars),
      dashed(right - 6, even, ui.width, even, { opacity: progress ** 4 }),
    ),
    progressBar(ui, "progress", progress, "Slide the tiles out"),
  ];
}
