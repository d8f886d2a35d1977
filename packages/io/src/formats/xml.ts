// This file parses as much XML as a workbook needs. The text is decoded in chunks, and no tree is built.

const PIECE_BYTES = 2 ** 15;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/**
 * Matches an element that is never nested in itself, with any namespace prefix. The groups are the attributes
 * and the content.
 */
export function elementPattern(name: string, flags = 'g'): RegExp {
  const tag = `(?:\\w+:)?${name}`;
  return new RegExp(`<${tag}(?=[\\s/>])((?:[^<>"']|"[^"<]*"|'[^'<]*')*?)(?:/>|>([^]*?)</${tag}\\s*>)`, flags);
}

/** The attributes and the content of each element of a name. */
export function* elementsOf(bytes: Uint8Array | undefined, name: string): Generator<[string, string]> {
  const [decoder, pattern] = [new TextDecoder(), elementPattern(name)];
  const opening = new RegExp(`<(?:\\w+:)?${name}[\\s/>]|<[\\w:]*$`);
  let text = '';
  for (let at = 0; bytes && at < bytes.length; ) {
    // The chunk grows with a long element, so that the element is not scanned many times.
    const end = at + Math.max(PIECE_BYTES, text.length);
    text += decoder.decode(bytes.subarray(at, end), { stream: true });
    at = end;
    if (text.includes('<!')) throw new Error('it has a comment or CDATA');
    let used = 0;
    for (const match of text.matchAll(pattern)) {
      yield [match[1], match[2] ?? ''];
      used = match.index + match[0].length;
    }
    const next = text.slice(used).search(opening);
    text = next < 0 ? '' : text.slice(used + next);
  }
  if (text !== '') throw new Error('its end is missing');
}

/** Reads one attribute, under any prefix. */
export function attributeReader(name: string): (attributes: string) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const match = pattern.exec(attributes);
    return match ? withoutEntities(match[1] ?? match[2]) : undefined;
  };
}

export function withoutEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (all, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? all),
  );
}
