// On the website there is no kernel and no widget manager. Each <pir-widget> carries its traits as
// JSON, and draws itself as soon as the page's parser reaches it.

import { renderer } from "./index.js";

/** As much of a widget's model as `mount` uses. */
function plainModel(traits) {
  return {
    get: (name) => traits[name],
    set: (name, value) => (traits[name] = value),
    on() {},
    off() {},
    save_changes() {},
  };
}

customElements.define(
  "pir-widget",
  class extends HTMLElement {
    connectedCallback() {
      this.model ??= plainModel(JSON.parse(this.dataset.traits));
      this.stop = renderer(this.dataset.picture)({ model: this.model, el: this });
    }

    disconnectedCallback() {
      this.stop();
    }
  },
);
