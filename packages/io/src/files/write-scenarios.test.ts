import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createScenarioSet } from '@esg/core';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../test/reading.js';
import { scratchFolder } from '../../test/scratch.js';
import { readScenarios, writeScenarios } from '../index.js';

const scratch = scratchFolder();
const assets = ['<script>alert(1)</script>', '=1+1', '__proto__', 'a,"b"', "'-x"];
const lastPrices = [10, 20, 30, 40, 50];
const returnsOf = (length) => Float64Array.from({ length }, (_, i) => Math.sin(i) / 50);
const weighted = createScenarioSet({
  assets,
  horizon: 2,
  returns: returnsOf(30),
  probabilities: [0.5, 0.3, 0.2],
  lastPrices,
});

describe.each(['csv', 'csv.gz', 'parquet', 'arrow'])('%s', (extension) => {
  test.each(['log-returns', 'simple-returns', 'prices'])(
    '%s read back, with names and probabilities',
    async (output) => {
      const path = scratch(`out.${extension}`);
      await writeScenarios(path, weighted, { output });
      const told = { input: output, lastPrices: new Map(assets.map((name, i) => [name, lastPrices[i]])) };
      const back = await readScenarios(path, extension.startsWith('csv') ? told : {});
      expect({ ...back, returns: [...back.returns] }).toEqual({
        ...weighted,
        returns: [...weighted.returns].map((r) => (output === 'log-returns' ? r : expect.closeTo(r, 14))),
      });
    },
  );
});

test.each(['csv', 'parquet', 'arrow'])(
  '%s of several batches does not depend on the chunks',
  async (extension) => {
    // 1,100 rows of 1,000 assets make two batches, and the first ends within a path.
    const [names, horizon, paths] = [Array.from({ length: 1030 }, (_, i) => `a${i}`), 11, 100];
    const returns = Float64Array.from({ length: paths * horizon * names.length }, (_, i) => (i % 7) - 3);
    async function* chunks(size) {
      const width = horizon * names.length;
      for (let path = 0; path < paths; path += size)
        yield createScenarioSet({
          assets: names,
          horizon,
          returns: returns.slice(path * width, (path + size) * width),
        });
    }
    await writeScenarios(scratch(`a.${extension}`), chunks(paths));
    await writeScenarios(scratch(`b.${extension}`), chunks(7));
    expect(readFileSync(scratch(`a.${extension}`)).equals(readFileSync(scratch(`b.${extension}`)))).toBe(
      true,
    );
    const back = await readScenarios(scratch(`b.${extension}`));
    expect(
      back.returns.length === returns.length && back.returns.every((value, i) => value === returns[i]),
    ).toBe(true);
  },
);

test('CSV counts from 1, compounds prices along each path, and holds no formula', async () => {
  const doubling = createScenarioSet({
    assets: ['=A'],
    horizon: 2,
    returns: Float64Array.of(Math.LN2, Math.LN2, 0, -Math.LN2),
    lastPrices: [10],
  });
  await writeScenarios(scratch('out.csv'), doubling, { output: 'prices' });
  expect(readFileSync(scratch('out.csv'), 'utf8')).toBe("path,step,'=A\n1,1,20\n1,2,40\n2,1,10\n2,2,5\n");
  const warnings = [];
  const back = await readScenarios(scratch('out.csv'), { onWarning: (text) => warnings.push(text) });
  expect([back.horizon, ...back.returns]).toEqual([1, Math.LN2, -Math.LN2]);
  expect(warnings).toEqual([
    expect.stringMatching(/read as prices/),
    expect.stringMatching(/first step is used as the start/),
  ]);
});

test.each([
  [
    'prices without a start',
    'out.csv',
    { ...weighted, lastPrices: null },
    'INVALID_OPTION',
    /no price to start from/,
  ],
  [
    'prices that overflow',
    'out.csv.gz',
    { ...weighted, returns: returnsOf(30).fill(400) },
    'NUMERICAL_FAILURE',
    /step 2 of path 1/,
  ],
  [
    'chunks that differ',
    'out.arrow',
    [weighted, { ...weighted, probabilities: null }],
    'INVALID_DATA',
    /must agree/,
  ],
  ['probabilities above 1', 'out.parquet', [weighted, weighted], 'INVALID_DATA', /sum to 2/],
  ['a format that is not written', 'out.xlsx', weighted, 'INVALID_OPTION', /\.parquet/],
])('%s leave no file', async (_, name, scenarios, code, message) => {
  await expect(writeScenarios(scratch(name), scenarios, { output: 'prices' })).rejects.toMatchObject(
    refusal(code, message),
  );
  expect(existsSync(scratch(name))).toBe(false);
});

test("another tool's file may have any row order, dialect and a step 0", async () => {
  writeFileSync(scratch('in.csv'), 'Step;Path;A\n1;1;5\n1;0;20,0\n0;0;10\n0;1;10\n');
  expect([...(await readScenarios(scratch('in.csv'))).returns]).toEqual([Math.LN2, -Math.LN2]);
});

test.each([
  ['date,A\n2024-01-02,1\n', /not a scenario file/],
  ['path,step,A\n1,1,-0.1\n1,2,0.1\n2,1,0.1\n', /cut short/],
  ['path,step,A\n1,1,-0.1\n1,2,0.1\n2,1,0.1\n2,1,0.1\n', /line 5: step 1 of path 2 is repeated/],
  ['path,step,A\n1,1,\n', /line 2: "A" is empty/],
  ['path,step,A,probability\n1,1,-0.1,1\n1,2,0.1,0.5\n', /changes within a path/],
])('%j is refused', async (text, message) => {
  writeFileSync(scratch('in.csv'), text);
  await expect(readScenarios(scratch('in.csv'))).rejects.toMatchObject(refusal('INVALID_DATA', message));
});
