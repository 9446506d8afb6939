// Controls. Each works by pointer, touch and keyboard, and its label gives its real value.

import { h } from "../core/dom.js";
import { clamp } from "../core/lists.js";
import { story } from "./layout.js";

const [STEPWISE, STEP_TIME, PLAY_TIME] = [10, 1400, 2400]; // so few steps are taken one by one
const [PLAY, PAUSE] = ["M3 1l9 6l-9 6z", "M2 1h4v12h-4zM8 1h4v12h-4z"];
const REPLAY = "M7 2a6 6 0 1 1 -6 6h2a4 4 0 1 0 4 -4v2.5l-4.5 -3.5l4.5 -3.5z";
const KEYS = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 5,
  PageDown: -5,
  Home: -Infinity,
  End: Infinity,
};

export const toolbar = (...children) => h("div", { class: "pir-toolbar" }, children);

export function button(words, onclick, props) {
  return h("button", { type: "button", onclick, ...props }, words);
}

export const mainButton = (words, onclick) =>
  button(words, onclick, { class: "pir-main", key: "main" });

/** Help with a puzzle. It goes out of sight once the puzzle is solved. */
export const helpButton = (words, onclick, props) => button(words, onclick, { class: "pir-help", ...props });

export const answerButton = (ui, answer, words = "Show the answer") => helpButton(words, () => ui.reveal(answer), { "data-answer": "" });

/** One of a few options, each a [value, words] pair. */
export function choice(title, options, chosen, onchoose) {
  const buttons = options.map(([value, words]) =>
    button(words, () => onchoose(value), { "aria-pressed": String(value === chosen) }),
  );
  return h(
    "div",
    { class: "pir-choice", role: "group", "aria-label": title },
    h("span", { "aria-hidden": "true" }, title),
    h("div", null, buttons),
  );
}

/** The stages of a picture, of which the one numbered `chosen`, from 0, is on show. */
export function tabs(title, names, chosen, onchoose) {
  const buttons = names.map((name, i) =>
    button(name, () => onchoose(i), { "aria-pressed": String(i === chosen) }),
  );
  return h("div", { class: "pir-tabs", role: "group", "aria-label": title }, buttons);
}

/** `text` names it, and may give its value. */
export function slider(text, value, min, max, onchange, step = 1) {
  const input = h("input", {
    type: "range",
    min,
    max,
    step,
    value,
    oninput: (event) => onchange(Number(event.target.value)),
  });
  return h("label", { class: "pir-slider" }, h("span", null, text), input);
}

/** A slider through a movement, with a button that plays it until the reader takes over. */
export function scrubber(text, value, min, max, onchange) {
  function play({ currentTarget: control }) {
    const input = control.nextSibling.lastChild;
    const [count, stride] = [max - min, Math.ceil((max - min) / 100)];
    function running(timer) {
      clearInterval(control.timer);
      control.timer = timer;
      control.ariaLabel = timer ? "Pause" : "Play";
      control.classList.toggle("pir-playing", !!timer && count > STEPWISE);
    }
    if (control.timer) return running(null);
    let at = value === control.reached && value < max ? value : min; // after a pause it goes on
    function advance() {
      const moving = input.isConnected && Number(input.value) === at;
      if (moving) onchange((control.reached = at = Math.min(at + stride, max)));
      if (!moving || at === max) running(null);
    }
    onchange(at);
    running(setInterval(advance, count > STEPWISE ? (PLAY_TIME * stride) / count : STEP_TIME));
  }
  const signs = [value < max ? PLAY : REPLAY, PAUSE].map((d) => h("path", { d }));
  return h(
    "div",
    { class: "pir-scrubber" },
    button(h("svg", { width: 14, height: 14, "aria-hidden": "true" }, signs), play, {
      class: "pir-main",
      "aria-label": "Play",
    }),
    slider(text, value, min, max, onchange),
  );
}

/** A movement from 0 to 1, kept in the trait `name`. */
export const progressBar = (ui, name, value, text) =>
  scrubber(text, Math.round(100 * value), 0, 100, (to) => ui.set({ [name]: to / 100 }));

/** What stands under a drawing: one sentence, and a control if the drawing is not its own. */
export const beneath = (control, ...words) => [
  words.length > 0 && story(1, words),
  control && toolbar(control),
];

/** A slider with a box in which to type its value, for a range too long to hit by hand. */
export function numberSlider(title, value, min, max, onchange) {
  function settle({ target }) {
    target.value = target.value ? clamp(Math.round(target.value), min, max) : value;
    onchange(Number(target.value));
  }
  const input = (type, props) =>
    h("input", {
      type,
      min,
      max,
      value,
      "aria-label": title,
      oninput: ({ target }) => target.validity.valid && onchange(Number(target.value)),
      ...props,
    });
  return h(
    "div",
    { class: "pir-slider" },
    h("label", null, `${title} = `, input("number", { required: "", onchange: settle })),
    input("range"),
  );
}

/** The props that make a drawn thing a button. */
export function clickable(name, onclick, props) {
  function onkeydown(event) {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    onclick();
  }
  return { role: "button", tabindex: 0, "aria-label": name, onclick, onkeydown, ...props };
}

/** Where a pointer's event on a shape is, in the shape's SVG. */
export function pointOf({ currentTarget, clientX, clientY }) {
  const { left, top } = currentTarget.ownerSVGElement.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/**
 * Shapes that can be dragged, or moved by `step` with the arrow keys. `valueAt(x, y)` turns a point
 * of the SVG into a value. A value within `pull` of one of the `magnets` becomes it, so that a hand
 * can hit 25/26.
 */
export function handle(
  { name, value, text, min, max, step, valueAt, onchange, magnets = [], pull = step / 2, upright },
  ...shapes
) {
  function settle(raw, reach = pull) {
    const near = magnets
      .filter((x) => Math.abs(x - raw) <= reach)
      .sort((a, b) => Math.abs(a - raw) - Math.abs(b - raw));
    const settled = clamp(near[0] ?? Number(raw.toPrecision(12)), min, max);
    if (settled !== value) onchange(settled);
  }
  function onpointermove(event) {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    settle(valueAt(...pointOf(event)));
  }
  function onpointerdown(event) {
    event.currentTarget.setPointerCapture(event.pointerId);
    onpointermove(event);
  }
  function onkeydown(event) {
    if (!(event.key in KEYS)) return;
    event.preventDefault();
    event.stopPropagation();
    const next = clamp((Math.round(value / step) + KEYS[event.key]) * step, min, max);
    settle(next, Math.min(pull, step / 2)); // or a key could never leave a magnet
  }
  const props = {
    key: name, // or a shape that appears before it would replace it, in the middle of a drag
    role: "slider",
    tabindex: 0,
    "aria-label": name,
    "aria-valuenow": value,
    "aria-valuetext": text,
    "aria-valuemin": Math.min(min, value),
    "aria-valuemax": Math.max(max, value),
    "aria-orientation": upright ? "vertical" : "horizontal",
    ontouchstart: (event) => event.preventDefault(), // or the page would scroll
  };
  return h("g", { ...props, onpointerdown, onpointermove, onkeydown }, shapes);
}
