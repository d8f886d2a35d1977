import { sliceRows } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { market } from '../../test/jobs.js';
import { decodeMarketData, encodeMarketData, inputOf } from './input.js';
import { exactJson, parseTask } from './task.js';

const piece = {
  model: { name: 'probe', options: {} },
  seed: 1,
  window: null,
  fitRows: [30],
  forecastRows: [30, 31],
  question: { kind: 'risk', portfolio: {}, horizon: 1, paths: 10, levels: [0.99] },
};

test('any JSON value, and -0, come back as they were', () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    expect(JSON.stringify(JSON.parse(exactJson(value)))).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1 });
  expect(JSON.parse(exactJson({ a: [-0, 0], b: undefined }))).toStrictEqual({ a: [-0, 0] });
});

test('a task is data of a known shape', () => {
  expect(parseTask(JSON.stringify({ kind: 'piece', piece }))).toEqual({ kind: 'piece', piece });
  for (const task of [
    { kind: 'script', source: '1 + 1' },
    { kind: 'piece', piece: { ...piece, module: 'models.js' } },
    { kind: 'piece', piece: { ...piece, forecastRows: [31, 30] } },
    { kind: 'piece', piece: { ...piece, model: { name: 'probe', options: { a: {} } } } },
    { kind: 'paths', options: { horizon: 1, paths: -1 } },
  ])
    expect(() => parseTask(JSON.stringify(task))).toThrow(/job is malformed/);
  expect(() => parseTask('{')).toThrow(/job is malformed/);
});

test('market data are restored exactly, with or without dates and prices', () => {
  for (const data of [market(), sliceRows(sampleMarket({ rows: 50, assets: 2 }), 3, 40)])
    expect(decodeMarketData(encodeMarketData(data))).toEqual(data);
});

test('market data that are cut short are refused', () => {
  const { bytes } = encodeMarketData(sliceRows(market(), 0, 5));
  for (let length = 0; length < bytes.length; length++)
    expect(() => decodeMarketData(inputOf(bytes.subarray(0, length)))).toThrow(/data set is malformed/);
});
