import type { Portfolio } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { type Command, Option } from 'commander';
import { figure } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';
import { namedNumbers, namedQuantities } from './values.js';

export type PortfolioFlags = Pick<Portfolio, 'weights' | 'holdings' | 'revaluation'>;

/** Weights beyond this were meant in percent. */
const LARGEST_LEVERAGE = 10;

export function addPortfolioFlags(command: Command): Command {
  return command
    .optionsGroup('Portfolio:')
    .addOption(
      new Option('--weights <A=0.6,B=0.4>', 'fractions of value (default: equal)')
        .argParser(namedNumbers)
        .conflicts('holdings'),
    )
    .option('--holdings <A=1,B=-1>', 'units held at the last prices; P&L is then money', namedQuantities)
    .addOption(
      new Option('--revaluation <how>', 'P&L from exp(r) - 1, or from r')
        .choices(['full', 'linear'])
        .default('full'),
    )
    .optionsGroup('Options:');
}

export function portfolioOf(
  { weights, holdings, revaluation }: PortfolioFlags,
  terminal: Terminal,
): Portfolio {
  const total = Object.values(weights ?? {}).reduce((sum, weight) => sum + weight, 0);
  // A long-short book sums to 0 on purpose.
  if (Math.abs(total - 1) > 0.005 && Math.abs(total) > 1e-9) {
    const sum = `The weights sum to ${figure(total)}, not 1, and are used as given`;
    terminal.warn(
      Math.abs(total) > LARGEST_LEVERAGE
        ? warning(
            'WEIGHTS_IN_PERCENT',
            `${sum}, so every loss is about that many times too large. Write 60% as 0.6.`,
            'severe',
          )
        : warning('WEIGHTS_SUM', `${sum}.`),
    );
  } else if (Object.values(weights ?? {}).some((weight) => Math.abs(weight) > LARGEST_LEVERAGE)) {
    terminal.warn(
      warning(
        'WEIGHTS_IN_PERCENT',
        `A weight is over ${LARGEST_LEVERAGE} times the book's value, and is used as given. Write 60% as 0.6.`,
        'severe',
      ),
    );
  }
  return { weights, holdings, revaluation };
}
