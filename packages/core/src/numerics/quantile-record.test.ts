import { expect, it } from 'vitest';
import { QuantileRecord } from './quantile-record.js';
import { RandomStream } from './random.js';

it('interpolates few values as R does, and follows weights', () => {
  const [plain, weighted] = [new QuantileRecord(), new QuantileRecord()];
  for (const value of [4, 1, 2, 3]) plain.add(value);
  for (const value of [4, 1, 2, 3]) weighted.add(value, value);
  expect(plain.quantiles([0, 0.25, 0.5, 1])).toEqual([1, 1.75, 2.5, 4]);
  expect(weighted.quantiles([0.05, 0.5, 0.7])).toEqual([1, 3, 4]);
});

it('places the quantiles of many values within 0.05% of probability, also beside a mass at zero', () => {
  const [random, record] = [new RandomStream(1), new QuantileRecord()];
  const values = new Float64Array(100_000).map(() => Math.max(0, Math.exp(random.normal()) - 0.3));
  for (const value of values) record.add(value);
  expect(record.quantiles([0.05])).toEqual([0]);
  for (const share of [0.25, 0.5, 0.95, 0.995]) {
    const [cut] = record.quantiles([share]);
    expect(Math.abs(values.filter((value) => value <= cut).length / values.length - share)).toBeLessThan(
      5e-4,
    );
  }
});
