import type { LongRunEvaluation } from '@esg/eval';
import { count, percent, table } from './format.js';

const MOST_TABLES = 2;

export function longRunLines({ paths, years, academy, levels, inversion }: LongRunEvaluation): string[] {
  const tables = academy.slice(0, MOST_TABLES).flatMap(({ name, points, met }) => {
    const horizons = [...new Set(points.map((point) => point.years))];
    const rows = [...new Set(points.map(({ share }) => share))]
      .sort((a, b) => a - b)
      .map((share) => [
        percent(share, 1),
        ...horizons.map((horizon) => {
          const point = points.find((one) => one.share === share && one.years === horizon);
          return point
            ? `${point.isMet ? '' : 'MISS '}${point.value.toFixed(2)} / ${point.limit.toFixed(2)}`
            : '';
        }),
      ]);
    return [
      '',
      `${name} meets ${met} of the Academy's ${points.length} points for US equities, within 2%:`,
      ...table(['growth of 1 / limit', ...horizons.map((horizon) => `year ${horizon}`)], rows),
    ];
  });
  const rows = levels.flatMap(({ name, sample, generated }) =>
    Object.entries({ history: sample, generated }).map(
      ([side, { lowest, p5, p50, p95, highest, persistence }]) => [
        `${name}, ${side}`,
        ...[lowest, p5, p50, p95, highest].map((value) => percent(value, 1)),
        persistence?.toFixed(2) ?? '-',
      ],
    ),
  );
  const ends = levels.map(({ name, lastYear: { low, median, high } }) => [
    name,
    ...[low, median, high].map((value) => percent(value, 1)),
  ]);
  return [
    '',
    `Over ${years} years, on ${count(paths)} paths:`,
    ...tables,
    ...(academy.length > MOST_TABLES ? ['--json has the tables of the other assets.'] : []),
    ...(levels.length > 0
      ? [
          '',
          ...table(['yields and inflation', 'lowest', '5%', 'median', '95%', 'highest', 'persistence'], rows),
          '',
          ...table([`in year ${years}`, '0.5%', 'median', '99.5%'], ends),
        ]
      : []),
    ...(inversion
      ? [
          '',
          `${inversion.short} is above ${inversion.long} ${percent(inversion.generated, 0)} of the time, and was ${percent(inversion.sample, 0)} in history.`,
        ]
      : []),
  ];
}
