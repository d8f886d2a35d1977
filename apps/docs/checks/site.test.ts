import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DOCS } from '../scripts/pages.js';
import { open } from './browser.js';

async function openSearch() {
  const page = await open('/');
  await page.getByRole('button', { name: 'Search' }).click();
  return page;
}

describe('the search', () => {
  it('finds the manual and the API reference', async () => {
    const page = await openSearch();
    await page.getByRole('searchbox').fill('ugarchroll');
    await page.locator('a.result[href*="migrating"]').first().waitFor();
    await page.getByRole('searchbox').fill('measureRisk');
    await page.locator('a.result[href$="README.html#measurerisk"]').click();
    expect(await page.locator('h3#measurerisk').textContent()).toContain('measureRisk');
  });

  it('finds a subject under its other names, among the first five results', async () => {
    const page = await openSearch();
    const firstFive = () =>
      page.locator('a.result').evaluateAll((links) => links.slice(0, 5).map((link) => link.pathname));
    // Two searches in a row expect different pages, so that the results of one cannot satisfy the next.
    for (const [words, path] of [
      ['CVaR', '/risk.html'],
      ['violations', '/reading-a-backtest.html'],
      ['TVaR', '/risk.html'],
      ['greeks', '/books.html'],
    ]) {
      await page.getByRole('searchbox').fill(words);
      await expect.poll(firstFive, { timeout: 20_000, message: words }).toContain(path);
    }
  });
});

it('says in the API index what each published package is for', async () => {
  const root = join(DOCS, '../../packages');
  const published = readdirSync(root)
    .map((name) => JSON.parse(readFileSync(join(root, name, 'package.json'), 'utf8')))
    .filter((manifest) => !manifest.private);
  const page = await open('/api/');
  expect(await page.locator('main td').allTextContents()).toEqual(
    published.flatMap(({ name, description }) => [name, description]),
  );
  await page.locator('main').getByRole('link', { name: '@esg/classical' }).click();
  await page.getByRole('heading', { level: 1, name: '@esg/classical' }).waitFor();
});
