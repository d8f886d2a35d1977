import { type FittedModel, RandomStream } from '@esg/core';
import { forecastOutcomes, mixturePnl } from '@esg/core/internal';
import { crps, pit } from '@esg/eval';
import type { DayBook } from './day-book.js';
import type { ForecastRequest } from './piece.js';
import { type RiskForecast, scoreOutcomes } from './score-outcomes.js';

export function scoreRiskForecast(
  fitted: FittedModel,
  { horizon, paths, levels }: Extract<ForecastRequest, { kind: 'risk' }>,
  { portfolio, valuer, realized }: DayBook,
  seed: number,
): RiskForecast {
  const mixed = horizon === 1 ? mixturePnl(fitted, { portfolio, paths, levels, seed }) : null;
  const law =
    mixed ??
    forecastOutcomes(
      fitted,
      { portfolio, horizon, paths, seed },
      { valuer, tailShare: 1 - Math.min(...levels) },
    );
  // The paths use the streams numbered below `paths`, so this one is independent of them.
  const random = new RandomStream(seed, paths);
  if ('pnls' in law) return { ...scoreOutcomes(law, levels, realized, random), ...(valuer && { realized }) };
  const tails = levels.map((level) => law.tail(level));
  return { crps: crps(realized, law), pit: pit(realized, law, { random }), tails };
}
