import type { LevelBacktest } from '@esg/backtest';
import { count, figure, percent, pValue } from './format.js';

export const LEVEL_COLUMNS = ['hits', 'rate', 'Kupiec p', 'Christoffersen p', 'ES p', 'pinball', 'FZ0'];

export function levelCells(level: LevelBacktest, forecasts: number): string[] {
  return [
    count(level.exceedances),
    percent(level.exceedances / forecasts),
    ...[level.kupiec, level.christoffersen, level.shortfall?.mcNeilFrey].map((test) => pValue(test?.pValue)),
    figure(level.pinball),
    figure(level.fz0),
  ];
}
