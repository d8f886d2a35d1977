// What can be said of a position without a market.
import { requireKnownKeys } from '../arguments.js';
import { isIsoDate } from '../data/market-data.js';
import type { Position } from '../data/portfolio.js';
import { quote, quoteList } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import { invalidPortfolio } from './portfolio.js';
import { lengthOfTime } from './schedule.js';

export type PositionType = NonNullable<Position['type']>;
type Field = keyof Position;

const OPTION_FIELDS: readonly Field[] = ['factor', 'maturity', 'strike', 'volatility'];
const REQUIRED: Readonly<Record<PositionType, readonly Field[]>> = {
  spot: ['factor'],
  cash: [],
  bond: ['maturity', 'coupon'],
  call: OPTION_FIELDS,
  put: OPTION_FIELDS,
};
/** Fields that show a position to be of another type than it says. */
const TELLING: readonly (readonly [Field, readonly PositionType[]])[] = [
  ['coupon', ['bond']],
  ['spread', ['bond']],
  ['strike', ['call', 'put']],
  ['volatility', ['call', 'put']],
];
const COUPONS_A_YEAR = [1, 2, 3, 4, 6, 12];

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isText = (value: unknown): value is string => typeof value === 'string' && value.trim() !== '';
const isPositive = (value: unknown): boolean => isNumber(value) && value > 0;

const RULES: Readonly<Record<Field, readonly [isValid: (value: unknown) => boolean, wanted: string]>> = {
  name: [(value) => typeof value === 'string', 'a label'],
  type: [
    (value) => isText(value) && Object.hasOwn(REQUIRED, value),
    `one of ${quoteList(Object.keys(REQUIRED))}`,
  ],
  quantity: [isNumber, 'a number'],
  value: [isNumber, 'a number'],
  factor: [isText, 'the name of a column of prices'],
  currency: [isText, 'a code such as USD'],
  multiplier: [isPositive, 'a number above zero'],
  maturity: [
    (value) => isText(value) && (isIsoDate(value) || lengthOfTime(value) !== null),
    'a date as YYYY-MM-DD, or a time such as 30D, 6M or 8.5Y',
  ],
  coupon: [(value) => value === 'par' || isNumber(value), 'percent a year, 0 for none, or "par"'],
  frequency: [
    (value) => value === 0 || COUPONS_A_YEAR.includes(value as number),
    '1, 2, 3, 4, 6 or 12 coupons a year',
  ],
  spread: [(value) => isNumber(value) || isText(value), 'a number in percent, or the name of a rate'],
  strike: [
    (value) => isPositive(value) || (isText(value) && shareOfSpot(value) > 0),
    'a price above zero, or a share of the spot such as 95%',
  ],
  volatility: [
    (value) => isPositive(value) || isText(value),
    'a number in percent above zero, or the name of a column such as VIX',
  ],
  dividend: [isNumber, 'a yield in percent'],
  row: [isNumber, 'a number'],
};
const FIELDS = Object.keys(RULES) as Field[];

/** `95%` as 0.95; NaN for other text. */
export function shareOfSpot(strike: string): number {
  const share = Number(/^([^%]+)%$/.exec(strike.trim())?.[1]) / 100;
  return Number.isFinite(share) ? share : Number.NaN;
}

/** `The position in row 4 ("Bund")`, to begin a message. */
export function describePosition({ row, name, factor }: Position, index: number): string {
  const label = name || factor;
  return `${row === undefined ? `Position ${index + 1}` : `The position in row ${row}`}${label ? ` (${quote(label)})` : ''}`;
}

/** Refuses positions that are incomplete or contradict themselves. */
export function checkPositions(positions: readonly Position[]): void {
  if (!Array.isArray(positions) || positions.length === 0)
    throw invalidPortfolio('positions is a list of at least one position.');
  positions.forEach(checkPosition);
}

function checkPosition(position: Position, index: number): void {
  requireKnownKeys(`Position ${index + 1}`, position, FIELDS);
  const fault = (text: string): Error => invalidPortfolio(`${describePosition(position, index)} ${text}`);
  for (const field of FIELDS) {
    const [isValid, wanted] = RULES[field];
    if (position[field] !== undefined && !isValid(position[field]))
      throw fault(`has the ${field} ${quote(position[field])}. Give ${wanted}.`);
  }
  const { type = 'spot' } = position;
  for (const [field, types] of TELLING) {
    if (position[field] && !types.includes(type))
      throw fault(
        `has a ${field}, but its type is ${type}. Set the type to ${types.join(' or ')}, or leave the ${field} out.`,
      );
  }
  const lacking = REQUIRED[type].find((field) => position[field] === undefined);
  if (lacking) throw fault(`is of type ${type} and has no ${lacking}. Give ${RULES[lacking][1]}.`);
  if (position.quantity === undefined && position.value === undefined)
    throw fault('has no quantity. Give its quantity or its value.');
  if (type === 'bond' && position.frequency === 0 && position.coupon !== 0)
    throw fault(`has a coupon and the frequency 0. Give ${RULES.frequency[1]}.`);
}

/** Figures that are possible, but more likely in the wrong unit or without effect. */
export function doubtsAbout(position: Position, index: number): Warning[] {
  const { type = 'spot', coupon, spread, dividend, maturity } = position;
  const who = describePosition(position, index);
  const doubts: Warning[] = [];
  if (isNumber(coupon) && coupon > 0 && coupon < 0.1)
    doubts.push(
      warning(
        'COUPON_UNIT',
        `${who} has a coupon of ${coupon}% a year. Coupons are in percent: write 4.5 for 4.5%.`,
      ),
    );
  if (isNumber(spread) && spread !== 0 && (Math.abs(spread) > 25 || Math.abs(spread) < 0.05))
    doubts.push(
      warning(
        'SPREAD_UNIT',
        `${who} has a spread of ${spread}%. Spreads are in percent: write 1.5 for 150 basis points.`,
      ),
    );
  if (dividend && type !== 'call' && type !== 'put')
    doubts.push(
      warning(
        'DIVIDEND_IGNORED',
        `${who} has a dividend, which only options use. For a share's income, give adjusted prices.`,
      ),
    );
  if (maturity && (type === 'spot' || type === 'cash'))
    doubts.push(
      warning(
        'MATURITY_IGNORED',
        `${who} is of type ${type}, so its maturity has no effect. If it is a bond or an option, set its type.`,
      ),
    );
  return doubts;
}
