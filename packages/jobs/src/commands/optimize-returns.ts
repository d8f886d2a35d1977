// The expected returns. Only a minimum return and the efficient frontier use them.
import { stepsAYear } from '@esg/core';
import { deriveSeed, quote, quoteList } from '@esg/core/authoring';
import type { ByName, ScenarioMatrix } from '@esg/optimize';
import type { Session } from '../session.js';
import type { OptimizeSettings } from './optimize-fields.js';
import { positionReturns } from './optimize-positions.js';
import { drawScenarios, type Library, type Source } from './optimize-source.js';

export interface ExpectedReturns {
  /** Each asset's expected return over the horizon. */
  readonly byName: ByName;
  /** A sentence on where they came from. */
  readonly origin: string;
}

const ORIGIN_PREFIX = 'For the minimum return and the frontier, the expected returns are';
/** The mean of this many years has a standard error of half a percentage point at a volatility of 22%. */
const YEARS_DRAWN = 2000;

/** `solvedOn` is the matrix of the source's scenarios. */
export function expectedReturnsOf(
  library: Library,
  source: Source,
  solvedOn: ScenarioMatrix,
  settings: OptimizeSettings,
  session: Session,
): ExpectedReturns {
  const { fitted, drawn, portfolio, horizon, drift } = source;
  if (settings.view)
    return {
      byName: meansOf(solvedOn),
      origin: `${ORIGIN_PREFIX} the means of the scenarios under the views.`,
    };
  const own = (): ByName =>
    meansOf(
      portfolio.positions ? positionReturns(drawn, portfolio, session).matrix : library.returnMatrix(drawn),
    );
  if (!fitted)
    return {
      byName: own(),
      origin: `${ORIGIN_PREFIX} the means of the scenarios in ${quote(settings.scenarios)}.`,
    };
  const set = Object.keys(drift);
  const ofModel = `those of ${fitted.model.label}, which are estimated from history and are very uncertain. Set your own with \`drift\``;
  const isAllSet = solvedOn.names.every((name) => set.includes(name));
  const origin = `${ORIGIN_PREFIX} ${isAllSet ? 'those given with `drift`' : set.length > 0 ? `those given for ${quoteList(set)}, and otherwise ${ofModel}` : ofModel}.`;
  if (portfolio.positions) return { byName: own(), origin };
  // The mean of short paths is mostly sampling noise, so it is taken from paths of at least a year.
  const perYear = stepsAYear(fitted.dataRange);
  const steps = Math.max(horizon, Math.round(perYear));
  const request = {
    horizon: steps,
    paths: YEARS_DRAWN,
    seed: deriveSeed(settings.seed, 2),
    everyStep: false,
  };
  const long = isAllSet
    ? {}
    : meansOf(
        library.returnMatrix(drawScenarios(fitted, request, session.stage('Finding the expected returns'))),
      );
  const overHorizon = (name: string): number =>
    (set.includes(name) ? (1 + drift[name]) ** (horizon / perYear) : (1 + long[name]) ** (horizon / steps)) -
    1;
  return { byName: Object.fromEntries(solvedOn.names.map((name) => [name, overHorizon(name)])), origin };
}

function meansOf({ names, gains, steps = 1, probabilities }: ScenarioMatrix): ByName {
  const scenarios = gains.length / (names.length * steps);
  const meanOf = (column: number): number => {
    let total = 0;
    for (let s = 0; s < scenarios; s++)
      total += (probabilities?.[s] ?? 1 / scenarios) * gains[((s + 1) * steps - 1) * names.length + column];
    return total;
  };
  return Object.fromEntries(names.map((name, column) => [name, meanOf(column)]));
}
