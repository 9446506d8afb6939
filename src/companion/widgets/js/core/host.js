// Keeping one picture drawn from a model: anywidget's in Jupyter, or a plain one on the site.

import { h, patch } from "./dom.js";

const NARROW = 520;
const EVENTS = ["show", "begin"];

/**
 * Draw `picture(state, ui)` in `el`, and again after every change. Returns a function to stop.
 *
 * `state` reads the model's traits. `ui` has the `width` in pixels, `narrow`, and:
 * - `set(changes)` writes traits, and `reset()` puts back what the reader has `changed`;
 * - `reveal(changes)` writes an answer, which is not the reader's own;
 * - `memo(name, inputs, compute)` computes again only when the inputs differ;
 * - `steady(name, value)` holds a scale still while the reader drags on it.
 *
 * A `show` event on `el` starts again, and reveals the traits in its `detail`. A `begin` event does
 * the same, and makes those traits the place to start again from.
 */
export function mount(picture, model, el) {
  const root = el.appendChild(document.createElement("div"));
  root.className = "pir tex2jax_ignore mathjax_ignore";
  const state = new Proxy({}, { get: (_, name) => model.get(name) });
  const [initial, kept] = [{}, new Map()];
  let [width, pressed, writing, revealed, start] = [0, false, false, false, {}];

  function write(changes, revealing) {
    [writing, revealed] = [true, revealing];
    for (const [name, value] of Object.entries(changes)) {
      if (!(name in initial)) initial[name] = model.get(name);
      model.set(name, value);
    }
    writing = false;
    model.save_changes();
    draw();
  }

  function show({ type, detail }) {
    if (type === "begin") start = detail;
    write({ ...initial, ...detail }, true);
  }

  const differs = ([name, value]) => JSON.stringify(value) !== JSON.stringify(state[name]);

  function memo(name, inputs, compute) {
    const key = JSON.stringify(inputs);
    if (kept.get(name)?.key !== key) kept.set(name, { key, value: compute() });
    return kept.get(name).value;
  }

  function steady(name, value) {
    if (!pressed || !kept.has(name)) kept.set(name, value);
    return kept.get(name);
  }

  function draw() {
    if (writing) return;
    width = Math.floor(root.clientWidth) || width || NARROW;
    const ui = {
      width,
      narrow: width < NARROW,
      set: (changes) => write(changes, false),
      reveal: (changes) => write(changes, true),
      memo,
      steady,
      changed: Object.entries({ ...initial, ...start }).some(differs),
      reset: () => write({ ...initial, ...start }, false),
    };
    root.classList.toggle("pir-narrow", ui.narrow);
    root.classList.toggle("pir-revealed", revealed);
    try {
      patch(root, [picture(state, ui)]);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      patch(root, [h("p", { class: "pir-error", role: "alert" }, error.message)]);
    }
  }

  root.addEventListener("gotpointercapture", () => root.classList.add("pir-dragging"));
  root.addEventListener(
    "pointerdown",
    (event) => (pressed = !!event.target.closest("[role=slider]")),
    true,
  );
  root.addEventListener("lostpointercapture", () => {
    root.classList.remove("pir-dragging");
    pressed = false;
    draw();
  });
  for (const type of EVENTS) el.addEventListener(type, show);
  const observer = new ResizeObserver(() => Math.floor(root.clientWidth) !== width && draw());
  observer.observe(el);
  model.on("change", draw);
  draw();
  return () => {
    observer.disconnect();
    for (const type of EVENTS) el.removeEventListener(type, show);
    model.off("change", draw);
    root.remove();
  };
}
