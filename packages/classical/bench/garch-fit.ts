// Prints the median milliseconds of a GARCH fit, with standard errors, to the shipped index.
import { garch } from '@esg/classical';
import { createMarketData } from '@esg/core';
import { medianMilliseconds } from '@esg/dev';
import { shippedCloses } from './shipped-index.js';

const [TIMED_RUNS, WARM_UPS] = [101, 50];
const model = garch();
const data = createMarketData({ prices: { SPX: shippedCloses() } });
const fit = async (): Promise<unknown> => (await model.fit(data)).standardErrors;

console.log(JSON.stringify(await medianMilliseconds(fit, TIMED_RUNS, WARM_UPS)));
