import uPlot from 'uplot';
import type { ChartData, Series } from '../src/charts/chart.js';
import { button, element } from './dom.js';
import type { Surface } from './surface.js';
import { formatValue, nearest } from './values.js';

const DAY = 86_400_000;

export interface Zoom {
  readonly controls: readonly HTMLElement[];
  /** Null while the chart shows all its dates. */
  surface(): Surface | null;
  show(from: number, to: number): void;
}

/** The page's own drawing is thinned to its width, so a shorter span is drawn anew from every row. */
export function createZoom(holder: HTMLElement, data: ChartData, times: readonly number[]): Zoom {
  const last = times.length - 1;
  const dayOf = (row: number): string => data.labels[row].slice(0, 10);
  const fields = [0, last].map((row) =>
    Object.assign(element('input', ''), { type: 'date', min: dayOf(0), max: dayOf(last), value: dayOf(row) }),
  );
  const reset = Object.assign(
    button('All dates', () => show(times[0], times[last])),
    { hidden: true },
  );
  const canvas = holder.appendChild(element('div', 'zoom'));
  let plot: uPlot | undefined;
  let [first, end] = [0, last];

  function redraw(): void {
    plot?.destroy();
    plot = undefined;
    holder.classList.remove('zoomed');
    reset.hidden = first === 0 && end === last;
    if (reset.hidden) return;
    const height = Math.max(...Array.from(holder.querySelectorAll('svg'), (svg) => svg.clientHeight));
    holder.classList.add('zoomed');
    plot = drawSpan(canvas, data, times, [first, end + 1], height);
  }

  /** `edited` is a field that is being typed in, and so must keep its text. */
  function show(from: number, to: number, edited?: HTMLInputElement): void {
    const rows = [nearest(times, from), nearest(times, to)];
    if (!(rows[0] < rows[1])) return;
    [first, end] = rows;
    for (const [at, field] of fields.entries()) if (field !== edited) field.value = dayOf(rows[at]);
    redraw();
  }

  for (const field of fields) {
    field.onchange = () => {
      const [from, to] = fields.map(({ valueAsNumber }) => valueAsNumber);
      if (from < to) show(from, to, field);
    };
  }
  addEventListener('resize', redraw);
  holder.closest('details')?.addEventListener('toggle', redraw);
  matchMedia('(prefers-color-scheme:dark)').addEventListener('change', redraw);
  return {
    controls: [element('label', '', 'From ', fields[0]), element('label', '', 'to ', fields[1]), reset],
    show,
    surface() {
      const { left = 0, top = 0, width = 0, height = 0 } = plot?.over.getBoundingClientRect() ?? {};
      return plot ? { left, top, width, height, from: times[first], to: times[end] } : null;
    },
  };
}

function drawSpan(
  canvas: HTMLElement,
  { series, isStacked }: ChartData,
  times: readonly number[],
  span: [from: number, to: number],
  height: number,
): uPlot {
  // A canvas cannot use CSS variables, so they are resolved first.
  const resolved = (color = ''): string => {
    canvas.style.color = color;
    return getComputedStyle(canvas).color;
  };
  const own = series.map(({ values }) => values.slice(...span));
  const heights = series.map(({ unit, isLoss }, at) =>
    own[at].map((value, row) => {
      if (unit === 'flag') return value ? own[0][row] : null;
      if (isStacked) return own.slice(0, at + 1).reduce((sum, values) => sum + (values[row] ?? 0), 0);
      return value !== null && isLoss ? -value : value;
    }),
  );
  const styleOf = ({ unit, color }: Series): uPlot.Series => {
    const stroke = resolved(color);
    if (unit === 'flag') return { stroke, paths: () => null, points: { show: true, size: 7, fill: stroke } };
    return { stroke, width: 1.4, fill: isStacked ? stroke : undefined, points: { show: false } };
  };
  // Each area of a stack reaches down to zero, so the highest is drawn first.
  const order = isStacked ? [...series.keys()].reverse() : [...series.keys()];
  const axis = { stroke: resolved('var(--soft)'), font: '12px system-ui,sans-serif', ticks: { show: false } };
  const options: uPlot.Options = {
    width: canvas.clientWidth,
    height,
    ms: 1,
    tzDate: (time) => uPlot.tzDate(new Date(time), 'Etc/UTC'),
    legend: { show: false },
    cursor: { show: false },
    padding: [12, 36, 0, 0],
    scales: { y: isStacked ? { range: [0, 1] } : {} },
    series: [{}, ...order.map((at) => styleOf(series[at]))],
    axes: [
      {
        ...axis,
        size: 34,
        space: (_plot, _axis, from, to, width) => Math.max(84, (width * DAY) / (to - from)),
        grid: { show: false },
        values: (_, ticks) => ticks.map((time) => new Date(time).toISOString().slice(0, 10)),
      },
      {
        ...axis,
        size: 62,
        grid: { stroke: resolved('var(--rule)'), width: 1 },
        values: (_, ticks) => ticks.map((tick) => formatValue(tick, series[0].unit)),
      },
    ],
  };
  return new uPlot(options, [times.slice(...span), ...order.map((at) => heights[at])], canvas);
}
