// The step from one wish to all: every wish sends the same queries, so a card pops out as often for each.
// At step 0 there is only the followed wish's row. Step 1 frames it, and step 2 copies it to the others.

import { h } from "../../core/dom.js";
import { range, sum, without } from "../../core/lists.js";
import { bestCut, cutCoin, holdsOnlyEarlier, pSide, solve } from "../../maths.js";
import { chip, chipHeight } from "../../parts/chips.js";
import { clickable } from "../../parts/controls.js";
import { figure, label, line, placed, rect, story, svg } from "../../parts/layout.js";
import { person } from "../../parts/person.js";

const USERS = 26; // on the paper's example, this makes every count whole

/** How many of those who want `wish` send `box` among their pairs, or send MDS if there is no box. */
function senders(problem, wish, box) {
  const coin = cutCoin(problem, bestCut(problem));
  const shares = without(problem.messages, [wish]).map((held) => {
    const cheap = coin(wish, [held]);
    const dealt = box && [1, 0, 1 / (problem.K - 3)][without(box, [wish, held]).length];
    return pSide(problem, wish, [held]) * (box ? cheap * dealt : 1 - cheap);
  });
  return Math.round(USERS * sum(shares));
}

export function mix(state, ui) {
  const problem = ui.memo("example", [], () => solve([2, 1, 1, 1, 1, 1], 1));
  const { K, messages } = problem;
  const w = Math.min(state.want, K);
  const [framed, copied] = [1, 2].map((step) => (state.step ?? step) >= step);
  const partners = without(messages, [w]);
  const kinds = [{ out: w > 1 }, ...partners.map((s) => ({ box: [s, w], out: holdsOnlyEarlier(problem, w, [s]) }))];
  const [size, left, right, rise] = ui.narrow ? [16, 56, 22, 40] : [33, 88, 76, 52];
  const pitch = (ui.width - left - right) / kinds.length;
  const [x, scale] = [(j) => left + (j + 0.5) * pitch, Math.min(pitch / 80, 1.35)];
  const top = 60 + chipHeight(size);
  const held = ui.narrow ? 21 : 26; // the followed row has a line of these cards, and so is taller
  const more = chipHeight(held) + 6;
  const y = (wish) => top + (wish - 0.5) * rise + (wish > w ? more : 0);
  const bottom = top + K * rise + more;
  const lit = kinds.filter(({ out }) => out).length;

  const rowName = (at, words) => label(0, at + 5, words, { class: `pir-start pir-faint ${ui.narrow ? "pir-tiny" : ""}` });

  const heads = kinds.map(({ box }, j) =>
    h(
      "g",
      { class: `pir-${box ? "partition" : "mds"}` },
      rect(x(j) - size - 3, 28, 2 * size + 6, chipHeight(size) + 8, { rx: 6, class: "pir-box" }),
      box
        ? box.map((i, n) => chip(i, x(j) + (n - 0.5) * (size + 1), 32 + chipHeight(size) / 2, size, { key: n }))
        : label(x(j), 37 + chipHeight(size) / 2, "MDS", { class: "pir-strong" }),
      box && label(x(j), top - 9, ui.narrow ? "+ others" : "+ 2 boxes", { class: "pir-tiny pir-faint" }),
    ),
  );
  const counts = messages.map((wish) => kinds.map(({ box }) => senders(problem, wish, box)));
  const popping = (wish) => sum(counts[wish - 1].slice(0, lit));
  const rows = messages.map((wish) => {
    const crowd = counts[wish - 1].map((count, j) =>
      range(1, count).map((n) =>
        person(x(j) + (n - (count + 1) / 2) * 13.5 * scale, y(wish), scale, wish === w ? "ink" : "grey"),
      ),
    );
    const tall = rise + (wish === w ? more : 0);
    return h(
      "g",
      null,
      line(0, y(wish) - rise / 2, ui.width, y(wish) - rise / 2, { class: "pir-rail" }),
      rowName(y(wish), "want"),
      chip(wish, left - (ui.narrow ? 14 : 24), y(wish), ui.narrow ? 25 : 33, { role: wish === w ? "want" : undefined }),
      placed(0, copied ? 0 : y(w) - y(wish), { opacity: Number(copied || wish === w) }, crowd),
      label(ui.width, y(wish) + 5, `${popping(wish)}${ui.narrow ? "" : ` of ${USERS}`}`, {
        opacity: Number(wish === w ? framed : copied),
        class: `pir-end ${wish === w ? "pir-strong" : ""}`,
        "data-name": "popping",
        "data-value": popping(wish) / USERS,
      }),
      !copied && wish !== w && label(x((kinds.length - 1) / 2), y(wish) + 5, "?", { class: "pir-faint", key: "unknown" }),
      rect(0, y(wish) - rise / 2, ui.width, tall, clickable(`Follow card ${wish}`, () => ui.set({ want: wish }), { class: "pir-reach" })),
    );
  });
  const under = y(w) + rise / 2 + more / 2 - 6;
  const hands = kinds.map(({ box }, j) => {
    const [s] = box ?? (w > 1 ? [1] : []); // of those who want another card, only its holders send MDS
    return s ? chip(s, x(j), under, held, { role: "hold", key: j, "data-name": "held", "data-value": s }) : label(x(j), under + 5, "any");
  });
  return [
    svg(
      `${USERS} users of each wish, sorted by the box in which their query has card ${w}`,
      ui.width,
      bottom,
      rect(left, 0, framed ? lit * pitch : 0, bottom, { rx: 8, class: "pir-popping" }),
      label(left + (lit * pitch) / 2, 19, lit && framed ? `card ${w} pops out` : "", { class: "pir-strong" }),
      h("g", { "aria-hidden": "true" }, heads),
      h("g", { class: "pir-passive" }, rowName(under, "hold"), hands),
      rows,
    ),
    story(
      1,
      lit
        ? [figure("earlier", popping(w) / USERS, `${popping(w)} of the ${USERS}`), ` who want card ${w} hold an earlier card. Every other row sends those queries as often.`]
        : "No card comes before card 1, so it never has to pop out.",
    ),
  ];
}
