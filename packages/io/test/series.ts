import { RandomStream } from '@esg/core';

/** Closes from 100, with normal log returns of the given size. */
export function walk(length, seed = 1, volatility = 0.01) {
  const random = new RandomStream(seed);
  let level = 100;
  return Array.from({ length }, () => (level *= Math.exp(volatility * random.normal())));
}

/** The values from `start` up to `end` multiplied by `factor`. */
export const scaled = (values, factor, start, end = Infinity) =>
  values.map((value, i) => (i >= start && i < end ? value * factor : value));

export const codesOf = ({ warningDetails }) => warningDetails.map(({ code }) => code);
