// On the website there is no kernel and no widget manager. Each <pir-widget> carries its traits as
// JSON, and draws itself as soon as the page's parser reaches it.

import { followAddress } from "./address.js";
import { renderer } from "./index.js";

/** As much of a widget's model as `mount` uses. */
function plainModel(traits) {
  const listeners = new Set();
  return {
    get: (name) => traits[name],
    set: (name, value) => (traits[name] = value),
    on: (_, listener) => listeners.add(listener),
    off: (_, listener) => listeners.delete(listener),
    changed: () => listeners.forEach((listener) => listener()),
    save_changes() {},
  };
}

customElements.define(
  "pir-widget",
  class extends HTMLElement {
    connectedCallback() {
      if (!this.model) {
        this.model = plainModel(JSON.parse(this.dataset.traits));
        if (this.dataset.picture === "playground") followAddress(this.model);
      }
      this.stop = renderer(this.dataset.picture)({ model: this.model, el: this });
      this.dispatchEvent(new Event("drawn", { bubbles: true }));
    }

    disconnectedCallback() {
      this.stop();
    }
  },
);
