import { type Shown, showsPercent } from './workbook.js';
import { attributeReader, elementPattern, elementsOf } from './xml.js';

/** Excel's own formats of dates and times: the general ones, then those of East Asia and of Thailand. */
const BUILT_IN_DATES = [
  [14, 22],
  [45, 47],
  [27, 36],
  [50, 58],
  [71, 81],
];
/** Excel's own formats `0%` and `0.00%`. */
const BUILT_IN_PERCENTS = [9, 10];
const DATE_PART = /^(s{1,2}|h{1,2}|m{1,5}|d{1,4}|y|yy|yyyy|e|ee|eeee|[ap]m?|a{3,5})$/;

const [idOf, codeOf] = ['numFmtId', 'formatCode'].map(attributeReader);

/** How each style of `styles.xml` displays a number. */
export function readStyles(bytes: Uint8Array | undefined): Shown[] {
  const within = (list: string, item: string): string[] =>
    [...elementsOf(bytes, list)].flatMap(([, content]) =>
      Array.from(content.matchAll(elementPattern(item)), (match) => match[1]),
    );
  const codes = new Map(within('numFmts', 'numFmt').map((format) => [Number(idOf(format)), codeOf(format)]));
  return within('cellXfs', 'xf').map((style) => {
    const id = Number(idOf(style));
    const code = codes.get(id) ?? '';
    // Some writers number their own formats from 60, among those of Thailand.
    const isBuiltIn = id < 60 || code === '';
    if (isBuiltIn && BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last)) return 'date';
    if (showsDate(code)) return 'date';
    return BUILT_IN_PERCENTS.includes(id) || showsPercent(code) ? 'percent' : 'number';
  });
}

/**
 * Whether a section of a format consists only of parts of dates and times, ignoring literal text, colour and
 * locale.
 */
function showsDate(code: string): boolean {
  const sections = code.toLowerCase().replace(/\\./g, ' ').split(';');
  return sections.some((section) => {
    const parts = section
      .replace(/"[^"]*"/g, ' ')
      .replace(/(?<=[smhd]\]?)[.,]0{1,3}/g, '')
      .replace(/\[(?:([smhd]{1,2})|[^\]]*)\]/g, '$1')
      .match(/[a-z0#?%]+/g);
    return parts?.every((part) => DATE_PART.test(part));
  });
}
