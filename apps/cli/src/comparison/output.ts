import type { Comparison, RankedModel } from '@esg/backtest';
import { writeTable } from '@esg/io';
import { LEVEL_COLUMNS, levelCells, levelJson, paragraphs, runJson } from '../terminal/backtest-lines.js';
import { dataSpan, figure, levelLabel, pValue, steps, table } from '../terminal/format.js';

export function comparisonJson(comparison: Comparison): object {
  const { rows, dates, data, settings, ranking, models, excluded, recommendation, verdict, warnings } =
    comparison;
  return {
    forecasts: rows.length,
    start: dates?.[0] ?? null,
    end: dates?.at(-1) ?? null,
    data,
    settings,
    ranking,
    models: models.map((model) => ({
      ...runJson(model),
      rank: model.rank,
      score: model.score,
      crps: model.crps,
      inConfidenceSet: model.inConfidenceSet,
      confidenceSetP: model.confidenceSetP,
      dieboldMarianoP: model.dieboldMariano?.pValue ?? null,
      pitTests: model.pitTests,
      levels: model.levels.map(levelJson),
    })),
    excluded: excluded.map((model) => ({ ...runJson(model), reason: model.reason })),
    recommendation,
    verdict,
    warnings,
  };
}

export function comparisonLines({ data, settings, ranking, models, verdict }: Comparison): string[] {
  const { window, refitEvery, levels } = settings;
  const section = (header: readonly string[], cells: (model: RankedModel) => string[]): string[] => [
    '',
    ...table(
      header,
      models.map((model) => [model.model, ...cells(model)]),
    ),
  ];
  return [
    `${dataSpan(data)}; ${window === null ? 'expanding window' : `window of ${steps(window, data.frequency)}`}, ` +
      `refitted every ${steps(refitEvery, data.frequency)}`,
    ...section(
      [
        'best first',
        `${ranking.score} score`,
        `in ${levelLabel(ranking.confidence)} set`,
        'p against best',
        'CRPS',
        'failures',
      ],
      (model) => [
        figure(model.score, 5),
        model.inConfidenceSet ? 'yes' : 'no',
        pValue(model.dieboldMariano?.pValue),
        figure(model.crps),
        String(model.failures.length),
      ],
    ),
    ...levels.flatMap((level, i) =>
      section([`VaR and ES at ${levelLabel(level)}`, ...LEVEL_COLUMNS], (model) =>
        levelCells(model.levels[i], model.pit.length),
      ),
    ),
    ...section(
      ['PIT tests', 'uniform p', 'variance p', 'autocorrelation p', 'Berkowitz p'],
      ({ pitTests: tests }) =>
        [tests?.uniformity, tests?.variance, tests?.autocorrelation, tests?.berkowitz].map((test) =>
          pValue(test?.pValue),
        ),
    ),
    ...paragraphs(verdict),
  ];
}

/** A row for each day, model and level. Undated days are numbered from 1. */
export function writeForecasts(path: string, { rows, dates, realized, models }: Comparison): Promise<void> {
  function* lines(): Generator<(string | number)[]> {
    for (const [day, row] of rows.entries()) {
      for (const { model, levels } of models) {
        for (const at of levels)
          yield [dates?.[day] ?? row + 1, model, at.level, at.var[day], at.es[day], realized[day]];
      }
    }
  }
  return writeTable(path, ['date', 'model', 'level', 'var', 'es', 'realized'], lines());
}
