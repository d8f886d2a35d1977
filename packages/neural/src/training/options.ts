import type { OptionValue } from '@esg/core';
import type { OptionSpecOf, OptionSpecsOf } from '@esg/core/authoring';
import { BACKENDS, type Backend } from '../engine/engine.js';

/** The options that all neural models have. */
export interface TrainingOptions {
  /** The maximum number of passes over the training rows. A warm start uses at most a quarter as many. */
  readonly epochs: number;
  readonly batchSize: number | 'all';
  readonly learningRate: number;
  /**
   * The fraction of the rows, at the end of the data, that is held out for early stopping. With 0, the model
   * trains on all rows for all epochs.
   */
  readonly validation: number;
  /** Training stops after this many epochs without a better validation loss. */
  readonly patience: number;
  /** The TensorFlow.js backend. `auto` means `wasm`. `tfjs-node` is loaded only if you choose it here. */
  readonly backend: Backend | 'auto';
}

/** An option's default, alone or with its defaults under presets. */
export type Defaults<Value extends OptionValue> =
  Value | ({ readonly default: Value } & Readonly<Record<string, Value>>);

function split<Value extends OptionValue>(
  defaults: Defaults<Value>,
): { default: Value; presets?: Record<string, Value> } {
  if (typeof defaults !== 'object') return { default: defaults };
  const { default: usual, ...presets } = defaults;
  return { default: usual, presets };
}

interface Range<Word extends string = never> {
  readonly min: number;
  readonly max?: number;
  readonly words?: readonly Word[];
}

export function wholeNumber<Word extends string = never>(
  help: string,
  defaults: Defaults<number | NoInfer<Word>>,
  range: Range<Word> = { min: 1 },
): OptionSpecOf<number | NoInfer<Word>> {
  return { type: 'integer', help, ...range, ...split(defaults) };
}

export function realNumber(
  help: string,
  defaults: Defaults<number>,
  range: Range = { min: 0 },
): OptionSpecOf<number> {
  return { type: 'number', help, ...range, ...split(defaults) };
}

export function flag(help: string, defaults: Defaults<boolean>): OptionSpecOf<boolean> {
  return { type: 'boolean', help, ...split(defaults) };
}

export function choice<Choice extends string>(
  help: string,
  choices: readonly Choice[],
  defaults: Defaults<NoInfer<Choice>> = choices[0],
): OptionSpecOf<Choice> {
  return { type: 'choice', help, choices, ...split(defaults) };
}

/** Widths beyond this would not fit in WebAssembly memory. */
export const UNITS = { min: 1, max: 4096 } as const;

export function trainingOptions(defaults: {
  readonly epochs: Defaults<number>;
  readonly batchSize: Defaults<number | 'all'>;
  readonly learningRate: Defaults<number>;
  readonly patience: number;
}): OptionSpecsOf<TrainingOptions> {
  return {
    epochs: wholeNumber('Maximum number of passes over the training rows', defaults.epochs),
    batchSize: wholeNumber('Examples in a training step', defaults.batchSize, { min: 1, words: ['all'] }),
    learningRate: realNumber("Adam's step size", defaults.learningRate, { min: 1e-8 }),
    validation: realNumber(
      'Fraction of the rows, at the end of the data, held out for early stopping; 0 for none',
      { default: 0.15, paper: 0 },
      { min: 0, max: 0.5 },
    ),
    patience: wholeNumber('Epochs without a better validation loss before stopping', defaults.patience),
    backend: choice('TensorFlow.js backend; auto is wasm', ['auto', ...BACKENDS]),
  };
}
