import { readFileSync } from 'node:fs';

/** The daily closes of the S&P 500 that `esg sample` ships. They are read from the build of `@esg/jobs`. */
export function shippedCloses(): number[] {
  const text = readFileSync(
    new URL('../../../packages/jobs/dist/sample/sp500-2000.csv', import.meta.url),
    'utf8',
  );
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Number(row[header.indexOf('close')]));
}
