import type { Severity, Warning } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { firstFew } from '../findings.js';
import type { Located, Suspect, SuspectKind } from './suspect.js';

/** The date or row number by which `mend` names a suspect. */
export function placeOf({ date, row }: Suspect): string {
  return date ?? String(row);
}

/** The largest and most recent first, since they weigh most in a forecast. */
export function ranked(suspects: readonly Located[], rows: number): Located[] {
  const rank = ({ size, end }: Located): number => size / (rows - end + 20) ** 0.4;
  return suspects.toSorted((a, b) => rank(b) - rank(a));
}

/** Gives one warning for each kind, so that the real crashes in a large panel do not hide the other kinds. */
export function suspectWarnings(suspects: readonly Located[]): Warning[] {
  const about = (
    kinds: SuspectKind[],
    raise: (list: string, flag: string, severity: Severity) => Warning,
  ): Warning[] => {
    const found = suspects.filter(({ kind }) => kinds.includes(kind));
    if (found.length === 0) return [];
    // Almost no real move is fivefold, and a single such row distorts any fit.
    const isGross = found.some(({ ratio }) => Math.abs(Math.log(ratio ?? 1)) > Math.log(4.9));
    return [
      raise(
        firstFew(found.map(describe)),
        `\`mend: ["${placeOf(found[0])}"]\``,
        isGross ? 'severe' : 'warning',
      ),
    ];
  };
  return [
    ...about(['unconfirmed'], (list, flag, severity) =>
      warning(
        'SUSPECT_LAST_VALUE',
        `The last move is very large, and no later row confirms it: ${list}. If it is an error, ${flag} drops the value. If it is a split, use adjusted prices.`,
        severity,
      ),
    ),
    ...about(['spike'], (list, flag, severity) =>
      warning(
        'SUSPECT_SPIKE',
        `Some spikes revert quickly, as bad ticks do: ${list}. If one is an error, drop its value, as in ${flag}.`,
        severity,
      ),
    ),
    ...about(['split', 'jump'], (list, flag, severity) =>
      warning(
        'SUSPECT_SPLIT',
        `Some jumps look like splits or errors: ${list}. If one is not a real move, use adjusted prices, or adjust it, as in ${flag}.`,
        severity,
      ),
    ),
  ];
}

export function mendedWarning(suspects: readonly Located[]): Warning {
  const actions = suspects.map((suspect) => {
    const { asset, kind, ratio, values, rows } = suspect;
    if (kind === 'split' || kind === 'jump') {
      const factor = Number(ratio?.toPrecision(4));
      return values.length > 0
        ? `the prices of ${quote(asset)} before the one ${where(suspect)} are multiplied by ${factor}`
        : `a factor of ${factor} is taken out of the return of ${quote(asset)} ${where(suspect)}`;
    }
    if (values.length === 0)
      return `the return of ${quote(asset)} ${where(suspect)} is ${kind === 'spike' ? 'netted with its reversal' : 'dropped'}`;
    return `the value of ${quote(asset)} ${where(suspect)} is dropped${rows.length > 1 ? `, with the next ${rows.length - 1}` : ''}`;
  });
  return warning(
    'DATA_MENDED',
    `The data were mended as requested: ${firstFew(actions)}. If one of these was a real move, its risk is now missing from the data.`,
  );
}

function where({ date, row }: Suspect): string {
  return date ? `on ${date}` : `in row ${row}`;
}

function describe(suspect: Suspect): string {
  const { asset, kind, ratio, values } = suspect;
  const shown = values.map((value) => Number(value.toPrecision(8))).join(', ');
  if (ratio === null || (values.length > 0 && (kind === 'spike' || kind === 'unconfirmed')))
    return `${quote(asset)} ${where(suspect)} (${shown})`;
  const seen = values.length > 0 ? values[1] / values[0] : ratio;
  const move = `${seen < 1 ? 'falls' : 'rises'} by a factor of ${Math.max(seen, 1 / seen).toFixed(2)}`;
  return `${quote(asset)} ${move} ${where(suspect)}${kind === 'split' ? ` (${splitTerms(ratio)})` : ''}`;
}

/** `3-for-2` for prices that fall to two thirds. */
function splitTerms(ratio: number): string {
  const factor = Math.max(ratio, 1 / ratio);
  const few =
    [1, 2, 3, 4].find((shares) => Math.abs(shares * factor - Math.round(shares * factor)) < 1e-6) ?? 1;
  const many = Math.round(few * factor);
  return ratio < 1 ? `${many}-for-${few}` : `${few}-for-${many}`;
}
