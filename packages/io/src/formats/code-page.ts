import { namesDates, namesTickers } from '../cells/words.js';
import { splitHeading } from '../table/fields.js';

export interface CodePage {
  readonly name: string;
  /** What `TextDecoder` calls it. */
  readonly label: string;
  /** The fraction of a sample's non-ASCII bytes that form common words in this code page. */
  readonly fit?: (sample: Uint8Array) => number;
}

const within = (byte: number, first: number, last: number): boolean => byte >= first && byte <= last;

/**
 * Scores a double-byte code page. Each East Asian standard has its frequent characters in one block, and a
 * word has two or more of them.
 */
function pairs(isFrequent: (lead: number, trail: number) => boolean): CodePage['fit'] {
  return (sample) => {
    let [all, inWords, run] = [0, 0, 0];
    for (let at = 0; at < sample.length; at++) {
      const isPair = sample[at] >= 0x80;
      if (isPair) all++;
      run = isPair && isFrequent(sample[at], sample[++at]) ? run + 1 : 0;
      if (run >= 2) inWords += run === 2 ? 2 : 1;
    }
    return inWords / all;
  };
}

/** Cyrillic words have no Latin letter, and no capital after a small one. */
function cyrillic(sample: Uint8Array): number {
  const words = new TextDecoder('windows-1251').decode(sample).match(/[a-z\P{ASCII}]+/giu) ?? [];
  const foreign = words.filter((word) => /\P{ASCII}/u.test(word));
  const sound = foreign.filter((word) =>
    /^[«“]?(?=..)([А-ЯЁІЇЄ]*[а-яёіїє]*|([А-Я][а-я]{2,})+)[»”]?$/.test(word),
  );
  return sound.some((word) => word.length > 2) ? sound.join('').length / foreign.join('').length : 0;
}

/**
 * In Windows-1252 these Polish letters would be symbols inside a word, such as ³ and ¿. The pattern excludes
 * French œu and Portuguese iên.
 */
function polish(sample: Uint8Array): number {
  return /[a-z](ą|[łż][a-z]|ś[a-hj-t])|ię[a-mo-z]|[ŁŻŚ][a-zó]/.test(
    new TextDecoder('windows-1250').decode(sample),
  )
    ? 0.6
    : 0.5;
}

export const WESTERN: CodePage = { name: 'Windows-1252', label: 'windows-1252' };

/**
 * If several fit equally well, the first is chosen. A code page whose block lies inside another's therefore
 * comes first.
 */
const CODE_PAGES: readonly CodePage[] = [
  WESTERN,
  { name: 'Windows-1251', label: 'windows-1251', fit: cyrillic },
  { name: 'CP949', label: 'euc-kr', fit: pairs((lead, trail) => within(lead, 0xb0, 0xc8) && trail > 0xa0) },
  {
    name: 'GBK',
    label: 'gb18030',
    fit: pairs((lead, trail) => (within(lead, 0xb0, 0xd7) || lead === 0xa3) && trail > 0xa0),
  },
  { name: 'Big5', label: 'big5', fit: pairs((lead, trail) => within(lead, 0xa4, 0xc6) && trail >= 0x40) },
  {
    name: 'Shift-JIS',
    label: 'shift_jis',
    fit: pairs((lead, trail) => within(lead, 0x81, 0x98) && trail >= 0x40),
  },
  { name: 'Windows-1250', label: 'windows-1250', fit: polish },
  { name: 'Windows-1254', label: 'windows-1254' },
];

/**
 * Detects the code page of text that is not Unicode. A table has too few words for a general statistical
 * detector. The code page that gives known headings is chosen, and is then certain. Otherwise the one whose
 * frequent letters fit best is chosen.
 */
export function detectCodePage(sample: Uint8Array): { page: CodePage; isSure: boolean } {
  const scores = CODE_PAGES.map((page) => {
    const text = new TextDecoder(page.label).decode(sample);
    const cells = [...new Set(text.split(/[\t\r\n,;|"<>]+/, 400))].filter((cell) =>
      /[^\P{L}a-z]/iu.test(cell),
    );
    // The known word must itself contain a non-ASCII letter, because "Close é" proves nothing.
    const known = cells.filter((cell) => isKnown(cell) && !isKnown(cell.replace(/\P{ASCII}/gu, '0'))).length;
    const fit = text.includes('\ufffd') ? 0 : (page.fit?.(sample) ?? 0.5);
    return { page, known, fit };
  });
  const [best] = scores.sort((a, b) => b.known - a.known || b.fit - a.fit);
  return { page: best.page, isSure: best.known > 0 };
}

function isKnown(cell: string): boolean {
  return namesDates(cell) || namesTickers(cell) || splitHeading(cell) !== null;
}
