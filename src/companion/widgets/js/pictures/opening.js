// The title page: one whole retrieval, and the smaller pictures that follow it.

import { count } from "./opening/count.js";
import { cover } from "./opening/cover.js";
import { coinCrowd, plainCrowd } from "./opening/crowd.js";
import { mixtures } from "./opening/mixtures.js";
import { noise } from "./opening/noise.js";
import { trick } from "./opening/trick.js";
import { leak } from "./opening/watcher.js";

const PARTS = { noise, leak, crowd: plainCrowd, count, mixtures, coin: coinCrowd, cover };

export const opening = (state, ui) => (PARTS[state.part] ?? trick)(state, ui);
