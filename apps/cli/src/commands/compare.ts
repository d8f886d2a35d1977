import type { Comparison, RankedModel } from '@esg/backtest';
import { modelTitle } from '@esg/core';
import type { OutcomeOf } from '../job-command.js';
import { LEVEL_COLUMNS, levelCells } from '../terminal/backtest-lines.js';
import { dataSpan, figure, levelLabel, percent, pValue, steps } from '../terminal/format.js';
import { details, type Line, named, section, toned, type View, wrapped } from '../terminal/view.js';

/** If any model's name and label are longer than this, each label gets its own line. */
const LONGEST_NAME = 48;

export const examples: readonly string[] = [
  'esg compare prices.csv --assets SPX --condition VIX --report report.html',
  'esg compare stocks.csv --model historical --model dcc --start 2015-01-01 --window 1000 --horizon 10',
];

export function describe(view: View, { details: { comparison } }: OutcomeOf<'compare'>): Line[] {
  const { data, settings, recommendation, verdict } = comparison;
  const { window, refitEvery } = settings;
  const [standing, ...findings] = verdict.filter((sentence) => sentence !== recommendation.sentence);
  return [
    ...toned('lead', ...wrapped(recommendation.sentence)),
    ...wrapped(standing),
    ...rankingLines(comparison),
    ...groupLines(comparison),
    '',
    ...wrapped(...findings),
    `${dataSpan(data)}; ${window === null ? 'expanding window' : `window of ${steps(window, data.frequency)}`}, ` +
      `refitted every ${steps(refitEvery, data.frequency)}`,
    ...details(view, "each model's tests", () => testLines(comparison)),
  ];
}

function rankingLines({ models, ranking, settings, rows: days }: Comparison): Line[] {
  const levels = [...settings.levels.keys()].slice(-2);
  const isLong = models.some(({ model }) => named(model).length > LONGEST_NAME);
  const rows = models.map((model) => [
    isLong ? modelTitle(model.model) : named(model.model),
    figure(model.score, 5),
    model.inConfidenceSet ? 'yes' : 'no',
    ...levels.map((at) => percent(model.levels[at].exceedances / days.length)),
  ]);
  const header = [
    'best first',
    `${ranking.score} score`,
    'may be best',
    ...levels.map((at) => `hits at ${levelLabel(settings.levels[at])}`),
  ];
  const [space, heading, ...body] = section(header, rows, 1, (row) =>
    models[row].inConfidenceSet ? 'good' : null,
  );
  return [
    space,
    heading,
    ...body.flatMap((line, row) => [line, ...(isLong ? toned('quiet', `  ${models[row].model}`) : [])]),
  ];
}

function groupLines({ groups, settings }: Comparison): Line[] {
  if (!groups?.length) return [];
  const levels = [...settings.levels.keys()].slice(-2);
  const rows = groups.map(({ by, name, rows: days, models, recommendation }) => {
    const [chosen] = models.filter(({ model }) => model === recommendation.model);
    const hits = levels.map((at) => percent(chosen.levels[at].exceedances / days.length));
    return [
      `${by}=${name}`,
      chosen.model,
      String(days.length),
      ...hits,
      recommendation.passesCoverage ? 'yes' : 'no',
    ];
  });
  const header = [
    'group',
    'model to use',
    'forecasts',
    ...levels.map((at) => `hits at ${levelLabel(settings.levels[at])}`),
    'passes',
  ];
  return section(header, rows, 2, (row) => (groups[row].recommendation.passesCoverage ? null : 'warn'));
}

function testLines({ models, settings }: Comparison): Line[] {
  const byModel = (header: readonly string[], cells: (model: RankedModel) => string[]): Line[] =>
    section(
      header,
      models.map((model) => [model.model, ...cells(model)]),
    );
  return [
    ...byModel(['whole distribution', 'p against the best', 'CRPS', 'failures'], (model) => [
      pValue(model.dieboldMariano?.pValue),
      figure(model.crps),
      String(model.failures.length),
    ]),
    ...settings.levels.flatMap((level, i) =>
      byModel([`VaR and ES at ${levelLabel(level)}`, ...LEVEL_COLUMNS], (model) =>
        levelCells(model.levels[i], model.pit.length),
      ),
    ),
    ...byModel(
      ['PIT tests', 'uniform p', 'variance p', 'autocorrelation p', 'Berkowitz p'],
      ({ pitTests: tests }) =>
        [tests?.uniformity, tests?.variance, tests?.autocorrelation, tests?.berkowitz].map((test) =>
          pValue(test?.pValue),
        ),
    ),
  ];
}
