import type { MarketData } from '@esg/core';
import { column, kindOf } from '@esg/core/authoring';
import type { JobResult } from '@esg/jobs';
import { levelHistoryOf } from '@esg/jobs/internal';
import type { OutcomeOf } from '../job-command.js';
import { dataSpan, figure, percent, pValue } from '../terminal/format.js';
import { inFlags } from '../terminal/in-flags.js';
import { sparkline } from '../terminal/sparkline.js';
import { statementLines } from '../terminal/statement-lines.js';
import { details, firstFew, type Line, moreLine, section, toned, type View } from '../terminal/view.js';

type Inspected = JobResult<'inspect'>;

const MOST_SERIES_SHOWN = 20;
const MOST_MOMENTS_SHOWN = 8;
const MOST_SUSPECTS_SHOWN = 4;

export const examples: readonly string[] = [
  'esg inspect prices.csv --condition VIX',
  'esg inspect SPY.csv VIX_History.csv --condition VIX --missing fill',
  'esg inspect --positions statement.csv',
];

export function describe(view: View, { result, details: { data, decisions } }: OutcomeOf<'inspect'>): Line[] {
  const { assets, suspects } = result;
  if (!data) return [...decisions.map(inFlags), ...statementLines(view, result)];
  return [
    ...toned('lead', dataSpan({ ...result, rows: result.observations })),
    ...decisions.map(inFlags),
    ...seriesLines(view, data, [...assets.map(({ role }) => role), ...result.conditionRoles]),
    ...(assets.length > MOST_MOMENTS_SHOWN
      ? details(view, 'their moments', () => momentLines(assets))
      : momentLines(assets)),
    ...suspectLines(view, suspects),
    ...statementLines(view, result),
  ];
}

function meanAndSd({ kind, role, mean, sd }: Inspected['assets'][number]): string[] {
  if (role === 'signed-price') return [figure(mean), figure(sd)];
  return kind === 'rate' ? [basisPoints(mean), basisPoints(sd)] : [percent(mean, 4), percent(sd, 3)];
}

function momentLines(assets: Inspected['assets']): Line[] {
  const rows = assets.map((asset) => [
    asset.name,
    ...meanAndSd(asset),
    figure(asset.skewness),
    figure(asset.excessKurtosis),
    pValue(asset.archP),
  ]);
  return [
    ...section(['asset', 'mean', 'sd', 'skewness', 'excess kurtosis', 'ARCH p'], rows),
    ...toned(
      'quiet',
      'A small ARCH p means that volatility clusters, so a filtered model should forecast better.',
    ),
  ];
}

/**
 * Shows each series' first value, last value and a small chart, which quickly reveal a wrong column or unit.
 */
function seriesLines(view: View, data: MarketData, roles: readonly string[]): Line[] {
  const row = (name: string, role: string, values: ArrayLike<number>, isRate = false): string[] => {
    const ends = [values[0], values[values.length - 1]];
    return [
      name,
      role,
      ...ends.map((end) => (isRate ? percent(end, 3) : String(Number(end.toPrecision(7))))),
      sparkline(values),
    ];
  };
  const assets = firstFew(view, data.assets, MOST_SERIES_SHOWN);
  const rows = [
    ...assets.map((name, at) =>
      row(
        name,
        roles[at],
        levelHistoryOf(data, at),
        kindOf(data, at) === 'rate' && roles[at] !== 'signed-price',
      ),
    ),
    ...data.conditions.map((name, at) =>
      row(name, roles[data.assets.length + at], column(data.conditionValues, data.conditions.length, at)),
    ),
  ];
  const header = [data.prices ? 'series' : 'series (1 invested)', 'role', 'first', 'last', 'chart'];
  return [...section(header, rows), ...moreLine(assets, data.assets)];
}

function basisPoints(change: number | null): string {
  return change === null ? figure(null) : `${(10_000 * change).toFixed(2)} bp`;
}

function suspectLines(view: View, suspects: Inspected['suspects']): Line[] {
  if (suspects.length === 0) return [];
  const rows = firstFew(view, suspects, MOST_SUSPECTS_SHOWN).map(
    ({ asset, kind, date, row, ratio, values }) => [
      asset,
      date ?? `row ${row}`,
      kind,
      ratio === null ? '' : String(Number(ratio.toPrecision(4))),
      values.map((value) => Number(value.toPrecision(7))).join(', '),
    ],
  );
  return [...section(['suspect', 'on', 'kind', 'ratio', 'values'], rows), ...moreLine(rows, suspects)];
}
