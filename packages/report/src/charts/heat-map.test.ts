import { expect, test } from 'vitest';
import { heatMap } from './heat-map.js';

test.each([
  [0.0032, '0.0032'],
  [0.5, '0.50'],
  [120, '120'],
])('a cell of %d reads %s', (value, text) => {
  const matrix = { title: 'A', rows: ['a'], columns: ['b', 'c'], scale: 'magnitude' };
  const chart = heatMap({ ...matrix, values: Float64Array.of(0, value) });
  expect(chart.draw(600).markup).toContain(`>${text}</text>`);
});
