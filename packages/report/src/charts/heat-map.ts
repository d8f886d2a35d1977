import type { ModelView } from '@esg/core';
import * as Plot from '@observablehq/plot';
import { formatFixed, formatNumber } from '../page/format.js';
import { html } from '../page/html.js';
import { type Chart, seriesOf } from './chart.js';
import { draw } from './draw.js';

type Matrix = Omit<Extract<ModelView, { kind: 'matrix' }>, 'kind'>;

/** A side longer than this is averaged in blocks. */
const MOST_CELLS = 80;
const SHADES = 41;
const LONGEST_LABEL = 14;
const MOST_DECIMALS = 8;
const RAMPS = {
  correlation: ['#b5451f', '#f7f7f7', '#17508f'],
  magnitude: ['#f4f7fb', '#7ca9d8', '#123f73'],
};

interface Blocks {
  /** Rows and columns of the matrix in one block. */
  readonly tall: number;
  readonly wide: number;
  readonly means: number[][];
}

export function blockMeans({ rows, columns, values }: Matrix, most = MOST_CELLS): Blocks {
  const [tall, wide] = [rows, columns].map(({ length }) => Math.ceil(length / most));
  const means = Array.from({ length: Math.ceil(rows.length / tall) }, (_, i) =>
    Array.from({ length: Math.ceil(columns.length / wide) }, (_, j) => {
      let sum = 0;
      let count = 0;
      for (let row = i * tall; row < Math.min(rows.length, (i + 1) * tall); row++) {
        for (let column = j * wide; column < Math.min(columns.length, (j + 1) * wide); column++, count++)
          sum += values[row * columns.length + column];
      }
      return sum / count;
    }),
  );
  return { tall, wide, means };
}

export function heatMap(matrix: Matrix): Chart {
  const { rows, columns, scale } = matrix;
  const { tall, wide, means } = blockMeans(matrix);
  const cells = means.flatMap((row, y) => row.map((value, x) => ({ x, y, value })));
  const values = cells.map(({ value }) => value).filter(Number.isFinite);
  const [least, most] =
    scale === 'correlation' ? [-1, 1] : [Math.min(0, ...values), Math.max(0, ...values) || 1];
  const ramp = Plot.scale({ color: { type: 'linear', domain: [0, 0.5, 1], range: RAMPS[scale] } });
  const shadeOf = (value: number): number =>
    Math.round(((SHADES - 1) * (value - least)) / (most - least)) / (SHADES - 1);
  // One SVG path for each shade takes a tenth of the bytes of one rectangle for each cell.
  const paths = new Map<number, string>();
  for (const { x, y, value } of cells) {
    if (Number.isFinite(value)) paths.set(shadeOf(value), `${paths.get(shadeOf(value)) ?? ''}M${x} ${y}h1`);
  }
  const [across, down] = [means[0].length, means.length];
  const shades: Plot.RenderFunction = (_index, _scales, _values, frame, { document }) => {
    const create = (name: string): SVGElement => document.createElementNS('http://www.w3.org/2000/svg', name);
    const cellWidth = (frame.width - frame.marginLeft - frame.marginRight) / across;
    const cellHeight = (frame.height - frame.marginTop - frame.marginBottom) / down;
    const group = create('g');
    const corner = `${frame.marginLeft},${frame.marginTop + cellHeight / 2}`;
    group.setAttribute('transform', `translate(${corner}) scale(${cellWidth},${cellHeight})`);
    group.setAttribute('shape-rendering', 'crispEdges');
    for (const [shade, outline] of paths) {
      const path = group.appendChild(create('path'));
      path.setAttribute('d', outline);
      path.setAttribute('stroke', ramp.apply(shade));
    }
    return group;
  };
  const key = html`<div style="font-size:13px">${formatNumber(least, 2)} <i style="display:inline-block;width:120px;height:10px;background:linear-gradient(to right,${RAMPS[scale].join()})"></i> ${formatNumber(most, 2)}${tall * wide > 1 && `; each cell is the mean of ${tall} by ${wide} entries`}</div>`;

  // Small values get more decimals, or they would all be printed as 0.00.
  const decimals = most < 10 ? Math.min(MOST_DECIMALS, Math.max(2, 1 - Math.floor(Math.log10(most)))) : 0;
  const figureWidth = 22 + 6 * Math.max(2, decimals);

  const drawAt: Chart['draw'] = (width) => {
    const marginLeft = labelRoom(rows);
    const cellWidth = (width - marginLeft - 8) / across;
    const upright = labelRoom(columns) - 10 <= cellWidth;
    const marginBottom = upright ? 24 : labelRoom(columns);
    const cellHeight = rows.length === columns.length ? Math.min(cellWidth, 48) : Math.min(24, 360 / down);
    const isDark = ({ value }: { value: number }): boolean =>
      (value < 0 && scale === 'correlation' ? -value : value / most) > 0.7;
    const figures = Plot.text(cellWidth >= figureWidth && cellHeight >= 16 ? cells : [], {
      x: ({ x }) => x + 0.5,
      y: ({ y }) => y + 0.5,
      text: ({ value }) => formatFixed(value, decimals),
      fill: (cell) => (isDark(cell) ? '#fff' : '#1b2533'),
      fontSize: 11,
    });
    const drawing = draw({
      width,
      height: Math.round(6 + down * cellHeight + marginBottom),
      marginTop: 6,
      marginRight: 8,
      marginLeft,
      marginBottom,
      description: `Heat map: ${matrix.title}`,
      color: { type: 'identity' },
      x: { domain: [0, across], ...labelTicks(columns, wide, cellWidth), tickRotate: upright ? 0 : -90 },
      y: { domain: [down, 0], ...labelTicks(rows, tall, cellHeight), grid: false },
      marks: [shades, figures],
    });
    return html`${key}${drawing}`;
  };
  const rowNames = blockNames(rows, tall);
  const series = blockNames(columns, wide).map((name, x) =>
    seriesOf(
      name,
      means.map((row) => row[x]),
      'amount',
    ),
  );
  return { draw: drawAt, data: () => ({ kind: 'matrix', heading: matrix.title, labels: rowNames, series }) };
}

function blockNames(names: readonly string[], block: number): string[] {
  return Array.from({ length: Math.ceil(names.length / block) }, (_, i) => {
    const own = names.slice(i * block, (i + 1) * block);
    return own.length > 1 ? `${own[0]} to ${own.at(-1)}` : own[0];
  });
}

function labelRoom(names: readonly string[]): number {
  return 14 + 7.5 * Math.min(LONGEST_LABEL, Math.max(...names.map((name) => name.length)));
}

/** As many names as there is room for, each at the middle of its cell. */
function labelTicks(names: readonly string[], block: number, cellSize: number): Plot.ScaleOptions {
  const every = Math.ceil(14 / cellSize);
  return {
    tickSize: 0,
    tickPadding: 5,
    ticks: Array.from({ length: Math.ceil(names.length / block / every) }, (_, i) => i * every + 0.5),
    tickFormat: (middle: number): string => {
      const name = names[Math.floor(middle) * block];
      return name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
    },
  };
}
