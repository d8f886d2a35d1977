// Takes contact sheets of every report, playground page and page of the manual: desktop and phone, light and dark.
// It fails on a console error, a request to elsewhere, or a page wider than its window. Build the site first.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium, type Page } from 'playwright-core';
import { serveSite } from '../checks/server.js';
import { esg } from './esg.js';
import { DOCS, pagesIn } from './pages.js';

const WIDTHS = { desktop: 1040, phone: 390 };
/** The height of a sheet in pixels. A longer page continues on further sheets. */
const SHEET_HEIGHT = 2000;
const GAP = 12;
const OUT = join(DOCS, '.vitepress/screenshots');

const BOOK = 'prices.csv --par-curve USD=curve.csv --positions book.csv --base USD';
const FUND = 'prices.csv --par-curve USD=curve.csv --positions fund.csv';
const LIFE =
  '--allocation equity=0.6,bond:10Y=0.4 --real-return equity=0.05 --initial 1000000 --withdraw 55000 --years 40 --paths 500';
const MONTHS = 'monthly.csv --rates 3M,10Y --inflation CPI --allocation stocks=0.6,bond:10Y=0.4';
const REPORTS: Readonly<Record<string, string>> = {
  demo: 'demo --out .',
  compare: 'compare stocks.csv --model historical --model fhs --model fhs:filter=covariance',
  backtest: 'backtest desk.csv --pnl pnl --var var --level 0.99',
  strategy:
    'strategy prices.csv --assets SPX --model historical --model fhs --periods 40 --paths 200 --no-focus --rule vol-target',
  generated: 'strategy prices.csv --assets SPX --generated --rule vol-target --horizon 3y --paths 300',
  risk: `risk ${BOOK} --model fhs`,
  statement: 'risk stocks.csv --positions statement.csv --horizon 10d',
  'daily-check': `risk ${FUND} --level 0.99 --benchmark SPX=0.7 --limits limits.csv --since 2024-12-24`,
  optimize:
    'optimize stocks.csv --weights TECH=0.6,OIL=0.4 --horizon 1m --drift TECH=9%,BANK=6%,OIL=7% --frontier 5',
  hedge: `optimize ${BOOK} --hedge candidates.csv --horizon 10d`,
  'optimize-backtest': 'optimize stocks.csv --backtest --cost 0.1%',
  life: `project ${LIFE} --flows flows.csv --spending guardrails --age 62,60 --versus equity=0.4,bond:10Y=0.6`,
  stress: `stress ${BOOK}`,
  project: `project ${MONTHS} --initial 1000000 --withdraw 40000 --years 30 --paths 500`,
  fit: 'fit stocks.csv --model hmm',
  evaluate: 'evaluate stocks.csv --assets TECH,OIL --model bootstrap --paths 10',
};

const folder = mkdtempSync(join(tmpdir(), 'esg-screenshots-'));
const press = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();
const PLAYGROUNDS: Readonly<Record<string, (page: Page) => Promise<void>>> = {
  async playground(page) {
    await press(page, "A broker's statement");
    await page.locator('.results').waitFor();
    for (const fold of ['The positions and their histories', 'How the files are read'])
      await page.locator('summary', { hasText: fold }).click();
    await page.getByLabel('ensemble', { exact: true }).uncheck();
    await page.getByLabel('More models').fill('');
    await press(page, 'Run the backtest');
  },
  async 'playground-optimize'(page) {
    await press(page, "A broker's statement");
    await page.getByLabel('Draw the efficient frontier').check();
    await press(page, 'Optimise');
  },
  async 'playground-projection'(page) {
    await page.getByLabel('Withdrawal a year').fill('4%');
    await page.getByLabel('Spending rule').selectOption('guardrails');
    await page.getByLabel('Real return of equity').fill('4%');
    await press(page, 'Project');
  },
  'playground-cvae': (page) => press(page, 'The S&P 500'),
};

const MANUAL = pagesIn('').filter((page) => !/^(playground|api\/.*\/)/.test(page));
const all = [...Object.keys(REPORTS), ...Object.keys(PLAYGROUNDS), ...MANUAL];
const { positionals } = parseArgs({ allowPositionals: true });
if (!positionals.every((name) => all.includes(name)))
  throw new Error(`Name none, or some of: ${all.join(', ')}.`);

const browser = await chromium.launch({ executablePath: process.env.ESG_CHROMIUM ?? '/usr/bin/chromium' });
const server = await serveSite();
const faults: string[] = [];
try {
  mkdirSync(OUT, { recursive: true });
  await esg(['sample'], folder);
  writeDeskFile();
  writeFileSync(join(folder, 'flows.csv'), 'name,amount,from,to,indexed\npension,20000,5,,yes\n');
  writeFileSync(
    join(folder, 'candidates.csv'),
    'name,type,factor,quantity,multiplier\nFuture,future,SPX,1,50\n',
  );
  for (const name of positionals.length > 0 ? positionals : all) await photograph(name);
} finally {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
}
console.log(faults.join('\n') || 'No console error, no request and no overflow.');
process.exitCode = faults.length > 0 ? 1 : 0;

/** The index's returns against a constant VaR, as another program might write them. */
function writeDeskFile(): void {
  const rows = Array.from(
    readFileSync(join(folder, 'prices.csv'), 'utf8').matchAll(/^([\d-]{10}),([\d.]+)/gm),
  );
  const lines = rows
    .slice(1)
    .map(([, date, price], at) => `${date},${1e6 * (Number(price) / Number(rows[at][2]) - 1)},25000\n`);
  writeFileSync(join(folder, 'desk.csv'), `date,pnl,var\n${lines.join('')}`);
}

async function photograph(name: string): Promise<void> {
  const isReport = name in REPORTS;
  if (isReport)
    await esg([...REPORTS[name].split(' '), ...(name === 'demo' ? [] : ['--report', 'report.html'])], folder);
  const url = isReport
    ? pathToFileURL(join(folder, 'report.html')).href
    : `${server.origin}/${name.replace(/\.md$/, '')}.html`;
  const shots: Buffer[] = [];
  for (const width of Object.values(WIDTHS)) {
    const context = await browser.newContext({ viewport: { width, height: 900 } });
    context.setDefaultTimeout(180_000);
    context.on(
      'console',
      (message) => message.type() === 'error' && faults.push(`${name}: ${message.text()}`),
    );
    context.on('weberror', (error) => faults.push(`${name}: ${error.error()}`));
    context.on('request', (request) => {
      if (!request.url().startsWith(isReport ? url : server.origin))
        faults.push(`${name}: asks for ${request.url()}`);
    });
    const page = await context.newPage();
    await page.goto(url, { waitUntil: isReport ? 'load' : 'networkidle' });
    if (name in PLAYGROUNDS) {
      await PLAYGROUNDS[name](page);
      await page.locator('.results').waitFor();
      // The page scrolls smoothly to its results, and the scrolling must end before the screenshot.
      await page.waitForTimeout(1500);
    }
    if (await page.evaluate('document.documentElement.scrollWidth > innerWidth'))
      faults.push(`${name}: wider than ${width} pixels`);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await page.evaluate('scrollTo(0, 0)');
      shots.push(await page.screenshot({ fullPage: true, animations: 'disabled' }));
      // The README's picture is the top of the demo's report.
      if (name === 'demo' && shots.length === 1)
        await page.screenshot({
          path: join(OUT, 'report.png'),
          fullPage: true,
          clip: { x: 0, y: 0, width, height: 1710 },
        });
    }
    await context.close();
  }
  await writeSheets(name, shots);
}

async function writeSheets(name: string, shots: readonly Buffer[]): Promise<void> {
  const width = 2 * (WIDTHS.desktop + WIDTHS.phone) + 3 * GAP;
  const page = await browser.newPage({ viewport: { width, height: SHEET_HEIGHT } });
  const images = shots.map((shot) => `<img src="data:image/png;base64,${shot.toString('base64')}">`);
  await page.setContent(
    `<body style="margin:0;display:flex;align-items:start;gap:${GAP}px;background:gray">${images.join('')}`,
  );
  const height = Number(await page.evaluate('document.body.scrollHeight'));
  for (let top = 0; top < height; top += SHEET_HEIGHT) {
    const path = join(OUT, `${name.replaceAll('/', '-')}-${top / SHEET_HEIGHT + 1}.png`);
    await page.evaluate(`scrollTo(0, ${top})`);
    await page.screenshot({ path });
    console.log(path);
  }
  await page.close();
}
