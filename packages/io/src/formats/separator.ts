/**
 * The separators in order of reliability. A comma may be a decimal mark, and a space may be part of a date or
 * a name.
 */
export const SEPARATORS: ReadonlyMap<string, string> = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  ['|', 'vertical bars'],
  [',', 'commas'],
  [' ', 'spaces'],
]);

/** No line contains this separator, so each line is one cell. */
const ONE_COLUMN = '\0';

/** The separator that splits most lines of data, and a line of names too where there is one. */
export function detectSeparator(text: string, isHeading?: (cell: string) => boolean): string {
  const head = text.slice(0, 2 ** 19);
  const declared = /^"?sep=(.)"?\s*$/im.exec(head.slice(0, 12));
  if (declared) return declared[1];
  const lines = head
    .replace(/"[^"\r\n]*(?:[\r\n]+[^"\d]*)?"/g, (quoted) =>
      quoted.replace(/[\t;|, ]/g, '_').replace(/[\r\n]/g, ''),
    )
    .split(/[\r\n]+/, 300);
  if (isHeading) {
    const counts = [...SEPARATORS.keys()].map((separator) =>
      Math.max(
        ...lines.map((line) =>
          line.includes(separator) ? line.split(separator, 200).filter(isHeading).length : 0,
        ),
      ),
    );
    // The words of a title may match headings too, so spaces are not counted here.
    const most = Math.max(...counts.slice(0, -1));
    if (most > 0) return [...SEPARATORS.keys()][counts.indexOf(most)];
  }
  const isData = (line: string): boolean =>
    line.replace(/\D/g, '').length > line.replace(/\P{L}/gu, '').length / 2;
  const data = lines.filter(isData);
  const worded = lines.filter((line) => /\p{L}/u.test(line));
  const names = worded.filter((line) => !isData(line));
  const fits = [...SEPARATORS.keys()].flatMap((separator) => {
    const cellsOf = (line: string): number =>
      (separator === ' ' ? line.trim().split(/ +/) : line.split(separator)).length;
    const widths = (data.length > 0 ? data : lines.slice(0, 1)).map(cellsOf).sort((a, b) => a - b);
    const usual = widths[widths.length >> 1];
    return usual > 1
      ? [{ separator, splitsNames: worded.some((line) => cellsOf(line) >= Math.max(2, usual - 1)) }]
      : [];
  });
  // Under a single heading, 0,25 and 1 234,5 are single numbers.
  const isOneNumber = (line: string): boolean =>
    /^[-+]?\d{1,3}(([ .]\d{3})*|\d*)(,\d+)?\s?%?$/.test(line.trim());
  if (names.length > 0 && data.every(isOneNumber) && !names.some((line) => /[\t;|,]/.test(line)))
    return ONE_COLUMN;
  const firm = fits.find(({ separator }) => !', '.includes(separator));
  return (firm ?? fits.find(({ splitsNames }) => splitsNames) ?? fits[0])?.separator ?? ONE_COLUMN;
}
