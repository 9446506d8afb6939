// Small operations on lists of numbers.

/** The whole numbers from `first` to `last`, both included. */
export const range = (first, last) =>
  Array.from({ length: Math.max(last - first + 1, 0) }, (_, i) => first + i);

export const sum = (values) => values.reduce((total, x) => total + x, 0);

export const ascending = (values) => [...values].sort((a, b) => a - b);

export const without = (values, others) => values.filter((x) => !others.includes(x));

export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

export function runningSums(values) {
  let total = 0;
  return values.map((x) => (total += x));
}

/** Every subset of a given size, in lexicographic order. */
export function subsets(items, size) {
  if (!size) return [[]];
  const firsts = items.slice(0, items.length - size + 1);
  return firsts.flatMap((item, i) =>
    subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]),
  );
}
