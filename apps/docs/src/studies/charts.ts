// Draws charts as self-contained SVG files. The legend is inside the file, and the background is white even
// in a dark theme.
import * as Plot from '@observablehq/plot';
import { DOMParser } from 'linkedom/worker';

const WIDTH = 720;
const COLORS = ['#1b2533', '#1f5fa8', '#dd8a0b', '#c5302c', '#2c8c5a', '#8b5fbf'];
const MUTED = '#a9b4c1';

export interface Line {
  readonly name: string;
  readonly x: ArrayLike<number | Date>;
  readonly y: ArrayLike<number>;
}

export interface Axes {
  readonly x: string | null;
  readonly y: string;
  /** A target level, which is drawn as a dashed line. */
  readonly target?: number;
}

export function lineChart(lines: readonly Line[], { x, y, target }: Axes): string {
  const points = ({ x, y }: Line) => Array.from(y, (value, i) => [x[i], value]);
  let offset = 0;
  const legend = lines.map(({ name }, i) => {
    const dx = offset;
    offset += 30 + 6.5 * name.length;
    return Plot.text([`— ${name}`], { frameAnchor: 'top-left', dx, dy: -44, fill: COLORS[i] });
  });
  return draw({
    height: 320,
    marginTop: 52,
    x: { label: x, labelArrow: 'none', labelAnchor: 'center' },
    y: { label: null, grid: true, zero: true },
    marks: [
      Plot.text([y], { frameAnchor: 'top-left', dx: -44, dy: -24 }),
      Plot.ruleY(target === undefined ? [] : [target], { strokeDasharray: '4 3' }),
      lines.map((line, i) =>
        Plot.line(points(line), { stroke: COLORS[i], strokeWidth: line.y.length > 200 ? 1 : 1.6 }),
      ),
      legend,
    ],
  });
}

export interface Cell {
  /** The panel's column and row. */
  readonly across: string;
  readonly down: string;
  readonly x: number;
  readonly y: number;
  readonly value: number;
}

/**
 * A grid of heat maps with one colour scale, from white at 0 to dark blue at `darkest` and above. Cells below
 * `least` are blank.
 */
export function heatMaps(cells: readonly Cell[], axes: Axes & { least: number; darkest: number }): string {
  const distinct = <Key extends keyof Cell>(key: Key) => [...new Set(cells.map((cell) => cell[key]))];
  const fifths = (key: 'x' | 'y') => ({
    domain: distinct(key),
    ticks: distinct(key).filter((value) => value === 1 || value % 5 === 0),
    label: axes[key],
  });
  return draw({
    height: 70 + 130 * distinct('down').length,
    marginRight: 96,
    x: fifths('x'),
    y: fifths('y'),
    fx: { domain: distinct('across'), label: null },
    fy: { domain: distinct('down'), label: null },
    color: { type: 'sqrt', domain: [0, axes.darkest], range: ['#ffffff', '#12396a'], clamp: true },
    marks: [
      Plot.cell(
        cells.filter(({ value }) => value >= axes.least),
        { fx: 'across', fy: 'down', x: 'x', y: 'y', fill: 'value' },
      ),
      Plot.frame({ stroke: MUTED }),
    ],
  });
}

function draw(options: Plot.PlotOptions): string {
  const svg = Plot.plot({
    document: new DOMParser().parseFromString('<html></html>', 'text/html') as unknown as Document,
    width: WIDTH,
    marginLeft: 54,
    marginBottom: 42,
    ...options,
  });
  svg.querySelector('style')?.remove();
  svg.removeAttribute('class');
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('font-size', '12');
  svg.setAttribute('style', 'background:#fff;color:#586576');
  const tenths = (path: string): string => path.replace(/(\.\d)\d+/g, '$1');
  return `${svg.outerHTML.replace(/ d="[^"]*"/g, tenths)}\n`;
}
