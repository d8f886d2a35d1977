// Describes how a file of positions was read. This needs no market data.
import type * as v from 'valibot';
import { needsOfHoldings, shareReader } from '../inputs/histories.js';
import { matchColumns } from '../inputs/match-columns.js';
import { holdingsOn, type PositionsFile } from '../inputs/statement.js';
import type { inspectResult } from '../results/history.js';
import type { Session } from '../session.js';

type Inspected = v.InferOutput<typeof inspectResult>;

export function inspectPositions(
  file: PositionsFile,
  { base, asOf }: { readonly base?: string; readonly asOf?: string | null },
  session: Session,
): Required<Pick<Inspected, 'positions' | 'statedTotal' | 'needs' | 'needShares'>> {
  const { total } = file.statement;
  const holdings = holdingsOn(file, asOf, session);
  // Only a proxy changes what a holding needs, and without data nothing else can be matched.
  const matched = matchColumns(holdings, { assets: [] }, { base, proxies: file.proxies }).holdings;
  const needing = holdings.map((holding, i) => (matched[i].position.proxy ? matched[i] : holding));
  const needs = needsOfHoldings(needing, base);
  const shareOf = shareReader(needing);
  const isWhole = holdings.length === file.positions.length;
  const sum = (): number =>
    holdings.reduce((so, { value, reported }) => so + ((reported ?? value)?.amount ?? 0), 0);
  return {
    positions: holdings.map(({ position, value, reported }, i) => {
      const { type = 'spot', factor = null, name = factor ?? type, quantity = null, row = 0 } = position;
      const { currency, multiplier, maturity, coupon, strike, tags } = position;
      const { proxy, beta } = needing[i].position;
      return {
        ...{
          name,
          type,
          factor,
          quantity:
            quantity ?? (type === 'cash' && !position.valueCurrency ? (position.value ?? null) : null),
        },
        statedValue: (reported ?? value)?.amount ?? position.value ?? null,
        ...{ row, currency, multiplier, maturity, coupon, strike, proxy, beta, tags },
      };
    }),
    statedTotal: total === null || isWhole ? total : sum(),
    needs: needs.map(({ name }) => name),
    needShares: needs.map((need) => shareOf(need.holdings) ?? null),
  };
}
