import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DefaultTheme } from 'vitepress';
import { DOCS, pagesIn } from '../scripts/pages.js';

/** The pages at the top level, in reading order. One that is not named here is listed under "More". */
const TOPICS = {
  Guide: [
    'installing',
    'your-data',
    'risk',
    'risk-management',
    'books',
    'stress',
    'reading-a-backtest',
    'evaluating-scenarios',
    'what-if',
    'decades',
    'optimize',
    'strategy',
    'large-runs',
    'other-languages',
    'migrating',
  ],
  Reference: [
    'glossary',
    'cli',
    'jobs',
    'library',
    'file-formats',
    'warnings',
    'evidence',
    'benchmarks',
    'references',
  ],
  Contributing: ['architecture', 'adding-a-model', 'adding-an-instrument', 'releasing'],
};
const TUTORIALS = ['risk', 'daily-check', 'choosing-a-model', 'allocation', 'decades'];
const IN_THE_NAVIGATION_BAR = [
  'index',
  'playground',
  'playground-optimize',
  'playground-projection',
  'playground-cvae',
];

export function manualSidebar(): DefaultTheme.SidebarItem[] {
  const top = pagesIn('').filter((page) => !page.includes('/'));
  const named = (names: readonly string[]): string[] =>
    names.map((name) => `${name}.md`).filter((page) => top.includes(page));
  const placed = named([...Object.values(TOPICS).flat(), ...IN_THE_NAVIGATION_BAR]);
  return [
    group(
      'Tutorials',
      TUTORIALS.map((name) => `tutorials/${name}.md`),
    ),
    group('Guide', named(TOPICS.Guide)),
    group('Models', pagesIn('models')),
    group('Reference', named(TOPICS.Reference)),
    group('Contributing', named(TOPICS.Contributing)),
    group(
      'More',
      top.filter((page) => !placed.includes(page)),
    ),
  ].filter(({ items }) => items?.length);
}

export function referenceSidebar(): DefaultTheme.SidebarItem[] {
  const nameOf = (page: string): string => page.replace(/^api/, '@esg').replace(/(\/README)?\.md$/, '');
  const items = pagesIn('api')
    .filter((page) => !page.endsWith('index.md'))
    .map((page) => ({ text: nameOf(page), link: linkTo(page) }));
  return [
    { text: 'API reference', link: '/api/', items: items.sort((a, b) => a.text.localeCompare(b.text)) },
  ];
}

function group(text: string, pages: readonly string[]): DefaultTheme.SidebarItem {
  return { text, items: pages.map((page) => ({ text: titleOf(page), link: linkTo(page) })) };
}

function linkTo(page: string): string {
  return `/${page.replace(/(index)?\.md$/, '')}`;
}

function titleOf(page: string): string {
  return /^# (.+)$/m.exec(readFileSync(join(DOCS, page), 'utf8'))?.[1].replaceAll('`', '') ?? page;
}
