import { requireCellRoom } from '../limits.js';
import type { FileOptions } from '../options.js';
import { type Grid, namedTable } from './grid.js';
import { releasable, release } from './release.js';

const [EMPTY, NUMBER, PERCENT, DATE, OTHER] = [0, 1, 2, 3, 4];
const PAGE_BITS = 7;
const PAGE = 2 ** PAGE_BITS;
/** The allocator gives a block of 32 MB or more back to the system when it is freed, and may keep smaller ones. */
const SLAB_BITS = 22;
const SLAB = 2 ** SLAB_BITS;
const MAX_INTERNED = 2 ** 18;
const NESTED = {};

/** Typed cells in 9 bytes each, written in any order. A column grows by pages, so nothing is ever copied. */
export class CellStore {
  /** The numbers of rows and columns, up to the last cell that was set. */
  rows = 0;
  columns = 0;
  /** The address of each page of each column. */
  private readonly pages: number[][] = [];
  private readonly numbers: Float64Array[] = [];
  private readonly kinds: Uint8Array[] = [];
  private others: unknown[] = [];
  private readonly shared = new Map<unknown, number>();
  private free = 0;
  private taken = 0;
  private readonly options: FileOptions;

  constructor(options: FileOptions) {
    this.options = options;
  }

  set(row: number, column: number, value: unknown, isPercent = false): void {
    if (typeof value === 'number' || typeof value === 'bigint')
      this.put(row, column, isPercent ? PERCENT : NUMBER, Number(value));
    else if (value instanceof Date) this.put(row, column, DATE, value.getTime());
    else if (value === undefined) this.put(row, column, EMPTY, 0);
    else this.put(row, column, OTHER, this.indexOf(value && typeof value === 'object' ? NESTED : value));
  }

  /** Undefined where nothing was set. */
  get(row: number, column: number): unknown {
    const at = this.addressOf(row, column);
    if (at < 0) return undefined;
    const kind = this.kinds[at >> SLAB_BITS][at & (SLAB - 1)];
    const number = this.numbers[at >> SLAB_BITS][at & (SLAB - 1)];
    if (kind === NUMBER || kind === PERCENT) return number;
    if (kind === DATE) return new Date(number);
    return kind === OTHER ? this.others[number] : undefined;
  }

  isPercent(row: number, column: number): boolean {
    const at = this.addressOf(row, column);
    return at >= 0 && this.kinds[at >> SLAB_BITS][at & (SLAB - 1)] === PERCENT;
  }

  /** The cells under a first row of names. */
  named(names: readonly string[], metadata?: ReadonlyMap<string, string>): Grid {
    const grid = namedTable(names, this.rows, (row, column) => this.get(row, column), metadata);
    return { ...grid, release: () => this.release() };
  }

  release(): void {
    for (const slab of [...this.numbers, ...this.kinds]) release(slab);
    this.others = [];
    this.shared.clear();
  }

  private addressOf(row: number, column: number): number {
    const page = this.pages[column]?.[row >> PAGE_BITS];
    return page === undefined ? -1 : page + (row & (PAGE - 1));
  }

  private put(row: number, column: number, kind: number, number: number): void {
    this.pages[column] ??= [];
    this.pages[column][row >> PAGE_BITS] ??= this.newPage();
    const at = this.addressOf(row, column);
    this.kinds[at >> SLAB_BITS][at & (SLAB - 1)] = kind;
    this.numbers[at >> SLAB_BITS][at & (SLAB - 1)] = number;
    if (row >= this.rows) this.rows = row + 1;
    if (column >= this.columns) this.columns = column + 1;
  }

  private newPage(): number {
    const slabs = this.numbers.length;
    this.taken += PAGE;
    requireCellRoom(this.taken, this.options);
    if (slabs === 0 || this.free === this.numbers[slabs - 1].length) {
      const size = Math.min(SLAB, 2 ** 12 * 32 ** slabs);
      this.numbers.push(releasable(new Float64Array(size)));
      this.kinds.push(releasable(new Uint8Array(size)));
      this.free = 0;
    }
    this.free += PAGE;
    return (this.numbers.length - 1) * SLAB + this.free - PAGE;
  }

  private indexOf(value: unknown): number {
    const known = this.shared.get(value);
    if (known !== undefined) return known;
    // A slice of a string keeps the whole string in memory, so the text is copied.
    const own = typeof value === 'string' ? ` ${value}`.slice(1) : value;
    if (this.shared.size === MAX_INTERNED) this.shared.clear();
    this.shared.set(own, this.others.length);
    return this.others.push(own) - 1;
  }
}
