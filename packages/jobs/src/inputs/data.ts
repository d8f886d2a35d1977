// The request fields that describe market data, and the functions that read the data.
import { EsgError, type MarketData, type ScenarioSet } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import {
  type CurveFile,
  type FileOptions,
  type Inspection,
  type NamedBytes,
  parseMarketData,
  parseScenarios,
  type ReadOptions,
  type SurfaceFile,
  type ValueKind,
} from '@esg/io/browser';
import * as v from 'valibot';
import { valueKind } from '../request/common.js';
import { field, grouped, type Kind, type Settings } from '../request/field.js';
import {
  choice,
  firstDay,
  isRecord,
  lastDay,
  listed,
  names,
  type OneOrMany,
  oneOrMany,
  paths,
  text,
  toggle,
  whole,
} from '../request/kinds.js';
import { badValue, list } from '../request/text.js';
import type { Session } from '../session.js';

export interface Curve {
  readonly currency?: string;
  readonly file: string;
}

/** `ust.csv`, `USD=ust.csv`, a list of those, or `{"USD": "ust.csv"}`. */
const curves: Kind<OneOrMany<string> | Readonly<Record<string, string>>, Curve[]> = {
  schema: v.union([oneOrMany(v.string()), v.record(v.string(), v.string())]),
  expected: 'a path, with its currency in front if it has one, such as "USD=curve.csv"',
  path: 'input',
  repeat: 'list',
  read: (value) =>
    isRecord(value)
      ? Object.entries(value).map(([currency, file]) => ({ currency, file }))
      : listed(value).map((typed) => {
          const [, currency, file = typed] = /^([A-Za-z]{3})=(.+)$/s.exec(typed) ?? [];
          return { currency, file };
        }),
  mapPaths: (value, change) =>
    curves.read(value).map(({ currency, file }) => `${currency ? `${currency}=` : ''}${change(file)}`),
};

/** `SPX=surface.csv`, a list of those, or `{"SPX": "surface.csv"}`. */
const surfaces: Kind<
  OneOrMany<string> | Readonly<Record<string, string>>,
  { readonly underlying: string; readonly file: string }[]
> = {
  schema: curves.schema,
  expected: 'a path with its underlying in front, such as "SPX=surface.csv"',
  path: 'input',
  repeat: 'list',
  read: (value) =>
    isRecord(value)
      ? Object.entries(value).map(([underlying, file]) => ({ underlying, file }))
      : listed(value).map((typed) => {
          // Tickers such as JPY=X and CL=F hold an equals sign of their own.
          const [, underlying, file] = /^([^=]+(?:=[XF]?(?==))?)=(.+)$/is.exec(typed) ?? [];
          if (!file) throw badValue(`Write ${quote(typed)} as UNDERLYING=FILE, such as SPX=surface.csv.`);
          return { underlying: underlying.trim(), file };
        }),
  mapPaths: (value, change) =>
    surfaces.read(value).map(({ underlying, file }) => `${underlying}=${change(file)}`),
};

/** `VIX=volatility,FX=EURUSD`, a list of those, or `{"VIX": "volatility"}`. `form` and `example` are for messages. */
export function assignments(
  form: string,
  example: string,
): Kind<OneOrMany<string> | Readonly<Record<string, string>>, Readonly<Record<string, string>>> {
  const what = form.split('=')[1].toLowerCase();
  return {
    schema: curves.schema,
    expected: `a ${what} for each name, such as {"${example.replace('=', '": "')}"} or "${example}"`,
    repeat: 'list',
    read(value) {
      if (isRecord(value)) return value;
      const pairs = listed(value)
        .flatMap(list)
        .map((typed) => {
          // Tickers such as JPY=X and CL=F hold an equals sign of their own.
          const [, name, assigned] = /^(.+?(?:=[XF])?)=([^=]+(?:=[XF])?)$/is.exec(typed) ?? [];
          if (!assigned) throw badValue(`Write ${quote(typed)} as ${form}, such as ${example}.`);
          return [name.trim(), assigned.trim()];
        });
      if (new Set(pairs.map(([name]) => name)).size < pairs.length)
        throw badValue(`Give each name one ${what}.`);
      return Object.fromEntries(pairs);
    },
  };
}

/** How any file is read, whatever it holds. */
export const FILE_FIELDS = {
  ...grouped('File format, where it cannot be detected:', {
    dateOrder: field(choice('dmy', 'mdy', 'ymd'), '<order>', 'order of day, month and year'),
    decimal: field(choice('point', 'comma'), '<mark>', 'the decimal mark'),
    sheet: field(text, '<name>', 'sheet of a workbook'),
  }),
  ...grouped('Limits:', {
    maxFileMb: field(
      whole(1),
      '<n>',
      'the maximum size of a file in MB, also after decompression (default: 500)',
    ),
    maxColumns: field(whole(1), '<n>', 'the maximum number of columns or tickers in a file (default: 20000)'),
  }),
};

export const DATA_FIELDS = {
  files: field(
    paths,
    '[file...]',
    'prices or returns as CSV, xlsx, Parquet or JSON; several are joined by date; - is standard input',
    { default: [] },
  ),
  ...grouped('Data:', {
    assets: field(names, '<A,B>', 'columns to model (default: all but the conditions)'),
    condition: field(names, '<name>', 'column that informs a model but is not held, such as VIX'),
    rates: field(names, '<A,B>', 'columns that are yields or spreads'),
    inflation: field(text, '<CPI>', 'column that is a consumer price index'),
    role: field(
      assignments('NAME=ROLE', 'VIX=volatility'),
      '<NAME=ROLE>',
      'what a column is: price, signed-price, rate, spread, volatility, price-index (price-index:EUR for another economy), exchange-rate, or a pair such as EURUSD',
    ),
    parCurve: field(
      curves,
      '<[CCY=]file>',
      'par yields, with tenors such as 3M, 2 Yr or DGS10 as headings; repeatable',
    ),
    zeroCurve: field(curves, '<[CCY=]file>', 'continuously compounded zero rates, laid out like par yields'),
    realCurve: field(curves, '<[CCY=]file>', 'real par yields, for valuing inflation-linked bonds'),
    surface: field(
      surfaces,
      '<UNDERLYING=file>',
      'implied volatilities, with headings such as IV_3M_95 or 1Y ATM; repeatable',
    ),
    ratesIn: field(
      choice('percent', 'decimal', 'bp'),
      '<unit>',
      'unit of the rates in the files (default: percent)',
    ),
    from: field(firstDay, '<date>', 'date of the first return: YYYY-MM-DD, a month or a year'),
    to: field(lastDay, '<date>', 'date of the last return'),
    input: field(valueKind, '<kind>', 'the kind of values in the files'),
    percent: field(toggle, '', 'the returns are in percent'),
    frequency: field(
      choice('daily', 'weekly', 'monthly', 'quarterly', 'annual'),
      '<step>',
      'length of a step',
    ),
    missing: field(
      choice('carry', 'drop', 'fill', 'backfill'),
      '<way>',
      "how to treat missing values: carry (the default) repeats the last value over a market's holidays, drop removes those dates, fill fills every gap, and backfill also estimates the past of a series that starts late",
    ),
    dropNonPositive: field(toggle, '', 'leave out rows with a price at or below zero'),
    mend: field(
      names,
      '<all|dates>',
      'remove the suspect spikes and adjust for the suspect splits on these dates (give row numbers if there are no dates)',
    ),
    field: field(
      text,
      '<column>',
      'the price column of an open-high-low-close file or a long-format file (default: the adjusted close, else the close)',
    ),
  }),
  ...FILE_FIELDS,
};

export const scenarioInput = field(valueKind, '<kind>', 'the kind of values in a CSV of scenarios', {
  conflicts: ['model', 'fitted', 'replay'],
});

export interface DataSettings extends Settings<typeof DATA_FIELDS>, Pick<ReadOptions, 'spelling'> {
  /**
   * Not a request field. It is set for a long-term model, which resamples days and weeks to months and needs
   * every rate.
   */
  readonly longTerm?: boolean;
  /** Not a request field. It replaces the usual reader for a long-term model. */
  readonly parseLongTerm?: (files: NamedBytes[], options: ReadOptions) => Promise<Inspection>;
}

export function fileOptionsOf({
  decimal,
  sheet,
  maxFileMb,
  maxColumns,
  dateOrder,
}: Settings<typeof FILE_FIELDS>): FileOptions & Pick<ReadOptions, 'dateOrder'> {
  return { decimal, sheet, maxFileMb, maxColumns, dateOrder };
}

/** Whether the request names any market data. A curve may stand in for a file. */
export function hasData({ files, parCurve, zeroCurve, realCurve, surface }: DataSettings): boolean {
  return [files, parCurve, zeroCurve, realCurve, surface].some((given) => given?.length);
}

async function contentOf(
  settings: DataSettings,
  session: Session,
): Promise<{ files: NamedBytes[]; curves: CurveFile[]; surfaces: SurfaceFile[] }> {
  if (!hasData(settings))
    throw new EsgError('INVALID_OPTION', 'Name a file of prices, or a curve with `parCurve` or `zeroCurve`.');
  const content = { files: [] as NamedBytes[], curves: [] as CurveFile[], surfaces: [] as SurfaceFile[] };
  for (const path of settings.files) content.files.push(await session.read(path));
  for (const quote of ['par', 'zero'] as const) {
    for (const { currency, file } of settings[`${quote}Curve`] ?? [])
      content.curves.push({ currency, quote, file: await session.read(file) });
  }
  for (const { currency, file } of settings.realCurve ?? [])
    content.curves.push({ currency, quote: 'par', isReal: true, file: await session.read(file) });
  for (const { underlying, file } of settings.surface ?? [])
    content.surfaces.push({ underlying, file: await session.read(file) });
  return content;
}

/** The data with all that the reader found. `needed` picks the factors to keep. */
export async function inspectData(
  settings: DataSettings,
  session: Session,
  needed?: ReadOptions['needed'],
): Promise<Inspection> {
  const { assets, condition: conditions, rates, ratesIn, inflation, field, input, percent } = settings;
  const { from, to, frequency, missing, dropNonPositive, spelling = 'file' } = settings;
  session.stage('Reading');
  const { files, curves, surfaces } = await contentOf(settings, session);
  const options: ReadOptions = {
    ...fileOptionsOf(settings),
    ...{ assets, conditions, rates, ratesIn, curves, inflation, field, input, percent, spelling, needed },
    ...{ from, to, frequency, missing, dropNonPositive, surfaces },
    roles: settings.role,
    mend: settings.mend?.some((place) => place.toLowerCase() === 'all') ? 'all' : settings.mend,
    onWarningDetail: session.warn,
  };
  if (!settings.longTerm) return parseMarketData(files, options);
  const parse = settings.parseLongTerm ?? parseMarketData;
  if (frequency) return parse(files, options);
  const inspection = await parse(files, {
    ...options,
    frequency: 'monthly',
    // Quarterly and annual rows stay as they are. That needs no warning, since the user did not ask for
    // months.
    onWarningDetail: (found) => found.code === 'FREQUENCY_CORRECTED' || session.warn(found),
  });
  if (!inspection.data.dates)
    throw new EsgError(
      'AMBIGUOUS_DATA',
      'The rows have no dates, so the number of rows in a year is unknown. Say how long a row is with `frequency`.',
    );
  for (const decision of inspection.decisions.filter((one) => one.includes('resampled')))
    session.warn(warning('READ_AS_MONTHS', `${decision} A step is a month.`));
  return inspection;
}

export async function readData(
  settings: DataSettings,
  session: Session,
  needed?: ReadOptions['needed'],
): Promise<MarketData> {
  return (await inspectData(settings, session, needed)).data;
}

/** `market` says what the columns are. The sheet and the decimal mark of the request are those of the market data. */
export async function readScenarios(
  path: string,
  {
    scenarioInput: input,
    role,
    maxFileMb,
    maxColumns,
  }: DataSettings & { readonly scenarioInput?: ValueKind },
  session: Session,
  market: Parameters<typeof parseScenarios>[1]['market'],
): Promise<ScenarioSet> {
  return parseScenarios(await session.read(path), {
    input,
    roles: role,
    market,
    maxFileMb,
    maxColumns,
    onWarningDetail: session.warn,
  });
}
