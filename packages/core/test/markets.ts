import { RandomStream } from '../src/numerics/random.js';

export const TENORS = {
  '1M': 1 / 12,
  '3M': 0.25,
  '6M': 0.5,
  '1Y': 1,
  '2Y': 2,
  '5Y': 5,
  '10Y': 10,
  '30Y': 30,
};

/** Prices by name, and curves as `{ USD: ['par', [percent at each of TENORS]] }`. */
export function marketWith(prices, curves = {}, rates = {}) {
  const columns = [
    ...Object.entries(prices).map(([name, level]) => [name, level, { kind: 'price' }]),
    ...Object.entries(rates).map(([name, level]) => [name, level / 100, { kind: 'rate' }]),
    ...Object.entries(curves).flatMap(([name, [quote, yields]]) =>
      Object.entries(TENORS).map(([label, tenor], i) => [
        `${name} ${label}`,
        yields[i] / 100,
        { kind: 'rate', curve: { name, quote, tenor } },
      ]),
    ),
  ];
  return {
    assets: columns.map(([name]) => name),
    levels: Float64Array.from(columns, ([, level]) => level),
    factors: columns.map(([, , factor]) => factor),
    asOf: '2024-01-31',
    stepsAYear: 252,
  };
}

export const flat = (percent) => Object.keys(TENORS).map(() => percent);

/** One row of changes, by name. */
export const changesOf = ({ assets }, named = {}) => Float64Array.from(assets, (name) => named[name] ?? 0);

export function randomChanges({ factors }, rows, seed = 1) {
  const random = new RandomStream(seed);
  return Float64Array.from(
    { length: rows * factors.length },
    (_, at) => (factors[at % factors.length].kind === 'rate' ? 0.002 : 0.1) * random.normal(),
  );
}
