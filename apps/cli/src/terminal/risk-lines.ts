import type { Exposure, RiskAssessment, RiskEstimate } from '@esg/core';
import { assumptionLines } from './assumption-lines.js';
import { count, estimate, figure, levelLabel, money, percent, table } from './format.js';

const MOST_POSITIONS_SHOWN = 25;
const MOST_EXPOSURES_SHOWN = 25;

type Unit = RiskAssessment['unit'];

export interface RiskHeading {
  /** `10 days`. */
  readonly span: string;
  readonly asOf: string | null;
  readonly unit: Unit;
  readonly base?: string;
  /** The model, or the file of scenarios. */
  readonly source: string;
}

export function headingLine({ span, asOf, unit, base, source }: RiskHeading): string {
  const measure = unit === 'money' ? `in ${base ?? 'money'}` : 'as a share of value';
  return `Loss over the ${span} after ${asOf ?? 'the last row'}, ${measure}, from ${source}`;
}

/** VaR and ES by level. Under views, `plain` holds the figures without them. */
export function levelLines(
  risk: readonly RiskEstimate[],
  unit: Unit,
  plain?: readonly RiskEstimate[],
): string[] {
  const cells = ({ var: loss, es, varError, esError }: RiskEstimate): string[] => [
    estimate(loss, varError, unit),
    estimate(es, esError, unit),
  ];
  const beside = plain ? ['VaR without views', 'ES without views', 'effective scenarios in the tail'] : [];
  const rows = risk.map((measure, at) => [
    levelLabel(measure.level),
    ...cells(measure),
    ...(plain ? [...cells(plain[at]), count(Math.round(measure.tailScenarios ?? 0))] : []),
  ]);
  return [
    '',
    ...table(['level', 'VaR', 'ES', ...beside], rows),
    ...(risk[0].exact ? [] : ['± is the Monte Carlo standard error, which more paths reduce.']),
  ];
}

/** All that follows the heading of `esg risk`. */
export function assessmentLines(assessment: RiskAssessment, hasPositions: boolean): string[] {
  const { risk, unit, views, exposures, assumptions } = assessment;
  return [
    ...levelLines(risk, unit, views?.riskWithout),
    ...positionLines(assessment),
    ...(hasPositions ? exposureLines(exposures) : []),
    ...assumptionLines(assumptions),
  ];
}

function positionLines({ positions, risk, unit, value }: RiskAssessment): string[] {
  const top = risk.reduce((highest, { level }, at) => (level > risk[highest].level ? at : highest), 0);
  const held = positions
    .filter((position) => position.value !== 0 || position.risk[top].es !== 0)
    .sort((a, b) => Math.abs(b.risk[top].es) - Math.abs(a.risk[top].es));
  if (held.length < 2) return unit === 'money' ? ['', `The book is worth ${money(value)}.`] : [];
  const worth = (amount: number): string => (unit === 'money' ? money(amount) : percent(amount, 1));
  const rows = held
    .slice(0, MOST_POSITIONS_SHOWN)
    .map((position) => [
      position.name,
      worth(position.value),
      ...position.risk.map(({ share }) => percent(share, 1)),
      estimate(position.risk[top].varWithout, risk[top].varError, unit).split(' ±')[0],
    ]);
  const header = [
    'position',
    unit === 'money' ? 'value' : 'weight',
    ...risk.map(({ level }) => `share of the ${levelLabel(level)} ES`),
    `${levelLabel(risk[top].level)} VaR without it`,
  ];
  const total = ['the book', worth(value), ...header.slice(2).map(() => '')];
  return ['', ...table(header, [...rows, total]), ...hiddenLine(held.length - rows.length)];
}

const EXPOSURE_NAMES: Readonly<Record<Exposure['kind'], string>> = {
  delta: 'delta, as a holding',
  vega: 'vega, for 1 point more',
  rate: 'P&L for 1 bp more',
  spread: 'P&L for 1 bp more',
  currency: 'net currency holding',
};

function exposureLines(exposures: readonly Exposure[]): string[] {
  // Deltas are the many, so they give way to the other kinds.
  const room = Math.max(5, MOST_EXPOSURES_SHOWN - exposures.filter(({ kind }) => kind !== 'delta').length);
  const deltas = exposures
    .filter(({ kind }) => kind === 'delta')
    .sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
  const shown = [...deltas.slice(0, room), ...exposures.filter(({ kind }) => kind !== 'delta')];
  if (shown.length === 0) return [];
  const rows = shown.map(({ kind, name, amount }) => [
    name,
    EXPOSURE_NAMES[kind],
    Math.abs(amount) < 1 ? amount.toFixed(4) : figure(amount, 5),
  ]);
  return ['', ...table(['exposure', '', 'amount'], rows, 2), ...hiddenLine(exposures.length - shown.length)];
}

function hiddenLine(hidden: number): string[] {
  return hidden > 0 ? [`and ${hidden} smaller ones, which --json lists`] : [];
}
