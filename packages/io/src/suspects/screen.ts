import { warning } from '@esg/core/authoring';
import { isoDate } from '../cells/dates.js';
import { type Findings, firstFew } from '../findings.js';
import type { Aligned } from '../market/align.js';
import type { Panel } from '../market/panel.js';
import type { Roles } from '../market/roles.js';
import type { ReadOptions } from '../options.js';
import { mendedWarning, placeOf, ranked, suspectWarnings } from './describe.js';
import { findSuspects } from './find.js';
import type { Located } from './suspect.js';

/**
 * Finds the suspects that affect the aligned rows, and warns about them. It returns those that `mend` names
 * and the rest separately. The whole panel is searched, so that a few new rows are compared with their
 * history.
 */
export function screen(
  panel: Panel,
  { movements, unneededPrices }: Roles,
  aligned: Aligned,
  mend: ReadOptions['mend'],
  { warnings }: Findings,
): { named: Located[]; left: Located[] } {
  const kept = new Set(aligned.panel.days);
  const matters = ({ kind, rows, end, column, asset }: Located): boolean => {
    if (unneededPrices.includes(asset)) return false;
    if (movements[column] !== 'return' && (kind === 'spike' || kind === 'unconfirmed'))
      return rows.some((row) => kept.has(panel.days[row]));
    return panel.days[end] >= aligned.firstDay && panel.days[rows[0]] <= (aligned.panel.days.at(-1) ?? 0);
  };
  const suspects = ranked(findSuspects(panel, movements).filter(matters), panel.days.length);
  const placesOf = ({ rows }: Located): string[] =>
    rows.map((row) => (panel.isDated ? isoDate(panel.days[row]) : String(panel.days[row] + 1)));
  const asked = mend === 'all' ? suspects.map(placeOf) : (mend ?? []).map(String);
  const isNamed = (suspect: Located): boolean => placesOf(suspect).some((place) => asked.includes(place));
  const [named, left] = [suspects.filter(isNamed), suspects.filter((suspect) => !isNamed(suspect))];

  const idle = asked.filter((place) => !named.some((suspect) => placesOf(suspect).includes(place)));
  if (idle.length > 0)
    warnings.push(
      warning(
        'NOTHING_TO_MEND',
        `\`mend\` with ${firstFew(idle)} changes nothing, because no value that is used there is suspect. To drop another value, empty its cell.`,
      ),
    );
  if (named.length > 0) warnings.push(mendedWarning(named));
  warnings.push(...suspectWarnings(left));
  return { named, left };
}
