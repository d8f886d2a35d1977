import { EsgError, type MarketData } from '@esg/core';
import { warning } from '@esg/core/authoring';
import {
  type CurveFile,
  type DatedFileOptions,
  type FileOptions,
  type Inspection,
  inspectMarketData,
  type ReadOptions,
} from '@esg/io';
import { type Command, Option } from 'commander';
import type { Terminal } from '../terminal/terminal.js';
import { firstDay, lastDay, list, repeated, wholeNumber } from './values.js';

/** How any file is read, whatever it holds. */
export type FileFlags = Omit<DatedFileOptions, 'from' | 'to' | 'onWarning' | 'onWarningDetail'>;

export interface DataFlags
  extends Omit<ReadOptions, 'conditions' | 'curves' | 'mend' | 'needed' | 'onWarning' | 'onWarningDetail'> {
  readonly mend?: readonly string[];
  readonly condition?: readonly string[];
  readonly parCurve?: readonly string[];
  readonly zeroCurve?: readonly string[];
  /** No flag. Set for a model of decades, which takes days and weeks as months, and needs every rate. */
  readonly longTerm?: boolean;
}

/** A flag that says whether numbers are prices or returns. */
export function valueKindFlag(flags: string, help: string): Option {
  return new Option(flags, help).choices(['prices', 'log-returns', 'simple-returns']);
}

/** Adds the FILE arguments and the flags of every command that reads market data. A curve may stand in for a required FILE. */
export function addDataFlags(command: Command, files: 'required' | 'optional' = 'required'): Command {
  command
    .argument(
      '[file...]',
      'prices or returns as CSV, xlsx, Parquet or JSON; several are joined by date; - is standard input',
    )
    .optionsGroup('Data:')
    .option('--assets <A,B>', 'columns to model (default: all but the conditions)', list)
    .option('--condition <name>', 'column that informs a model but is not held, such as VIX', list)
    .option('--rates <A,B>', 'columns that are yields or spreads', list)
    .option('--inflation <CPI>', 'column that is a consumer price index')
    .option(
      '--par-curve <[CCY=]file>',
      'par yields, with tenors such as 3M, 2 Yr or DGS10 as headings; repeatable',
      repeated,
    )
    .option('--zero-curve <[CCY=]file>', 'the same for continuously compounded zero rates', repeated)
    .addOption(
      new Option('--rates-in <unit>', 'unit of the rates in the files (default: percent)').choices([
        'percent',
        'decimal',
        'bp',
      ]),
    )
    .option('--from <date>', 'date of the first return: YYYY-MM-DD, a month or a year', firstDay)
    .option('--to <date>', 'date of the last return', lastDay)
    .addOption(valueKindFlag('--input <kind>', 'what the numbers are'))
    .option('--percent', 'the returns are in percent')
    .addOption(
      new Option('--frequency <step>', 'length of a step').choices([
        'daily',
        'weekly',
        'monthly',
        'quarterly',
        'annual',
      ]),
    )
    .addOption(
      new Option(
        '--missing <way>',
        "drop dates that a series lacks (the default), carry its last value forward, or backfill a young asset's past",
      ).choices(['drop', 'fill', 'backfill']),
    )
    .option('--drop-non-positive', 'leave out rows with a price at or below zero')
    .option(
      '--mend <all|dates>',
      'drop the suspect spikes and adjust the suspect splits of these dates (rows, if undated)',
      list,
    )
    .option(
      '--field <column>',
      'the price in an open-high-low-close or long file (default: the adjusted close, else the close)',
    );
  command.hook('preAction', () => {
    if (files === 'required' && dataFilesOf(command.args, command.opts()).length === 0)
      throw new EsgError(
        'INVALID_OPTION',
        'Name a file of prices, or a curve with --par-curve or --zero-curve.',
      );
  });
  return addFileFlags(command);
}

export function addFileFlags(command: Command): Command {
  return command
    .optionsGroup('File format, where it cannot be detected:')
    .addOption(
      new Option('--date-order <order>', 'order of day, month and year').choices(['dmy', 'mdy', 'ymd']),
    )
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--sheet <name>', 'sheet of a workbook')
    .optionsGroup('Limits:')
    .option('--max-file-mb <n>', 'largest file, also once decompressed (default: 500)', wholeNumber(1))
    .option('--max-columns <n>', 'most columns or tickers in a file (default: 20000)', wholeNumber(1))
    .optionsGroup('Options:');
}

export function fileOptionsOf({ decimal, sheet, maxFileMb, maxColumns }: FileFlags): FileOptions {
  return { decimal, sheet, maxFileMb, maxColumns };
}

/** Splits `USD=file.csv` into its currency and its path. */
export function splitCurveFlag(text: string): { currency?: string; file: string } {
  const [, currency, file = text] = /^([A-Za-z]{3})=(.+)$/s.exec(text) ?? [];
  return { currency, file };
}

function curvesOf({ parCurve = [], zeroCurve = [] }: DataFlags): (CurveFile & { file: string })[] {
  return [
    ...parCurve.map((text) => ({ ...splitCurveFlag(text), quote: 'par' as const })),
    ...zeroCurve.map((text) => ({ ...splitCurveFlag(text), quote: 'zero' as const })),
  ];
}

/** Every file of market data that a command is given, the curves too. */
export function dataFilesOf(files: readonly string[], flags: DataFlags): string[] {
  return [...files, ...curvesOf(flags).map(({ file }) => file)];
}

function readOptionsOf(flags: DataFlags): ReadOptions {
  const { from, to, frequency, missing, dropNonPositive } = flags;
  const rows = { from, to, frequency, missing, dropNonPositive, dateOrder: flags.dateOrder };
  const rates = { rates: flags.rates, curves: curvesOf(flags), ratesIn: flags.ratesIn };
  const mend = flags.mend?.some((place) => place.toLowerCase() === 'all') ? 'all' : flags.mend;
  const columns = {
    assets: flags.assets,
    conditions: flags.condition,
    field: flags.field,
    inflation: flags.inflation,
  };
  return {
    ...fileOptionsOf(flags),
    ...rows,
    ...columns,
    ...rates,
    mend,
    input: flags.input,
    percent: flags.percent,
  };
}

/** The data with all that the reader found, whose warnings go to the terminal. `needed` picks the factors to keep. */
export async function inspectData(
  files: readonly string[],
  flags: DataFlags,
  terminal: Terminal,
  needed?: ReadOptions['needed'],
): Promise<Inspection> {
  terminal.progress('Reading');
  const options = {
    ...readOptionsOf(flags),
    spelling: flags.spelling ?? 'file',
    needed,
    onWarningDetail: terminal.warn,
  };
  if (!flags.longTerm || flags.frequency) return inspectMarketData(files, options);
  const inspection = await inspectMarketData(files, {
    ...options,
    frequency: 'monthly',
    // Slower rows stay as they are, and the user asked for nothing else.
    onWarningDetail: (found) => found.code === 'FREQUENCY_CORRECTED' || terminal.warn(found),
  });
  if (!inspection.data.dates)
    throw new EsgError(
      'AMBIGUOUS_DATA',
      'The rows have no dates, so a year cannot be told. Say how long a row is with --frequency.',
    );
  for (const decision of inspection.decisions.filter((text) => text.includes('resampled')))
    terminal.warn(warning('READ_AS_MONTHS', `${decision} A step is a month.`));
  return inspection;
}

export async function readData(
  files: readonly string[],
  flags: DataFlags,
  terminal: Terminal,
  needed?: ReadOptions['needed'],
): Promise<MarketData> {
  return (await inspectData(files, flags, terminal, needed)).data;
}
