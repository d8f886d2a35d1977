// How each row of a file of positions was read.
import type { JobResult } from '@esg/jobs';
import { percent } from './format.js';
import { firstFew, type Line, moreLine, section, toned, type View, wrapped } from './view.js';

type Inspected = JobResult<'inspect'>;
type Read = NonNullable<Inspected['positions']>[number];

const MOST_SHOWN = 30;
const LONGEST_NAME = 32;

/** An amount is printed in full, so that the user can compare it with the statement. */
const exact = (amount: number | null, decimals = 2): string =>
  amount === null ? '-' : amount.toLocaleString('en-US', { maximumFractionDigits: decimals });

function termsOf({ coupon, strike, maturity, multiplier, currency, proxy, beta = 1, tags }: Read): string {
  return [
    coupon !== undefined && `coupon ${coupon}`,
    strike !== undefined && `strike ${strike}`,
    maturity,
    multiplier !== undefined && multiplier !== 1 && `times ${multiplier}`,
    currency,
    proxy && `moves as ${beta === 1 ? '' : `${beta} times `}${proxy}`,
    tags?.account && `account ${tags.account}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function statementLines(view: View, result: Inspected): Line[] {
  const { positions, statedTotal = null, computedTotal, needs = [], needShares = [] } = result;
  if (!positions) return [];
  const rows = firstFew(view, positions, MOST_SHOWN).map((position) => [
    String(position.row),
    position.name.length > LONGEST_NAME ? `${position.name.slice(0, LONGEST_NAME - 3)}...` : position.name,
    position.type,
    position.factor ?? '',
    termsOf(position),
    exact(position.quantity, 6),
    exact(position.statedValue),
  ]);
  const histories = firstFew(view, needs, MOST_SHOWN).map((name, at) => [name, percent(needShares[at], 1)]);
  const computed =
    computedTotal === undefined ? '' : `, and esg values the same rows at ${exact(computedTotal)}`;
  return [
    ...section(['row', 'name', 'type', 'factor', 'terms', 'quantity', 'stated value'], rows, 5),
    ...moreLine(rows, positions),
    '',
    ...(statedTotal === null
      ? wrapped('The file states no total in one currency.')
      : toned('lead', `The file states a total of ${exact(statedTotal)}${computed}.`)),
    ...(needs.length > 0 ? section(['history needed', 'share of the book'], histories) : []),
    ...moreLine(histories, needs),
  ];
}
