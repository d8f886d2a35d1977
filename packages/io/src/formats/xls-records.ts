const CONTINUE = 0x3c;
const SCRATCH = new DataView(new ArrayBuffer(8));

export function doubleOf(low: number, high: number): number {
  SCRATCH.setInt32(0, high);
  SCRATCH.setInt32(4, low);
  return SCRATCH.getFloat64(0);
}

/**
 * Decodes an RK number. Its 30 bits hold an integer or the high bits of a double, and either may be in
 * hundredths.
 */
export function shortNumber(bits: number): number {
  const number = bits & 2 ? bits >> 2 : doubleOf(0, bits & ~3);
  return bits & 1 ? number / 100 : number;
}

/** A cursor over the records of an Excel 97 workbook. Reading past a record's end goes on into its continuation. */
export class Records {
  type = 0;
  private at = 0;
  private end = 0;
  private readonly view: DataView;

  constructor(stream: Uint8Array) {
    this.view = new DataView(stream.buffer, stream.byteOffset, stream.length);
  }

  /** The bytes of this record that are not yet read. */
  get left(): number {
    return this.end - this.at;
  }

  /** Moves to the next record, or to the one at `start`, and gives its type. */
  next(start: number = this.end): number {
    this.type = this.view.getUint16(start, true);
    this.at = start + 4;
    this.end = this.at + this.view.getUint16(start + 2, true);
    return this.type;
  }

  u8(): number {
    if (this.at === this.end && this.next() !== CONTINUE) throw new Error('a record is too short');
    return this.view.getUint8(this.at++);
  }

  u16(): number {
    return this.u8() | (this.u8() << 8);
  }

  i32(): number {
    return this.u16() | (this.u16() << 16);
  }

  skip(bytes: number): void {
    for (let i = 0; i < bytes; i++) this.u8();
  }

  text(length: number = this.u16()): string {
    let flags = this.u8();
    const runs = flags & 8 ? this.u16() : 0;
    const phonetic = flags & 4 ? this.i32() : 0;
    const codes: number[] = [];
    while (codes.length < length) {
      // A continuation record states again whether its characters take one byte or two.
      if (this.at === this.end) flags = this.u8();
      codes.push(flags & 1 ? this.u16() : this.u8());
    }
    this.skip(4 * runs + phonetic);
    return String.fromCharCode(...codes);
  }
}
