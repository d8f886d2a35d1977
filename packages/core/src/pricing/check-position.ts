// The checks of a position that need no market data.
import { requireKnownKeys } from '../arguments.js';
import { isIsoDate } from '../data/market-data.js';
import type { Position } from '../data/portfolio.js';
import { quote, quoteList } from '../errors.js';
import { type Warning, warning } from '../warnings.js';
import { type Field, type Instrument, isNumber, isPositive, isText } from './instrument.js';
import * as list from './instruments/list.js';
import { describePosition, invalidPortfolio } from './portfolio.js';
import { proxied } from './proxied.js';
import type { OpenPosition } from './settlement.js';

/** Every type of position: first the default, and then from the fewest required fields to the most. */
export const INSTRUMENTS: readonly Instrument[] = [
  ...new Set<Instrument>([
    list.spot,
    ...Object.values<Instrument>(list).sort((a, b) => a.required.length - b.required.length),
  ]),
];

const BY_TYPE = new Map(INSTRUMENTS.map((instrument) => [instrument.type, instrument]));

function isTags(value: unknown): boolean {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isRecord && Object.values(value).every((tag) => typeof tag === 'string');
}

const COMMON: Instrument['fields'] = {
  name: { isValid: (value) => typeof value === 'string', wanted: 'a label' },
  quantity: { isValid: isNumber, wanted: 'a number' },
  value: { isValid: isNumber, wanted: 'a number' },
  currency: { isValid: isText, wanted: 'a code such as USD' },
  valueCurrency: { isValid: isText, wanted: 'a code such as USD, or "base"' },
  proxy: { isValid: isText, wanted: 'the name of a column of prices' },
  beta: { isValid: isNumber, wanted: 'a number' },
  multiplier: { isValid: isPositive, wanted: 'a number above zero' },
  tags: { isValid: isTags, wanted: 'an object of texts, such as { desk: "Rates" }' },
  date: { isValid: (value) => isText(value) && isIsoDate(value), wanted: 'a date as YYYY-MM-DD' },
  row: { isValid: isNumber, wanted: 'a number' },
};

/**
 * The fields of all types. If several types define a field, the first definition validates it on types that
 * lack it.
 */
const OWNED: Instrument['fields'] = Object.assign({}, ...INSTRUMENTS.map(({ fields }) => fields).reverse());
const OWNED_NAMES = Object.keys(OWNED);
const NAMES = [...Object.keys(COMMON), ...OWNED_NAMES];
const KEYS = ['type', ...NAMES];

/** The instrument of a position's type. Only a position without a type gets the default. */
export function instrumentOf(position: Position, index: number): Instrument {
  const instrument = position.type === undefined ? INSTRUMENTS[0] : BY_TYPE.get(position.type);
  if (instrument) return position.proxy === undefined ? instrument : proxied(instrument);
  throw invalidPortfolio(
    `${describePosition(position, index)} has the type ${quote(position.type)}. Give one of ${quoteList([...BY_TYPE.keys()], BY_TYPE.size)}.`,
  );
}

/** Refuses positions that are incomplete or contradict themselves. */
export function checkPositions(positions: readonly Position[]): asserts positions is readonly OpenPosition[] {
  if (!Array.isArray(positions) || positions.length === 0)
    throw invalidPortfolio('positions is a list of at least one position.');
  positions.forEach(checkPosition);
}

function checkPosition(position: OpenPosition, index: number): void {
  requireKnownKeys(`Position ${index + 1}`, position, KEYS);
  const fault = (text: string): Error => invalidPortfolio(`${describePosition(position, index)} ${text}`);
  const instrument = instrumentOf(position, index);
  const { type, fields, required } = instrument;
  for (const name of NAMES) {
    if (position[name] === undefined) continue;
    const own = COMMON[name] ?? fields[name];
    const { isValid, wanted, ignored } = own ?? (OWNED[name] as Field);
    if (!isValid(position[name])) throw fault(`has the ${name} ${quote(position[name])}. Give ${wanted}.`);
    if (own || ignored || !position[name]) continue;
    const types = INSTRUMENTS.filter((other) => other.fields[name]).map((other) => other.type);
    throw fault(
      `has a ${name}, but its type is ${type}. Set the type to ${types.join(', ').replace(/, (?=\w+$)/, ' or ')}, or leave the ${name} out.`,
    );
  }
  const lacking = required.find((name) => position[name] === undefined);
  if (lacking) throw fault(`is of type ${type} and has no ${lacking}. Give ${fields[lacking]?.wanted}.`);
  if (position.quantity === undefined && position.value === undefined)
    throw fault('has no quantity. Give its quantity or its value.');
  if (position.beta !== undefined && position.proxy === undefined)
    throw fault('has a beta and no proxy. Name the column that it moves with, or leave the beta out.');
  const contradiction = instrument.fault?.(position);
  if (contradiction) throw fault(contradiction);
}

/** Warns of the fields that have no effect on a position of this type. */
export function ignoredFieldWarnings(position: OpenPosition, index: number): Warning[] {
  const { type, fields } = instrumentOf(position, index);
  return OWNED_NAMES.filter((name) => position[name] && !fields[name]).flatMap((name) => {
    const { ignored } = OWNED[name] as Field;
    return typeof ignored === 'object'
      ? warning(ignored.code, `${describePosition(position, index)} ${ignored.why(type)}`)
      : [];
  });
}
