import * as Plot from '@observablehq/plot';
import { DOMParser } from 'linkedom/worker';
import { formatExact, formatShare, type PnlUnit } from '../page/format.js';
import { Html, html } from '../page/html.js';

/** A page with a dark theme sets these CSS variables. The fallback colours suit a white page. */
export const COLORS = {
  ink: 'var(--esg-ink,#1b2533)',
  soft: 'var(--esg-soft,#586576)',
  muted: 'var(--esg-muted,#a9b4c1)',
  blue: 'var(--esg-blue,#1f5fa8)',
  outerBand: 'var(--esg-outer-band,#d9e6f4)',
  middleBand: 'var(--esg-middle-band,#a9c6e6)',
  innerBand: 'var(--esg-inner-band,#7ca9d8)',
  orange: '#dd8a0b',
  red: 'var(--esg-red,#c5302c)',
};

export interface LegendEntry {
  readonly label: string;
  readonly color: string;
  readonly shape: 'line' | 'area' | 'dot';
}

const SWATCHES = {
  line: 'width:16px;height:3px',
  area: 'width:12px;height:12px;border-radius:2px',
  dot: 'width:8px;height:8px;border-radius:4px',
};

interface Drawing extends Omit<Plot.PlotOptions, 'legend'> {
  readonly width: number;
  /** What the chart shows, for a screen reader. */
  readonly description: string;
  readonly legend?: readonly LegendEntry[];
}

/** Draws with the house style. The markup carries its own styles, so it can be put in any page. */
export function draw({ description, legend = [], ...options }: Drawing): Html {
  const { width, x, y } = options;
  const svg = Plot.plot({
    document: new DOMParser().parseFromString('<html></html>', 'text/html') as unknown as Document,
    height: Math.round(Math.min(320, Math.max(200, 0.64 * width))),
    marginTop: y?.label ? 26 : 12,
    marginRight: 16,
    marginBottom: x?.label ? 40 : 26,
    marginLeft: 50,
    ...options,
    x: { label: null, labelArrow: 'none', labelAnchor: 'center', tickSize: 4, tickSpacing: 75, ...x },
    y: { label: null, labelArrow: 'none', grid: true, tickSize: 0, tickSpacing: 42, ...y },
  });
  svg.setAttribute('data-frame', frameOf(svg).join(' '));
  svg.querySelector('style')?.remove();
  svg.removeAttribute('class');
  svg.setAttribute('font-size', '12');
  svg.setAttribute('style', `display:block;width:100%;height:auto;overflow:visible;color:${COLORS.soft}`);
  for (const element of Array.from(svg.querySelectorAll('path,circle,line,rect'))) roundGeometry(element);
  return html`${legendOf(legend)}<div role="img" aria-label="${description}">${new Html(svg.outerHTML)}</div>`;
}

/** The plotting area's left, right, top and bottom, and the values at its sides, for the report's script. */
function frameOf(plot: Plot.Plot): number[] {
  const [x, y] = (['x', 'y'] as const).map((name) => plot.scale(name));
  const numbers = (values: Iterable<unknown> = []): number[] => Array.from(values, Number);
  return [...numbers(x?.range), ...numbers(y?.range).sort((a, b) => a - b), ...numbers(x?.domain)];
}

/** Rounds coordinates to a tenth of a pixel, which looks the same and halves the size of the markup. */
function roundGeometry(element: Element): void {
  for (const name of ['d', 'cx', 'cy', 'x', 'y', 'x1', 'x2', 'y1', 'y2', 'width', 'height']) {
    const rounded = element
      .getAttribute(name)
      ?.replace(/\d+\.\d{2,}/g, (text) => `${Math.round(10 * Number(text)) / 10}`);
    if (rounded) element.setAttribute(name, rounded);
  }
}

function legendOf(entries: readonly LegendEntry[]): Html {
  if (entries.length === 0) return html``;
  const items = entries.map(
    ({ label, color, shape }) =>
      html`<span><i style="display:inline-block;vertical-align:middle;margin-right:6px;background:${color};${SWATCHES[shape]}"></i>${label}</span>`,
  );
  return html`<div style="display:flex;flex-wrap:wrap;gap:0 16px;margin-bottom:4px;font-size:13px">${items}</div>`;
}

/** Short enough for the margin at any size: 0.25, 12k, 3M, 2e-6. */
export function numberTick(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e9) return `${formatExact(value / 1e9)}bn`;
  if (size >= 1e6) return `${formatExact(value / 1e6)}M`;
  if (size >= 1e3) return `${formatExact(value / 1e3)}k`;
  return size > 0 && size < 1e-4 ? Number(value.toPrecision(6)).toExponential() : formatExact(value);
}

export function pnlTick(unit: PnlUnit): (value: number) => string {
  return unit === 'fraction' ? formatShare : numberTick;
}

/** Values on hover are in percent where the axis is. */
export function unitOfTicks(tickFormat: (value: number) => string): PnlUnit {
  return tickFormat === formatShare ? 'fraction' : 'amount';
}

/** The tick format of an axis that counts. Ticks between whole numbers get no label. */
export function wholeTick(value: number): string {
  return Number.isInteger(value) ? numberTick(value) : '';
}
