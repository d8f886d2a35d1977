import type { LongRunEvaluation } from '@esg/eval';
import { count, percent, table } from './format.js';
import { firstFew, type Line, moreLine, section, type View, wrapped } from './view.js';

const MOST_SHOWN = 3;

export function longRunLines(
  view: View,
  { paths, years, academy, levels, inversion }: LongRunEvaluation,
): Line[] {
  const shown = firstFew(view, academy, MOST_SHOWN);
  const tables = shown.flatMap(({ name, points, met }): Line[] => {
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
      ...wrapped(
        `${name} meets ${met} of the Academy of Actuaries' ${points.length} calibration points for US equities, within 2%.`,
      ),
      ...(view.isVerbose
        ? [...table(['growth of 1 / limit', ...horizons.map((horizon) => `year ${horizon}`)], rows), '']
        : []),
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
    ...moreLine(shown, academy),
    ...(levels.length > 0
      ? [
          ...(view.isVerbose
            ? section(
                ['yields and inflation', 'lowest', '5%', 'median', '95%', 'highest', 'persistence'],
                rows,
              )
            : []),
          ...section([`in year ${years}`, '0.5%', 'median', '99.5%'], firstFew(view, ends, MOST_SHOWN)),
        ]
      : []),
    ...(inversion
      ? [
          `${inversion.short} is above ${inversion.long} ${percent(inversion.generated, 0)} of the time, and was ${percent(inversion.sample, 0)} in history.`,
        ]
      : []),
  ];
}
