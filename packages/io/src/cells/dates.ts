import { fold } from './words.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const MILLISECONDS_A_DAY = 86_400_000;

/**
 * A date as days since 1970, one reading for each of {@link DATE_ORDERS}, NaN where that order gives no date.
 * The fraction is the time of day as written: no time zone is ever applied.
 */
export type DateReadings = readonly [dmy: number, mdy: number, ymd: number];

/**
 * The month names in English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages,
 * Polish and Russian, in lower case without accents. Any unambiguous prefix of three or more letters is
 * accepted.
 */
const MONTH_NAMES = [
  'january januar janner janvier enero gennaio janeiro januari styczen stycznia январь января',
  'february februar fevrier febrero febbraio fevereiro februari luty lutego февраль февраля',
  'march marz maerz mrz mars marzo marco maart mrt marts marzec marca марта',
  'april avril abril aprile kwiecien kwietnia апрель апреля',
  'may mai mayo maggio maio mei maja маи мая',
  'june juni juin junio giugno junho czerwiec czerwca июнь июня',
  'july juli juillet julio luglio julho lipiec lipca июль июля',
  'august aout agosto augustus augusti sierpien sierpnia августа',
  'september septembre septiembre settembre setembro wrzesien wrzesnia сентябрь сентября',
  'october oktober octobre octubre ottobre outubro pazdziernika октябрь октября',
  'november novembre noviembre novembro listopada ноябрь ноября',
  'december dezember decembre diciembre dicembre dezembro desember grudzien grudnia декабрь декабря',
];

const MONTHS = new Map<string, number>();
MONTH_NAMES.forEach((names, index) => {
  for (const name of names.split(' ')) {
    for (let length = 3; length <= name.length; length++) {
      const prefix = name.slice(0, length);
      MONTHS.set(prefix, (MONTHS.get(prefix) ?? index + 1) === index + 1 ? index + 1 : Number.NaN);
    }
  }
});

const TIME =
  /(?:t|[\s,_]+(?:at )?)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(?:z|utc|gmt|uhr|[a-z]{1,3}t)?\s*(?:[+-]\d\d(?::?\d\d)?)?(?:\s*[([].*[)\]])?(?=\s|$)/;

export function dayOf(year: number, month: number, day: number): number {
  if (!(year >= 1600 && year <= 2400 && month >= 1 && month <= 12 && day >= 1)) return Number.NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month, 1) ? time / MILLISECONDS_A_DAY : Number.NaN;
}

/** The last day of a month. A date that gives only the month is read as this day, when the close is known. */
export function endOfMonth(year: number, month: number): number {
  return Number.isNaN(dayOf(year, month, 1)) ? Number.NaN : Date.UTC(year, month, 0) / MILLISECONDS_A_DAY;
}

export function isoDate(day: number): string {
  return new Date(day * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}

export function dayOfIso(date: string): number {
  return Date.parse(date) / MILLISECONDS_A_DAY;
}

/** From 0 for Monday to 6 for Sunday. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function inAnyOrder(day: number): DateReadings | null {
  return Number.isNaN(day) ? null : [day, day, day];
}

/**
 * Reads a date that is written with separators or with the name of a month. A plain number is not accepted.
 */
export function readDate(text: string): DateReadings | null {
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (iso) return inAnyOrder(dayOf(Number(iso[1]), Number(iso[2]), Number(iso[3])));
  const stamp =
    /^(\d{4})[-./](\d\d)[-./](\d\d)[T ]([01]\d|2[0-3]):(\d\d)(?::([0-5]\d(?:\.\d+)?))?(?:Z|[+-]\d\d:\d\d)?$/.exec(
      text,
    );
  // Files of minute bars have millions of such timestamps, and the general parser below is ten times slower.
  if (stamp) {
    const seconds = 3600 * Number(stamp[4]) + 60 * Number(stamp[5]) + Number(stamp[6] ?? 0);
    return inAnyOrder(
      dayOf(Number(stamp[1]), Number(stamp[2]), Number(stamp[3])) + Math.min(seconds, 86_399.9) / 86_400,
    );
  }
  if (text.length > 70 || text.length < 5 || /^[-+]?[\d]*[.,]?\d*$/.test(text)) return null;
  const folded = fold(inCommonEra(text))
    .replace(/^'|^="|"$|\p{Cf}/gu, '')
    .replace(/^(\d{8})[t ]+(\d\d)(\d\d)(\d\d)/, '$1 $2:$3:$4');
  const time = TIME.exec(folded);
  const readings = readCalendarDay(folded.replace(TIME, ' ').trim());
  if (!readings || readings.every(Number.isNaN)) return null;
  if (!time) return readings;
  const hours = time[4] ? (Number(time[1]) % 12) + (time[4] === 'p' ? 12 : 0) : Number(time[1]);
  const seconds = 3600 * hours + 60 * Number(time[2]) + Number.parseFloat(time[3] ?? '0');
  const fraction = Math.min(seconds, 86_399.9) / 86_400;
  return [readings[0] + fraction, readings[1] + fraction, readings[2] + fraction];
}

/** Taiwan counts years from 1912. */
export const YEARS_BEFORE_ROC = 1911;

/** The year before the first of each Japanese era. */
const ERAS: Readonly<Record<string, number>> = {
  S: 1925,
  昭和: 1925,
  H: 1988,
  平成: 1988,
  R: 2018,
  令和: 2018,
};

/** Rewrites `113/01/05`, `R6.1.5` and `2024년 1월 5일` as the other dates are written. */
function inCommonEra(text: string): string {
  return text
    .replace(/^(?:民國)?\s*(1[0-4]\d)(?=[/.年-]\d\d?[/.月-]\d\d?(\D|$))/, (_, year) =>
      String(Number(year) + YEARS_BEFORE_ROC),
    )
    .replace(/^([SHR]|昭和|平成|令和)(\d\d?|元)(?=[/.年]\d\d?[/.月]\d)/, (_, era, year) =>
      String(ERAS[era] + (Number(year) || 1)),
    )
    .replace(/년\s*/, '年')
    .replace(/월\s*/, '月')
    .replace(/일(?=\s|$)|\s*[(（][月火水木金土日월화수목금토일][)）]|[*＊]$|\s*г\.$/g, '');
}

function readCalendarDay(text: string): DateReadings | null {
  // pandas writes a week as its first and last day.
  const span = /^\d{4}-\d\d-\d\d\/(\d{4}-\d\d-\d\d)$/.exec(text);
  if (span) return readDate(span[1]);
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return inAnyOrder(dayOf(Number(compact[1]), Number(compact[2]), Number(compact[3])));
  const period = /^(\d{4})[- ]?([mq])(\d\d?)$/.exec(text);
  if (period)
    return inAnyOrder(endOfMonth(Number(period[1]), Number(period[3]) * (period[2] === 'q' ? 3 : 1)));
  if (!/^[\p{L}\d][\p{L}\d\s.,/'()-]*$/u.test(text)) return null;

  const tokens: string[] =
    text.replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(de|del|of)\b|[年月日]/g, ' ').match(/\p{L}+|\d+/gu) ?? [];
  const isWord = (token: string): boolean => !/\d/.test(token);
  // A word before or after a complete date is removed if it begins like the name of a weekday.
  if (
    tokens.length === 4 &&
    /^(mo|tu|we|th|fr|sa|so|su|d[io]|m[aei]|lu|j[eu]|v[eir]|gi|wo|z[ao])/.test(tokens[0]) &&
    !(MONTHS.has(tokens[0]) && tokens.filter(isWord).length === 1 && !/^mar\b/.test(text))
  )
    tokens.shift();
  else if (tokens.length === 4 && /^(mon|tue|wed|thu|fri|sat|sun)/.test(tokens[3])) tokens.pop();
  const numbers = tokens.filter((token) => !isWord(token));
  const words = tokens.filter(isWord);
  if (words.length > 1 || numbers.some((digits) => digits.length === 3 || digits.length > 4)) return null;
  const [a, b, c] = numbers.map(Number);
  const isYear = numbers.map((digits) => digits.length === 4);
  const year = (i: number): number => {
    const value = Number(numbers[i]);
    if (numbers[i].length !== 2) return isYear[i] ? value : Number.NaN;
    return value + (value < 50 ? 2000 : 1900);
  };

  if (words.length === 1) {
    const month = MONTHS.get(words[0]) ?? Number.NaN;
    if (numbers.length === 1)
      return isYear[0] || isWord(tokens[0]) ? inAnyOrder(endOfMonth(year(0), month)) : null;
    if (numbers.length !== 2) return null;
    if (isYear[0]) return inAnyOrder(dayOf(a, month, b));
    const day = dayOf(year(1), month, a);
    return [day, day, isYear[1] || isWord(tokens[0]) ? day : dayOf(year(0), month, b)];
  }
  if (numbers.length === 2 && /^\d+[-/年]\d+月?$/.test(text) && isYear[0] !== isYear[1])
    return inAnyOrder(isYear[0] ? endOfMonth(a, b) : endOfMonth(b, a));
  if (numbers.length !== 3) return null;
  if (isYear[0]) return inAnyOrder(dayOf(a, b, c));
  return [dayOf(year(2), b, a), dayOf(year(2), a, b), dayOf(year(0), b, c)];
}
