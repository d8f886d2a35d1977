const BLOCKS = '▁▂▃▄▅▆▇█';
const WIDTH = 40;

/** A series as a line of blocks. Each block shows the median of its part of the series. */
export function sparkline(series: ArrayLike<number>): string {
  const values = Float64Array.from(series);
  const width = Math.min(WIDTH, values.length);
  const shown = Array.from({ length: width }, (_, i) => {
    const stretch = values.subarray(
      Math.floor((i * values.length) / width),
      Math.floor(((i + 1) * values.length) / width),
    );
    return stretch.sort()[stretch.length >> 1];
  });
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  return shown
    .map((value) => BLOCKS[Math.round(((BLOCKS.length - 1) * (value - low)) / (high - low || 1))])
    .join('');
}
