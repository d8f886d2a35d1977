import type { ChartData } from '../src/charts/chart.js';
import { toCsv } from './cells.js';
import { downloadButton, element } from './dom.js';
import { drawnSurface, pixelOf, type Surface, valueAt } from './surface.js';
import { formatValue, nearest } from './values.js';
import { createZoom } from './zoom.js';

/** A shorter drag, in pixels, is a click or a tap. */
const MIN_DRAG = 12;

/** Shows a chart's values under the mouse or a finger, zooms on its dates, and offers its data. */
export function enhanceFigure(figure: HTMLElement): void {
  const data: ChartData = JSON.parse(figure.dataset.chart ?? '');
  const { kind, heading, labels, series } = data;
  const holder = figure.querySelector('.drawing') as HTMLElement;
  const positions = data.positions ?? (kind === 'dates' ? labels.map(Date.parse) : []);
  const zoom = kind === 'dates' && labels.length > 2 ? createZoom(holder, data, positions) : null;
  const [tip, marker] = ['tip', 'marker'].map((name) => holder.appendChild(element('div', name)));
  const surfaceNow = (): Surface | null => zoom?.surface() ?? drawnSurface(holder);
  let dragStart: number | null = null;

  function hide(): void {
    holder.classList.remove('pointed');
  }

  function point({ clientX: x, clientY: y }: PointerEvent): void {
    const surface = surfaceNow();
    if (!surface) return;
    const indexAt = (share: number, count: number): number =>
      Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    const isMatrix = kind === 'matrix';
    const row = isMatrix
      ? indexAt((y - surface.top) / surface.height, labels.length)
      : nearest(positions, valueAt(surface, x));
    const shown = isMatrix ? [series[indexAt((x - surface.left) / surface.width, series.length)]] : series;
    const lines = shown.flatMap(({ name, unit, values: { [row]: value } }) =>
      value === null || (unit === 'flag' && !value)
        ? []
        : [element('div', '', name, element('b', '', formatValue(value, unit)))],
    );
    tip.replaceChildren(
      element('b', '', kind === 'steps' ? `${heading}: ${labels[row]}` : labels[row]),
      ...lines,
    );
    holder.classList.add('pointed');

    const box = holder.getBoundingClientRect();
    const at = isMatrix ? x : pixelOf(surface, positions[row]);
    const beside = x + 14 + tip.offsetWidth < box.right ? x + 14 : x - 14 - tip.offsetWidth;
    place(tip, { left: Math.max(0, beside - box.left), top: (isMatrix ? y - 60 : surface.top) - box.top });
    place(marker, {
      left: Math.min(at, dragStart ?? at) - box.left,
      top: surface.top - box.top,
      width: Math.abs(at - (dragStart ?? at)),
      height: isMatrix ? 0 : surface.height,
    });
  }

  holder.onpointermove = point;
  holder.onpointerdown = (event) => {
    point(event);
    if (!zoom || event.button !== 0) return;
    dragStart = event.clientX;
    holder.setPointerCapture(event.pointerId);
  };
  holder.onpointerup = ({ clientX }) => {
    const [start, surface] = [dragStart, surfaceNow()];
    dragStart = null;
    if (start === null || !surface || Math.abs(clientX - start) < MIN_DRAG) return;
    zoom?.show(valueAt(surface, Math.min(start, clientX)), valueAt(surface, Math.max(start, clientX)));
    hide();
  };
  holder.onpointercancel = () => {
    dragStart = null;
    hide();
  };
  // A touch ends as soon as the finger lifts, so its values stay visible until the next touch elsewhere.
  holder.onpointerleave = ({ pointerType }) => pointerType !== 'touch' && hide();
  addEventListener('pointerdown', hide, { capture: true });

  const csv = (): string =>
    toCsv([
      [heading, ...series.map(({ name }) => name)],
      ...labels.map((label, row) => [label, ...series.map(({ values }) => values[row])]),
    ]);
  const zooming = zoom ? [element('span', '', 'Drag across the chart to zoom'), ...zoom.controls] : [];
  holder.after(element('div', 'tools', ...zooming, downloadButton(figure, csv)));
}

function place({ style }: HTMLElement, pixels: Readonly<Record<string, number>>): void {
  for (const [name, size] of Object.entries(pixels)) style.setProperty(name, `${size}px`);
}
