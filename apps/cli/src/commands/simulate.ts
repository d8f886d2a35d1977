import { stepsAYear } from '@esg/core';
import type { OutcomeOf } from '../job-command.js';
import { assumptionLines } from '../terminal/assumption-lines.js';
import { count, percent, steps } from '../terminal/format.js';
import { type Line, named, toned, type View, wrapped } from '../terminal/view.js';
import { whatIfLines } from '../terminal/what-if-lines.js';
import { LEFT_OUT, realGrowthLines, SCOPE, yearLines } from '../terminal/year-lines.js';

export const examples: readonly string[] = [
  'esg simulate prices.csv --model garch:distribution=t --horizon 21 --paths 10000 --out paths.csv',
  'esg simulate --fitted model.json --paths 1000000 --output prices --out paths.parquet',
  'esg simulate --model economy:preset=us --horizon 30y --representative 100 --output prices --out economy.csv',
  'esg simulate --model economy:preset=us --horizon 30y --frequency annual --funds cash,bond:10Y --step-zero --output prices --out years.csv',
];

export function describe(view: View, { result, details }: OutcomeOf<'simulate'>): Line[] {
  const { paths, horizon, out, output, assumptions, byYear, representative: picked } = result;
  const { fitted, whatIf, views, isPiped, notesPath, joinSteps, frequency } = details;
  const perYear = stepsAYear(fitted.dataRange) / joinSteps;
  const span = steps(horizon, frequency, perYear);
  const written = `Wrote ${count(paths)} paths of ${span} from ${named(result.model)} to ${out}, as ${output}.`;
  return [
    ...(isPiped ? [] : toned('lead', ...wrapped(written))),
    ...(notesPath
      ? wrapped(`${notesPath} says what its columns are. Keep it beside the CSV, for esg project.`)
      : []),
    ...(picked
      ? wrapped(
          `Weighted by their probability column, they represent ${count(picked.of)} paths. At the percentiles that were matched, their probabilities are off by at most ${percent(picked.largestGap, 1)}. They cannot show the far tails.`,
        )
      : []),
    ...whatIfLines(whatIf, views),
    ...assumptionLines(
      view,
      assumptions,
      { years: horizon / perYear, text: span },
      views ? 'assumptions before the views' : undefined,
    ),
    ...(fitted.model.longTerm && byYear.some(({ kind }) => kind === 'price')
      ? ['The expected move is a mean, which a few very high paths raise. The median path is more typical.']
      : []),
    ...realGrowthLines(view, result.realGrowth),
    ...yearLines(view, byYear),
    ...(fitted.model.longTerm ? ['', ...(fitted.factors ? [LEFT_OUT] : []), ...SCOPE] : []),
  ];
}
