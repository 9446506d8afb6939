// Chapter 8: the reader plays the server.

import { h } from "../core/dom.js";
import { range } from "../core/lists.js";
import { digits, percent, plural } from "../core/words.js";
import { MANY, NO_SCORE, defiesLuck, gameOf, playMany, playRound, scored } from "../game.js";
import { button, choice, clickable, mainButton, toolbar } from "../parts/controls.js";
import { figure, goal, label, legend, note, placed, rect, serversSide, story, svg, verdict } from "../parts/layout.js";
import { scoreBar } from "../parts/score.js";

const USERS = [
  ["timer", "Timer cache"],
  ["uniform", "Paper’s hand"],
  ["dice", "Timer and dice"],
];
const [LARGE, GAP] = [20, 6];

/** The grid whose squares are largest, for `count` of them in a space. */
function fitted(count, wide, tall) {
  const grids = range(1, Math.max(count, 1)).map((across) => {
    const down = Math.ceil(count / across);
    return { across, down, side: Math.min(wide / across, tall / down) };
  });
  return grids.reduce((best, grid) => (grid.side >= best.side ? grid : best));
}

/** A speck for each of `count` cards, heaped `tall` at the most if there were `most` of them. */
function specks(count, most, wide, floor, tall) {
  const pitch = Math.min(fitted(most, wide - 12, tall).side, 9);
  const [across, side] = [Math.floor((wide - 12) / pitch + 1e-9), (0.7 * pitch).toFixed(1)];
  const d = range(0, count - 1).map((n) => {
    const x = wide / 2 + ((n % across) - across / 2 + 0.15) * pitch;
    const y = floor - (Math.floor(n / across) + 1) * pitch;
    return `M${x.toFixed(1)} ${y.toFixed(1)}h${side}v${side}h-${side}z`;
  });
  return h("path", { d: d.join(""), class: "pir-heap" });
}

/** One box's popular cards, and the wish once it is `shown`, over a heap of the others. */
function contents(cards, wide, tall, { want, holds, boxes }, shown, roof) {
  const large = cards.filter((i) => i <= LARGE || (shown && i === want));
  const room = 0.68 * tall - 6;
  const side = Math.min(fitted(large.length, wide - 8, room - roof).side, wide < 140 ? 27 : 34);
  const across = Math.min(large.length, Math.floor((wide - 8) / side + 1e-9));
  const chips = large.map((i, n) => {
    const role = !shown ? "solid" : i === want ? "want" : holds.has(i) ? "hold" : "plain";
    const span = Math.max(side - 3, role === "want" ? 8 * String(i).length + 2 : 0);
    return placed(
      wide / 2 + ((n % across) - (across - 1) / 2) * side,
      4 + room - (Math.floor(n / across) + 0.5) * side,
      { key: i, class: `pir-card pir-card-${role}` },
      rect(-span / 2, (3 - side) / 2, span, side - 3, { rx: 3 }),
      (side > 15 || role === "want") &&
        label(0, 4.5, i, { class: side > 24 && i < 100 ? "pir-small" : "pir-tiny" }),
    );
  });
  const most = Math.max(...boxes.map((box) => box.length));
  return [specks(cards.length - large.length, most, wide, tall - 4, tall - room - 10), chips];
}

function boxTiles(ui, round, seed, picked, onpick) {
  const { boxes, sums, own } = round;
  const [stage, scrolls, shown] = [ui.narrow ? 356 : boxes.length > 15 ? 390 : 300, boxes.length > 30, picked !== null];
  const width = ui.width - (scrolls ? 18 : 0);
  const { across, down } = fitted(
    boxes.length,
    width,
    scrolls ? (boxes.length * 7000) / width : stage,
  );
  const [dx, dy] = [width / across, scrolls ? 80 : stage / down];
  const tiles = boxes.map((cards, j) => {
    const name = `${j < sums ? `Box ${j + 1}` : "Not sent"}: ${plural(cards.length, "card")}, led by ranks ${cards.slice(0, 5).join(", ")}`;
    const look = [
      `pir-tile pir-${shown && j === own ? "want" : "partition"}`,
      j < sums ? "" : "pir-unasked",
      j === picked ? "pir-picked" : "",
    ];
    return h(
      "g",
      {
        transform: `translate(${(j % across) * dx + GAP / 2} ${Math.floor(j / across) * dy + GAP / 2})`,
        key: `${j} of ${boxes.length}`,
      },
      h(
        "g",
        clickable(name, () => onpick(j), { class: look.join(" ") }),
        rect(0, 0, dx - GAP, dy - GAP, { class: "pir-reach" }),
        rect(0, 0, dx - GAP, dy - GAP, { rx: 10, class: "pir-box" }),
      ),
      h(
        "g",
        { key: seed, class: "pir-passive", "aria-hidden": "true" },
        contents(cards, dx - GAP, dy - GAP, round, shown, j < sums ? 0 : 14),
        j >= sums && label((dx - GAP) / 2, 14, "not sent", { class: "pir-tiny pir-halo" }),
      ),
    );
  });
  return h(
    "div",
    { class: scrolls ? "pir-scroll" : undefined, style: `height:${stage}px` },
    svg("The query", width, down * dy, tiles),
  );
}

function scoreLine(score) {
  const { rounds, wins, blind } = score;
  return [
    "Rounds won: ",
    figure("wins", wins, digits(wins)),
    " of ",
    figure("rounds", rounds, digits(rounds)),
    ". Luck alone would win about ",
    figure("blind", blind, percent(blind / rounds, 0)),
    ". ",
    defiesLuck(score)
      ? verdict(true, "It leaks.")
      : rounds >= MANY && verdict(false, "Luck can explain that."),
  ];
}

export function server(state, ui) {
  const { popularity, size, setting, seed, scores } = state;
  const inputs = [setting, popularity, size];
  const game = ui.memo("game", inputs, () => gameOf(...inputs));
  const round = ui.memo("round", [inputs, seed], () => playRound(game, seed));
  const picked = state.picked < round.boxes.length ? state.picked : null;
  const score = scores[setting] ?? NO_SCORE;

  const next = (changes) => ui.set({ seed: seed + 1, picked: null, ...changes });
  function pick(j) {
    if (picked !== null) next();
    else ui.set({ picked: j, by_hand: true, scores: { ...scores, [setting]: scored(score, game, round, j) } });
  }
  function playForMe() {
    const { score: total, last } = playMany(score, game, seed);
    ui.set({ seed: seed + MANY, picked: last, by_hand: false, scores: { ...scores, [setting]: total } });
  }
  const outcome = !state.by_hand ? "" : picked === round.own ? "Right! " : "Wrong. ";
  return [
    goal(setting === "timer" && score.wins > 0, "Click the box that holds the wish."),
    serversSide(
      null,
      boxTiles(ui, round, seed, picked, pick),
      note(picked === null ? legend(["ink", "a popular card, by rank"], ["grey", "the rest"]) : legend(["want", "the wish"], ["hold", "held"], ["ink", "not held"], ["pick", "your pick"])),
      scoreBar(ui.width, 44, "Won", score),
    ),
    story(
      1,
      picked === null
        ? h("b", null, score.rounds ? "Click a box. " : "Which box looks like somebody’s cache?")
        : figure("want", round.want, outcome),
      score.rounds > 0 && scoreLine(score),
    ),
    toolbar(
      choice("The user has", state.dice ? USERS : USERS.slice(0, 2), setting, (chosen) => next({ setting: chosen })),
      mainButton("Next user", () => next()),
      button(`Play ${MANY} for me`, playForMe),
    ),
  ];
}
