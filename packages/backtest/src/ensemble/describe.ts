import type { FittedModel, MarketData, ModelView, Warning } from '@esg/core';
import { type FitSummary, type ModelContext, quoteList, warning } from '@esg/core/authoring';
import { warned, warningsOf } from '@esg/core/internal';
import { factorsOf, KNOTS, trackFactor } from './calibration.js';
import { type EnsembleSettings, FEWEST_ROWS_TO_ESTIMATE } from './members.js';
import { TAILS } from './outline.js';
import { type EnsembleState, soleMember } from './state.js';

type Context = ModelContext<EnsembleSettings>;

const FACTOR_NAMES = ['fall', 'rise'].flatMap((side) => TAILS.map((tail) => `${side}${100 - 100 * tail}`));
/** With fewer past forecasts than this, the 99% quantile has hardly been tested. */
const FEWEST_ERRORS = 250;
/** A correct model's factor is seldom this far from 1. */
const LARGE_CORRECTION = 0.35;

/**
 * The members' warnings with these codes are dropped, because the ensemble raises them once for all members.
 */
const SUMMARY_CODES = ['NOT_CONVERGED', 'ON_BOUND'];

export function summarizeEnsemble(state: EnsembleState, context: Context): FitSummary {
  const { members, errors } = state;
  const sole = soleMember(state, context.options);
  const factors = factorsOf(errors);
  return {
    parameters: Object.fromEntries(
      members.flatMap(({ parameters }, i) =>
        Object.entries(parameters).map(([key, value]) => [`member${i + 1}.${key}`, value]),
      ),
    ),
    converged: members.every(({ diagnostics }) => diagnostics.converged),
    activeBounds: [...new Set(members.flatMap(({ diagnostics }) => diagnostics.activeBounds))],
    ...warned([
      ...unusedConditionWarnings(members, context),
      ...(sole ? passedOn(sole) : [...poolWarnings(state, factors, context), ...memberWarnings(members)]),
    ]),
    details: Object.fromEntries([
      ...members.map(({ model }, i) => [`member${i + 1}`, model.label]),
      ...(sole
        ? Object.entries(sole.diagnostics.details)
        : [
            ['pastForecasts', errors.length / KNOTS],
            ...factors.map((factor, knot) => [`factor.${FACTOR_NAMES[knot]}`, factor]),
          ]),
    ]),
  };
}

function unusedConditionWarnings(
  members: readonly FittedModel[],
  { options, conditions }: Context,
): Warning[] {
  const unused = conditions.filter((name) => !members.some((member) => member.conditions.includes(name)));
  if (unused.length === 0) return [];
  const remedy =
    options.members === 'auto'
      ? 'It takes one volatility index, which ensemble:index=NAME names'
      : 'Add one that does';
  return [warning('CONDITION_UNUSED', `No member of the ensemble uses ${quoteList(unused)}. ${remedy}.`)];
}

function poolWarnings(
  { members, errors }: EnsembleState,
  factors: readonly number[],
  { options }: Context,
): Warning[] {
  const warnings: Warning[] = [];
  const known = errors.length / KNOTS;
  const { fitRows } = members[0].dataRange;
  if (options.members === 'auto' && fitRows < FEWEST_ROWS_TO_ESTIMATE) {
    warnings.push(
      warning(
        'SHORT_HISTORY',
        `With under ${FEWEST_ROWS_TO_ESTIMATE} returns the ensemble leaves out its GARCH members, and its tails are estimated from only a few rows. Give it a longer history.`,
      ),
    );
  }
  if (known < Math.min(FEWEST_ERRORS, options.memory)) {
    warnings.push(
      warning(
        'FEW_PAST_FORECASTS',
        `The ensemble could check only ${known} of its past forecasts, too few to correct its calibration much. ` +
          `It needs ${FEWEST_ROWS_TO_ESTIMATE + FEWEST_ERRORS} returns or more in which every asset moves.`,
      ),
    );
  }
  const largest = factors.reduce((most, factor) =>
    Math.abs(factor - 1) > Math.abs(most - 1) ? factor : most,
  );
  if (Math.abs(largest - 1) > LARGE_CORRECTION) {
    warnings.push(
      warning(
        'LARGE_CORRECTION',
        `The ensemble's members have recently been badly calibrated: a quantile of its book is corrected by a factor of ${largest.toFixed(2)}. ` +
          'Other books get only part of that correction, so backtest yours with esg compare.',
      ),
    );
  }
  return warnings;
}

function passedOn({ diagnostics }: FittedModel): Warning[] {
  return warningsOf(diagnostics).filter(({ code }) => !SUMMARY_CODES.includes(code));
}

/** Each once, with the code and severity that its member gave it. */
function memberWarnings(members: readonly FittedModel[]): Warning[] {
  const found = new Map<string, Warning>();
  for (const member of members) {
    for (const one of passedOn(member))
      if (!found.has(one.message))
        found.set(one.message, { ...one, message: `Member ${member.model.label}: ${one.message}` });
  }
  return [...found.values()];
}

export function ensembleViews(
  state: EnsembleState,
  data: MarketData,
  { options }: Context,
): readonly ModelView[] {
  const { errors } = state;
  const sole = soleMember(state, options);
  if (sole) return sole.views(data);
  if (errors.length === 0) return [];
  const lines = FACTOR_NAMES.map((name, knot) => ({
    name,
    values: trackFactor(errors, knot).subarray(1).slice(-data.rows),
  }));
  return [
    {
      kind: 'history',
      title: "How today's correction built up",
      label: "factor on the book's quantile",
      lines,
    },
  ];
}
