// The playground: RCS by brute force for up to 12 messages. Messages are numbered from 1.
// The formulas repeat the package's, and a browser test holds the two against each other.

const MOST = 12;
const PRESETS = {
  Uniform: [1, 1, 1, 1, 1, 1],
  "The paper's example": [2, 1, 1, 1, 1, 1],
  Zipf: [120, 60, 40, 30, 24, 20, 17, 15, 13, 12, 11, 10],
  "One hit": [20, 1, 1, 1, 1, 1, 1, 1],
};

const sum = (values) => values.reduce((a, b) => a + b, 0);
const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);
const without = (items, gone) => items.filter((i) => !gone.includes(i));
const subsets = (items, size) =>
  size === 0
    ? [[]]
    : items.flatMap((first, i) => subsets(items.slice(i + 1), size - 1).map((s) => [first, ...s]));

// For each demand, its prior and every side set with P(W, S) and Γ.
function model(popularity, M) {
  const K = popularity.length;
  const lam = popularity.map((x) => x / Math.max(...popularity));
  const sides = subsets(upTo(K), M).map((S) => ({
    S,
    rest: sum(without(upTo(K), S).map((i) => lam[i - 1])),
  }));
  const demands = upTo(K).map((w) => {
    const users = sides
      .filter(({ S }) => !S.includes(w))
      .map(({ S, rest }) => ({ S, joint: lam[w - 1] / rest / sides.length }));
    return { w, users, prior: sum(users.map((user) => user.joint)) };
  });
  const least = Math.min(...demands.flatMap((d) => d.users.map((u) => u.joint / d.prior)));
  for (const d of demands) for (const u of d.users) u.gamma = least / (u.joint / d.prior);
  const N = Math.ceil(K / (M + 1));
  const share = least * demands[0].users.length;
  return { K, M, N, demands, download: share * N + (1 - share) * (K - M) };
}

// Repeatable, so that a link shows the same query. It is not fit for real privacy.
function generator(seed) {
  let state = (seed % 2147483646) + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 5; i++) next();
  return next;
}

// A partition, or null for the MDS query.
function drawQuery({ K, M }, w, S, gamma, random) {
  if (random() >= gamma) return null;
  const shuffled = (items) =>
    items.map((i) => [random(), i]).sort((a, b) => a[0] - b[0]).map(([, i]) => i);
  const short = K % (M + 1);
  const parts = [[w, ...(random() < short / K ? shuffled(S).slice(0, short - 1) : S)]];
  const rest = shuffled(without(upTo(K), parts[0]));
  while (rest.length) parts.push(rest.splice(0, M + 1));
  return parts.map((part) => part.sort((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
}

// Bayes' rule. A user whose side set holds w's companions sends this partition with a chance
// proportional to 1 / (the number of such side sets).
function posterior({ demands }, parts, coin) {
  const weights = demands.map(({ w, users }) => {
    if (!parts) return sum(users.map((u) => u.joint * (1 - coin(u))));
    const companions = without(parts.find((part) => part.includes(w)), [w]);
    const able = users.filter((u) => companions.every((i) => u.S.includes(i)));
    return sum(able.map((u) => u.joint * coin(u))) / able.length;
  });
  return weights.map((x) => x / sum(weights));
}

function parse(text) {
  const words = text.split(/[\s,;[\]]+/).filter(Boolean);
  const bad = words.find((word) => !(Number(word) > 0 && Number(word) < Infinity));
  if (bad) throw new Error(`“${bad.slice(0, 20)}” is not a positive number. Write 5, 3, 2.5, 1.`);
  if (words.length < 2 || words.length > MOST)
    throw new Error(`Give 2 to ${MOST} numbers, not ${words.length}.`);
  if (/\d,\d/.test(text) && /\d[\s;]+\d/.test(text.trim()))
    throw new Error("A comma inside a number is ambiguous. Write 1200 or 1.5, with no comma.");
  const values = words.map(Number);
  if (Math.max(...values) / Math.min(...values) > 1e15)
    throw new Error("The largest number is over 1e15 times the smallest. Bring them closer.");
  return values;
}

function tag(name, properties = {}, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children);
  return node;
}

const set = (items) => `{${items.join(",")}}`;

function number(name, value) {
  const node = tag("output", { name }, value.toPrecision(4));
  node.dataset.value = value;
  return node;
}

// series: [key, legend, values]. One group of bars for each label.
function bars(labels, series, full) {
  const bar = (i, width = "") =>
    tag("i", { className: `pir-bar pir-series-${series.length > 1 ? i : 1}`, style: width });
  const legend = series.map(([, words], i) => tag("span", {}, bar(i), ` ${words}`));
  const rows = labels.flatMap((label, row) => [
    tag("b", {}, label),
    tag("div", {}, ...series.map(([key, , values], i) =>
      tag("div", {}, bar(i, `width:${(70 * values[row]) / full}%`), number(key, values[row])))),
  ]);
  return [
    tag("div", { className: "pir-legend" }, ...legend),
    tag("div", { className: "pir-bars" }, ...rows),
  ];
}

function results(problem, user, state) {
  const { K, M, N, demands, download } = problem;
  const coin = state.scheme === "rcs" ? (u) => u.gamma : () => 1;
  const parts = drawQuery(problem, state.w, user.S, coin(user), generator(state.draw * 7919));
  const prior = demands.map((d) => d.prior);
  const after = posterior(problem, parts, coin);
  const gammas = demands.map((d) => d.users.map((u) => u.gamma));
  const labels = upTo(K).map((w) => `W = ${w}`);
  const block = (title, ...nodes) =>
    tag("div", {}, tag("p", { className: "pir-headline" }, ...title), ...nodes);
  const query = tag("output", { name: "query" }, parts ? parts.map(set).join(" ") : "MDS code");
  return [
    block(["Rate, against the upper bound"],
      bars(["MDS", "RCS", "Bound"], [["rate", "", [1 / (K - M), 1 / download, 1 / N]]], 1 / N)[1]),
    block(["The server sees ", query],
      ...bars(labels, [["prior", "prior", prior], ["posterior", "posterior", after]],
        Math.max(...prior, ...after))),
    block(["This user's Γ is ", number("gamma", user.gamma)],
      ...bars(labels, [
        ["least", "least Γ for each demand", gammas.map((g) => Math.min(...g))],
        ["most", "greatest", gammas.map((g) => Math.max(...g))],
      ], 1)),
  ];
}

function render({ model: widget, el }) {
  const useUrl = widget.get("use_url");
  const state = { p: PRESETS["The paper's example"], M: 1, w: 1, S: "2", scheme: "rcs", draw: 1 };
  const error = tag("p", { className: "pir-error", role: "alert" });
  const shown = tag("div", { className: "pir-results" });
  const sliders = tag("div", { className: "pir-sliders" });
  const text = tag("input", { type: "text", name: "p", oninput: () => attempt(text.value) });
  const menus = Object.fromEntries(["M", "w", "S", "scheme"].map((name) => [name,
    tag("select", { name, onchange: (event) => change({ [name]: event.target.value }) })]));

  // Offer these options, and keep the choice if it is still among them.
  function offer(name, values, label = String) {
    state[name] = values.find((value) => String(value) === String(state[name])) ?? values[0];
    menus[name].replaceChildren(...values.map((value) => tag("option", { value }, label(value))));
    menus[name].value = state[name];
  }

  function update() {
    offer("M", upTo(state.p.length - 1));
    offer("w", upTo(state.p.length));
    offer("scheme", ["rcs", "partition"], (s) => (s === "rcs" ? "RCS" : "Partition-and-Code"));
    const problem = model(state.p, state.M);
    const users = problem.demands[state.w - 1].users;
    offer("S", users.map((u) => u.S.join(",")), (S) => `{${S}}`);
    shown.replaceChildren(...results(problem, users[menus.S.selectedIndex], state));
  }

  function change(values) {
    Object.assign(state, values);
    error.textContent = "";
    update();
    if (useUrl) history.replaceState(null, "", `#${new URLSearchParams(state)}`);
  }

  function layOutSliders() {
    const step = 10 ** Math.floor(Math.log10(Math.max(...state.p) / 10));
    const max = Math.min(2 * Math.max(...state.p), Number.MAX_VALUE);
    sliders.replaceChildren(...state.p.map((value, i) => {
      const input = tag("input", { type: "range", min: step, max, step });
      const fill = () => input.style.setProperty("--fill", `${(100 * input.value) / max}%`);
      input.value = value;
      input.oninput = () => {
        fill();
        change({ p: state.p.map((x, j) => (i === j ? Number(input.value) : x)) });
        text.value = state.p.join(", ");
      };
      fill();
      return tag("label", {}, `Message ${i + 1}`, input);
    }));
  }

  function attempt(typed) {
    try {
      change({ p: parse(typed) });
      layOutSliders();
    } catch (problem) {
      error.textContent = `${problem.message} The results below are for ${state.p.join(", ")}.`;
    }
  }

  function open() {
    const saved = Object.fromEntries(new URLSearchParams(useUrl ? location.hash.slice(1) : ""));
    const wanted = Object.keys(state).filter((key) => key !== "p" && key in saved);
    error.textContent = "";
    try {
      if ("p" in saved) state.p = parse(saved.p);
    } catch (problem) {
      error.textContent = `The link's popularities were not used. ${problem.message}`;
    }
    for (const key of wanted) state[key] = saved[key];
    state.draw = /^\d{1,9}$/.test(state.draw) ? Number(state.draw) : 1;
    update();
    const refused = wanted.find((key) => String(state[key]) !== saved[key]);
    if (refused) error.textContent ||= `The link's ${refused} does not fit, so ${state[refused]} is used.`;
    text.value = state.p.join(", ");
    layOutSliders();
  }

  const button = (words, onclick) => tag("button", { type: "button", onclick }, words);
  const row = (...nodes) => tag("div", { className: "pir-row" }, ...nodes);
  const labelled = (words, node) => tag("label", {}, words, node);
  const inputs = tag("div", {},
    row(...Object.entries(PRESETS).map(([name, p]) =>
      button(name, () => attempt((text.value = p.join(", ")))))),
    labelled("Popularities ", text), error, sliders,
    row(labelled("M ", menus.M), labelled("Demand ", menus.w), labelled("Side set ", menus.S)),
    row(labelled("Scheme ", menus.scheme),
      button("Draw again", () => change({ draw: state.draw + 1 }))));
  el.append(tag("div", { className: "pir pir-playground mathjax_ignore" }, inputs, shown));
  open();
  window.addEventListener("hashchange", open);
  return () => window.removeEventListener("hashchange", open);
}

export default { render };
