import type { Projection } from '@esg/core';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import type { Panel } from '../page/blocks.js';
import { type YearPoint, yearFan } from './year-fan.js';

/**
 * Whether the projection has neither a price index nor a fixed inflation, so that no amount may be called
 * real.
 */
export function isNominal({ inflation, plan }: Projection): boolean {
  return inflation.index === null && plan.fixedInflation === undefined;
}

type TitledPanel = Panel & { readonly title: string };

/** The charts of wealth. Real wealth comes first, if the projection has inflation. */
export function wealthPanels(projection: Projection, replay?: Projection): TitledPanel[] {
  const kinds = isNominal(projection) ? (['nominal'] as const) : (['real', 'nominal'] as const);
  return kinds.map((kind) => {
    const pointsOf = ({ plan: { initial }, years }: Projection): YearPoint[] => [
      { year: 0, p5: initial, p25: initial, p50: initial, p75: initial, p95: initial },
      ...years.map((row) => ({ year: row.year, ...row[kind] })),
    ];
    const title = kind === 'real' ? "Wealth in today's money" : 'Nominal wealth';
    return { title, chart: yearFan(title, pointsOf(projection), 'amount', replay && pointsOf(replay)) };
  });
}

export function economyPanels({ economy }: Projection, replay?: Projection): TitledPanel[] {
  return economy.map(({ name, measure, years }) => {
    const title =
      measure === 'inflation'
        ? `Inflation in each year (${name})`
        : `${measure === 'level' ? 'Yield' : 'Change'}: ${name}`;
    return {
      title,
      chart: yearFan(title, years, 'rate', replay?.economy.find((one) => one.name === name)?.years),
    };
  });
}

export interface ProjectionChartOptions {
  /** The same plan's replay, drawn over the bands. */
  readonly replay?: Projection;
  /** In pixels; the charts then scale with their container. Default 720. */
  readonly width?: number;
}

/** HTML fragments with fans of wealth, inflation and yields by year. */
export function projectionCharts(
  projection: Projection,
  options: ProjectionChartOptions = {},
): { title: string; html: string }[] {
  requireKnownKeys('projectionCharts', options, ['replay', 'width']);
  const width = requireInteger('width', options.width ?? 720, 200);
  return [wealthPanels(projection, options.replay)[0], ...economyPanels(projection, options.replay)].map(
    ({ title, chart }) => ({ title, html: chart.draw(width).markup }),
  );
}
