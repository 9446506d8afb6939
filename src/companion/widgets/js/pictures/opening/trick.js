// One whole retrieval, from the cards down to the card recovered, beside the server's guess.

import { h } from "../../core/dom.js";
import { without } from "../../core/lists.js";
import { seeded } from "../../core/random.js";
import { percent, plural } from "../../core/words.js";
import { answer, decode, posterior, solve } from "../../maths.js";
import { SAME, largestRise, popularityBars } from "../../parts/bars.js";
import { hasBox, queryText } from "../../parts/boxes.js";
import { CARD, card, pick, pickingChoice, pixels, roleIn, sumTile, userOf } from "../../parts/cards.js";
import { CONTENTS, TITLES, cardWith, nameOf } from "../../parts/contents.js";
import { choice, clickable, mainButton, toolbar } from "../../parts/controls.js";
import { figure, label, note, placed, rect, story, svg, verdict } from "../../parts/layout.js";
import { coinOf, tossed } from "../../schemes.js";
import { tossedCoin } from "./toss.js";
import { BESIDE, GAP, SERVER, STAR, boxFrames, guessBars, inside, isAsked, lineUp, watcher } from "./watcher.js";

const [ROOMY, GUTTER] = [880, 190];

// Where each way of asking leads, and the words on the button that goes there.
const NEXT = {
  card: ["trick", "Use a card that you hold"],
  trick: ["leak", "But what if the star is popular?"],
  leak: ["coin", "Can that be cured?"],
  coin: ["card", "Start from the beginning"],
};

const titleOf = (w, scale) => (scale >= 1.65 ? TITLES[w - 1] : undefined);

const wire = (x1, y1, x2, y2, kind = "") =>
  h("path", {
    d: `M${x1} ${y1}C${x1} ${(y1 + y2) / 2} ${x2} ${(y1 + y2) / 2} ${x2} ${y2}`,
    class: `pir-wire ${kind}`,
  });

/** A card's picture, which travels from one point to another and fades. */
const flight = (w, [x1, y1], [x2, y2], scale, kind) =>
  h(
    "g",
    { class: `pir-flight ${kind}`, style: `--from:${x1}px ${y1}px;--to:${x2}px ${y2}px;scale:${scale}` },
    pixels(CONTENTS[w - 1], 1),
  );

/** The sum that is used, or a stack of all the mixtures, less the held card, and what is really left. */
function subtraction(width, y, scale, { query, user: { want, held } }, rows, used, tile) {
  const left = decode(query, rows, want, new Map([[held[0], CONTENTS[held[0] - 1]]]));
  const found = cardWith(left);
  const alone = query.parts?.[used[0]].length === 1;
  const x = (i) => width / 2 + (i - 1) * Math.min(width / 3, 88 * scale) * (alone ? 0.5 : 1);
  const middle = y + 28 * scale;
  const sign = (at, words) => label(at, middle + 9, words, { class: "pir-operator" });
  const titled = (w, place, props) => {
    const title = titleOf(w, scale);
    return card(w, x(place), y, { scale, title, bare: !title, ...props });
  };
  const shapes = [
    used.map((j, n) => {
      const shift = 4 * scale * (used.length - 1 - n);
      return tile(j, x(0) - shift, middle - 21 * scale + shift / 3);
    }),
    !alone && [
      sign((x(0) + x(1)) / 2, query.parts ? "−" : "&"),
      titled(held[0], 1, { role: "hold" }),
    ],
    sign(alone ? x(1) : (x(1) + x(2)) / 2, query.parts ? "=" : "→"),
    titled(want, 2, { role: "want", content: left, class: "pir-won" }),
    !alone && flight(held[0], [x(1), y + 35 * scale], [x(0), middle], scale, "pir-later"),
  ];
  const props = { role: "img", "aria-label": `Decoding leaves the picture of card ${found}` };
  return { drawn: h("g", props, shapes), at: [x(0), middle - 21 * scale] };
}

/** The table at which the reader sits. It returns the drawing, and where each of its rows begins. */
function table(ui, width, seen, onpick, gutter) {
  const { groups, query, user, reader, prior, hit, bare } = seen;
  const { scale, x, frames } = lineUp(width, groups, 1.8);
  const size = ui.narrow ? 1 : Math.min(width / 330, 1.7); // of the sums, and all that follows
  const [lead, drop] = gutter ? [0, 62] : [22, 38];
  const boxes = lead + 24;
  const under = boxes + (CARD.height + 12) * scale;
  const sums = boxes + (CARD.height + 12) * size + drop;
  const last = sums + CARD.width * size + drop;

  const cards = prior.map((_, i) => {
    const [w, role] = [i + 1, roleIn(user, i + 1)];
    const named = titleOf(w, scale); // a small card has its role inside it, and its name above
    const { group } = frames.find((frame) => frame.group.includes(w));
    const apart = named || group.length !== 2 ? 0 : 8 * group.indexOf(w) - 4; // a pair's names would touch
    const above = named ? role && `${user === reader ? "you" : "they"} ${role}` : TITLES[w - 1];
    return placed(
      x(w),
      boxes + 6 * scale,
      {},
      h(
        "g",
        clickable(`Card ${w}, ${TITLES[w - 1] ?? nameOf(w)}${role ? `: ${role}` : ""}`, () => onpick(w)),
        card(w, 0, 0, { role, scale, title: named ?? role, bare: bare && !named && !role, class: named ? "" : "pir-tagged" }),
      ),
      label(apart, -6 * scale - 7, above || "", { class: named ? "pir-strong" : scale > 1.3 ? "pir-small" : "pir-tiny" }),
      w === STAR &&
        hit &&
        placed(
          0,
          CARD.height * scale + (scale > 1.5 ? 9 : 3),
          { class: "pir-badge pir-passive" },
          scale > 1.5 ? rect(-39, -10, 78, 20, { rx: 10 }) : rect(-16, -7.5, 32, 16, { rx: 8 }),
          label(0, 4.5, scale > 1.5 ? `${hit}× popular` : `${hit}×`, { class: "pir-small pir-strong" }),
        ),
    );
  });
  function answered() {
    const rows = answer(query, CONTENTS.slice(0, prior.length));
    const asked = frames.filter((frame) => isAsked(query, frame));
    const small = Math.min(size, width / rows.length / 48);
    const at = (j) => (query.parts ? asked[j].middle : ((j + 0.5) * width) / rows.length);
    const tile = (j, left, top) =>
      sumTile(rows[j], query.parts?.[j].length ?? Math.max(...rows[j]), left, top, { scale: small });
    const used = [...rows.keys()].filter((j) => !query.parts || query.parts[j].includes(user.want));
    const { drawn, at: end } = subtraction(width, last, small, seen, rows, used, tile);
    const steps = rows.map((_, j) => [
      // Without a gutter, the captions stand where the wires would run.
      gutter > 0 && [
        (query.parts?.[j].map(x) ?? [width / 2]).map((from) => wire(from, under, at(j), sums)),
        used.includes(j) && wire(at(j), sums + CARD.width * small, ...end, "pir-mine"),
      ],
      tile(j, at(j), sums),
      query.parts?.[j].map((w) =>
        flight(w, [x(w), boxes + 41 * scale], [at(j), sums + 21 * small], small, ""),
      ),
    ]);
    return h(
      "g",
      {
        key: `${reader.want} ${reader.held} ${queryText(query)}`,
        class: `pir-answer pir-${query.parts ? "partition" : "mds"}`,
      },
      h("g", { role: "img", "aria-label": `The query: ${queryText(query)}` }, steps),
      drawn,
    );
  }
  const drawing = svg(
    "Your side of the table",
    width,
    last + CARD.height * size + 4,
    h("g", null, boxFrames(frames, query, boxes, scale)),
    query && answered(),
    h("g", { key: "cards" }, cards),
  );
  const tops = gutter ? [boxes + 14, sums, last + 12] : [0, sums - 27, last - 27];
  return { drawing, tops };
}

function captions({ query, tossing, user, reader }) {
  const { want, held } = user;
  const [wish, hand] = [nameOf(want), nameOf(held[0])];
  if (!query) return [["You have not asked", " yet."]];
  const count = (noun) => figure("rows", query.rows, plural(query.rows, noun));
  if (!query.parts) {
    return [
      tossing ? ["Your coin", " says mixtures."] : ["You ask", " for mixtures of all the cards."],
      ["The server mixes,", " and sends ", count("mixture"), "."],
      ["You solve", ` all ${query.rows}, knowing the ${hand}.`],
    ];
  }
  return hasBox(query, [want])
    ? [
        ["You ask", ` for the ${wish} by itself.`],
        ["The server sends", " ", count("card"), "."],
        ["You have", ` the ${wish}.`],
      ]
    : [
        user !== reader
          ? ["Someone else", " sends the very same boxes."]
          : tossing
            ? ["Your coin", " says boxes."]
            : ["You pair up the pages,", ` the ${wish} with the ${hand}.`],
        ["The server adds each pair,", " and sends ", count("sum"), "."],
        [user === reader ? "You subtract" : "They subtract", ` the ${hand}, which leaves the ${wish}.`],
      ];
}

function judged({ query, prior, after, tossing, user, reader }, roomy) {
  const { w, rise } = largestRise(prior, after);
  if (!query) return "It has seen nothing yet.";
  if (rise < SAME && tossing) return [verdict(false, "Your wish is safe."), roomy ? " All\u00a0wishes send this equally often." : " Its odds have not moved."];
  if (rise < SAME) return [verdict(false, "It has learned nothing."), user === reader ? " Its odds have not moved." : " It\u00a0cannot tell you apart."];
  return after[w - 1] === 1
    ? [verdict(true, "Caught."), ` It knows that you want ${TITLES[w - 1] ? `“${TITLES[w - 1]}”` : `the ${nameOf(w)}`}.`]
    : [verdict(true, "A leak."), ` The ${nameOf(w)} goes from ${percent(prior[w - 1], 0)} to ${percent(after[w - 1], 0)}${w === user.want ? "" : ", a false lead this time"}.`];
}

/** The boxes in a random order, as in the paper. Sorted, card 1's box would always come first. */
const shuffled = (query, chance) => ({ ...query, parts: query.parts && chance.shuffled(query.parts) });

export function trick(state, ui) {
  const { popularity, rcs, asked, stage, hit, seed } = state;
  const reader = userOf(state, popularity.length, 1);
  const uneven = new Set(popularity).size > 1;
  const favoured = !uneven && ["leak", "crowd"].includes(stage); // then the star is the hit
  const profile = popularity.map((x, i) => (favoured && i + 1 === STAR ? hit * x : x));
  const problem = ui.memo("problem", profile, () => solve(profile, 1));
  const { prior, messages } = problem;
  const naive = !rcs && stage === "card";
  const coin = coinOf(rcs ? "rcs" : stage === "mixtures" ? "mds" : "partition", problem);
  const toss = tossed(problem, coin, reader.want, reader.held, seed);
  const hidden = shuffled(toss.query, seeded(seed, reader.want + 1));
  const query = asked && (naive ? { parts: [[reader.want]], rows: 1 } : hidden);
  const fixed = state.other !== null && !rcs && query.parts?.every((box) => box.length === 2); // then a click keeps the boxes
  const box = fixed && state.other !== reader.want && query.parts.find((part) => part.includes(state.other));
  const user = box ? { want: state.other, held: without(box, [state.other]) } : reader;
  const groups = !query || naive ? messages.map((w) => [w]) : (query.parts ?? [messages]);
  const after = !query
    ? prior
    : naive
      ? messages.map((w) => Number(w === user.want))
      : posterior(problem, coin, query);
  const seen = { groups, query, user, reader, prior, after, tossing: rcs, hit: favoured && hit, byFactor: true, bare: !uneven };

  const [beside, gutter] = [ui.width >= BESIDE, ui.width >= ROOMY ? GUTTER : 0];
  const width = ui.width - gutter - (beside ? SERVER + GAP : 0);
  const { drawing, tops } = table(ui, width, seen, (w) => (fixed ? ui.set({ other: w }) : pick(state, ui, user, w)), gutter);
  const [press, aside] = [ui.narrow ? "Tap" : "Click", gutter > 0 && !rcs];
  const prompt = rcs
    ? tossedCoin(toss, seed, ui.narrow ? 24 : 36, () => ui.set({ seed: seed + 1 }))
    : h("mark", null, fixed ? `Who else could ask this? ${press} a card.` : `${press} any card to want it.`);
  const steps = captions(seen).map(([lead, ...rest], i) =>
    h("p", { style: `top:${tops[i]}px` }, h("b", null, lead), rest, !i && aside && prompt),
  );
  const bars = guessBars(
    inside(ui, beside ? SERVER : ui.width),
    beside ? 204 : 112,
    seen,
    Math.max(...prior, ...after, beside && !uneven ? 0.5 : 0), // the tabs share a scale
  );
  const ways = [
    ["card", ui.narrow ? "Just ask" : "Just ask for it"],
    ["trick", ui.narrow ? "Pair up" : "Hide it in a pair"],
    !uneven && ["leak", ui.narrow ? "Popular star" : "Make the star popular"],
    !uneven && state.cure && ["coin", ui.narrow ? "Coin" : "Cure that with a coin"],
  ].filter(Boolean);
  const way = naive ? "card" : !favoured ? "trick" : rcs ? "coin" : "leak";
  const choose = (chosen) => ui.set({ stage: chosen === "coin" ? "leak" : chosen, rcs: chosen === "coin", other: state.other && 0 });
  const controls = toolbar(
    asked ? choice("How to ask", ways, way, choose) : mainButton("Ask the server", () => ui.set({ asked: true })),
    (uneven || state.picking === "hold") && !ui.narrow && pickingChoice(state, ui),
  );
  const [onward, question] = NEXT[way];
  const readOn = ({ target }) => target.scrollIntoView({ behavior: matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth" });
  const next = onward === "coin" && !state.cure ? mainButton("Why? And can it be cured? ↓", readOn) : mainButton(`${question} →`, () => choose(onward));
  const suspicion = way === "leak" && h("span", { class: "pir-suspicion" }, `${TITLES[largestRise(prior, after).w - 1]} just got likelier!`);
  const thought = gutter > 0 && h("div", { class: "pir-thought" }, query && !uneven && (way === "trick" ? h("span", null, "It could be any of them…") : suspicion));
  return [
    h("div", { class: "pir-ways" }, controls),
    !aside && note(prompt),
    h(
      "div",
      { class: `pir-scene ${beside ? "pir-abreast" : ""} ${gutter ? "pir-roomy" : ""}` },
      h("div", null, drawing, steps),
      watcher(seen, gutter ? 100 : 0, thought, bars, story(beside ? 2 : 1, judged(seen, beside)), asked && !uneven && next),
    ),
    uneven && popularityBars(ui, popularity, ui.narrow ? 56 : 84),
  ];
}
