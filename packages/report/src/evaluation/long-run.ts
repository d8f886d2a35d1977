import type { LongRunEvaluation } from '@esg/eval';
import { badge, note, table } from '../page/blocks.js';
import { countOf, formatFixed, formatPercent, formatShare } from '../page/format.js';
import { type Content, html } from '../page/html.js';

export function longRunContent({ paths, years, academy, levels, inversion }: LongRunEvaluation): Content {
  const sides = levels.flatMap(({ name, sample, generated }) => [
    { name: `${name}, history`, ...sample },
    { name: `${name}, generated`, ...generated },
  ]);
  const columns = [
    ['Lowest', 'lowest'],
    ['5%', 'p5'],
    ['Median', 'p50'],
    ['95%', 'p95'],
    ['Highest', 'highest'],
  ] as const;
  return [
    note(`${countOf(paths, 'path')} of ${countOf(years, 'year')}.`),
    academy.map(academyTable),
    sides.length > 0 && [
      html`<h3>Yields and inflation</h3>`,
      table(sides, [
        { heading: 'Series', cell: ({ name }) => name },
        ...columns.map(([heading, key]) => ({
          heading,
          cell: (side: (typeof sides)[number]) => formatPercent(side[key], 1),
        })),
        { heading: 'Persistence', cell: ({ persistence }) => formatFixed(persistence, 2) },
      ]),
      note(
        'Persistence is the correlation of one year with the next. The generated extremes are wider than the historical ones partly because there are many paths and only one history.',
      ),
    ],
    inversion &&
      html`<p>${inversion.short} is above ${inversion.long} ${formatPercent(inversion.generated, 0)} of the time, and was ${formatPercent(inversion.sample, 0)} in history.</p>`,
  ];
}

function academyTable({ name, points, met }: LongRunEvaluation['academy'][number]): Content {
  const cell = (share: number, years: number): Content => {
    const point = points.find((one) => one.share === share && one.years === years);
    const value = formatFixed(point?.value, 2);
    return (
      point &&
      html`${point.isMet ? value : badge('bad', value)}<small>${share < 0.5 ? 'at most' : 'at least'} ${formatFixed(point.limit, 2)}</small>`
    );
  };
  return [
    html`<h3>${name} meets ${String(met)} of the Academy's ${String(points.length)} points</h3>`,
    table(
      [...new Set(points.map(({ share }) => share))],
      [
        { heading: 'Percentile', cell: formatShare },
        ...[...new Set(points.map(({ years }) => years))].map((years) => ({
          heading: `Year ${years}`,
          cell: (share: number) => cell(share, years),
        })),
      ],
    ),
    note(
      'The table compares the growth of 1 with the calibration points of the American Academy of Actuaries (2005), with a tolerance of 2%. The points apply to US equities only.',
    ),
  ];
}
