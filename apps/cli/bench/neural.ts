// The neural models with filter=garch on real data, by the commands that a user would run.
// Usage: study:neural [stocks|index|wide|realism]...   or   study:neural speed [DAYS [MODEL...]]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { sharedMarket, sharedPath } from '@esg/dev';
import type { Evaluation } from '@esg/eval';

const ESG = fileURLToPath(new URL('../bin/esg.js', import.meta.url));
const STOCKS = 'us-stocks-20.csv';
/** The number of test days, which are the last 34% of the file of stocks. */
const STOCK_DAYS = 1967;
const RIVAL = 'fhs:filter=garch';
const TEMPVAE = 'tempvae:filter=garch';
const CVAE = 'cvae:filter=garch';

function esg(command: string, file: string, flags: readonly string[]): string {
  const words = [command, sharedPath(`data/${file}`), ...flags, '--threads', '1'];
  const { status, stdout, stderr } = spawnSync(process.execPath, [ESG, ...words], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

function compare(file: string, model: string, ...flags: string[]): void {
  console.log(esg('compare', file, ['--model', model, '--model', RIVAL, ...flags]));
}

function startOfLast(file: string, days: number): string {
  const start = sharedMarket(file).dates?.at(-days);
  if (!start) throw new Error(`${file} does not have ${days} days.`);
  return start;
}

function realism(): void {
  const rows = [1, 2, 3, 4, 5].map((seed) => {
    const flags = ['--from', '2014', '--to', '2020', '--model', CVAE, '--seed', String(seed), '--json'];
    const { stylizedFacts, correlation, signature, drawdown, memorisation }: Evaluation = JSON.parse(
      esg('evaluate', 'ftse100-64.csv', flags),
    );
    return {
      seed,
      memorised: memorisation?.memorised,
      gap: stylizedFacts.meanGap.toFixed(3),
      correlation: correlation.generated?.mean.toFixed(3),
      real: correlation.sample?.mean.toFixed(3),
      signature: signature.passRate.toFixed(3),
      drawdownKs: drawdown.medianKs.toFixed(3),
    };
  });
  console.table(rows);
}

function speed([days = String(STOCK_DAYS), ...named]: readonly string[]): void {
  const start = startOfLast(STOCKS, Number(days));
  for (const model of named.length > 0 ? named : [TEMPVAE, 'tempvae']) {
    const began = performance.now();
    esg('compare', STOCKS, ['--model', model, '--start', start]);
    console.log(`${model}: ${((performance.now() - began) / 1000).toFixed(1)} s`);
  }
}

const parts: Record<string, () => void> = {
  stocks: () => compare(STOCKS, TEMPVAE, '--start', startOfLast(STOCKS, STOCK_DAYS)),
  index: () => compare('spx-vix.csv', CVAE, '--assets', 'SPX', '--condition', 'VIX', '--start', '2005-01-01'),
  // One fit, to the first 66% of the rows.
  wide: () =>
    compare(
      'sp500-wide.csv.gz',
      TEMPVAE,
      '--start',
      startOfLast('sp500-wide.csv.gz', 490),
      '--refit-every',
      '490',
      '--paths',
      '1000',
    ),
  realism,
};

const words = process.argv.slice(2);
if (words[0] === 'speed') speed(words.slice(1));
else for (const name of words.length > 0 ? words : Object.keys(parts)) parts[name]();
