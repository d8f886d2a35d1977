import { EsgError, type Limit } from '@esg/core';
import { field, grouped, type Kind, type Settings } from '../request/field.js';
import { lastDay, money, names, path, shares, whole } from '../request/kinds.js';
import type { Named } from '../request/text.js';
import type { Session } from '../session.js';
import type { DataSettings } from './data.js';
import { limits, readLimits } from './limits.js';
import { type PositionsFile, readPositionsFile } from './statement.js';

/** Supervisors count the overshootings of a year of trading days. */
export const BACKTEST_ROWS = 250;

/** A text is a path unless it ends like a weight, as `SPY=0.6` does. */
const isPath = (value: unknown): value is string =>
  typeof value === 'string' && !/=\s*[+-]?[\d.]+(e[+-]?\d+)?\s*%?\s*$/i.test(value);

const weightsOrFile: Kind<Named | string, Named | string> = {
  schema: shares.schema as Kind<Named | string, unknown>['schema'],
  expected: 'weights such as "SPY=0.6,AGG=0.4", or a file of positions',
  repeat: 'refuse',
  path: 'input',
  read: (value) => (isPath(value) ? value : shares.read(value)),
  mapPaths: (value, change) => (isPath(value) ? change(value) : value),
};

export const DAY_FIELDS = grouped('Groups, benchmarks and limits:', {
  by: field(
    names,
    '<tags>',
    'show the risk of each group of positions; group them by a tag, or by type, currency or factor',
  ),
  nav: field(
    money,
    '<amount>',
    "the net asset value that percentages and limits refer to (default: the book's value)",
  ),
  benchmark: field(
    weightsOrFile,
    '<A=0.6,B=0.4|file>',
    "show the risk relative to these weights or positions, scaled to the book's value",
  ),
  trade: field(path('input'), '<file>', 'show the risk after adding these positions, on the same scenarios'),
  since: field(
    lastDay,
    '<date>',
    'explain the change in VaR and ES since this day, at the first confidence level',
    {
      conflicts: ['fitted', 'scenarios', 'given', 'shock', 'view'],
    },
  ),
  limit: field(
    limits,
    '<var=2%>',
    'a limit on var, es, varRatio, trackingError or overshootings, at the first confidence level (repeatable); a breach exits with status 3',
  ),
  limits: field(
    path('input'),
    '<file>',
    'a file of limits, with the columns measure,limit; a limit on a group also needs by,group',
  ),
  backtestSteps: field(
    whole(0),
    '<n>',
    `test the one-step VaR on the last n rows (default: ${BACKTEST_ROWS} for a report or a limit on overshootings)`,
    { conflicts: ['fitted', 'scenarios'] },
  ),
});

export type DaySettings = Settings<typeof DAY_FIELDS> & DataSettings & { readonly report?: string };

/** What must be read before the market data, since it decides which columns are kept. */
export interface DayInputs {
  readonly trade?: PositionsFile;
  readonly benchmark?: PositionsFile;
  readonly limits: readonly Limit[];
  /** The files and the names whose columns the data must keep. */
  readonly otherFiles: readonly PositionsFile[];
  readonly alsoNeeded: readonly string[];
  /** The tags that were asked for, and those that limits name. */
  readonly by: readonly string[];
  readonly backtestRows: number;
}

export async function readDayInputs(settings: DaySettings, session: Session): Promise<DayInputs> {
  if (settings.nav !== undefined && !(settings.nav > 0))
    throw new EsgError(
      'INVALID_OPTION',
      `\`nav\` is ${settings.nav}. Give the fund's net asset value, above zero.`,
    );
  const read = async (path: unknown): Promise<PositionsFile | undefined> =>
    typeof path === 'string' ? readPositionsFile(path, settings, session) : undefined;
  const [trade, benchmark] = [await read(settings.trade), await read(settings.benchmark)];
  const all = [
    ...(settings.limit ?? []),
    ...(settings.limits === undefined ? [] : await readLimits(settings.limits, settings, session)),
  ];
  const isCounted = all.some(({ measure }) => measure === 'overshootings');
  const backtestRows =
    settings.backtestSteps ?? (isCounted || settings.report !== undefined ? BACKTEST_ROWS : 0);
  return {
    trade,
    benchmark,
    limits: all,
    otherFiles: [trade ?? [], benchmark ?? []].flat(),
    alsoNeeded: typeof settings.benchmark === 'object' ? Object.keys(settings.benchmark) : [],
    by: [...(settings.by ?? []), ...all.flatMap(({ by }) => by ?? [])],
    backtestRows,
  };
}
