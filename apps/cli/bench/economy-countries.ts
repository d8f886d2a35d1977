// `pnpm --filter @esg/cli study:countries [FOLDER]`: ten-year forecasts of economy in each country of a folder of annual files.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { economy } from '@esg/classical';
import { type ScenarioSet, sliceRows } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { sharedPath } from '@esg/dev';
import { readMarketData } from '@esg/io';
import { decadeMeans, judge } from '../test/economy-checks.js';

const folder = process.argv[2] ?? sharedPath('data/countries');
const scores = new Map<string, ReturnType<typeof judge>[]>();
for (const file of readdirSync(folder)) {
  const data = await readMarketData(join(folder, file), { rates: ['3M', '10Y'], inflation: 'cpi' });
  const width = data.assets.length;
  for (let year = 1980; year <= 2010; year += 5) {
    const rows = data.dates?.filter((date) => date <= `${year}-12-31`).length ?? 0;
    const paths = (await economy().fit(sliceRows(data, 0, rows))).simulate({ horizon: 10, paths: 4000 });
    const real: ScenarioSet = {
      ...paths,
      paths: 1,
      returns: data.returns.subarray(rows * width, (rows + 10) * width),
    };
    const [forecasts, outcomes] = [paths, real].map(decadeMeans);
    for (const [name, values] of Object.entries(forecasts))
      scores.set(name, [...(scores.get(name) ?? []), judge(values, outcomes[name][0])]);
  }
}
console.log(
  'Refitted at the end of 1980, 1985 and so on to 2010, and compared with the next ten years, in percentage points a year:',
);
console.table(
  [...scores].map(([name, all]) => {
    const meanOf = (key: keyof (typeof all)[number], decimals: number): string =>
      (100 * mean(all.map((one) => one[key]))).toFixed(decimals);
    return {
      'ten-year mean of': name,
      'in the 90% band, %': meanOf('held', 0),
      "the median's mean error": meanOf('error', 1),
      CRPS: meanOf('crps', 2),
      "the band's width": meanOf('width', 1),
    };
  }),
);
