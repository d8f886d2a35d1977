import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deskMarket, deskPositions } from '../../test/desk-book.js';
import { marketOf } from '../data/market-state.js';
import { RandomStream } from '../numerics/random.js';
import { createValuer } from '../pricing/create-valuer.js';
import { createTotalValuer } from '../pricing/total-valuer.js';
import { expectedShortfall, valueAtRisk } from './measures.js';
import { screenedPnls } from './screening.js';

const data = deskMarket({ rows: 3000, volatilityAt: (row) => (row % 97 === 0 ? 4 : 1) });
const width = data.assets.length;
const largestGap = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

function counting(valuer) {
  const counted = {
    ...valuer,
    rows: 0,
    pnl(changes) {
      counted.rows += changes.length / width;
      return valuer.pnl(changes);
    },
  };
  return counted;
}

describe('bonds on shared dates', () => {
  test.each(['par', 'zero'])(
    'have the same P&L as when they are valued one by one, on a %s curve',
    (quote) => {
      const market = marketOf(deskMarket({ rows: 5, quote }));
      const changes = data.returns.slice(0, 20 * width).map((change) => 5 * change);
      const property = fc.property(fc.nat(), fc.constantFrom(0, 1, 10, 500), (seed, horizon) => {
        const portfolio = { positions: deskPositions(60, seed).filter(({ type }) => type === 'bond') };
        const [full, pooled] = [createValuer, createTotalValuer].map((create) =>
          create(portfolio, market, horizon),
        );
        expect(pooled.names).toHaveLength(1);
        const gross = full.values.reduce((sum, value) => sum + Math.abs(value), 0);
        expect(largestGap(pooled.pnl(changes), full.pnl(changes))).toBeLessThan(2e-7 * gross);
      });
      fc.assert(property, { seed: 1, numRuns: 12 });
    },
  );
});

describe('screening', () => {
  test('gives the VaR and ES of full revaluation from a part of the scenarios', () => {
    const random = new RandomStream(3);
    const weights = Float64Array.from({ length: data.rows }, () => random.uniform());
    const total = weights.reduce((sum, weight) => sum + weight);
    let valued = 0;
    for (let seed = 0; seed < 12; seed++) {
      const probabilities = seed % 2 ? weights.map((weight) => weight / total) : null;
      const valuer = counting(createTotalValuer({ positions: deskPositions(40, seed) }, marketOf(data), 1));
      const screened = screenedPnls(valuer, data.returns, width, probabilities, 0.05);
      valued += valuer.rows / data.rows / 12;
      const full = valuer.pnl(data.returns);
      for (const measure of [valueAtRisk, expectedShortfall])
        for (const level of [0.95, 0.99])
          expect(measure(screened, level, probabilities)).toBe(measure(full, level, probabilities));
    }
    expect(valued).toBeLessThan(0.5);
  });

  test('values every scenario where no polynomial fits', () => {
    const pnl = (changes) =>
      Float64Array.from({ length: changes.length / width }, (_, row) => Math.sin(900 * changes[row * width]));
    const screened = screenedPnls({ needed: [0, 1], pnl }, data.returns, width, null, 0.05);
    expect(screened).toEqual(pnl(data.returns));
  });
});
