import * as v from 'valibot';
import { expect, test } from 'vitest';
import { defineModel } from '../authoring/define-model.js';
import { resolveModel } from './lookup.js';

const net = defineModel({
  name: 'net',
  summary: 'Has a preset.',
  options: {
    preset: { type: 'choice', choices: ['default', 'paper'], default: 'default', help: 'Settings.' },
    epochs: { type: 'integer', min: 1, default: 10, presets: { paper: 1000 }, help: 'Passes.' },
    overlap: { type: 'boolean', default: true, presets: { paper: false }, help: 'Windows.' },
  },
  minimumRows: () => 1,
  fit: () => null,
  update: () => null,
  summarize: () => ({}),
  sampler: () => () => {},
  stateSchema: () => v.null(),
});

test.each([
  ['net', { preset: 'default', epochs: 10, overlap: true }],
  ['net:epochs=1000', { preset: 'default', epochs: 1000, overlap: true }],
  ['net:preset=paper', { preset: 'paper', epochs: 1000, overlap: false }],
  ['net:preset=paper,epochs=10', { preset: 'paper', epochs: 10, overlap: false }],
])('%s has the defaults of its preset, and keeps its label through JSON', (label, options) => {
  const model = resolveModel(label, [net]);
  expect(model.options).toEqual(options);
  expect(resolveModel(JSON.parse(JSON.stringify(model)), [net]).label).toBe(label);
});
