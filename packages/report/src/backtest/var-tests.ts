import type { LeftOutDays, LevelBacktest, TestResult, TrafficLight } from '@esg/backtest';
import { badge, note, pValueCell, type Tone, table } from '../page/blocks.js';
import { formatFixed, formatNumber, formatPercent, formatShare, MISSING } from '../page/format.js';
import { type Content, html } from '../page/html.js';

interface VarTest {
  readonly name: string;
  readonly question: string;
  readonly of: (level: LevelBacktest) => TestResult | undefined;
}

export const VAR_TESTS: readonly VarTest[] = [
  { name: 'Kupiec', question: 'Is the number of hits right?', of: (level) => level.kupiec },
  {
    name: 'Independence',
    question: 'Is a hit as likely just after a hit as at other times?',
    of: (level) => level.independence,
  },
  {
    name: 'Christoffersen',
    question: 'Do the number of hits and their independence pass a joint test?',
    of: (level) => level.christoffersen,
  },
  {
    name: 'First failure',
    question: 'Did the first hit come neither too soon nor too late?',
    of: (level) => level.firstFailure,
  },
  {
    name: 'Duration',
    question: 'Is the chance of a hit independent of the time since the last one?',
    of: (level) => level.duration,
  },
  {
    name: 'Dynamic quantile',
    question: 'Is the next hit unpredictable from earlier hits and the VaR?',
    of: (level) => level.dynamicQuantile,
  },
  {
    name: 'McNeil-Frey',
    question: 'Is the ES as large as the losses beyond the VaR?',
    of: (level) => level.shortfall?.mcNeilFrey,
  },
  {
    name: 'Acerbi-Székely Z1',
    question: 'Is the ES large enough for the size of the hits?',
    of: (level) => level.shortfall?.acerbiSzekelyZ1,
  },
  {
    name: 'Acerbi-Székely Z2',
    question: 'Is the ES large enough for the size and the number of the hits together?',
    of: (level) => level.shortfall?.acerbiSzekelyZ2,
  },
];

/**
 * Adds the unscaled McNeil-Frey test, which other software prints. A table of several models has no room for
 * it.
 */
export const ALL_VAR_TESTS: readonly VarTest[] = [
  ...VAR_TESTS,
  {
    name: 'Unscaled McNeil-Frey',
    question: 'Is the ES as large as the losses beyond the VaR, measured in the unit of the P&L?',
    of: (level) => level.shortfall?.mcNeilFreyUnscaled,
  },
];

export const READING_P_VALUES =
  'A p-value under 0.05, in red, is evidence that the answer is no. A correct model still fails about one test in 20.';

const ZONE_TONES: Readonly<Record<TrafficLight['zone'], Tone>> = {
  green: 'good',
  yellow: 'warn',
  red: 'bad',
};

export function zoneBadge({ zone }: TrafficLight): Content {
  return badge(ZONE_TONES[zone], zone);
}

export function hitRate({ exceedances, var: { length } }: LevelBacktest): string {
  return formatPercent(exceedances / length);
}

/** A table of counts, zones and scores, with one row for each level. */
export function levelTable(levels: readonly LevelBacktest[], atWorst?: LeftOutDays['levels']): Content {
  return table(levels, [
    { heading: 'Level', cell: ({ level }) => formatShare(level) },
    { heading: 'Hits', cell: ({ exceedances }) => formatFixed(exceedances, 0) },
    { heading: 'Expected', cell: ({ expectedExceedances }) => formatFixed(expectedExceedances, 1) },
    { heading: 'Hit rate', cell: hitRate },
    { heading: 'Basel zone', cell: ({ trafficLight }) => zoneBadge(trafficLight) },
    {
      heading: `Zone of the last ${levels[0].recentTrafficLight.observations}`,
      cell: ({ recentTrafficLight }) => zoneBadge(recentTrafficLight),
    },
    ...(atWorst
      ? [
          {
            heading: 'Zone if missing forecasts count as hits',
            cell: (level: LevelBacktest) => zoneBadge(atWorst[levels.indexOf(level)].trafficLight),
          },
        ]
      : []),
    { heading: 'Pinball loss', cell: ({ pinball }) => formatNumber(pinball) },
    { heading: 'FZ0 loss', cell: ({ fz0 }) => formatNumber(fz0) },
  ]);
}

/** Every test with its question, statistic and p-value, and the reason where one is not defined. */
export function testTable(levels: readonly LevelBacktest[]): Content {
  const tests = ALL_VAR_TESTS.filter((test) => levels.some(test.of));
  const result = (test: TestResult | undefined): Content =>
    test?.method
      ? html`${pValueCell(test.pValue)}<small>${formatNumber(test.statistic)}, ${test.method}</small>`
      : MISSING;
  const reasons = levels.flatMap((level) =>
    tests.map(
      (test) =>
        test.of(level)?.note &&
        note(`${test.name} at ${formatShare(level.level)} is ${test.of(level)?.note}.`),
    ),
  );
  return [
    table(tests, [
      { heading: 'Test', cell: ({ name, question }) => html`${name}<small>${question}</small>` },
      ...levels.map((level) => ({
        heading: `p at ${formatShare(level.level)}`,
        cell: (test: VarTest) => result(test.of(level)),
      })),
    ]),
    note(`${READING_P_VALUES} Under each p-value are the statistic and how the p-value was found.`),
    reasons,
  ];
}
