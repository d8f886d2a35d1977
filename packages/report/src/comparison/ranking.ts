import type { Comparison, RankedModel } from '@esg/backtest';
import { hasEnoughForecasts } from '@esg/core/internal';
import { hitRate } from '../backtest/var-tests.js';
import { badge, type Column, modelName, note, pValueCell, SIGNIFICANCE, table } from '../page/blocks.js';
import { formatNumber, formatPValue, formatShare } from '../page/format.js';
import { type Content, html } from '../page/html.js';

export const MODEL_COLUMN: Column<RankedModel> = { heading: 'Model', cell: ({ model }) => modelName(model) };

const SCORE_NAMES = { fz0: 'FZ0', pinball: 'Pinball', crps: 'CRPS' };

/** Why a level fails the coverage tests, in two words. Null if it does not fail. */
export function coverageFault(level: RankedModel['levels'][number]): string | null {
  if ((level.kupiec.pValue ?? 1) < SIGNIFICANCE)
    return level.exceedances > level.expectedExceedances ? 'too many' : 'too few';
  return (level.christoffersen.pValue ?? 1) < SIGNIFICANCE ? 'not random' : null;
}

export function rankingTable({ models, ranking, settings }: Comparison): Content {
  const standing = ({ rank, inConfidenceSet }: RankedModel): Content =>
    rank === 1
      ? badge('good', 'best')
      : inConfidenceSet
        ? badge('neutral', 'may be as good')
        : badge('bad', 'worse');
  const hits = settings.levels.map(
    (level, i): Column<RankedModel> => ({
      heading: html`Hits at ${formatShare(level)}<small>expected ${formatShare(1 - level)}</small>`,
      cell: ({ levels }) => {
        const fault = coverageFault(levels[i]);
        return html`${fault ? badge('bad', hitRate(levels[i])) : hitRate(levels[i])}<small>${fault ?? (hasEnoughForecasts(levels[i]) ? 'passes' : 'untested')}</small>`;
      },
    }),
  );
  return [
    table(models, [
      {
        heading: 'Model',
        cell: (entry) =>
          html`${entry.rank}.\u00a0${modelName(entry.model)}${models.length > 1 && html`<span class="standing">${standing(entry)}</span>`}`,
      },
      { heading: `${SCORE_NAMES[ranking.score]} score`, cell: ({ score }) => formatNumber(score, 5) },
      ...hits,
    ]),
    note([
      `Ranked by ${ranking.description}; lower is better. `,
      models.length > 1 &&
        `“Worse” means outside the ${formatShare(ranking.confidence)} Model Confidence Set. `,
      "A hit is a loss larger than the VaR, and “passes” refers to Kupiec's and Christoffersen's tests at 5%.",
      !models[0].levels.every(hasEnoughForecasts) &&
        ' “Untested” means that there are too few forecasts to expect even one hit.',
    ]),
  ];
}

export function scoreTable({ models, ranking }: Comparison): Content {
  return [
    table(models, [
      MODEL_COLUMN,
      {
        heading: `${SCORE_NAMES[ranking.score]} minus the best`,
        cell: ({ score }) => formatNumber(score - models[0].score, 3),
      },
      { heading: 'Diebold-Mariano p', cell: ({ dieboldMariano }) => pValueCell(dieboldMariano?.pValue) },
      { heading: 'Confidence set p', cell: ({ confidenceSetP }) => formatPValue(confidenceSetP) },
      { heading: 'CRPS', cell: ({ crps }) => formatNumber(crps) },
    ]),
    note(
      'The Diebold-Mariano test compares one model with the best. The confidence set also corrects for the best ' +
        'having been picked from several. CRPS scores the whole forecast distribution, and lower is better.',
    ),
  ];
}
