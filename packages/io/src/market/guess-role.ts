// The roles of columns. One that the user has not declared is guessed here, and every guess is reported.
import { EsgError, type Factor, type Warning } from '@esg/core';
import { isVolatilityIndex, mean, quote, variance, warning } from '@esg/core/authoring';
import { factorOfRole, roleNamedBy } from '@esg/core/internal';
import type { Findings } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { splitHeading } from '../table/fields.js';
import { usualStep } from '../table/sample.js';
import { type Entry, isSameSeries } from './catalog.js';
import type { Series } from './series.js';

/** In percent. The VVIX, the highest of the indices, is usually near 90. */
const HIGHEST_USUAL_VOLATILITY = 200;
/** The yearly volatility of the VIX is near 110%, and that of a broad fund under 25%. */
const LEAST_VOLATILITY_OF_INDEX = 0.5;
/** The 5% point of the Dickey-Fuller test. */
const CLEAR_REVERSION = 2.86;

/** The roles that `roles` declares, for the entries that `find` gives for its names. */
export class DeclaredRoles {
  private readonly declared: readonly { readonly entry: Entry; readonly factor: Factor }[];

  constructor({ roles = {} }: ReadOptions, find: (name: string) => Entry) {
    this.declared = Object.entries(roles).map(([name, role]) => {
      const entry = find(name);
      return { entry, factor: factorOfRole(entry.name, role) };
    });
  }

  of(entry: Entry): Factor | undefined {
    return this.declared.find((one) => isSameSeries(one.entry, entry))?.factor;
  }

  entriesOf(kind: Factor['kind']): Entry[] {
    return this.declared.filter(({ factor }) => factor.kind === kind).map(({ entry }) => entry);
  }

  /** Refuses a role that contradicts the `option` that also names the entry. */
  requireKind(entries: readonly Entry[], kind: Factor['kind'], option: string): void {
    const other = entries.find((entry) => (this.of(entry)?.kind ?? kind) !== kind);
    if (other)
      throw new EsgError(
        'INVALID_OPTION',
        `${quote(other.name)} has the role ${quote(this.of(other)?.role)}, but \`${option}\` names it too. Leave out one of the two.`,
      );
  }
}

/** What a column of prices or returns, or a condition, is by its name and its values. A plain price has no role. */
export function guessRole(series: Series, arePrices: boolean, { warnings }: Findings): Factor {
  const { name, entry } = series;
  // Where the heading is only "Close", the file's name says what it is.
  const label = splitHeading(name)?.owner === '' ? entry.stem : name;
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

/** A guess stays out of the terminal only if the name leaves no doubt. */
export function guessWarning(name: string, { pair }: Factor, isCertain = false): Warning {
  const meaning = pair ? `an exchange rate, in ${pair.quote} for one ${pair.unit}` : 'a volatility';
  return warning(
    'ROLE_GUESSED',
    `${quote(name)} is taken for ${meaning}. If it is an ordinary price, say so with ${roleOption(name, 'price')}.`,
    isCertain ? 'info' : 'warning',
  );
}

/** A condition was given in order to be used, so it is said when one that is named like an index does not count as one. */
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

/** An index swings widely, and yet returns to a usual level. A fund of its futures swings as widely, and decays. */
function movesLikeVolatility({ values, days }: Series): boolean {
  const levels = values.filter((value) => value > 0).map(Math.log);
  const before = levels.subarray(0, -1);
  const changes = before.map((level, row) => levels[row + 1] - level);
  const centre = mean(before);
  const pull = -mean(changes.map((change, row) => change * (before[row] - centre)));
  const statistic = pull * Math.sqrt(changes.length / (variance(before) * variance(changes)));
  const rowsAYear = Math.min(252, 365 / usualStep(days));
  return Math.sqrt(rowsAYear * variance(changes)) > LEAST_VOLATILITY_OF_INDEX && statistic > CLEAR_REVERSION;
}
