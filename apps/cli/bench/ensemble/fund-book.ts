// Checks whether the scenarios for a fund of 33 positions in shares, bonds, options and currencies are also
// right for other books.
import { assessRisk, forecastRisk, type MarketData, neededFactors, type Portfolio } from '@esg/core';
import { covarianceMatrix } from '@esg/core/authoring';
import { groupsOf, horizonReturns } from '@esg/core/internal';
import { sharedPath } from '@esg/dev';
import { readMarketData, readPositions } from '@esg/io';
import { DEFAULT_MODEL, modelOf } from '@esg/jobs/internal';
import { type Parts, percent, print, quantile } from './markets.js';

const model = await modelOf(DEFAULT_MODEL);
const LAST_DAYS = ['2022-12-28', '2022-06-30', '2020-03-31'];

function marketFor(portfolio: Portfolio, to: string): Promise<MarketData> {
  return readMarketData(sharedPath('cases/books/market.csv'), {
    to,
    rates: ['BAA10Y'],
    curves: [
      { file: sharedPath('data/ust-par-yields.csv'), quote: 'par', currency: 'USD' },
      { file: sharedPath('data/euro-zero-yields.csv'), quote: 'zero', currency: 'EUR' },
    ],
    needed: (available) => ({ factors: neededFactors(portfolio, available) }),
  });
}

async function bookOf(
  file: string,
  base?: string,
): Promise<Required<Pick<Portfolio, 'positions'>> & Portfolio> {
  return { base, positions: await readPositions(sharedPath(`cases/books/${file}.csv`)) };
}

export const fundBookParts: Parts = {
  /** Compares each group's 99% VaR with that from a new fit to the columns that the group needs. */
  async groups() {
    const portfolio = await bookOf('fund-book', 'EUR');
    for (const to of LAST_DAYS) {
      const data = await marketFor(portfolio, to);
      const by = ['type', 'currency'];
      const { groups = [] } = assessRisk(await model.fit(data, { target: { portfolio } }), {
        portfolio,
        by,
        levels: [0.99],
      });
      const gaps: string[] = [];
      for (const [at, { name, members }] of groupsOf(portfolio, by, data).entries()) {
        const own = { ...portfolio, positions: members.map((member) => portfolio.positions[member]) };
        const again = await model.fit(await marketFor(own, to), { target: { portfolio: own } });
        const alone = forecastRisk(again, { portfolio: own, levels: [0.99] })[0].var;
        gaps.push(`${name} ${percent(groups[at].risk[0].var / alone - 1, 1)}`);
      }
      print(to, ...gaps);
    }
  },

  /**
   * Compares each position's 99% "VaR without it" with the VaR from a new fit to the columns that the other
   * positions need.
   */
  async without() {
    const portfolio = await bookOf('fund-book', 'EUR');
    for (const to of LAST_DAYS) {
      const fitted = await model.fit(await marketFor(portfolio, to), { target: { portfolio } });
      const { positions = [] } = assessRisk(fitted, { portfolio, levels: [0.99] });
      const gaps: number[] = [];
      for (const [
        at,
        {
          risk: [{ varWithout }],
        },
      ] of positions.entries()) {
        const rest = { ...portfolio, positions: portfolio.positions.toSpliced(at, 1) };
        const again = await model.fit(await marketFor(rest, to), { target: { portfolio: rest } });
        gaps.push(Math.abs(varWithout / forecastRisk(again, { portfolio: rest, levels: [0.99] })[0].var - 1));
      }
      const worst = positions[gaps.indexOf(Math.max(...gaps))].name;
      const over = gaps.filter((gap) => gap > 0.05).length;
      print(
        to,
        `median gap ${percent(quantile(gaps, 0.5), 1)}`,
        `largest ${percent(Math.max(...gaps), 1)} (${worst})`,
        `${over} over 5%`,
      );
    }
  },

  /** SPY against the S&P 500 at 1, 10 and 60 days: their correlation, and the ratio of their volatilities. */
  async twins() {
    const fund = await bookOf('fund-book', 'EUR');
    const targets: Record<string, Portfolio | undefined> = {
      none: undefined,
      'the fund': fund,
      'a hedged 60/40': await bookOf('hedged6040'),
      SPY: { weights: { SPY: 1 } },
      'their spread': { weights: { SPY: 1, SPX: -1 } },
    };
    for (const to of LAST_DAYS) {
      const few = await readMarketData(sharedPath('cases/books/market.csv'), {
        to,
        assets: ['SPY', 'SPX', 'LQD'],
      });
      for (const [name, portfolio] of Object.entries(targets)) {
        const data = portfolio === fund ? await marketFor(fund, to) : few;
        const fitted = await model.fit(data, { target: portfolio && { portfolio } });
        const [width, spy, spx] = [
          data.assets.length,
          data.assets.indexOf('SPY'),
          data.assets.indexOf('SPX'),
        ];
        const cells = [1, 10, 60].map((horizon) => {
          const moments = covarianceMatrix(horizonReturns(fitted.simulate({ horizon, paths: 5000 })), width);
          const [own, other] = [spy, spx].map((at) => Math.sqrt(moments[at * width + at]));
          return `${(moments[spy * width + spx] / (own * other)).toFixed(4)}, ${(own / other).toFixed(3)}`;
        });
        const [spread] = forecastRisk(fitted, {
          portfolio: { weights: { SPY: 1, SPX: -1 } },
          levels: [0.99],
        });
        print(to, name, ...cells, `spread's 99% VaR ${percent(spread.var, 3)}`);
      }
    }
  },
};
