// The optional parts of the output of `risk`: limits, the change, groups, the benchmark, a trade and the backtest.
import type { OutcomeOf } from '../job-command.js';
import { count, figure, levelLabel, money, moneyFormat, percent } from './format.js';
import { firstFew, type Line, moreLine, section, toned, type View, wrapped } from './view.js';

const MOST_GROUPS_SHOWN = 20;
const MOST_CAUSES_SHOWN = 4;

type Result = OutcomeOf<'risk'>['result'];
type Format = (amount: number) => string;

const withSign = (text: string): string =>
  /^[^-]*[1-9]/.test(text) && !text.startsWith('-') ? `+${text}` : text;

export function dayLines(view: View, result: Result): Line[] {
  const amount: Format = result.unit === 'money' ? moneyFormat(result.risk[0].es) : percent;
  return [
    ...limitLines(result),
    ...changeLines(view, result, amount),
    ...groupLines(view, result, amount),
    ...relativeLines(result, amount),
    ...tradeLines(result, amount),
    ...backtestLines(result),
  ];
}

function limitLines({ limits, risk: [{ level }] }: Result): Line[] {
  if (!limits) return [];
  const formats: Record<string, Format> = {
    money,
    fraction: percent,
    number: (value) => String(Number(value.toPrecision(4))),
  };
  const rows = limits.map(({ name, unit, limit, value, breached }) => [
    name,
    formats[unit](value),
    formats[unit](limit),
    limit > 0 ? percent(value / limit, 0) : '',
    breached ? 'BREACHED' : 'within',
  ]);
  const header = [`limit at ${levelLabel(level)}`, 'now', 'at most', 'used', ''];
  return section(header, rows, 1, (row) => (limits[row].breached ? 'bad' : 'good'));
}

function changeLines(view: View, { change }: Result, amount: Format): Line[] {
  if (!change) return [];
  const signed: Format = (part) => withSign(amount(part));
  const row = (name: string, { before, trades, market, model, after }: typeof change.var): string[] => [
    name,
    amount(before),
    ...[trades, market, model].map(signed),
    amount(after),
  ];
  const positions = change.positions.length > 1 ? firstFew(view, change.positions, MOST_CAUSES_SHOWN) : [];
  const factors = firstFew(view, change.factors, MOST_CAUSES_SHOWN);
  const factorRows = factors.map(({ name, kind, isSignedPrice, level, volatility, market, model }) => {
    const isRate = kind === 'rate' && !isSignedPrice;
    const ofLevel: Format = isRate ? percent : (value) => figure(value, 5);
    const ofVolatility: Format = isSignedPrice
      ? figure
      : (value) => (isRate ? `${(1e4 * value).toFixed(0)} bp` : percent(value, 1));
    return [
      name,
      level ? `${ofLevel(level.before)} to ${ofLevel(level.after)}` : '',
      signed(market),
      `${ofVolatility(volatility.before)} to ${ofVolatility(volatility.after)}`,
      signed(model),
    ];
  });
  return [
    ...section(
      [`change at ${levelLabel(change.level)}`, `on ${change.since}`, 'trades', 'market', 'model', 'now'],
      [row('VaR', change.var), row('ES', change.es), ...positions.map((one) => row(`  of ${one.name}`, one))],
    ),
    ...(positions.length > 0 ? moreLine(positions, change.positions, 'smaller ones') : []),
    ...toned(
      'quiet',
      '"market" is the effect of new prices and the passing of time.',
      '"model" is the effect of new volatilities and correlations.',
    ),
    ...section(['factor', 'level', 'effect on the ES', 'volatility', 'effect on the ES'], factorRows),
    ...moreLine(factors, change.factors, 'smaller ones'),
  ];
}

function groupLines(view: View, { groups = [], risk, nav }: Result, amount: Format): Line[] {
  const top = risk.reduce((highest, { level }, at) => (level > risk[highest].level ? at : highest), 0);
  const level = levelLabel(risk[top].level);
  return [...new Set(groups.map(({ by }) => by))].flatMap((tag) => {
    const own = groups
      .filter(({ by }) => by === tag)
      .sort((a, b) => b.risk[top].contribution - a.risk[top].contribution);
    const shown = firstFew(view, own, MOST_GROUPS_SHOWN);
    const rows = shown.map(({ name, value, risk: { [top]: one } }) => [
      name,
      amount(value),
      amount(one.var),
      ...(nav === null ? [] : [percent(one.varShare)]),
      amount(one.es),
      amount(one.contribution),
      percent(one.contribution / risk[top].es, 1),
    ]);
    const header = [
      tag,
      'value',
      `own ${level} VaR`,
      ...(nav === null ? [] : ["VaR / book's value"]),
      'own ES',
      'ES contribution',
      'share',
    ];
    return [...section(header, rows), ...moreLine(shown, own, 'smaller ones')];
  });
}

function relativeLines({ relative }: Result, amount: Format): Line[] {
  if (!relative) return [];
  const rows = relative.risk.map((one) => [
    levelLabel(one.level),
    ...[one.var, one.es, one.benchmarkVar].map((loss) => amount(loss)),
    one.varRatio?.toFixed(2) ?? '',
  ]);
  return [
    ...section(['against the benchmark', 'VaR', 'ES', "the benchmark's VaR", 'ratio of the VaRs'], rows),
    ...(relative.trackingError === null
      ? []
      : [`The tracking error is ${percent(relative.trackingError)} a year.`]),
  ];
}

function tradeLines({ afterTrade, risk, value }: Result, amount: Format): Line[] {
  if (!afterTrade) return [];
  const row = (name: string, before: number, after: number): string[] => [
    name,
    amount(before),
    amount(after),
    withSign(amount(after - before)),
  ];
  const rows = risk.flatMap((one, at) => [
    row(`${levelLabel(one.level)} VaR`, one.var, afterTrade.risk[at].var),
    row(`${levelLabel(one.level)} ES`, one.es, afterTrade.risk[at].es),
  ]);
  return section(
    ['the trade', 'before', 'after', 'change'],
    [row('value', value, afterTrade.value), ...rows],
  );
}

function backtestLines({ backtest }: Result): Line[] {
  if (!backtest) return [];
  const counts = backtest.levels.map(
    ({ level, overshootings, expected }) =>
      `${overshootings} at ${levelLabel(level)}, where ${Number(expected.toFixed(1))} are expected`,
  );
  return [
    '',
    ...wrapped(
      `Overshootings of the one-step VaR in the last ${count(backtest.forecasts)} rows: ${counts.join('; ')}.`,
    ),
  ];
}
