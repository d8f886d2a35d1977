import type { Autocorrelation, QqData } from '@esg/eval';
import * as Plot from '@observablehq/plot';
import { type Chart, seriesOf, stepRows } from './chart.js';
import { COLORS, draw, numberTick, unitOfTicks, wholeTick } from './draw.js';

interface QqLabels {
  readonly sample: string;
  readonly reference: string;
  readonly tickFormat?: (value: number) => string;
}

export function qqChart({ sample, reference }: QqData, labels: QqLabels): Chart {
  const { tickFormat = numberTick } = labels;
  const unit = unitOfTicks(tickFormat);
  const diagonal = [reference[0], reference[reference.length - 1]].map((end) => [end, end]);
  return {
    data: () => ({
      ...stepRows('Quantile', Array.from(reference), (_, row) => `${row + 1} of ${reference.length}`),
      series: [seriesOf(labels.reference, reference, unit), seriesOf(labels.sample, sample, unit)],
    }),
    draw: (width) =>
      draw({
        width,
        description: `QQ chart of ${labels.sample} against ${labels.reference}`,
        x: { label: labels.reference, tickFormat, nice: true, tickSpacing: 55 },
        y: { label: labels.sample, tickFormat, nice: true },
        marks: [
          Plot.line(diagonal, { stroke: COLORS.orange }),
          Plot.dot(reference, { x: reference, y: sample, r: 2, fill: COLORS.blue }),
        ],
      }),
  };
}

/**
 * Autocorrelations from lag 1 as bars, over their 95% band. Those of `generated`, if given, are drawn as a
 * line.
 */
export function acfChart({ values, band }: Autocorrelation, generated?: readonly number[]): Chart {
  const lags = Array.from({ length: values.length - 1 }, (_, i) => i + 1);
  const of = (series: readonly number[], sign = 1) => lags.map((lag) => sign * series[lag]);
  return {
    data: () => ({
      ...stepRows('Lag', lags),
      series: [
        seriesOf(generated ? 'Real' : 'Autocorrelation', of(values), 'amount'),
        ...(generated ? [seriesOf('Generated', of(generated), 'amount')] : []),
        seriesOf('95% band, either side', of(band), 'amount'),
      ],
    }),
    draw: (width) =>
      draw({
        width,
        description: 'Autocorrelation by lag, with its 95% band',
        legend: generated && [
          { label: 'Real', color: COLORS.blue, shape: 'area' },
          { label: 'Generated', color: COLORS.orange, shape: 'line' },
        ],
        x: { label: 'Lag', domain: [0.4, lags.length + 0.6], tickFormat: wholeTick, tickSpacing: 55 },
        y: { label: 'Autocorrelation', tickFormat: numberTick, nice: true },
        marks: [
          Plot.areaY(lags, {
            x: lags,
            y1: of(band, -1),
            y2: of(band),
            fill: COLORS.muted,
            fillOpacity: 0.35,
          }),
          Plot.ruleX(lags, {
            y: of(values),
            stroke: COLORS.blue,
            strokeWidth: Math.min(6, (0.45 * width) / lags.length),
          }),
          Plot.ruleY([0], { stroke: COLORS.soft }),
          generated && Plot.line(lags, { x: lags, y: of(generated), stroke: COLORS.orange, strokeWidth: 2 }),
        ],
      }),
  };
}
