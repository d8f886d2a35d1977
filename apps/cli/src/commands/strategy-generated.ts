import type { OutcomeOf } from '../job-command.js';
import { count, levelLabel, percent } from '../terminal/format.js';
import { stepsOfYear } from '../terminal/span.js';
import { type Line, named, section, toned, wrapped } from '../terminal/view.js';

const FIGURES = [
  ['return', 'annual return'],
  ['ivar', 'mean drawdown (iVaR)'],
  ['maxDrawdown', 'maximum drawdown'],
  ['turnover', 'annual turnover'],
] as const;

export function generatedLines({
  test,
  verdict,
  model,
}: Extract<OutcomeOf<'strategy'>['details'], { kind: 'generated' }>): Line[] {
  const { rules, horizon, stepsAYear, realDates, cost } = test;
  const hasHistory = rules[0].return.history !== null;
  const rows = FIGURES.flatMap(([key, label]) =>
    rules.map(({ name, [key]: { p5, p50, p95, history, historyRank } }, at) => [
      at === 0 ? label : '',
      name,
      ...[p5, p50, p95].map((value) => percent(value, 1)),
      ...(hasHistory ? [percent(history, 1), p5 === p95 ? '-' : percent(historyRank, 0)] : []),
    ]),
  );
  return [
    ...toned('lead', ...wrapped(...verdict.split(/(?<=\.) /))),
    ...section(
      ['figure', 'rule', '5%', 'median', '95%', ...(hasHistory ? ['real history', 'its percentile'] : [])],
      rows,
      2,
    ),
    '',
    ...wrapped(
      `${count(rules[0].paths.length)} histories of ${stepsOfYear(horizon, stepsAYear)}${model ? ` from ${named(model)}` : ''}, ${cost > 0 ? `after costs of ${levelLabel(cost)}` : 'without costs (--cost)'}. Cash earns nothing.`,
      ...(model
        ? ['The model estimates their expected returns from history, unless --drift sets them.']
        : []),
      ...(realDates ? [`The real history runs from ${realDates[0]} to ${realDates.at(-1)}.`] : []),
    ),
  ];
}
