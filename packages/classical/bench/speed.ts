// Compares the time of a GARCH fit with that of the R packages fGarch and tseries.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { createMarketData } from '@esg/core';
import { shippedCloses } from './shipped-index.js';

/** The time varies from one process to the next, so the slowest of this many is compared. */
const FRESH_PROCESSES = 5;
const round = (value: number): number => Number(value.toPrecision(3));

function timeInFreshProcess(): number {
  const script = fileURLToPath(new URL('garch-fit.js', import.meta.url));
  return Number(execFileSync(process.execPath, [script], { encoding: 'utf8' }));
}

/** The median milliseconds of a call in R on the returns `r`, in percent. */
function timeInR(library: string, call: string, callsPerTiming: number): number {
  const data = createMarketData({ prices: { SPX: shippedCloses() } });
  const script = [
    `suppressMessages(library(${library}))`,
    'r <- 100 * scan("stdin", quiet = TRUE)',
    `once <- function() system.time(for (i in 1:${callsPerTiming}) ${call})[["elapsed"]] / ${callsPerTiming}`,
    'invisible(replicate(2, once()))',
    'cat(1000 * median(replicate(9, once())))',
  ].join(';');
  return Number(
    execFileSync('Rscript', ['-e', script], {
      input: data.returns.join('\n'),
      encoding: 'utf8',
    }),
  );
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}`);
const fits = Array.from({ length: FRESH_PROCESSES }, timeInFreshProcess);
const slowest = Math.max(...fits);
console.log(`A GARCH fit takes ${fits.map(round).join(', ')} ms.`);
const rivals = {
  fGarch: timeInR('fGarch', 'garchFit(~garch(1, 1), r, trace = FALSE)', 1),
  tseries: timeInR('tseries', 'garch(r - mean(r), trace = FALSE)', 20),
};
console.table(
  Object.entries(rivals).map(([rival, ms]) => ({
    rival,
    ms: round(ms),
    'times our slowest': round(ms / slowest),
  })),
);
