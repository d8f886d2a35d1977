import type { OutcomeOf } from '../job-command.js';
import { dataSpan, figure, table } from '../terminal/format.js';
import { firstFew, type Line, moreLine, named, section, toned, type View } from '../terminal/view.js';

const MOST_ESTIMATES_SHOWN = 16;
const MOST_FACTS_SHOWN = 10;

export const examples: readonly string[] = [
  'esg fit prices.csv --assets SPX --model garch:variance=gjr,distribution=t --out model.json',
];

export function describe(view: View, { details }: OutcomeOf<'fit'>): Line[] {
  const { model, diagnostics, parameters, standardErrors, robustStandardErrors, dataRange } = details.fitted;
  const { converged, logLikelihood, aic, bic, details: figures } = diagnostics;
  const errors = standardErrors
    ? [standardErrors, ...(robustStandardErrors ? [robustStandardErrors] : [])]
    : [];
  const estimates = Object.entries(parameters).map(([name, value]) => [
    name,
    figure(value, 6),
    ...errors.map((kind) => figure(kind[name])),
  ]);
  const facts = [
    ...Object.entries({ 'log-likelihood': logLikelihood, AIC: aic, BIC: bic }).flatMap(([name, value]) =>
      value === null ? [] : [[name, value.toFixed(3)]],
    ),
    ...Object.entries(figures).map(([name, value]) => [
      name,
      typeof value === 'number' && !Number.isInteger(value) ? figure(value, 6) : String(value),
    ]),
  ];
  const header = ['parameter', 'estimate', 'std. error', 'robust error'].slice(0, 2 + errors.length);
  const shown = firstFew(view, estimates, MOST_ESTIMATES_SHOWN);
  const shownFacts = firstFew(view, facts, MOST_FACTS_SHOWN);
  return [
    ...toned(converged ? 'lead' : 'bad', `${named(model.label)} on ${dataSpan(dataRange)}`),
    ...(estimates.length > 0 ? [...section(header, shown), ...moreLine(shown, estimates)] : []),
    '',
    ...table(['converged', converged ? 'yes' : 'NO'], shownFacts),
    ...moreLine(shownFacts, facts),
  ];
}
