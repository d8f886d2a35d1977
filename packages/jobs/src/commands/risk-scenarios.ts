// The paths of a file, made ready for measuring a book on them.
import { EsgError, type MarketData, marketOf, type ScenarioSet } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { usualStepsAYear } from '@esg/core/internal';
import type { ValueKind } from '@esg/io/browser';
import { type Book, type BookSettings, bookIn, openBook, readBookAndData } from '../inputs/book.js';
import { hasData, readScenarios } from '../inputs/data.js';
import { respelledBook } from '../inputs/spelling.js';
import { type Horizon, horizonOf } from '../request/common.js';
import type { Session } from '../session.js';

/** The market data, if given, say what the columns are, where the paths start, and how long a step is. */
export async function readScenariosAndBook(
  path: string,
  settings: BookSettings & Horizon & { readonly scenarioInput?: ValueKind },
  session: Session,
  alsoNeeded: readonly string[] = [],
): Promise<Book & { scenarios: ScenarioSet }> {
  const { data, ...opened } = hasData(settings)
    ? await readBookAndData(settings, session, alsoNeeded)
    : { ...(await openBook(settings, session)), data: undefined };
  const { frequency } = settings;
  const market = data ? marketOf(data) : frequency && { assets: [], stepsAYear: usualStepsAYear(frequency) };
  const whole = await readScenarios(path, settings, session, market);
  const { portfolio: typed, file, totals } = data ? opened : bookIn(opened, marketOf(whole), session);
  const portfolio = respelledBook(whole.assets, typed);
  if (data) compareStarts(whole, data, quote(path), session);
  else if (whole.lastPrices === null && (portfolio.positions || portfolio.holdings)) {
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(path)} does not say where its paths start, so the book has no value. Name the market data too.`,
    );
  }
  const hasHorizon = session.given.includes('horizon');
  return {
    portfolio,
    file,
    totals,
    scenarios: hasHorizon ? firstSteps(whole, stepsAsked(path, settings, whole)) : whole,
  };
}

function compareStarts(scenarios: ScenarioSet, data: MarketData, file: string, session: Session): void {
  const end = data.dates?.at(-1);
  if (end && scenarios.asOf && scenarios.asOf !== end) {
    const message = `The paths of ${file} start on ${scenarios.asOf}, and the market data end on ${end}. The book is valued where the paths start.`;
    session.warn(warning('SCENARIOS_START_ELSEWHERE', message));
  }
  const lacking = data.assets.filter((name) => !scenarios.assets.includes(name));
  if (lacking.length > 0)
    session.warn(
      warning(
        'SCENARIOS_LACK_FACTORS',
        `${file} has no paths of ${quoteList(lacking)}, so those series are not used.`,
      ),
    );
}

function stepsAsked(path: string, settings: Horizon, { horizon, stepsAYear: perYear }: ScenarioSet): number {
  if (perYear === undefined && typeof settings.horizon === 'string')
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(path)} does not say how long a step is. Give \`horizon\` in steps, or add \`frequency\`.`,
    );
  const asked = horizonOf(settings, perYear ?? 1);
  if (asked <= horizon) return asked;
  throw new EsgError(
    'INVALID_OPTION',
    `${quote(path)} has paths of ${horizon} steps, not ${asked}. Ask for a shorter horizon.`,
  );
}

function firstSteps(scenarios: ScenarioSet, horizon: number): ScenarioSet {
  const [size, kept] = [scenarios.horizon, horizon].map((length) => length * scenarios.assets.length);
  const returns = new Float64Array(scenarios.paths * kept);
  for (let path = 0; path < scenarios.paths; path++)
    returns.set(scenarios.returns.subarray(path * size, path * size + kept), path * kept);
  return { ...scenarios, horizon, returns };
}
