import { stepName } from '@esg/core/internal';
import { describeTests, finding, percent } from '../var-tests/findings.js';
import type { Comparison, RankedModel, Score } from './comparison.js';
import { MIN_LOSSES } from './diebold-mariano.js';

function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

export function describeScore(score: Score, levels: readonly number[]): string {
  if (score === 'crps') return 'the CRPS of the whole P&L distribution';
  const name = score === 'fz0' ? 'the FZ0 score of VaR and ES' : 'the pinball loss of the VaR';
  return `${name} at ${listed(levels.map(percent))}`;
}

export function writeVerdict(comparison: Omit<Comparison, 'verdict'>): string[] {
  const { models, ranking, dates, rows, settings, data, excluded, recommendation } = comparison;
  const [best, ...others] = models;
  const span =
    `${rows.length.toLocaleString('en-US')} ${settings.horizon}-${stepName(data.frequency)} ` +
    `forecast${rows.length === 1 ? '' : 's'}${settings.horizon > 1 ? ' without overlap' : ''}` +
    (dates ? ` from ${dates[0]} to ${dates.at(-1)}` : '');
  const verdict = [
    others.length === 0
      ? `${best.model} was tested alone, on ${span}.`
      : `${best.model} ranks first of ${models.length} models by ${ranking.description}, on ${span}. ${describeConfidenceSet(comparison)}`,
    ...models
      .filter((model) => model === best || model.model === recommendation.model)
      .flatMap((model) => [
        ...model.levels.map((level) => describeTests(`the VaR of ${model.model}`, level, comparison)),
        ...describePit(model),
      ]),
    ...describeLeftOut(comparison),
  ];
  if (excluded.length > 0)
    verdict.push(`${listed(excluded.map(({ model }) => model))} failed too often to be ranked.`);
  return [...verdict, recommendation.sentence];
}

function describePit({ model, pitTests }: RankedModel): string[] {
  if (!pitTests) return [];
  const { uniformity, variance, autocorrelation, berkowitz } = pitTests;
  return finding(
    `The outcomes do not fit the whole distribution that ${model} forecast`,
    ['PIT uniformity', uniformity],
    [`PIT variance, too ${variance.statistic > 1 / 12 ? 'narrow' : 'wide'},`, variance],
    ['PIT autocorrelation', autocorrelation],
    ['Berkowitz', berkowitz],
  );
}

function describeLeftOut({
  rows,
  data,
  settings: { startRow, horizon },
}: Omit<Comparison, 'verdict'>): string[] {
  const planned = Math.floor((data.rows - startRow) / horizon);
  const lost = planned - rows.length;
  if (lost === 0) return [];
  return [
    `The tests leave out ${lost} of ${planned} forecasts, which some model could not make. If those were the worst ` +
      'losses, every model looks better than it is.',
  ];
}

function describeConfidenceSet({ models, ranking, rows }: Omit<Comparison, 'verdict'>): string {
  if (rows.length < MIN_LOSSES) return 'That is too few to distinguish the models.';
  const others = models.slice(1);
  const peers = others.filter(({ inConfidenceSet }) => inConfidenceSet).map(({ model }) => model);
  const set = `${percent(ranking.confidence)} Model Confidence Set`;
  if (peers.length === 0) return `It is alone in the ${set}: every other model did significantly worse.`;
  if (peers.length === others.length)
    return `No other model can be distinguished from it: all are in the ${set}.`;
  return `${listed(peers)} cannot be distinguished from it (${set}); the rest did significantly worse.`;
}
