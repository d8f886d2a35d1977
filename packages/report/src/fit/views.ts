import type { MarketData, ModelView } from '@esg/core';
import { countingAxis, timeAxis } from '../charts/axis.js';
import { heatMap } from '../charts/heat-map.js';
import { lineChart, MOST_LINES } from '../charts/lines.js';
import { figureGrid, note, wideFigure } from '../page/blocks.js';
import { countOf, listNames } from '../page/format.js';
import type { Content } from '../page/html.js';

type LineView = Extract<ModelView, { kind: 'history' | 'curve' }>;

/** The most charts of one kind that are drawn. A model may offer one for every asset. */
const MOST_CHARTS = MOST_LINES;

export function lineFigures(views: readonly ModelView[], data: MarketData): Content[] {
  const groups = new Map<string, LineView[]>();
  for (const view of views) {
    if (view.kind !== 'history' && view.kind !== 'curve') continue;
    const lines = view.lines.filter((line) => line.values.length > 0);
    const sort = `${view.kind} ${view.label}`;
    if (lines.length > 0) groups.set(sort, [...(groups.get(sort) ?? []), { ...view, lines }]);
  }
  return [...groups.values()].map((group) => {
    const [first] = group;
    const merge = group.length > MOST_CHARTS && group.every((view) => view.lines.length === 1);
    const shown = merge
      ? [{ ...first, title: first.label, lines: group.flatMap((view) => view.lines) }]
      : group;
    return [shown.slice(0, MOST_CHARTS).map((view) => lineFigure(view, data)), leftOut(shown)];
  });
}

function lineFigure(view: LineView, { rows, dates }: MarketData): Content {
  const { title, label, lines } = view;
  if (view.kind === 'history')
    return wideFigure(
      title,
      lineChart(lines, { axis: timeAxis(rows, dates), label, align: 'end', stacked: view.stacked }),
    );
  const axis = countingAxis(Math.max(...lines.map((line) => line.values.length)), view.stepLabel);
  return wideFigure(title, lineChart(lines, { axis, label, align: 'start' }));
}

export function matrixFigures(views: readonly ModelView[]): Content[] {
  const matrices = views.filter((view) => view.kind === 'matrix').filter((view) => view.values.length > 0);
  if (matrices.length === 0) return [];
  const panels = matrices
    .slice(0, MOST_CHARTS)
    .map((matrix) => ({ title: matrix.title, chart: heatMap(matrix) }));
  return [figureGrid(panels), leftOut(matrices)];
}

function leftOut(views: readonly ModelView[]): Content {
  const titles = views.slice(MOST_CHARTS).map((view) => view.title);
  return (
    titles.length > 0 &&
    note(`${countOf(titles.length, 'more chart')} of this sort not drawn: ${listNames(titles, 3)}.`)
  );
}
