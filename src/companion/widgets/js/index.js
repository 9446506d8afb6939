// Every picture, by the name that its Python class gives.

import { mount } from "./core/host.js";
import { plate } from "./parts/plate.js";
import { arrows } from "./pictures/arrows.js";
import { cache } from "./pictures/cache.js";
import { coin } from "./pictures/coin.js";
import { converse } from "./pictures/converse.js";
import { cut } from "./pictures/cut.js";
import { demand } from "./pictures/demand.js";
import { fairhand } from "./pictures/fairhand.js";
import { growing } from "./pictures/growing.js";
import { laws } from "./pictures/laws.js";
import { layers } from "./pictures/layers.js";
import { opening } from "./pictures/opening.js";
import { overlap } from "./pictures/overlap.js";
import { pairs } from "./pictures/pairs.js";
import { pigeonhole } from "./pictures/pigeonhole.js";
import { playground } from "./pictures/playground.js";
import { server } from "./pictures/server.js";
import { sieve } from "./pictures/sieve.js";
import { stripes } from "./pictures/stripes.js";
import { throws } from "./pictures/throws.js";

const PICTURES = {
  arrows,
  cache,
  coin,
  converse,
  cut,
  demand,
  fairhand,
  growing,
  laws,
  layers,
  opening,
  overlap,
  pairs,
  pigeonhole,
  playground,
  server,
  sieve,
  stripes,
  throws,
};

export function renderer(name) {
  const picture = (state, ui) => plate(ui, PICTURES[name](state, ui));
  return ({ model, el }) => mount(picture, model, el);
}
