// This file reads JSON without parsing long lists and objects all at once. The scanner finds where members
// end, and JSON.parse reads a few at a time.

export type Fields = Record<string, unknown>;
export type List = Iterable<unknown> & { readonly length: number };

/**
 * Text up to this size is parsed at once. The resulting objects are short-lived, so the garbage collector
 * frees them cheaply.
 */
const PIECE_BYTES = 2 ** 15;
/** A container that is deeper than this is parsed at once, since each level scans it again. */
const DEEPEST = 16;
const [LINE_FEED, RETURN, SPACE, QUOTE, COMMA, BACKSLASH] = [10, 13, 32, 34, 44, 92];
const [OPEN_LIST, CLOSE_LIST, OPEN_FIELDS, CLOSE_FIELDS] = [91, 93, 123, 125];
const UTF_8 = new TextDecoder('utf-8', { ignoreBOM: true });

interface Source {
  readonly bytes: Uint8Array;
  readonly piece: number;
  readonly depth: number;
}

/** A member of a long object that is parsed whenever it is asked for. */
class Deferred {
  readonly source: Source;
  readonly start: number;
  readonly end: number;

  constructor(source: Source, start: number, end: number) {
    [this.source, this.start, this.end] = [source, start, end];
  }
}

class LongList implements List {
  length = 0;
  /** Where each run of items starts and ends. A long item is a run of its own. */
  private readonly runs: [start: number, end: number][] = [];
  private readonly source: Source;
  private readonly areLines: boolean;

  constructor(source: Source, start: number, end: number, areLines = false) {
    [this.source, this.areLines] = [source, areLines];
    (areLines ? eachLine : eachMember)(source.bytes, start, end, (from, to) => {
      const last = this.runs.at(-1);
      if (last && to - last[0] <= source.piece) last[1] = to;
      else this.runs.push([from, to]);
      this.length++;
    });
  }

  *[Symbol.iterator](): Generator<unknown> {
    for (const [start, end] of this.runs) {
      if (end - start > this.source.piece) yield valueIn(this.source, start, end);
      else if (this.areLines)
        yield* textIn(this.source, start, end)
          .split(/\s*[\r\n]\s*/)
          .map(parse);
      else yield* parse(`[${textIn(this.source, start, end)}]`) as unknown[];
    }
  }
}

export const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
export const isList = (value: unknown): value is List => Array.isArray(value) || value instanceof LongList;
export const isFields = (value: unknown): value is Fields => !isScalar(value) && !isList(value);

export function fieldOf(fields: Fields, key: string): unknown {
  const value = fields[key];
  return value instanceof Deferred ? valueIn(value.source, value.start, value.end) : value;
}

/** The members of a list or an object, each parsed as it is reached. */
export function* entriesOf(container: unknown): Generator<[key: string, value: unknown]> {
  let index = 0;
  if (isList(container)) for (const item of container) yield [String(index++), item];
  else if (isFields(container))
    for (const key of Object.keys(container)) yield [key, fieldOf(container, key)];
}

/**
 * Scans JSON, or JSON Lines as a list. All of the text is validated here, so that a syntax error anywhere is
 * refused.
 */
export function scanJson(given: Uint8Array, piece: number = PIECE_BYTES): unknown {
  // Naver, like Python's print, puts names in single quotes.
  const isSingleQuoted = /^\s*\[\s*[[{]\s*'/.test(UTF_8.decode(given.subarray(0, 1000)));
  const bytes = isSingleQuoted ? given.map((byte) => (byte === 39 ? QUOTE : byte)) : given;
  const source = { bytes, piece, depth: 0 };
  const [start, end] = trimmed(bytes, 0, bytes.length);
  const firstEnd = endOfContainer(bytes, start, end);
  const areLines = firstEnd < end && /^[ \t]*[\r\n]/.test(textIn(source, firstEnd, firstEnd + 100));
  const root = areLines ? new LongList(source, start, end, true) : valueIn(source, start, end);
  check(root);
  return root;
}

function check(value: unknown): void {
  if (value instanceof LongList) for (const item of value) check(item);
  else if (isFields(value))
    for (const key in value) if (value[key] instanceof Deferred) check(fieldOf(value, key));
}

function valueIn(outer: Source, start: number, end: number): unknown {
  const { bytes, piece, depth } = outer;
  // In ASCII, the code of a closing bracket is that of its opening bracket plus 2.
  const isContainer = isOpening(bytes[start]) && bytes[end - 1] === bytes[start] + 2;
  if (end - start <= piece || !isContainer || depth > DEEPEST) return parse(textIn(outer, start, end));
  const source = { bytes, piece, depth: depth + 1 };
  if (bytes[start] === OPEN_LIST) return new LongList(source, start + 1, end - 1);
  const inner = bytes.subarray(start + 1, end - 1);
  if (!inner.includes(OPEN_LIST) && !inner.includes(OPEN_FIELDS)) return parse(textIn(source, start, end));
  const fields: Fields = Object.create(null);
  eachMember(bytes, start + 1, end - 1, (from, to) => {
    const keyEnd = endOfString(bytes, from, to);
    const [colon] = trimmed(bytes, keyEnd, to);
    const [first] = trimmed(bytes, colon + 1, to);
    if (bytes[from] !== QUOTE || bytes[colon] !== 58) throw new Error(`a name is expected at byte ${from}`);
    fields[JSON.parse(textIn(source, from, keyEnd))] = isOpening(bytes[first])
      ? new Deferred(source, first, to)
      : parse(textIn(source, first, to));
  });
  return fields;
}

function parse(text: string): unknown {
  // Python writes NaN and Infinity without quotes. Once quoted, NaN is a missing value and an infinity is
  // refused with its place.
  if (!text.includes('NaN') && !text.includes('Infinity')) return JSON.parse(text);
  return JSON.parse(
    text.replace(/("(?:[^"\\]|\\.)*")|NaN|-?Infinity/g, (word, quoted) => quoted ?? `"${word}"`),
  );
}

const textIn = ({ bytes }: Source, start: number, end: number): string =>
  UTF_8.decode(bytes.subarray(start, end));
const isOpening = (byte: number): boolean => byte === OPEN_LIST || byte === OPEN_FIELDS;

function trimmed(bytes: Uint8Array, from: number, to: number): [start: number, end: number] {
  let [start, end] = [from, to];
  while (start < end && bytes[start] <= SPACE) start++;
  while (end > start && bytes[end - 1] <= SPACE) end--;
  return [start, end];
}

function endOfString(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  while (at < end && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return at + 1;
}

function endOfContainer(bytes: Uint8Array, start: number, end: number): number {
  let depth = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) at = endOfString(bytes, at, end) - 1;
    else if (isOpening(byte)) depth++;
    else if ((byte === CLOSE_LIST || byte === CLOSE_FIELDS) && --depth === 0) return at + 1;
  }
  throw new Error('its end is missing');
}

type Visit = (start: number, end: number) => void;

function eachMember(bytes: Uint8Array, start: number, end: number, visit: Visit): void {
  let from = start;
  const finish = (at: number): void => {
    const [first, last] = trimmed(bytes, from, at);
    if (first < last) visit(first, last);
    else if (from > start || at < end) throw new Error(`a value is expected at byte ${at}`);
    from = at + 1;
  };
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === COMMA) finish(at);
    else if (byte === QUOTE) at = endOfString(bytes, at, end) - 1;
    else if (isOpening(byte)) at = endOfContainer(bytes, at, end) - 1;
  }
  finish(end);
}

function eachLine(bytes: Uint8Array, start: number, end: number, visit: Visit): void {
  for (let at = start, from = start; at <= end; at++) {
    if (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) continue;
    const [first, last] = trimmed(bytes, from, at);
    if (first < last) visit(first, last);
    from = at + 1;
  }
}
