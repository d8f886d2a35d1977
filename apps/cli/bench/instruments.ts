// Compares the valuation of instruments with real market data, and prints the results. It needs
// ESG_SHARED_DIR.

import { readFile } from 'node:fs/promises';
import { sharedPath } from '@esg/dev';
import { runCompare } from '@esg/jobs';
import {
  chainOutcomes,
  hedgedYenExposure,
  linkerCorrelation,
  OPTION_BOOKS,
  optionBookRatios,
} from '../test/instrument-checks.js';

console.log('SPX chain:', await chainOutcomes('spx', 'european', 1));
console.log('SPY chain:', await chainOutcomes('spy', 'american', 1));
console.log('Correlation of a linker with TIP:', await linkerCorrelation());
console.log('Share of the yen exposure that remains after a forward hedge:', await hedgedYenExposure());
console.log(
  'Standard deviation of P&L with the VIX, divided by that with the surface:',
  await optionBookRatios(),
);

const surface = await readFile(sharedPath('data/spx-iv-surface.csv'));
for (const [name, positions] of Object.entries(OPTION_BOOKS)) {
  const { forecasts, models } = await runCompare(
    {
      files: 'surface.csv',
      surface: 'SPX=surface.csv',
      positions: 'book.json',
      model: 'ensemble',
      level: [0.95, 0.975, 0.99],
      threads: 1,
    },
    { readFile: (path) => (path === 'book.json' ? JSON.stringify(positions) : surface) },
  );
  const cells = models[0].levels.map(
    ({ exceedances, kupiecP }) => `${exceedances} hits, Kupiec p ${kupiecP?.toFixed(3)}`,
  );
  console.log(`${name}, ${forecasts} days: ${cells.join('; ')}`);
}
