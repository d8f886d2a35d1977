import { readFileSync } from 'node:fs';
import { jobSchemas, runJob } from '@esg/jobs';
import { JOBS } from '@esg/jobs/internal';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { esg, esgJson, refusal, scratchFolder } from './esg.js';

const path = scratchFolder();
await runJob('sample', { out: path('') });
const [prices, stocks, curve, book, monthly] = ['prices', 'stocks', 'curve', 'book', 'monthly'].map((name) =>
  path(`${name}.csv`),
);
const desk = path(
  'desk.csv',
  [
    'pnl,var,es',
    ...Array.from({ length: 300 }, (_, day) => `${Math.sin(day)},${day === 9 ? '' : 0.99},1`),
  ].join('\n'),
);
await runJob('simulate', {
  files: stocks,
  model: 'historical',
  horizon: 42,
  paths: 30,
  out: path('given.csv'),
});

const BOOK = { files: [prices], parCurve: [`USD=${curve}`], positions: book, base: 'USD' };
const ECONOMY = { files: [monthly], rates: ['3M', '10Y'], inflation: 'CPI' };
const PLAN = { initial: 1000, withdraw: 40, years: 10 };

const REQUESTS = [
  ['models', {}],
  ['sample', { out: path('again') }],
  ['demo', { out: path('demo'), threads: 1 }],
  ['inspect', { files: [prices], zeroCurve: [curve] }],
  ['fit', { files: [stocks], model: 'dcc', from: '2022' }],
  [
    'simulate',
    {
      files: [prices],
      condition: ['VIX'],
      given: { VIX: [30, 25] },
      paths: 200,
      out: path('a.csv'),
      view: ['mean:SPX=0'],
    },
  ],
  [
    'simulate',
    { model: 'economy:preset=us', horizon: '5y', paths: 200, representative: 10, out: path('b.parquet') },
  ],
  ['risk', { ...BOOK, level: [0.99], horizon: '10d', paths: 2000 }],
  [
    'risk',
    {
      files: [stocks],
      weights: { TECH: 60, OIL: 40 },
      shock: { TECH: -0.1 },
      view: ['tail:OIL@-0.02=0.2'],
      paths: 2000,
    },
  ],
  ['risk', { files: [stocks], scenarios: path('given.csv'), holdings: { TECH: 10 } }],
  ['stress', BOOK],
  ['stress', { ...BOOK, move: ['SPX=-20%,USD=+100bp'], period: ['2020-02-20,2020-03-23'] }],
  ['project', { ...PLAN, allocation: { equity: 0.6, 'bond:10Y': 0.4 }, paths: 300 }],
  ['project', { ...PLAN, ...ECONOMY, allocation: { stocks: 1 }, glideTo: { cash: 1 }, replay: true }],
  ['evaluate', { ...ECONOMY, model: 'economy', paths: 10 }],
  ['evaluate', { files: [stocks], scenarios: path('given.csv') }],
  ['compare', { ...BOOK, model: ['historical', 'fhs'], start: '2024-09' }],
  ['compare', { files: [stocks], from: '2022', paths: 300 }],
  ['backtest', { files: [desk], pnl: 'pnl', var: ['var'], es: ['es'], level: [0.95] }],
  [
    'strategy',
    { files: [stocks], model: ['fhs'], periods: 5, paths: 50, tight: 99, loose: 99, noFocus: true },
  ],
  ['strategy', { files: [stocks], model: ['fhs'], generated: true, rule: 'trend', horizon: 60, paths: 20 }],
  [
    'optimize',
    { files: [stocks], model: 'fhs', weights: { TECH: 1 }, cost: 0.001, constraint: ['TECH+OIL<=0.6'] },
  ],
  ['optimize', { files: [stocks], model: 'fhs', backtest: true, start: '2024-06' }],
];

/** The request as a person would type it. */
function wordsOf({ files = [], ...settings }) {
  const flags = Object.entries(settings).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (value === true) return [flag];
    if (Array.isArray(value)) return value.flatMap((one) => [flag, String(one)]);
    return [
      flag,
      typeof value === 'object'
        ? Object.entries(value)
            .map((pair) => pair.join('='))
            .join()
        : String(value),
    ];
  });
  return [...files, ...flags];
}

/**
 * The published schema of a result allows keys that are added later. Today's result must have only the keys
 * that it lists.
 */
function closed(schema) {
  return JSON.parse(JSON.stringify(schema), (_, part) =>
    part?.type === 'object' && Object.keys(part.properties ?? {}).length > 3
      ? { ...part, additionalProperties: false }
      : part,
  );
}

function faultsOf(schema, value) {
  const ajv = new Ajv({ allErrors: true, strictRequired: false });
  return ajv.validate(schema, value) ? [] : ajv.errors;
}

describe('a job', () => {
  test('of every kind is covered by these tests', () => {
    expect(new Set(REQUESTS.map(([command]) => command))).toEqual(new Set(Object.keys(JOBS)));
  });

  test.each(REQUESTS)('%s gives what --json prints, and fits its schemas (%#)', async (command, request) => {
    const result = await runJob(command, request);
    // The demo is the slowest job by far, and its command has tests of its own.
    if (command !== 'demo') expect(result).toStrictEqual(await esgJson(command, ...wordsOf(request)));
    const schemas = JSON.parse((await esg('schema', command)).stdout);
    expect(schemas).toEqual(jobSchemas(command));
    expect(faultsOf(schemas.request, request)).toEqual([]);
    expect(faultsOf(closed(schemas.result), result)).toEqual([]);
  });

  test('names the key in a program, the flag in the terminal, and both in the JSON result', async () => {
    const request = { files: [stocks], horizon: 3, maxHorizon: 2 };
    await expect(runJob('risk', request)).rejects.toThrow(
      '`horizon: 3` is past the limit of 2. Ask for less, or raise `maxHorizon`.',
    );
    expect(await refusal('risk', ...wordsOf(request))).toContain(
      '--horizon 3 is past the limit of 2. Ask for less, or raise --max-horizon.',
    );

    const heard = [];
    const byRow = { files: [path('sp500.csv')], model: ['historical'], start: 2020, to: '2008' };
    const { warnings } = await runJob('compare', byRow, { onWarning: ({ message }) => heard.push(message) });
    expect(heard).toContain(
      '`start: 2020` is the number of a return. For the year, write `start: "2020-01"`.',
    );
    expect(warnings.join()).toContain('write `start: "2020-01"` (--start 2020-01).');
    expect((await esg('compare', ...wordsOf(byRow))).stderr).toContain(
      'For the year, write --start 2020-01.',
    );
  });
});

describe('the schema of a request', () => {
  const { request: schema } = jobSchemas('risk');

  test.each([
    { horizn: 5 },
    { horizon: 'ten' },
    { horizon: 0 },
    { paths: 'many' },
    { level: 99 },
    { missing: 'zero' },
    { percent: 'yes' },
    { weights: { A: null } },
  ])('refuses %j, as the job does', async (bad) => {
    expect(faultsOf(schema, bad)).not.toEqual([]);
    await expect(runJob('risk', { files: [stocks], ...bad })).rejects.toMatchObject({
      code: 'INVALID_OPTION',
    });
  });

  test('takes a released config file, and one that names its schema', async () => {
    expect(
      faultsOf(schema, JSON.parse(readFileSync(new URL('fixtures/run.json', import.meta.url), 'utf8'))),
    ).toEqual([]);
    const config = {
      $schema: 'risk.schema.json#/request',
      file: 'stocks.csv',
      model: 'historical',
      'max-paths': '1,000,000',
    };
    expect(faultsOf(schema, config)).toEqual([]);
    expect(await esgJson('risk', '--config', path('run.json', JSON.stringify(config)))).toEqual(
      await esgJson('risk', stocks, '--model', 'historical'),
    );
  });
});
