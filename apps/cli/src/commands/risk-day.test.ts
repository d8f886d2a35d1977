import { readFileSync } from 'node:fs';
import { RandomStream } from '@esg/core';
import { hasSharedData, sharedPath } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { esg, esgJson, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const DAYS = 640;
const dates = Array.from({ length: 2 * DAYS }, (_, day) => new Date(Date.UTC(2015, 0, 5 + day)))
  .filter((date) => date.getUTCDay() % 6 > 0)
  .map((date) => date.toISOString().slice(0, 10));
const [then, today] = [dates[DAYS - 21], dates[DAYS - 1]];

/** Each move of A is followed by its opposite, so that volatility and levels change only through `edit`. */
function market(name, edit = (move) => move) {
  const random = new RandomStream(8);
  const cycle = Array.from({ length: 10 }, () => [0.01 * random.normal(), 0.01 * random.normal()]);
  let levels = [100, 50];
  const rows = dates.slice(0, DAYS).map((date, day) => {
    const moves = cycle[(day >> 1) % 10].map((move) => (day % 2 ? -move : move));
    levels = levels.map((level, at) => level * Math.exp(edit(moves[at], day)));
    return [date, ...levels].join();
  });
  return path(name, ['date,A,B', ...rows].join('\n'));
}
const steady = market('steady.csv');
const books = (name, ...rows) =>
  path(name, ['date,factor,quantity,desk', ...rows.map((row) => row.join())].join('\n'));
const held = books(
  'held.csv',
  [then, 'A', 100, 'X'],
  [then, 'B', 100, 'Y'],
  [today, 'A', 100, 'X'],
  [today, 'B', 100, 'Y'],
);
const traded = books('traded.csv', [then, 'A', 100, 'X'], [today, 'A', 250, 'X'], [today, 'B', 100, 'Y']);
const closeTo = (number) => expect.closeTo(number, 7);

describe('--since', () => {
  const storm = market('storm.csv', (move, day) => (day >= DAYS - 20 ? 3 * move : move));
  // The price jumps between the two days. The 60-row windows of both days hold the same moves, and neither
  // holds the jump.
  const risen = market('risen.csv', (move, day) => (day === DAYS - 100 ? move + 0.3 : move));

  test.each([
    ['trades', steady, traded, then, 'ensemble'],
    ['model', storm, held, then, 'ensemble'],
    ['market', risen, books('old.csv', [dates[0], 'A', 100, 'X']), dates[DAYS - 121], 'historical:window=60'],
  ])(
    'attributes a change entirely to %s when it has no other cause',
    async (cause, prices, book, since, model) => {
      const flags = [prices, '--positions', book, '--model', model];
      const { change, risk } = await esgJson('risk', ...flags, '--since', since);
      const earlier = await esgJson('risk', ...flags, '--to', since);
      for (const measure of ['var', 'es']) {
        const { before, after, ...parts } = change[measure];
        expect([before, after]).toEqual([closeTo(earlier.risk[0][measure]), closeTo(risk[0][measure])]);
        expect(parts.trades + parts.market + parts.model).toBeCloseTo(after - before, 7);
        expect(after / before).toBeGreaterThan(1.3);
        for (const [name, part] of Object.entries(parts))
          expect(part / (after - before)).toBeCloseTo(Number(name === cause), 1);
      }
      expect(change.positions.reduce((sum, one) => sum + one[cause], 0)).toBeCloseTo(change.es[cause], 7);
    },
  );

  test('does not count a new price or an expiry as a trade', async () => {
    const lines = [
      'date,name,type,factor,quantity,maturity,strike,price',
      `${then},Long,put,A,-500,2019-06-21,100,9`,
      `${then},Short,put,A,-500,${dates[DAYS - 5]},100,2`,
      `${today},Long,put,A,-500,2019-06-21,100,14`,
    ];
    const { change } = await esgJson(
      'risk',
      steady,
      '--positions',
      path('puts.csv', lines.join('\n')),
      '--since',
      then,
      '--model',
      'fhs',
    );
    expect(change.var.trades).toBeCloseTo(0, 7);
    expect(change.positions[0]).toMatchObject({ name: 'Short', after: 0 });
  });

  test.skipIf(!hasSharedData)(
    'attributes February 2018 to the rise in volatility, for the index with short puts',
    async () => {
      const book = path(
        'spx.csv',
        'type,factor,quantity,multiplier,maturity,strike,volatility\nspot,SPX,4000,,,,\nput,SPX,-30,100,2018-06-15,2600,VIX\n',
      );
      const { change } = await esgJson(
        'risk',
        sharedPath('data/spx-vix.csv'),
        '--positions',
        book,
        '--from',
        '2010',
        '--to',
        '2018-02-09',
        '--since',
        '2018-01-26',
      );
      expect(change.var.trades).toBe(0);
      expect(change.var.market).toBeGreaterThan(0);
      expect(change.var.model).toBeGreaterThan(change.var.before);
      expect(change.factors.map(({ name }) => name)).toEqual(['SPX', 'VIX']);
    },
  );
});

describe('a history of positions', () => {
  const run = ['--model', 'historical:window=100', '--level', '0.95', '--start', dates[DAYS - 8]];
  async function forecasts(book, ...flags) {
    await esgJson(
      'compare',
      steady,
      '--positions',
      book,
      ...run,
      '--forecasts',
      path('forecasts.csv'),
      ...flags,
    );
    return readFileSync(path('forecasts.csv'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
  }
  const last = dates.slice(DAYS - 10, DAYS);

  test("that never changes gives the backtest of today's book", async () => {
    const same = books(
      'same.csv',
      ...last.flatMap((date) => [
        [date, 'A', 100, 'X'],
        [date, 'B', -70, 'Y'],
      ]),
    );
    expect(await forecasts(same)).toEqual(
      await forecasts(path('now.csv', 'factor,quantity\nA,100\nB,-70\n')),
    );
  });

  test('that changes daily gives each day the risk of the book before it, also by group', async () => {
    const daily = books(
      'daily.csv',
      ...last.flatMap((date, day) => [
        [date, 'A', 100 + 50 * day, 'X'],
        ...(day > 4 ? [[date, 'B', -day, 'Y']] : []),
      ]),
    );
    const [heading, ...rows] = await forecasts(daily, '--by', 'desk', '--refit-every', '1');
    expect(heading.at(-1)).toBe('group');
    expect(['', 'X', 'Y'].map((group) => rows.filter((row) => row[6] === group).length)).toEqual([8, 8, 4]);
    for (const day of [DAYS - 8, DAYS - 4]) {
      const { risk, groups } = await esgJson(
        'risk',
        steady,
        '--positions',
        daily,
        ...run.slice(0, 4),
        '--to',
        dates[day - 1],
        '--by',
        'desk',
      );
      const own = rows.filter(([date]) => date === dates[day]).map((row) => Number(row[3]));
      expect(own).toEqual([risk[0], ...groups.map((group) => group.risk[0])].map((one) => closeTo(one.var)));
    }
  });
});

describe('trades, benchmarks and limits', () => {
  const flags = [steady, '--positions', held, '--model', 'fhs', '--level', '0.99'];

  test('a trade that closes a position gives the VaR without that position', async () => {
    const { afterTrade, positions } = await esgJson(
      'risk',
      ...flags,
      '--trade',
      path('trade.csv', 'factor,quantity\nB,-100\n'),
    );
    expect([afterTrade.value, afterTrade.risk[0].var]).toEqual([
      closeTo(positions[0].value),
      closeTo(positions[1].risk[0].varWithout),
    ]);
  });

  test('a book has no risk against its own file', async () => {
    const { relative } = await esgJson(
      'risk',
      ...flags,
      '--benchmark',
      held,
      '--horizon',
      '5',
      '--paths',
      '500',
    );
    expect(relative).toMatchObject({ trackingError: 0, risk: [{ var: 0, es: 0, varRatio: 1 }] });
  });

  test('a breach ends with status 3, after the result and a report that opens with it', async () => {
    const { status, stdout } = await esg(
      'risk',
      ...flags,
      '--limit',
      'var=0.01%',
      '--limit',
      'es=1,000,000',
      '--json',
      '--report',
      path('day.html'),
    );
    const { limits, risk, value } = JSON.parse(stdout);
    expect(status).toBe(3);
    expect(limits).toMatchObject([
      { name: 'var', limit: 0.0001, value: closeTo(risk[0].var / value), breached: true },
      { name: 'es', limit: 1e6, value: risk[0].es, breached: false },
    ]);
    expect(readFileSync(path('day.html'), 'utf8')).toMatch(
      /<main>.{0,60}1 of 2 limits is breached.*VaR against realised/s,
    );
  });

  test.each([
    'measure,limit,by,group\nvar,50%,desk,X\n',
    'Desk;VaR\nx;50%\n',
    '[{"name": "var", "limit": "50%", "group": "desk=X", "note": "board"}]',
  ])('limits are read from %j', async (text) => {
    const { limits, groups, value } = await esgJson('risk', ...flags, '--limits', path('limits.txt', text));
    expect(limits).toMatchObject([
      { limit: 0.5, value: closeTo(groups[0].risk[0].var / value), breached: false },
    ]);
  });

  test.each([
    [['--limit', 'var=0.02'], /write 2%/],
    [['--limit', 'beta=1'], /not a measure/],
    [['--benchmark', 'A=60,B=40'], /0\.6/],
    [['--since', today], /earlier date/],
    [['--limits', path('bad.csv', 'measure,limit\nes,250,000\n')], /line 2.*quotes/],
  ])('%j is refused', async (extra, message) =>
    expect(await refusal('risk', ...flags, ...extra)).toMatch(message),
  );
});
