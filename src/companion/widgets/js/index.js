// Every picture, by the name that its Python class gives.

import { mount } from "./core/host.js";

const PICTURES = {};

export function renderer(name) {
  return ({ model, el }) => mount(PICTURES[name], model, el);
}
