import { fileURLToPath } from 'node:url';

// The build puts the file into dist, and this path finds it from src and from dist alike.
export const SHIPPED_INDEX: string = fileURLToPath(
  new URL('../../dist/sample/sp500-2000.csv', import.meta.url),
);
export const CREDIT = 'Daily S&P 500 prices from Yahoo Finance, by way of the npm package vega-datasets';
