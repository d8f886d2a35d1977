import { releasable, release } from './release.js';

const BLOCK = 16;
const LONG = 255;

/**
 * The start of each cell of a text, in little more than one byte per cell. It stores each cell's length, and
 * the start of every 16th cell.
 */
export class CellIndex {
  count = 0;
  private end = 0;
  private readonly lengths: Uint8Array;
  private readonly starts: Uint32Array;
  private readonly longLengths = new Map<number, number>();

  constructor(capacity: number) {
    this.lengths = releasable(new Uint8Array(capacity));
    this.starts = releasable(new Uint32Array(Math.ceil(capacity / BLOCK)));
  }

  /** Adds a cell that runs from the end of the last one up to `end`, with its separator. */
  add(end: number): void {
    const length = end - this.end;
    if (this.count % BLOCK === 0) this.starts[this.count / BLOCK] = this.end;
    if (length >= LONG) this.longLengths.set(this.count, length);
    this.lengths[this.count++] = Math.min(length, LONG);
    this.end = end;
  }

  lengthOf(cell: number): number {
    const length = this.lengths[cell];
    return length < LONG ? length : (this.longLengths.get(cell) ?? 0);
  }

  startOf(cell: number): number {
    const rest = cell % BLOCK;
    let start = this.starts[(cell - rest) / BLOCK];
    for (let before = cell - rest; before < cell; before++) start += this.lengthOf(before);
    return start;
  }

  release(): void {
    release(this.lengths);
    release(this.starts);
  }
}
