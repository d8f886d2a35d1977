// A job's messages name the keys of a request, with shares as fractions. A page has labels and percentages instead.
import { nameOptions, type OptionNamer, plainValue } from '@esg/jobs/internal';
import { CURVE_FIELDS, FILE_LABELS } from '../form/common-fields.js';
import type { Fields } from '../form/form.js';
import { asPercent } from '../form/kinds.js';

export interface Wording {
  readonly nameOption: OptionNamer;
  inPageTerms(message: string): string;
}

const CURVES: Readonly<Record<string, string>> = {
  parCurve: 'par yields',
  zeroCurve: 'zero rates',
  realCurve: 'real yields',
};
const ELSEWHERE = 'a setting that only the esg command has';
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|“[^”]*”`;
const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e-\d+)?`;
/** An alternative or an addition that needs such a setting, up to the next alternative or the end of the sentence. */
const CLAUSE_ELSEWHERE = new RegExp(
  `[,;] (?:or|and) (?:(?![,;] (?:or|and) ).)*?${ELSEWHERE}.*?(?=[,;] or |\\.?$)| or ${ELSEWHERE}|(?:\\ban? \\w+ )?${ELSEWHERE},? or `,
  'g',
);
/** As in `“Decimal mark” (point) or “Decimal mark” (comma)`, which becomes `“Decimal mark” (point or comma)`. */
const SAME_FIELD_AGAIN = /(?<=(?<label>“[^”]*”) \([^()]*)\)(?<joint>,| or) \k<label> \(/g;
/**
 * The options of a model or a reader are named without backticks. A key of one word is also an ordinary word, so it
 * counts only in "KEY must be" and "Raise KEY". Quoted text is matched so that it is skipped.
 */
const BARE_KEY = new RegExp(
  `${QUOTED}|\\b[a-z]+[A-Z][a-zA-Z]+\\b|^[a-z]+(?= must be )|(?<=\\bRaise )[a-z]+(?=\\.)`,
  'g',
);
const COMMAND_WITH_FLAGS = /(?:the command )?"?(esg [a-z]+)(?: --[a-z-]+)+"?/g;

/** Phrases that are right on the command line, each with what a page says in its place. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/(?<=name their currencies), as in USD=FILE/, ` under “${CURVE_FIELDS.curveCurrency.label}”`],
  [/\bAdd (?=“Add )/g, 'Use '],
  [/(?<=\b[Ss]et )the options? (?=“)/g, ''],
  [/, and economy:preset=\S+ reads none\. Name the file/, ' of prices, and there is none. Add one'],
  [/add the option filter=garch/, 'train it with the esg command, which can add that filter'],
  [/the preset's last month/, 'the last month of the US estimates'],
];

export function wordingFor(fields: Fields): Wording {
  const nameOption: OptionNamer = (key, written) => {
    const value = written && plainValue(written);
    if (Object.hasOwn(CURVES, key) && 'curveQuote' in fields)
      return `“${FILE_LABELS.curve}” (${value?.replace(/=?FILE$/, ' ').trimStart() ?? ''}${CURVES[key]})`;
    if (key === 'positions' && 'base' in fields) return `“${FILE_LABELS.positions}”`;
    if (!Object.hasOwn(fields, key)) return ELSEWHERE;
    const { label, kind } = fields[key];
    if (!value || kind.isCheckbox) return `“${label}”`;
    const numbers = new RegExp(`(?<=^|=)${NUMBER}(?=,|$)`, 'g');
    const typed = value.replace(numbers, (number) => kind.write?.(Number(number)) ?? number);
    return `“${label}” (${kind.choices?.[value] ?? typed})`;
  };
  const labelBareKeys = (message: string): string =>
    message.replace(BARE_KEY, (word) => (Object.hasOwn(fields, word) ? nameOption(word) : word));
  return {
    nameOption,
    inPageTerms: (message) =>
      PHRASES.reduce(
        (text, [phrase, replacement]) => text.replace(phrase, replacement),
        withoutAdviceElsewhere(labelBareKeys(nameOptions(message, nameOption)))
          .replace(SAME_FIELD_AGAIN, '$<joint> ')
          .replace(COMMAND_WITH_FLAGS, 'the command $1'),
      ),
  };
}

/** Advice that cannot be followed on the page is left out. The first sentence gives the cause, so it always stays. */
function withoutAdviceElsewhere(message: string): string {
  if (!message.includes(ELSEWHERE)) return message;
  return message
    .split(new RegExp(`(?<=\\.) (?=[A-Z“"]|${ELSEWHERE})`))
    .map((sentence) => sentence.replace(CLAUSE_ELSEWHERE, ''))
    .filter((sentence, at) => at === 0 || !sentence.includes(ELSEWHERE))
    .join(' ');
}

/** A warning's message, with the fractions in it as percentages where its code says which numbers those are. */
export function fractionsInPercent(code: string, message: string): string {
  if (code === 'WEIGHTS_SUM') return sharesInPercent(message);
  return code === 'THIN_TAIL' || code === 'MEAN_MATTERS'
    ? message.replace(/(?<=\b[Aa]t )0\.\d+\b(?!%)/g, (level) => asPercent(Number(level)))
    : message;
}

/** For a message whose numbers are all shares. In quoted text, only the bound of a limit is a share. */
export function sharesInPercent(message: string): string {
  const convert = (number: string): string => asPercent(Number(number));
  return message.replace(new RegExp(`${QUOTED}|(${NUMBER})%?`, 'g'), (whole, number?: string) =>
    number === whole ? convert(whole) : whole.replace(new RegExp(`(?<=[<>=])${NUMBER}(?="$)`), convert),
  );
}
