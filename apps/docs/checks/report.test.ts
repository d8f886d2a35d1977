import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { esg } from '../scripts/esg.js';
import { DESKTOP, folder, open, overflows, PHONE, requests, saved } from './browser.js';

describe('the HTML report', () => {
  async function reportOf(name, args) {
    await esg([...args, '--report', name], folder.path);
    return pathToFileURL(join(folder.path, name)).href;
  }

  /** A day's P&L is its number in the file, but for one loss beyond the VaR. */
  const DESK = Array.from({ length: 1000 }, (_, row) => [
    new Date(Date.UTC(2020, 0, 1 + row)).toISOString().slice(0, 10),
    row === 500 ? -900 : row,
    800,
  ]);
  let deskReport = null;

  async function openDesk(viewport) {
    writeFileSync(join(folder.path, 'desk.csv'), ['date,pnl,var', ...DESK].join('\n'));
    deskReport ??= await reportOf(
      'desk.html',
      'backtest desk.csv --pnl pnl --var var --level 0.99'.split(' '),
    );
    const page = await open(deskReport, viewport);
    await page.locator('.drawing').scrollIntoViewIfNeeded();
    // The dot of the only hit shows where its day is drawn.
    const { x, y, width } = await page.locator('circle:visible').boundingBox();
    return { page, x: x + width / 2, y, tip: page.locator('.tip') };
  }

  it('shows values on hover, zooms on dates, and gives the data of a chart', async () => {
    const { page, x, y, tip } = await openDesk(DESKTOP);
    await page.mouse.move(x, y);
    const hit = `${DESK[500][0]}Realised P&L−90099% VaR800Hit at 99%yes`;
    expect(await tip.textContent()).toBe(hit);
    await page.mouse.down();
    await page.mouse.move(x + 90, y);
    await page.mouse.up();
    expect(await page.getByLabel('From').inputValue()).toBe(DESK[500][0]);
    await page.getByLabel('to', { exact: true }).fill(DESK[510][0]);
    const area = await page.locator('.u-over').boundingBox();
    await page.mouse.move(area.x + 0.3 * area.width, area.y + 20);
    expect(await tip.textContent()).toBe(`${DESK[503][0]}Realised P&L50399% VaR800`);
    expect(await page.locator('svg:visible').count()).toBe(0);

    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('svg:visible').count()).toBe(1);
    expect(await page.locator('canvas:visible, .tools:visible').count()).toBe(0);
    await page.emulateMedia({ media: 'screen' });
    await page.getByText('All dates').click();
    expect(await page.locator('canvas').count()).toBe(0);

    const csv = await saved(page, page.locator('figure').getByText('Download CSV'));
    expect(csv.trimEnd().split('\n')).toEqual([
      'Date,Realised P&L,99% VaR,Hit at 99%',
      ...DESK.map((row) => `${row},${Number(row[1] < 0)}`),
    ]);
    expect(requests).toEqual([`GET ${deskReport}`]);
  });

  it('shows values and zooms by touch', async () => {
    const { page, x, y, tip } = await openDesk(PHONE);
    await page.touchscreen.tap(x, y);
    expect(await tip.isVisible()).toBe(true);
    // A pixel of a phone spans three days.
    expect(await tip.textContent()).toMatch(/^2021-05-1[2-8]/);
    const session = await page.context().newCDPSession(page);
    for (const [type, shift] of [
      ['touchStart', 0],
      ['touchMove', 30],
      ['touchMove', 60],
    ])
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: x + shift, y }] });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await page.locator('canvas').waitFor();
    expect(await page.getByLabel('From').inputValue()).toMatch(/^2021-05-1[2-8]/);
    expect(await overflows(page)).toBe(false);
  });

  it("sorts a table across its fold, and keeps users' text as text in it and in its CSV", async () => {
    const names = ['=1+1', '</script><i>x</i>', ...Array.from({ length: 18 }, (_, at) => `P${at}`)];
    const rows = names.map((name, at) => `${name},cash,${100 * (at - 9.5) * (at % 2 ? 3 : 1)}`);
    writeFileSync(
      join(folder.path, 'many.csv'),
      ['name,type,value,factor', ...rows.map((row) => `${row},`), 'Fund,spot,5000,SPX'].join('\n'),
    );
    const page = await open(
      await reportOf('many.html', 'stress prices.csv --positions many.csv --move SPX=-0.1'.split(' ')),
    );
    const table = page.locator('.long');
    const values = async () =>
      (await table.locator('td').allTextContents()).map((text) =>
        Number(text.replace('−', '-').replace(',', '')),
      );
    const given = await values();
    const rising = given.toSorted((a, b) => a - b);
    expect(given).not.toEqual(rising);
    for (const expected of [rising, rising.toReversed(), given]) {
      await table.getByRole('button', { name: 'Value' }).first().click();
      expect(await values()).toEqual(expected);
    }
    const lines = (await saved(page, table.getByText('Download CSV'))).trimEnd().split('\n');
    expect(lines.slice(0, 3)).toEqual(['Position,Value', "'=1+1,-950", '</script><i>x</i>,-2550']);
    expect(lines).toHaveLength(22);
    expect(await page.locator('table i').count()).toBe(0);
  });

  it('of a projection fits both widths', async () => {
    const plan = 'project --allocation equity=1 --initial 100 --withdraw 4 --years 10 --paths 500';
    const url = await reportOf('plan.html', plan.split(' '));
    const page = await open(url);
    for (const viewport of [DESKTOP, PHONE]) {
      await page.setViewportSize(viewport);
      expect(await page.locator('svg:visible').count()).toBeGreaterThan(2);
      expect(await overflows(page)).toBe(false);
    }
    expect(requests).toEqual([`GET ${url}`]);
  });
});
