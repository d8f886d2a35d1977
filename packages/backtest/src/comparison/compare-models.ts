import { EsgError, type MarketData, type Warning } from '@esg/core';
import { mean, quote, quoteList, warning } from '@esg/core/authoring';
import { requireKnownKeys, warned } from '@esg/core/internal';
import { type PitTests, pitTests } from '@esg/eval';
import { requireModels } from '../execution/run-record.js';
import { smallSampleWarnings } from '../var-tests/findings.js';
import { fz0Losses, pinballLosses, testLevel } from '../var-tests/test-level.js';
import { booksOf } from '../walk-forward/books.js';
import { WALK_FORWARD_KEYS, type WalkForwardOptions } from '../walk-forward/settings.js';
import { type ModelForecasts, type WalkForward, walkBooks } from '../walk-forward/walk-forward.js';
import { type Comparison, type GroupComparison, type RankedModel, SCORES, type Score } from './comparison.js';
import { modelConfidenceSet } from './confidence-set.js';
import { dieboldMariano } from './diebold-mariano.js';
import { groupBooks } from './groups.js';
import { recommend } from './recommendation.js';
import { describeScore, writeVerdict } from './verdict.js';

export interface CompareOptions extends WalkForwardOptions {
  /**
   * The score that ranks the models. Default `fz0`, or `pinball` if any ES is not above zero. Both are
   * averaged over the levels.
   */
  readonly rankBy?: Score;
  /** The confidence level of the Model Confidence Set. Default 0.9. */
  readonly confidence?: number;
  /** The tags to group the positions by. Each group is also backtested as a separate book. */
  readonly by?: readonly string[];
}

/** Runs the models out of sample on the same days, backtests each, and ranks them by a proper score. */
export async function compareModels(data: MarketData, options: CompareOptions): Promise<Comparison> {
  requireKnownKeys('compareModels', options, [...WALK_FORWARD_KEYS, 'rankBy', 'confidence', 'by']);
  const { rankBy = 'fz0', confidence = 0.9, by = [], ...walkOptions } = options;
  if (!SCORES.includes(rankBy))
    throw new EsgError(
      'INVALID_OPTION',
      `The score to rank by is one of ${quoteList(SCORES)}; got ${quote(rankBy)}.`,
    );
  if (!(confidence >= 0.5 && confidence < 1))
    throw new EsgError(
      'INVALID_OPTION',
      `confidence must be at least 0.5 and below 1, such as 0.9; got ${quote(confidence)}.`,
    );
  requireModels(options.models);
  const { portfolio = {} } = options;
  const [books, ofGroups] = [booksOf(data, portfolio), groupBooks(data, portfolio, by)];
  const whole = rank(await walkBooks(data, books, walkOptions), rankBy, confidence);
  if (ofGroups.length === 0) return whole;

  const groups: GroupComparison[] = [];
  const notes: Warning[] = [];
  const { startRow } = whole.settings;
  for (const { books: own, ...group } of ofGroups) {
    if (own && whole.rows.some((row) => own.at(row))) {
      const run = await walkBooks(data, own, { ...walkOptions, start: startRow });
      groups.push({ ...group, ...rank(run, rankBy, confidence) });
    } else {
      const message = `${quote(`${group.by}=${group.name}`)} holds nothing but cash on the days that are forecast, so it is not backtested.`;
      notes.push(warning('GROUP_WITHOUT_RISK', message));
    }
  }
  const reportedCodes = new Set(whole.warningDetails.map(({ code }) => code));
  for (const { by: tag, name, warningDetails } of groups)
    for (const one of warningDetails.filter(
      ({ code, severity }) => severity === 'severe' || !reportedCodes.has(code),
    ))
      notes.push({ ...one, message: `For ${quote(`${tag}=${name}`)}: ${one.message}` });
  return { ...whole, groups, ...warned([...whole.warningDetails, ...notes]) };
}

function rank(run: WalkForward, rankBy: Score, confidence: number): Comparison {
  const { realized, settings } = run;
  const { seed } = settings;

  const warnings = [...run.warningDetails];
  const unscored = run.models.filter(({ levels }) => levels.some(({ es }) => es.some((value) => value <= 0)));
  const score = rankBy === 'fz0' && unscored.length > 0 ? 'pinball' : rankBy;
  if (unscored.length > 0) {
    warnings.push(
      warning(
        'FZ0_UNDEFINED',
        `FZ0 is not defined for ${unscored.map(({ model }) => model).join(', ')}, because the ES is not above zero on ` +
          `every day. The ranking uses ${score}.`,
      ),
    );
  }
  const losses = run.models.map((model) => dailyLosses(score, realized, model));
  const scores = losses.map(mean);
  const pValues = modelConfidenceSet(losses, { seed });
  const order = [...scores.keys()].sort((a, b) => scores[a] - scores[b]);
  const models = order.map((index, place): RankedModel => {
    const model = run.models[index];
    return {
      ...model,
      rank: place + 1,
      score: scores[index],
      crps: mean(model.dailyCrps),
      inConfidenceSet: pValues[index] + confidence >= 1,
      confidenceSetP: pValues[index],
      dieboldMariano: place === 0 ? null : dieboldMariano(losses[index], losses[order[0]]),
      levels: model.levels.map((forecasts) => ({
        ...testLevel(realized, forecasts, seed),
        es: forecasts.es,
      })),
      pitTests: testPit(model.pit),
    };
  });
  const ranking = { score, description: describeScore(score, settings.levels), confidence };
  warnings.push(...smallSampleWarnings(models[0].levels));
  const ranked = { ...run, models, ranking, recommendation: recommend(models), ...warned(warnings) };
  return { ...ranked, verdict: writeVerdict(ranked) };
}

function dailyLosses(score: Score, realized: readonly number[], model: ModelForecasts): readonly number[] {
  if (score === 'crps') return model.dailyCrps;
  const lossesOf = score === 'fz0' ? fz0Losses : pinballLosses;
  const byLevel = model.levels.map((forecasts) => lossesOf(realized, forecasts) as number[]);
  return realized.map((_, day) => mean(byLevel.map((losses) => losses[day])));
}

function testPit(transforms: readonly number[]): PitTests | null {
  try {
    return pitTests(transforms);
  } catch (error) {
    if (error instanceof EsgError) return null;
    throw error;
  }
}
