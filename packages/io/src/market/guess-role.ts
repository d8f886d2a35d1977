// The roles of columns. One that the user has not declared is guessed here, and every guess is reported.
import { EsgError, type Factor, type Warning } from '@esg/core';
import { isVolatilityIndex, mean, quote, variance, warning } from '@esg/core/authoring';
import { factorOfRole, roleNamedBy } from '@esg/core/internal';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { splitHeading } from '../table/fields.js';
import { usualStep } from '../table/sample.js';
import { type Entry, isSameSeries } from './catalog.js';
import { vendorPair } from './currency-names.js';
import type { Series } from './series.js';

/**
 * The highest median level of a volatility index, in percent. The VVIX, the highest of them, is usually near
 * 90.
 */
const HIGHEST_USUAL_VOLATILITY = 200;
/**
 * The lowest annualised volatility of a volatility index. It is near 110% for the VIX, and under 25% for a
 * broad fund.
 */
const MIN_VOLATILITY_OF_INDEX = 0.5;
/** The 5% point of the Dickey-Fuller test. */
const DICKEY_FULLER_CRITICAL_VALUE = 2.86;

/** The roles that `roles` declares, for the entries that `find` gives for its names. */
export class DeclaredRoles {
  private readonly declared: readonly { readonly entry: Entry; readonly factor: Factor }[];

  constructor({ roles = {} }: ReadOptions, find: (name: string) => Entry) {
    this.declared = Object.entries(roles).map(([name, role]) => {
      const entry = find(name);
      const factor = factorOfRole(entry.name, role);
      const lacksPair = factor.role === 'exchange-rate' && !factor.pair;
      return { entry, factor: (lacksPair && vendorRate(entry)) || factor };
    });
  }

  of(entry: Entry): Factor | undefined {
    return this.declared.find((one) => isSameSeries(one.entry, entry))?.factor;
  }

  entriesOf(kind: Factor['kind']): Entry[] {
    return this.declared.filter(({ factor }) => kindMeantBy(factor) === kind).map(({ entry }) => entry);
  }

  /** Refuses a role that contradicts the `option` that also names the entry. */
  requireKind(entries: readonly Entry[], kind: Factor['kind'], option: string): void {
    const other = entries.find((entry) => kindMeantBy(this.of(entry) ?? { kind }) !== kind);
    if (other)
      throw new EsgError(
        'INVALID_OPTION',
        `${quote(other.name)} has the role ${quote(this.of(other)?.role)}, but \`${option}\` names it too. Remove one of the two.`,
      );
  }
}

/** A signed price is modelled like a rate, but it is selected and read like a price. */
function kindMeantBy({ kind, role }: Factor): Factor['kind'] {
  return role === 'signed-price' ? 'price' : kind;
}

/** The name from which a role is guessed. If the heading is only "Close", it is the file's name. */
function labelOf({ name, stem }: Pick<Entry, 'name' | 'stem'>): string {
  return splitHeading(name)?.owner === '' ? stem : name;
}

/** An exchange rate that has a vendor's name, such as `JPY=X` or `DEXUSEU`. */
export function vendorRate(entry: Pick<Entry, 'name' | 'stem'>): Factor | null {
  const pair = vendorPair(labelOf(entry));
  return pair && { kind: 'price', role: 'exchange-rate', pair };
}

/** Guesses the role of a series from its name and its values. An ordinary price has no role. */
export function guessRole(series: Series, arePrices: boolean, { warnings }: Findings): Factor {
  const { name, entry } = series;
  const label = labelOf({ name, stem: entry.stem });
  const vendors = vendorRate({ name, stem: entry.stem });
  if (vendors) {
    warnings.push(guessWarning(name, vendors, true));
    return vendors;
  }
  const named = roleNamedBy(label);
  const isVolatility =
    named?.role === 'volatility'
      ? !arePrices || usualLevel(series) < HIGHEST_USUAL_VOLATILITY || movesLikeVolatility(series)
      : isVolatilityIndex(label) && arePrices && movesLikeVolatility(series);
  if (!isVolatility && named?.role !== 'exchange-rate')
    return roleNamedBy(name) ? { kind: 'price', role: 'price' } : { kind: 'price' };
  const factor = factorOfRole(label, isVolatility ? 'volatility' : 'exchange-rate');
  warnings.push(guessWarning(name, factor, named?.isCertain));
  return factor;
}

/**
 * The warning about a guessed role. It has the severity `info`, which is not printed, if the name leaves no
 * doubt.
 */
export function guessWarning(name: string, { pair }: Factor, isCertain = false): Warning {
  const meaning = pair ? `an exchange rate, in ${pair.quote} per ${pair.unit}` : 'a volatility';
  return warning(
    'ROLE_GUESSED',
    `${quote(name)} is treated as ${meaning}. If it is an ordinary price, say so with ${roleOption(name, 'price')}.`,
    isCertain ? 'info' : 'warning',
  );
}

/**
 * Guesses the role of a condition. The user expects a condition to be used, so there is a warning if it is
 * named like a volatility index but is not treated as one.
 */
export function guessConditionRole(series: Series, findings: Findings): Factor {
  const factor = guessRole(series, true, findings);
  if (factor.role !== 'volatility' && isVolatilityIndex(series.name))
    findings.warnings.push(
      warning(
        'ROLE_GUESSED',
        `${quote(series.name)} does not move like a volatility index, so the default model does not use it. If it is one, say so with ${roleOption(series.name, 'volatility')}.`,
      ),
    );
  return factor;
}

export function roleOption(name: string, role: string): string {
  return `\`roles: ${JSON.stringify({ [name]: role })}\``;
}

function usualLevel({ values }: Series): number {
  const levels = values.filter(Number.isFinite).sort();
  return levels[levels.length >> 1];
}

/**
 * Whether the series is very volatile and reverts to a mean, by a Dickey-Fuller test. A fund of volatility
 * futures is as volatile as the index, but it decays.
 */
function movesLikeVolatility({ values, days }: Series): boolean {
  const levels = values.filter((value) => value > 0).map(Math.log);
  const before = levels.subarray(0, -1);
  const changes = before.map((level, row) => levels[row + 1] - level);
  const centre = mean(before);
  const pull = -mean(changes.map((change, row) => change * (before[row] - centre)));
  const statistic = pull * Math.sqrt(changes.length / (variance(before) * variance(changes)));
  const rowsAYear = Math.min(252, 365 / usualStep(days));
  return (
    Math.sqrt(rowsAYear * variance(changes)) > MIN_VOLATILITY_OF_INDEX &&
    statistic > DICKEY_FULLER_CRITICAL_VALUE
  );
}
