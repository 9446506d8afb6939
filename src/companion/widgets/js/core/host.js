// Keeping one picture drawn from a model: anywidget's in Jupyter, or a plain one on the site.

import { h, patch } from "./dom.js";

const NARROW = 520;

/**
 * Draw `picture(state, ui)` in `el`, and again after every change. Returns a function to stop.
 *
 * `state` reads the model's traits. `ui` has the `width` in pixels, `narrow`, and:
 * - `set(changes)` writes traits, and `reset()` puts back what the reader has `changed`;
 * - `memo(name, inputs, compute)` computes again only when the inputs differ;
 * - `steady(name, value)` holds a scale still while the reader drags on it.
 *
 * A `show` event on `el` starts again, with the traits in its `detail`.
 */
export function mount(picture, model, el) {
  const root = el.appendChild(document.createElement("div"));
  root.className = "pir tex2jax_ignore mathjax_ignore";
  const state = new Proxy({}, { get: (_, name) => model.get(name) });
  const [initial, kept] = [{}, new Map()];
  let [width, pressed, writing] = [0, false, false];

  function set(changes) {
    writing = true;
    for (const [name, value] of Object.entries(changes)) {
      if (!(name in initial)) initial[name] = model.get(name);
      model.set(name, value);
    }
    writing = false;
    model.save_changes();
    draw();
  }

  const show = ({ detail }) => set({ ...initial, ...detail });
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
      set,
      memo,
      steady,
      changed: Object.entries(initial).some(differs),
      reset: () => set({ ...initial }),
    };
    root.classList.toggle("pir-narrow", ui.narrow);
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
  el.addEventListener("show", show);
  const observer = new ResizeObserver(() => Math.floor(root.clientWidth) !== width && draw());
  observer.observe(el);
  model.on("change", draw);
  draw();
  return () => {
    observer.disconnect();
    el.removeEventListener("show", show);
    model.off("change", draw);
    root.remove();
  };
}
