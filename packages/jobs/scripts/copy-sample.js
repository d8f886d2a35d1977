// Copies the demo's one data file into dist, so that users do not install all of vega-datasets.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const source = new URL('../node_modules/vega-datasets/', import.meta.url);
const target = new URL('../dist/sample/', import.meta.url);
const { version, license } = JSON.parse(readFileSync(new URL('package.json', source), 'utf8'));

mkdirSync(target, { recursive: true });
copyFileSync(new URL('data/sp500-2000.csv', source), new URL('sp500-2000.csv', target));
writeFileSync(
  new URL('CREDIT.txt', target),
  `sp500-2000.csv: daily S&P 500 values from Yahoo Finance, unchanged from the npm package vega-datasets ${version}\n` +
    `(https://github.com/vega/vega-datasets, ${license}). The data are not covered by esg's licence.\n`,
);
