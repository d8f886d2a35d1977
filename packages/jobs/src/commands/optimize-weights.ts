// Today's weights: the optimum, its risk on unseen scenarios, the trades that lead to it, and the frontier.
import {
  EsgError,
  marketOf,
  type ScenarioSet,
  selectColumns,
  sliceRows,
  stepsAYear as stepsAYearOf,
} from '@esg/core';
import { warning } from '@esg/core/authoring';
import { firstKnownRows } from '@esg/core/internal';
import type {
  Allocation,
  AllocationOptions,
  ByName,
  HoldingMatrix,
  PastReturns,
  ScenarioMatrix,
} from '@esg/optimize';
import { figure, percent } from '../format.js';
import { readData } from '../inputs/data.js';
import type { WeightsResult } from '../results/allocations.js';
import type { Session } from '../session.js';
import { boundsOf, byOwnName, checkChoice, noteCash } from './optimize-constraints.js';
import type { OptimizeSettings } from './optimize-fields.js';
import { crossValidated, overfittingWarnings } from './optimize-holdout.js';
import { positionReturns, warnOfCash, withoutCash } from './optimize-positions.js';
import { expectedReturnsOf } from './optimize-returns.js';
import {
  describeSource,
  type Library,
  type Source,
  sampleSizeWarnings,
  sourceOf,
} from './optimize-source.js';

/** A trade under this share of the value is the solver's rounding. */
const SMALLEST_TRADE = 1e-7;

export async function optimizeWeights(
  library: Library,
  settings: OptimizeSettings,
  session: Session,
): Promise<WeightsResult> {
  const { objective, level, cost, maxTurnover } = settings;
  const hasPositions = settings.positions !== undefined;
  if (!hasPositions && !settings.weights && (cost > 0 || maxTurnover !== undefined))
    throw new EsgError(
      'INVALID_OPTION',
      `\`${cost > 0 ? 'cost' : 'maxTurnover'}\` is counted from the weights held now. Give those with \`weights\`.`,
    );
  if (hasPositions && objective === 'drawdown')
    throw new EsgError(
      'UNSUPPORTED',
      'The drawdown needs a value at every step, and positions are valued at the horizon only. Choose `objective: "es"`, or give the prices of funds.',
    );
  const source = await sourceOf(library, settings, session);
  const { scenarios, horizon, isExact } = source;
  const portfolio =
    hasPositions && objective === 'risk-parity'
      ? withoutCash(scenarios, source.portfolio, session)
      : source.portfolio;
  const past = await pastForHolding(source, settings, session);
  function matrixOf(set: ScenarioSet): ScenarioMatrix {
    if (hasPositions) return positionReturns(set, portfolio, session).matrix;
    const today = library.returnMatrix(set, { everyStep: objective === 'drawdown' });
    return past
      ? library.forHolding(today, past, { horizon, holding: settings.rebalanceEvery as number })
      : today;
  }
  const book = hasPositions ? positionReturns(scenarios, portfolio, session) : null;
  const matrix = book?.matrix ?? matrixOf(scenarios);
  const { names } = matrix;
  checkChoice(names, hasPositions ? null : scenarios, session);
  noteCash(portfolio, session);
  const held = book?.held ?? (settings.weights && heldWeights(names, settings.weights, session));
  const { stepsAYear } = marketOf(scenarios);
  const years = stepsAYear && horizon / stepsAYear;
  const expected =
    settings.minReturn || settings.frontier
      ? expectedReturnsOf(library, source, matrix, settings, session)
      : null;
  const options: AllocationOptions = {
    ...boundsOf(names, settings, session),
    ...{ objective, level, held, cost, maxTurnover },
    minReturn: minimumReturnOf(settings, years),
    expectedReturns: expected?.byName,
  };

  const optimizer = await library.loadOptimizer();
  session.stage('Optimising');
  const best = withAnnualReturnHint(library, years, () => optimizer.optimize(matrix, options));
  const points = settings.frontier ? optimizer.frontier(matrix, settings.frontier, options) : null;
  const freshSet = past && objective !== 'drawdown' ? null : source.fresh();
  const fresh = freshSet && matrixOf(freshSet);
  const unseenRisk = ({ weights }: Allocation): number | null =>
    fresh && library.riskOf(fresh, weights, { objective, level });
  const isCrossValidated = (isExact || past !== null) && objective !== 'drawdown';
  const unseen = isCrossValidated
    ? crossValidated(
        matrix,
        level,
        (part) => optimizer.optimize(part, options).weights,
        past ? daysOf(source, matrix) : undefined,
      )
    : unseenRisk(best);
  const riskOf = (weights: ByName): number => library.riskOf(matrix, weights, { objective, level });
  for (const found of [
    ...best.warningDetails,
    ...sampleSizeWarnings(source, names.length, settings),
    ...overfittingWarnings(best.risk, unseen, best.risk, isCrossValidated),
  ])
    session.warn(found);
  if (!settings.minReturn) warnOfCash(scenarios, portfolio, best.weights, session);
  const before = (name: string): number => (held && Object.hasOwn(held, name) ? held[name] : 0);
  return {
    ...describeSource(source, settings, isCrossValidated),
    weights: best.weights,
    objective: best.objective,
    holdout: unseen === null ? null : unseen + best.cost,
    ...{ risk: best.risk, cost: best.cost, contributions: best.contributions },
    turnover: held ? best.turnover : null,
    heldRisk: held ? riskOf(held) : null,
    equalRisk: riskOf(Object.fromEntries(names.map((name) => [name, 1 / names.length]))),
    trades: (held ? names : [])
      .map((name) => ({
        name,
        from: before(name),
        to: best.weights[name],
        change: best.weights[name] - before(name),
      }))
      .filter(({ change }) => Math.abs(change) > SMALLEST_TRADE)
      .map((trade) => ({ ...trade, amount: book ? trade.change * book.value : undefined })),
    expectedReturn: expected && best.expectedReturn,
    expectedReturns: expected,
    frontier:
      points?.map((point) => {
        const risk = unseenRisk(point);
        return {
          expectedReturn: point.expectedReturn,
          objective: point.objective,
          holdout: risk === null ? null : risk + point.cost,
          weights: point.weights,
        };
      }) ?? null,
  };
}

function heldWeights(names: readonly string[], typed: ByName, session: Session): ByName {
  const held = byOwnName(names, typed, 'weights');
  const total = Object.values(held).reduce((sum, weight) => sum + weight, 0);
  if (Math.abs(total) > 10)
    throw new EsgError(
      'INVALID_OPTION',
      `The \`weights\` sum to ${figure(total)}. They are fractions of the value, so write 60% as 0.6.`,
    );
  if (Math.abs(total - 1) > 0.005)
    session.warn(
      warning(
        'WEIGHTS_SUM',
        `The weights held now sum to ${figure(total)}. The rest is treated as ${total < 1 ? 'cash, which the trades invest' : 'debt, which the trades repay'}.`,
      ),
    );
  return held;
}

function minimumReturnOf({ minReturn }: OptimizeSettings, years: number | null): number | undefined {
  if (!minReturn?.isYearly) return minReturn?.value;
  if (years) return (1 + minReturn.value) ** years - 1;
  throw new EsgError(
    'INVALID_OPTION',
    'The scenarios do not say how long a step is, so an annual return has no meaning. Add `frequency`, or give `minReturn` over the horizon.',
  );
}

/**
 * A minimum return that cannot be reached was often meant per year, so the error also gives the annual
 * figure.
 */
function withAnnualReturnHint<Result>(
  { ConstraintConflict }: Library,
  years: number | null,
  solve: () => Result,
): Result {
  try {
    return solve();
  } catch (error) {
    if (!(error instanceof ConstraintConflict && years)) throw error;
    const nearest = error.conflicts.flat().find(({ kind }) => kind === 'minReturn')?.nearest;
    if (typeof nearest !== 'number' || years === 1) throw error;
    const yearly = percent(Math.floor(1e4 * ((1 + nearest) ** (1 / years) - 1)) / 1e4);
    error.message += ` Those returns are over the horizon. As an annual return, the nearest is \`minReturn: "${yearly}/y"\`.`;
    throw error;
  }
}

/** The history that is mixed in where the weights are held for longer than the horizon. */
async function pastForHolding(
  { fitted, horizon }: Source,
  settings: OptimizeSettings,
  session: Session,
): Promise<PastReturns | null> {
  const { rebalanceEvery = 0 } = settings;
  if (rebalanceEvery <= horizon) return null;
  if (
    !fitted ||
    settings.files.length === 0 ||
    settings.files.includes('-') ||
    settings.positions !== undefined ||
    settings.view ||
    settings.drift ||
    settings.means === 'keep'
  )
    throw new EsgError(
      'INVALID_OPTION',
      "`rebalanceEvery` mixes a model's scenarios with the history in a file of prices, without means. It cannot be used with `scenarios`, `positions`, `view`, `drift`, `means` or standard input. Give a longer `horizon` instead.",
    );
  const data = await readData(settings, session);
  const kept = selectColumns(data, { assets: fitted.assets });
  const known = sliceRows(kept, Math.max(...firstKnownRows(kept)));
  session.notice(
    `The weights are held for ${rebalanceEvery} steps, so the model's scenarios are mixed with recent history. The risk shown is for a typical step of that period. For today's risk, run "esg risk".`,
  );
  return { names: known.assets, returns: known.returns, stepsAYear: stepsAYearOf(known) };
}

/**
 * Groups the mixed scenarios by the days that they come from. An exact distribution lists its days oldest
 * first.
 */
function daysOf(
  { fitted, scenarios: { paths }, horizon, isExact }: Source,
  { ages = [] }: HoldingMatrix,
): (scenario: number) => number {
  const law = isExact ? fitted?.nextStep() : null;
  const days = (law?.kind === 'finite' && law.days) || paths;
  // Paths of several steps overlap, so long blocks of them are kept in one group.
  const run = horizon === 1 ? 1 : 10 * horizon;
  return (s) => Math.floor((s < paths ? Math.abs(days - 1 - s) : ages[s - paths]) / run);
}
