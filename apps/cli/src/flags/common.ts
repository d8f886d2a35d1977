import { DEFAULT_SEED } from '@esg/core';
import { requireLevel } from '@esg/core/internal';
import { Option } from 'commander';
import { fraction, list, wholeNumber } from './values.js';

export function jsonFlag(): Option {
  return new Option('--json', 'print the result as one JSON value');
}

export function seedFlag(): Option {
  return new Option('--seed <n>', 'seed of all random numbers')
    .argParser(wholeNumber(0))
    .default(DEFAULT_SEED);
}

export function pathsFlag(initial: number, help = 'paths to simulate where no exact law is known'): Option {
  return new Option('--paths <n>', help).argParser(wholeNumber(1)).default(initial);
}

export function levelFlag(initial: readonly number[] = [0.95, 0.99]): Option {
  const parse = (text: string, earlier: readonly number[]): number[] => [
    ...new Set([...(earlier === initial ? [] : earlier), ...list(text).map(fraction).map(requireLevel)]),
  ];
  return new Option('--level <levels>', 'confidence levels, separated by commas')
    .argParser(parse)
    .default(initial, initial.join());
}

/** Examples for the end of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
