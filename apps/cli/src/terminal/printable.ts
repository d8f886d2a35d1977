/** Control characters, and the marks that reorder text or break a line. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** One line in which a name from a user's file cannot move the cursor, change colours or forge a line. */
export function printable(line: string): string {
  return line.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Drops the user and password of a queue's URL, which ends at a space or, if it is quoted, at the quote. */
export function withoutPassword(line: string): string {
  return line
    .replace(/(?<=(["'])(?:--[\w-]+=)?rediss?:\/*)(?!\/)(?:\\.|(?!\1(?:[\s.,:]|$)).)*@/gis, '')
    .replace(/(?<=rediss?:\/*)(?!\/)\S*@/gi, '');
}
