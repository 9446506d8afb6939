// Seeded chance, so that a picture is a function of its traits. It is not for real queries.

import { ascending, range, runningSums, sum } from "./lists.js";

/**
 * The choices of `companion.Chance`, from a counter passed through an integer hash. `spin` is
 * `choose` with the point at which it landed. A `seed` that is such a chance already is used as it is.
 */
export function seeded(seed, stream = 0) {
  if (seed.choose) return seed;
  let counter = (Math.imul(seed, 0x9e3779b1) ^ Math.imul(stream + 1, 0x7feb352d)) >>> 0;

  function uniform() {
    let x = (counter = (counter + 0x61c88647) >>> 0);
    for (const factor of [0x7feb352d, 0x846ca68b, 0x7feb352d])
      x = Math.imul(x ^ (x >>> 16), factor);
    return (((x ^ (x >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  }

  const shuffled = (items) =>
    items
      .map((item) => [uniform(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);

  function spin(weights) {
    const point = uniform();
    return { index: landsIn(weights, point), point };
  }

  return {
    uniform,
    spin,
    shuffled,
    choose: (weights) => spin(weights).index,
    subset: (items, size) => ascending(shuffled(items).slice(0, size)),
    partition(items, size) {
      const order = shuffled(items);
      return range(0, Math.ceil(order.length / size) - 1).map((i) =>
        order.slice(i * size, (i + 1) * size),
      );
    },
  };
}

/** With the weights laid end to end, the one in which a point, from 0 to 1, falls. */
function landsIn(weights, point) {
  const reach = point * sum(weights);
  const index = runningSums(weights).findIndex((end) => reach < end);
  return index < 0 ? weights.findLastIndex((x) => x > 0) : index;
}

/** K popularities from one of the paper's laws. */
export function drawProfile({ name, shape, size }, K, { uniform, choose }) {
  const exponential = () => -Math.log(uniform());
  const zipf = range(1, size).map((k) => k ** -shape);
  function gamma() {
    // Jöhnk's method, which suits a shape below 1.
    const [x, y] = [uniform() ** (1 / shape), uniform() ** (1 / (1 - shape))];
    return x + y > 1 ? gamma() : (size * exponential() * x) / (x + y);
  }
  const draw = {
    Zipf: () => choose(zipf) + 1,
    Gamma: gamma,
    Weibull: () => size * exponential() ** (1 / shape),
  };
  return range(1, K).map(draw[name]);
}
