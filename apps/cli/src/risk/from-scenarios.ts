import { assessRisk, EsgError, type MarketData, marketOf, type ScenarioSet } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { FREQUENCIES, usualStepsAYear } from '@esg/core/internal';
import { readScenarios, type ValueKind } from '@esg/io';
import { readBook, readBookAndData } from '../flags/book.js';
import { dataFilesOf } from '../flags/data.js';
import { horizonOf } from '../flags/horizon.js';
import { respelledBook, respelledWhatIf } from '../flags/spelling.js';
import { count, steps } from '../terminal/format.js';
import type { Terminal } from '../terminal/terminal.js';
import type { RiskFlags, RiskResult } from './from-model.js';

export interface ScenarioFlags extends RiskFlags {
  readonly scenarios: string;
  readonly scenarioInput?: ValueKind;
}

/** The market data, if given, say what the columns are, where the paths start, and how long a step is. */
export async function riskFromScenarios(
  files: readonly string[],
  flags: ScenarioFlags,
  terminal: Terminal,
  hasHorizon: boolean,
): Promise<RiskResult> {
  const { portfolio: typed, data } =
    dataFilesOf(files, flags).length > 0
      ? await readBookAndData(files, flags, terminal)
      : { portfolio: await readBook(flags, terminal), data: undefined };
  const { scenarioInput: input, maxFileMb, maxColumns, frequency } = flags;
  const market = data ? marketOf(data) : frequency && { assets: [], stepsAYear: usualStepsAYear(frequency) };
  const whole = await readScenarios(flags.scenarios, {
    input,
    market,
    maxFileMb,
    maxColumns,
    onWarningDetail: terminal.warn,
  });
  const [portfolio, whatIf] = [respelledBook(whole.assets, typed), respelledWhatIf(whole.assets, flags)];
  if (data) compareStarts(whole, data, quote(flags.scenarios), terminal);
  else if (whole.lastPrices === null && (portfolio.positions || portfolio.holdings)) {
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(flags.scenarios)} does not say where its paths start, so the book has no value. Name the market data too.`,
    );
  }
  const scenarios = hasHorizon ? firstSteps(whole, stepsAsked(flags, whole)) : whole;
  const assessment = assessRisk(scenarios, { levels: flags.level, portfolio, views: whatIf.view });
  assessment.warningDetails.forEach(terminal.warn);
  return { assessment, portfolio, whatIf, span: spanOf(scenarios) };
}

function compareStarts(scenarios: ScenarioSet, data: MarketData, file: string, terminal: Terminal): void {
  const end = data.dates?.at(-1);
  if (end && scenarios.asOf && scenarios.asOf !== end) {
    const message = `The paths of ${file} start on ${scenarios.asOf}, and the market data end on ${end}. The book is valued where the paths start.`;
    terminal.warn(warning('SCENARIOS_START_ELSEWHERE', message));
  }
  const lacking = data.assets.filter((name) => !scenarios.assets.includes(name));
  if (lacking.length > 0)
    terminal.warn(
      warning(
        'SCENARIOS_LACK_FACTORS',
        `${file} has no paths of ${quoteList(lacking)}, so those play no part.`,
      ),
    );
}

function stepsAsked(flags: ScenarioFlags, { horizon, stepsAYear: perYear }: ScenarioSet): number {
  if (perYear === undefined && typeof flags.horizon === 'string')
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(flags.scenarios)} does not say how long a step is. Give --horizon in steps, or add --frequency.`,
    );
  const asked = horizonOf(flags, perYear ?? 1);
  if (asked <= horizon) return asked;
  throw new EsgError(
    'INVALID_OPTION',
    `${quote(flags.scenarios)} has paths of ${horizon} steps, not ${asked}. Ask for a shorter horizon.`,
  );
}

function firstSteps(scenarios: ScenarioSet, horizon: number): ScenarioSet {
  const [size, kept] = [scenarios.horizon, horizon].map((length) => length * scenarios.assets.length);
  const returns = new Float64Array(scenarios.paths * kept);
  for (let path = 0; path < scenarios.paths; path++)
    returns.set(scenarios.returns.subarray(path * size, path * size + kept), path * kept);
  return { ...scenarios, horizon, returns };
}

function spanOf({ horizon, stepsAYear: perYear }: ScenarioSet): string {
  if (perYear === undefined) return `${count(horizon)} step${horizon === 1 ? '' : 's'}`;
  return steps(
    horizon,
    FREQUENCIES.find((frequency) => usualStepsAYear(frequency) === perYear) ?? 'daily',
    perYear,
  );
}
