import { join } from 'node:path';
import type { Comparison } from '@esg/backtest';
import { modelTitle, type RiskMeasure } from '@esg/core';
import { CREDIT } from '@esg/jobs/internal';
import type { OutcomeOf } from '../job-command.js';

import { count, levelLabel, money, percent, steps } from '../terminal/format.js';
import { type Line, section, toned, type View, wrapped } from '../terminal/view.js';

type SampleRuns = OutcomeOf<'demo'>['details'];

/** Prints each answer with a few lines of evidence. */
export function describe(_: View, { settings: { out }, details }: OutcomeOf<'demo'>): Line[] {
  const { comparison, today } = details;
  const { paths, horizon } = today.scenarios;
  return [
    ...[
      modelLines(comparison, today.risk),
      bookLines(details),
      allocationLines(details),
      planLines(details),
    ].flatMap((lines) => [...lines, '']),
    `Every forecast of the S&P 500: ${join(out, 'forecasts.csv')}`,
    `${count(paths)} scenarios of its next ${steps(horizon, comparison.data.frequency)}: ${join(out, 'scenarios.csv')}`,
    `The report, to open in a browser: ${join(out, 'report.html')}`,
  ];
}

function modelLines(
  { models, recommendation, realized, dates, data }: Comparison,
  today: readonly RiskMeasure[],
): Line[] {
  const { level, var: loss, es } = today[today.length - 1];
  const rows = models.map(({ model, score, levels, rank, inConfidenceSet }) => [
    modelTitle(model),
    model,
    score.toFixed(3),
    percent(levels[levels.length - 1].exceedances / realized.length, 1),
    rank === 1 ? 'lowest loss' : inConfidenceSet ? 'close' : 'worse',
  ]);
  const isLowest = models.some(({ model, rank }) => rank === 1 && model === recommendation.model);
  return [
    ...toned('lead', `Which model to believe on the real S&P 500? ${modelTitle(recommendation.model)}`),
    `Out of sample on ${count(realized.length)} days from ${dates?.[0]}. A correct ${levelLabel(level)} VaR is exceeded on ${levelLabel(1 - level)} of days.`,
    ...section(['model', 'label', 'FZ0 loss', 'exceeded', ''], rows, 2).slice(1),
    ...(isLowest ? [] : wrapped(recommendation.sentence)),
    `For the day after ${data.end}, ${modelTitle(recommendation.model)} gives a ${levelLabel(level)} VaR of ${percent(loss)} and an ES of ${percent(es)}.`,
    ...toned('quiet', `${CREDIT}.`),
  ];
}

function bookLines({ risk: { risk, value, base, positions }, stress }: SampleRuns): Line[] {
  const { level, var: loss, es } = risk[risk.length - 1];
  const worst = stress.scenarios.reduce((a, b) => (b.pnl < a.pnl ? b : a));
  return [
    ...toned(
      'lead',
      `What can the made-up book lose in a day? ${levelLabel(level)} VaR ${base} ${money(loss)}, ES ${money(es)}`,
    ),
    ...wrapped(
      `It is worth ${money(value)}: ${positions.map(({ name }) => name).join(', ')}.`,
      `It would lose ${money(-worst.pnl)} in the worst period of its made-up history, ${worst.start} to ${worst.end}.`,
    ),
  ];
}

function allocationLines({ allocation: { weights, risk, heldRisk, level } }: SampleRuns): Line[] {
  const held = Object.entries(weights)
    .sort(([, a], [, b]) => b - a)
    .map(([name, weight]) => `${name} ${percent(weight, 0)}`);
  return [
    ...toned('lead', `What should the owner of a made-up statement hold? ${held.join(', ')}`),
    `These weights lower the ${levelLabel(level)} ES over one day from ${percent(heldRisk)} to ${percent(risk)}.`,
  ];
}

function planLines({ projection }: SampleRuns): Line[] {
  const { plan, ruinProbability, paths, safeWithdrawal } = projection;
  const safe = count(Number(safeWithdrawal.amount.toPrecision(2)));
  return [
    ...toned(
      'lead',
      `Does the money last ${plan.years} years from December 2024, in the US? It runs out on ${percent(ruinProbability, 0)} of ${count(paths)} paths`,
    ),
    `${count(plan.initial)} in equities, bonds and cash pays ${count(plan.withdraw ?? 0)} a year, raised with inflation.`,
    `About ${safe} a year would run out on ${levelLabel(safeWithdrawal.chance)} of paths. This is not advice.`,
  ];
}
