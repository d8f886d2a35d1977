import type { Warning } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { hasEnoughForecasts } from '@esg/core/internal';
import type { LevelBacktest } from './test-level.js';
import type { TestResult } from './test-result.js';

const SIGNIFICANCE = 0.05;

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

export function rejects({ pValue }: Pick<TestResult, 'pValue'>): boolean {
  return pValue !== null && pValue < SIGNIFICANCE;
}

type NamedTest = readonly [name: string, test: Pick<TestResult, 'pValue'>];

/** `(Kupiec p = 0.012; duration p < 0.001)`. */
function cite(tests: readonly NamedTest[]): string {
  const one = ([name, { pValue }]: NamedTest): string =>
    pValue !== null && pValue >= 0.001 ? `${name} p = ${pValue.toPrecision(2)}` : `${name} p < 0.001`;
  return `(${tests.map(one).join('; ')})`;
}

/** The sentence followed by the tests that reject, or nothing if no test rejects. */
export function finding(sentence: string, ...tests: readonly NamedTest[]): string[] {
  const failed = tests.filter(([, test]) => rejects(test));
  return failed.length > 0 ? [`${sentence} ${cite(failed)}.`] : [];
}

/** What happened on the days tested, with which a verdict can name the worst loss. */
interface Outcomes {
  readonly realized: readonly number[];
  readonly dates: readonly string[] | null;
}

/** What one level's tests found about `subject`, in plain words. Every test that rejects is named. */
export function describeTests(subject: string, backtest: LevelBacktest, outcomes?: Outcomes): string {
  const { level, exceedances, expectedExceedances, kupiec, trafficLight, recentTrafficLight } = backtest;
  const fault =
    exceedances > expectedExceedances
      ? 'too often, so it understates risk'
      : 'too seldom, so it overstates risk';
  const dynamicQuantile: NamedTest = ['dynamic quantile', backtest.dynamicQuantile];
  const others = [
    ...finding(
      'The exceedances did not come at random times',
      ['independence', backtest.independence],
      ['duration', backtest.duration],
      // The dynamic quantile test also reacts to a wrong number of exceedances, and then says nothing about
      // their timing.
      ...(rejects(kupiec) ? [] : [dynamicQuantile]),
    ),
    ...finding(
      'Their number and timing fail a joint test',
      ['Christoffersen', backtest.christoffersen],
      ...(rejects(kupiec) ? [dynamicQuantile] : []),
    ),
    ...finding(
      `The first exceedance came too ${(backtest.hits[0] + 1) * (1 - level) < 1 ? 'soon' : 'late'}`,
      ['first failure', backtest.firstFailure],
    ),
    ...describeShortfall(backtest, outcomes),
  ];
  const passed = hasEnoughForecasts(backtest)
    ? `${others.length > 0 ? 'that number is ' : ''}within chance`
    : 'these are too few forecasts to judge it';
  const expected =
    expectedExceedances < 1 ? expectedExceedances.toPrecision(2) : expectedExceedances.toFixed(1);
  const lights = [
    ...(trafficLight.zone === 'green' ? [] : [`${trafficLight.zone} over all days`]),
    ...(recentTrafficLight.zone === 'green' || recentTrafficLight.observations === trafficLight.observations
      ? []
      : [`${recentTrafficLight.zone} over the last ${recentTrafficLight.observations}`]),
  ];
  return [
    `At ${percent(level)}, ${subject} was exceeded ${exceedances === 1 ? 'once' : `${exceedances} times`} where ` +
      `${Number(expected)} would be expected: ${rejects(kupiec) ? fault : passed} ${cite([['Kupiec', kupiec]])}.`,
    ...others,
    ...(lights.length > 0 ? [`The traffic light is ${lights.join(' and ')}.`] : []),
  ].join(' ');
}

function describeShortfall({ shortfall, es, hits }: LevelBacktest, outcomes?: Outcomes): string[] {
  if (!shortfall || !es) return [];
  const bySize: NamedTest[] = [
    ['McNeil-Frey', shortfall.mcNeilFrey],
    ['unscaled McNeil-Frey', shortfall.mcNeilFreyUnscaled],
    ['Acerbi-Székely Z1', shortfall.acerbiSzekelyZ1],
  ];
  const found = finding(
    bySize.some(([, test]) => rejects(test))
      ? 'The ES was too small for the losses beyond the VaR'
      : 'The ES was too small for the number and size of the exceedances together',
    ...bySize,
    ['Acerbi-Székely Z2', shortfall.acerbiSzekelyZ2],
  );
  const measurable = hits.filter((day) => es[day] > 0);
  if (found.length === 0 || !outcomes || measurable.length === 0) return found;
  const multiple = (day: number): number => -outcomes.realized[day] / es[day];
  const worst = measurable.reduce((a, b) => (multiple(b) > multiple(a) ? b : a));
  const when = outcomes.dates ? `on ${outcomes.dates[worst]}` : `at forecast ${worst + 1}`;
  return [...found, `The loss ${when} was ${Number(multiple(worst).toFixed(1))} times the ES.`];
}

export function smallSampleWarnings(levels: readonly LevelBacktest[]): Warning[] {
  return levels
    .filter(({ kupiec }) => kupiec.method === 'exact')
    .map(({ level, expectedExceedances }) =>
      warning(
        'FEW_EXPECTED_HITS',
        `At ${percent(level)} only ${Number(expectedExceedances.toPrecision(2))} exceedances are expected, which is too few for the χ² approximation, so p-values are ` +
          'exact or simulated. A wrong VaR can easily pass on so few days.',
      ),
    );
}
