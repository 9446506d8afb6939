// Numbers and lists as the reader sees them.

/** Three significant digits, or a whole number in full. */
export function digits(x, count = 3) {
  const whole = Math.abs(x - Math.round(x)) < 1e-9 * Math.abs(x) || x === 0;
  const style =
    whole || x >= 10 ** count
      ? { maximumFractionDigits: 0 }
      : { minimumSignificantDigits: count, maximumSignificantDigits: count };
  return x.toLocaleString("en-US", style);
}

/** A way to write one of some values, with as many digits, up to `most`, as tell it from the others. */
export const alike = (values, most = 6) => (x) => {
  const same = (count) => values.filter((y) => y.toPrecision(count) === x.toPrecision(count));
  return digits(
    x,
    [3, 4, 5, 6].find((count) => same(count).length === same(most).length),
  );
};

/** Three digits, or as many more as tell a value from its bound. */
export const apartFrom = (x, bound) => alike([x, bound])(x);

export const percent = (x, decimals = 1) => `${Number((100 * x).toFixed(decimals))}%`;

/** A percentage that keeps its one decimal. */
export const tenths = (p) => `${(100 * p).toFixed(1)}%`;

/** The fraction with a small denominator that x is, if there is one, and else three digits. */
export function fraction(x) {
  for (let below = 1; below <= 100; below++) {
    const above = Math.round(x * below);
    if (Math.abs(x * below - above) < 1e-9) return below > 1 ? `${above}/${below}` : `${above}`;
  }
  return digits(x);
}

export const plural = (count, noun) =>
  `${digits(count)} ${noun}${digits(count) === "1" ? "" : "s"}`;

export const listed = (items) => new Intl.ListFormat("en-GB").format(items.map(String));

export const cardsNamed = (cards) =>
  cards.length ? `card${cards.length > 1 ? "s" : ""} ${listed(cards)}` : "no card";
