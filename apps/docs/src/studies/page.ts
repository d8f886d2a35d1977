// A study's short section of the manual, and its full page with every rule, table and warning.
import { EsgError } from '@esg/core';
import { plain, table } from './markdown.js';
import type { Claim, Report, Size, Study } from './study.js';

export interface Provenance {
  readonly command: string;
  readonly size: Size;
  readonly warnings: readonly string[];
}

const verdict = ({ held }: Claim): string => (held ? 'Holds' : '**Fails**');
const tally = ({ claims }: Report): string =>
  `${claims.filter(({ held }) => held).length} of ${claims.length}`;

function opening(study: Study, report: Report, { command, size }: Provenance): string[] {
  return [
    `${study.introduction} In this run, ${tally(report)} claims hold.`,
    `\`\`\`sh\n${command}\n\`\`\``,
    ...(size === 'quick'
      ? ['**A `--quick` run is too small for its figures or verdicts to mean anything.**']
      : []),
  ];
}

export function writeSection(study: Study, report: Report, provenance: Provenance): string {
  return [
    `## ${study.title}`,
    ...opening(study, report, provenance),
    report.summary,
    table(
      ['Claim', 'Paper', 'Here', 'Verdict'],
      report.claims.map((claim) => [claim.claim, claim.paper ?? '', claim.figures, verdict(claim)]),
    ),
    ...(report.picture ? [report.picture] : []),
  ].join('\n\n');
}

export function writePage(study: Study, report: Report, provenance: Provenance): string {
  const { setup, claims, blocks } = report;
  const { warnings } = provenance;
  const parts = [
    `# ${study.title}`,
    ...opening(study, report, provenance),
    '## Claims',
    table(
      ['Claim', 'Rule', 'Paper', 'Here', 'Verdict'],
      claims.map((claim) => [claim.claim, claim.rule, claim.paper ?? '', claim.figures, verdict(claim)]),
    ),
    '## Data and settings',
    table(['', 'Paper', 'Here'], setup),
    "In the tables below, the paper's figures follow ours _(like this)_.",
    ...blocks,
    ...(warnings.length > 0
      ? ['## Warnings of this run', warnings.map((text) => `- ${plain(text)}`).join('\n')]
      : []),
  ];
  return `${parts.join('\n\n')}\n`;
}

/**
 * Replaces the text between a study's markers on the evidence page. If the page has no such markers, they are
 * added at the end.
 */
export function replaceSection(page: string, name: string, section: string): string {
  const [open, close] = [`<!-- study:${name} -->`, `<!-- /study:${name} -->`];
  const [from, to] = [page.indexOf(open), page.indexOf(close)];
  const marked = `${open}\n\n${section}\n\n${close}`;
  if (from < 0 && to < 0) return `${page}${page && '\n'}${marked}\n`;
  if (from < 0 || to < from)
    throw new EsgError(
      'INVALID_DATA',
      `evidence.md must have ${open} and then ${close}. Put the marker back.`,
    );
  return page.slice(0, from) + marked + page.slice(to + close.length);
}
