// This file derives holdings from a list of trades.
import { quote, warning } from '@esg/core/authoring';
import { count, firstFew, quoteCell } from '../findings.js';
import { signOf } from './actions.js';
import type { Holding } from './holding.js';
import type { Sheet } from './sheet.js';

/** 1 for a purchase, -1 for a sale, 0 for a row that moves no units, and undefined where the quantity has the sign. */
export function directionOf(sheet: Sheet, row: number): number | undefined {
  const [quantity] = [
    ...sheet.cells(row, 'quantity'),
    ...(sheet.has('quantity') ? [] : [...sheet.cells(row, 'face'), ...sheet.cells(row, 'value')]),
  ];
  const [action] = sheet.cells(row, 'action');
  const sign = action && signOf(action.text);
  const isNamed = ['factor', 'id', 'name'].some((field) => sheet.cells(row, field).length > 0);
  if (!quantity || sheet.number(quantity) === 0 || (!isNamed && !sign)) return 0;
  if (!action || sign !== undefined) return sign;
  throw sheet.refusal(
    row,
    `this is a list of trades, not of positions, and esg cannot tell what ${quoteCell(action.text)} does to a holding. ` +
      `Write buy or sell under ${quote(action.heading)}, with the units that it adds or takes away, or download the list of positions.`,
  );
}

/**
 * The net holdings after the trades. Lots that have a current price are kept separate, as in any statement.
 */
export function netted({ reading, table }: Sheet, trades: readonly Holding[]): Holding[] {
  const groups = new Map<string, Holding[]>();
  for (const trade of trades) {
    const { type, factor, name, maturity, strike, tags } = trade.position;
    const key = JSON.stringify([type, factor ?? name, maturity, strike, tags?.account]);
    groups.set(key, [...(groups.get(key) ?? []), trade]);
  }
  const areLots = table.headings.some((heading) => /^(current|last|market) ?price/i.test(heading));
  const held = [...groups.values()].flatMap((group): Holding[] => {
    const field = group.every(({ position }) => position.quantity !== undefined) ? 'quantity' : 'value';
    const amounts = group.map(({ position }) => position[field] ?? 0);
    const net = Number(amounts.reduce((sum, amount) => sum + amount, 0).toPrecision(12));
    if (Math.abs(net) <= 1e-9 * Math.abs(amounts[0])) return [];
    if (areLots) return group;
    // The price of a trade is not the current price, so it is removed.
    const { price: _, tags = {}, ...position } = group[0].position;
    const shared = Object.entries(tags).filter(([key, tag]) =>
      group.every((one) => one.position.tags?.[key] === tag),
    );
    return [
      {
        position: {
          ...position,
          [field]: net,
          ...(shared.length > 0 && { tags: Object.fromEntries(shared) }),
        },
        identifiers: group[0].identifiers,
      },
    ];
  });
  const short = areLots ? [] : held.filter(({ position }) => (position.quantity ?? 0) < 0);
  const oversold =
    short.length > 0
      ? ` Sales exceed purchases for ${firstFew(short.map(({ position }) => quote(position.factor ?? position.name)))}, so the net position is short.`
      : '';
  reading.warnings.push(
    warning(
      'TRADES_NETTED',
      `${reading.file} is a list of trades, not of positions. The book is the net of ${count(trades.length, 'trade')}, without cash, and is right only if the list goes back to the first purchase.${oversold}`,
    ),
  );
  return held;
}
