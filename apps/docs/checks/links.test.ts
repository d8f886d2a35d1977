import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import Slugger from 'github-slugger';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { esg } from '../scripts/esg.js';
import { allDocuments, parseDocument, ROOT } from './documents.js';
import { SITE } from './server.js';

/** Links to other hosts are not followed. `anchorsOf` gives null for a file that is not there. */
function brokenLinks(from, links, anchorsOf) {
  return links
    .filter((link) => !/^([a-z]+:|\/\/)/.test(link))
    .filter((link) => {
      const [path, anchor] = decodeURI(link).split('#');
      const target = path.startsWith('/') ? path : path ? posix.join(posix.dirname(from), path) : from;
      const anchors = anchorsOf(target);
      return !anchors || (Boolean(anchor) && !anchors.has(anchor));
    })
    .map((link) => `${from}: ${link}`);
}

describe('links in the repository', () => {
  function anchorsOf(path) {
    // The API reference is built, so a reader of the repository does not have it.
    if (!existsSync(join(ROOT, path)) || path.startsWith('apps/docs/api')) return null;
    const tokens = path.endsWith('.md') ? parseDocument(path).tokens : [];
    const slugger = new Slugger();
    const headings = tokens.filter((_, i) => tokens[i - 1]?.type === 'heading_open');
    return new Set(
      headings.map(({ children }) => slugger.slug(children.map(({ content }) => content).join(''))),
    );
  }
  const broken = ({ path, tokens }) =>
    brokenLinks(
      path,
      tokens.flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []),
      anchorsOf,
    );

  it('lead to files and headings that exist', () => {
    expect(allDocuments().flatMap(broken)).toEqual([]);
  });

  it('would fail on a missing page, picture or heading', () => {
    const text = '[a](cli.md#exit-status) [b](none.md) ![c](none.png) [d](cli.md#none)';
    expect(broken(parseDocument('apps/docs/page.md', text))).toEqual(
      ['none.md', 'none.png', 'cli.md#none'].map((link) => `apps/docs/page.md: ${link}`),
    );
  });
});

describe('the built site', () => {
  const pages = new Map(
    readdirSync(SITE, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.html'))
      .map((path) => [
        `/${path.replaceAll('\\', '/')}`,
        parseHTML(readFileSync(join(SITE, path), 'utf8')).document,
      ]),
  );
  const values = (document, name) =>
    [...document.querySelectorAll(`[${name}]`)].map((tag) => tag.getAttribute(name));
  const anchors = new Map([...pages].map(([path, document]) => [path, new Set(values(document, 'id'))]));
  const anchorsOf = (path) =>
    anchors.get(path.replace(/\/$/, '/index.html')) ?? (existsSync(join(SITE, path)) ? new Set() : null);

  it('has no broken link or anchor', () => {
    const broken = [...pages].flatMap(([path, document]) =>
      brokenLinks(path, [...values(document, 'href'), ...values(document, 'src')], anchorsOf),
    );
    expect(broken).toEqual([]);
  });

  it('has every page of the manual in its menus', () => {
    const menus = values(pages.get('/cli.html'), 'href').map((link) => link.replace(/\/$/, '/index.html'));
    const manual = [...pages.keys()].filter((path) => !/^\/(api\/|404)/.test(path));
    expect(manual.filter((path) => !menus.includes(path))).toEqual([]);
  });

  it('lists every model', async () => {
    const cells = pages.get('/models/index.html').querySelectorAll('main table:last-of-type td:first-child');
    expect([...cells].map(({ textContent }) => textContent)).toEqual(
      JSON.parse(await esg(['models', '--json'])).map(({ name }) => name),
    );
  });
});
