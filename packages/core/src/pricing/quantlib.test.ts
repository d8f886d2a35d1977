import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createValuer } from './create-valuer.js';
import { lengthOfTime } from './schedule.js';

// test/quantlib.py makes these figures.
const { move, days } = JSON.parse(
  readFileSync(new URL('../../test/fixtures/quantlib.json', import.meta.url), 'utf8'),
);

function marketOn({ date, quotes: { SPX, EURUSD, ...curves } }) {
  const points = Object.entries(curves).flatMap(([name, quotes]) =>
    Object.entries(quotes).map(([tenor, percent]) => ({
      name: `${name} ${tenor}`,
      level: percent / 100,
      curve: {
        name,
        quote: name === 'EUR' ? 'zero' : 'par',
        tenor: lengthOfTime(tenor),
        ...(name.endsWith('real') && { isReal: true }),
      },
    })),
  );
  return {
    assets: ['SPX', 'EURUSD', ...points.map(({ name }) => name)],
    factors: [{ kind: 'price' }, { kind: 'price' }, ...points.map(({ curve }) => ({ kind: 'rate', curve }))],
    levels: Float64Array.from([SPX, EURUSD, ...points.map(({ level }) => level)]),
    asOf: date,
    stepsAYear: 252,
  };
}

const cases = days.flatMap((day) => day.cases.map((one) => ({ ...one, day })));
const kindOf = ({ position: { type, style } }) => (style ? `${style} ${type}` : type);

describe('values agree with QuantLib, today and after a move,', () => {
  test.each([...new Set(cases.map(kindOf))])('for each %s', (kind) => {
    const own = cases.filter((one) => kindOf(one) === kind);
    expect(own.length).toBeGreaterThanOrEqual(10);
    for (const { position, value, moved, day } of own) {
      const market = marketOn(day);
      const valuer = createValuer(
        { positions: [{ ...position, quantity: 1 }], base: position.currency ?? 'USD' },
        market,
        0,
      );
      const changes = Float64Array.from(market.factors, ({ kind }) =>
        kind === 'rate' ? move.rate : Math.log1p(move.price),
      );
      const notional = day.quotes[position.factor] ?? 1;
      for (const [ours, theirs] of [
        [valuer.values[0], value],
        [valuer.values[0] + valuer.pnl(changes)[0], moved],
      ]) {
        const tolerance =
          position.style === 'american' ? Math.max(1e-3 * theirs, 1e-4 * notional) : 1e-6 * notional;
        expect(Math.abs(ours - theirs), JSON.stringify(position)).toBeLessThan(tolerance);
      }
    }
  });
});
