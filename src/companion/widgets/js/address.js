// Keeping the playground's state in the page's address, so that a link shares it.

import { typedTraits } from "./parts/entry.js";
import { NAMES } from "./schemes.js";

const isCount = (x) => Number.isSafeInteger(x) && x > 0;

function read(model) {
  const saved = new URLSearchParams(location.hash.slice(1));
  const traits = saved.has("p") ? typedTraits(saved.get("p")) : {};
  for (const [key, trait] of [
    ["M", "M"],
    ["w", "want"],
    ["draw", "seed"],
  ]) {
    if (isCount(Number(saved.get(key)))) traits[trait] = Number(saved.get(key));
  }
  if (saved.has("S"))
    traits.held = [...new Set(saved.get("S").split(",").map(Number).filter(isCount))];
  if (Object.hasOwn(NAMES, saved.get("scheme"))) traits.scheme = saved.get("scheme");
  if (saved.has("p") || saved.has("hand"))
    traits.hand = ["timer", "chosen"].includes(saved.get("hand")) ? saved.get("hand") : "uniform";
  for (const [name, value] of Object.entries(traits)) model.set(name, value);
}

function write(model) {
  const traits = { M: "M", w: "want", S: "held", scheme: "scheme", hand: "hand", draw: "seed" };
  const saved = Object.entries(traits).map(([key, trait]) => [key, model.get(trait)]);
  history.replaceState(
    null,
    "",
    `#${new URLSearchParams([["p", model.get("popularity").join(";")], ...saved])}`,
  );
}

/** Load the model from the address now and when it changes, and save it there after each action. */
export function followAddress(model) {
  let timer;
  read(model);
  model.save_changes = () => {
    clearTimeout(timer); // browsers limit how often the address may change
    timer = setTimeout(() => write(model), 150);
  };
  window.addEventListener("hashchange", () => {
    read(model);
    model.changed();
  });
}
