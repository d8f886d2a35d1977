import { rowStart } from './packed.js';

/** The entries of Q that a likelihood uses, as pairs of asset indices. Each entry has its own recursion. */
export interface Cells {
  readonly first: Int32Array;
  readonly second: Int32Array;
  /** The index of each asset's diagonal cell. */
  readonly diagonal: Int32Array;
}

/** More pairs than this add time and hardly any precision. */
const ENOUGH_PAIRS = 1500;

/** The whole lower triangle, in packed order. */
export function allCells(width: number): Cells {
  const [first, second] = [new Int32Array(rowStart(width)), new Int32Array(rowStart(width))];
  for (let i = 0, at = 0; i < width; i++) {
    for (let j = 0; j <= i; j++, at++) {
      first[at] = i;
      second[at] = j;
    }
  }
  return { first, second, diagonal: Int32Array.from({ length: width }, (_, i) => rowStart(i) + i) };
}

/** The diagonal, followed by a set of pairs in which all assets appear equally often (Pakel et al. 2021). */
export function pairCells(width: number): Cells {
  if (rowStart(width - 1) <= ENOUGH_PAIRS) return allCells(width);
  const rounds = Math.ceil(ENOUGH_PAIRS / width);
  // Neighbouring columns often belong to one sector, so the distances between paired columns are spread over
  // the panel.
  const gap = (round: number): number => Math.ceil((round * Math.floor((width - 1) / 2)) / rounds);
  const first = Int32Array.from({ length: (rounds + 1) * width }, (_, at) => at % width);
  const second = first.map((asset, at) => (asset + gap(Math.floor(at / width))) % width);
  return { first, second, diagonal: first.slice(0, width) };
}
