// The figures of the manual's page on the default model. Name the parts to run; without any, the main table runs.
import { parseArgs } from 'node:util';
import { createRunner } from '@esg/runner';
import { backtestParts } from './ensemble/backtests.js';
import { forecastParts } from './ensemble/forecasts.js';
import { fundBookParts } from './ensemble/fund-book.js';
import { longRunParts } from './ensemble/long-run.js';
import type { Parts } from './ensemble/markets.js';
import { randomBookParts } from './ensemble/random-books.js';

const TABLE = ['one-day', 'ten-day', 'ohlc', 'vix', 'demo', 'tail', 'unheld', 'year-ten'];

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { threads: { type: 'string' } },
});
const runner = createRunner({
  models: new URL('../../../packages/jobs/dist/platform/worker-models.js', import.meta.url),
  threads: values.threads === undefined ? 'auto' : Number(values.threads),
});
const parts: Parts = {
  ...backtestParts(runner),
  ...forecastParts,
  ...longRunParts,
  ...randomBookParts,
  ...fundBookParts,
};

const unknown = positionals.find((part) => !Object.hasOwn(parts, part));
if (unknown) throw new Error(`There is no part ${unknown}. Choose from ${Object.keys(parts).join(', ')}.`);
for (const part of positionals.length > 0 ? positionals : TABLE) {
  const start = process.cpuUsage();
  console.log(`\n${part}`);
  await parts[part]();
  const { user, system } = process.cpuUsage(start);
  console.log(`${((user + system) / 1e6).toFixed(0)} s of processor time`);
}
