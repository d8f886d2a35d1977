import { readFileSync, writeFileSync } from 'node:fs';
import { readMarketData } from '@esg/io';
import { cvae } from '@esg/neural';
import { describe, expect, it } from 'vitest';
import {
  alertOf,
  commandJson,
  headline,
  INDEX_SAMPLE,
  inputsOf,
  open,
  PHONE,
  percent,
  press,
  run,
  sampleFile,
  saved,
} from './browser.js';

const openPage = () => open('/playground-cvae.html', PHONE);

describe('the page that trains a CVAE', () => {
  it('trains the weights that Node does, and saves a model whose risk the command repeats', async () => {
    const page = await openPage();
    await page.getByLabel('Add prices').setInputFiles(INDEX_SAMPLE);
    await page.getByLabel('Maximum epochs').fill('25');
    await run(page, 'Train');
    expect(await page.locator('.results .chart svg').count()).toBe(1);
    expect(await inputsOf(page)).toMatchObject({ 'Maximum epochs': '25', Files: 'sp500-2000.csv' });
    expect(await page.locator('.results').textContent()).toMatch(/volatility filter.*with the esg command/);

    const model = await saved(page, page.getByText('Save the model'));
    const inBrowser = cvae.restore(JSON.parse(model)).diagnostics.details;
    const inNode = (await cvae({ epochs: 25 }).fit(await readMarketData(INDEX_SAMPLE))).diagnostics.details;
    // The two JavaScript engines may round a logarithm differently.
    expect(inBrowser.validationLoss).toBeCloseTo(inNode.validationLoss, 3);

    writeFileSync(sampleFile('model.json'), model);
    const { risk } = await commandJson(
      'risk --fitted model.json --horizon 5 --paths 10000 --level 0.95,0.99',
    );
    expect(await headline(page)).toEqual(risk.flatMap((one) => [percent(one.var), percent(one.es)]));
    await page.getByLabel('Seed').fill('2');
    expect(await page.locator('.results').count()).toBe(0);
  });

  it('runs its sample with one click, can be stopped, and refuses a short history', async () => {
    const page = await openPage();
    await run(page, 'The S&P 500');
    await page.getByLabel('Hidden units').fill('256');
    await page.getByLabel('Maximum epochs').fill('5000');
    await press(page, 'Train');
    await page.getByText(/epoch \d+ of 5000/).waitFor();
    await press(page, 'Stop');
    expect(await page.locator('.results, [role=status]').count()).toBe(0);

    const buffer = Buffer.from(readFileSync(INDEX_SAMPLE, 'utf8').split('\n').slice(0, 60).join('\n'));
    await page.getByLabel('Add prices').setInputFiles({ name: 'short.csv', mimeType: 'text/csv', buffer });
    await page.getByText('58 daily returns').waitFor();
    await press(page, 'Train');
    expect(await alertOf(page)).toMatch(/\b58\b/);
  });
});
