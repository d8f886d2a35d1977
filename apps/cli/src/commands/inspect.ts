import { assetReturns, EsgError, type FactorKind, type MarketData } from '@esg/core';
import { kindOf, mean, variance } from '@esg/core/authoring';
import { archLm, moments } from '@esg/eval';
import type { Suspect } from '@esg/io';
import type { Command } from 'commander';
import { examples, jsonFlag } from '../flags/common.js';
import { addDataFlags, type DataFlags, inspectData } from '../flags/data.js';
import { dataSpan, figure, percent, pValue, table } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';

interface AssetSummary {
  readonly name: string;
  readonly kind: FactorKind;
  /** Fewer than the data's rows where the asset starts late. */
  readonly observations: number;
  readonly mean: number;
  /** These are null where the series is constant or too short. */
  readonly sd: number | null;
  readonly skewness: number | null;
  readonly excessKurtosis: number | null;
  readonly archLm: number | null;
  readonly archP: number | null;
}

export function configure(command: Command, terminal: Terminal): void {
  addDataFlags(command)
    .description(
      "Shows how a file was read, the statistics of each asset's log returns or rate's changes, and ARCH test, and what looks wrong.",
    )
    .addOption(jsonFlag())
    .addHelpText(
      'after',
      examples(
        'esg inspect prices.csv --condition VIX',
        'esg inspect SPY.csv VIX_History.csv --condition VIX --missing fill',
      ),
    )
    .action(async (files: string[], flags: DataFlags & { json?: boolean }) => {
      const { data, decisions, suspects } = await inspectData(files, flags, terminal);
      const assets = data.assets.map((name) => summarize(data, name));
      const [start, end] = [data.dates?.[0] ?? null, data.dates?.at(-1) ?? null];
      const { rows, conditions, frequency } = data;
      terminal.result(
        flags,
        { observations: rows, start, end, frequency, assets, conditions, decisions, suspects },
        () => [
          ...decisions,
          dataSpan({ rows, frequency, start, end }),
          '',
          ...table(
            ['asset', 'mean', 'sd', 'skewness', 'excess kurtosis', 'ARCH p'],
            assets.map((asset) => [
              asset.name,
              ...(asset.kind === 'rate'
                ? [basisPoints(asset.mean), basisPoints(asset.sd)]
                : [percent(asset.mean, 4), percent(asset.sd, 3)]),
              figure(asset.skewness),
              figure(asset.excessKurtosis),
              pValue(asset.archP),
            ]),
          ),
          '',
          'A small ARCH p means that volatility clusters, so a filtered or GARCH model should beat plain history.',
          ...suspectLines(suspects),
        ],
      );
    });
}

function basisPoints(change: number | null): string {
  return change === null ? figure(null) : `${(10_000 * change).toFixed(2)} bp`;
}

/** The warnings name only the first few, so all are listed here. */
function suspectLines(suspects: readonly Suspect[]): string[] {
  if (suspects.length === 0) return [];
  const rows = suspects.map(({ asset, kind, date, row, ratio, values }) => [
    asset,
    date ?? `row ${row}`,
    kind,
    ratio === null ? '' : String(Number(ratio.toPrecision(4))),
    values.map((value) => Number(value.toPrecision(7))).join(', '),
  ]);
  return ['', ...table(['suspect', 'on', 'kind', 'ratio', 'values'], rows)];
}

function summarize(data: MarketData, name: string): AssetSummary {
  const returns = assetReturns(data, name).filter((value) => !Number.isNaN(value));
  const kind = kindOf(data, data.assets.indexOf(name));
  const arch = ifDefined(() => archLm(returns));
  const shape = ifDefined(() => moments(returns)) ?? {
    mean: mean(returns),
    sd: returns.length > 1 ? Math.sqrt(variance(returns)) : null,
    skewness: null,
    excessKurtosis: null,
  };
  return {
    name,
    kind,
    observations: returns.length,
    ...shape,
    archLm: arch?.statistic ?? null,
    archP: arch?.pValue ?? null,
  };
}

/** Inspecting is how a user finds a constant or short series, so that must not end it. */
function ifDefined<Result>(compute: () => Result): Result | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof EsgError && ['CONSTANT_SERIES', 'INSUFFICIENT_DATA'].includes(error.code))
      return null;
    throw error;
  }
}
