import { createMarketData, createScenarioSet, EsgError, RandomStream } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import { parseHTML } from 'linkedom';
import { expect } from 'vitest';
import { SCRIPT } from '#page-script';

export const MARKUP_NAME = `<script>alert("&lt;'")</script>`;

export function noise(count, seed = 1, scale = 0.01) {
  const random = new RandomStream(seed);
  return Float64Array.from({ length: count }, () => scale * random.normal());
}

export function days(count) {
  return Array.from({ length: count }, (_, day) =>
    new Date(Date.UTC(2001, 0, 1 + day)).toISOString().slice(0, 10),
  );
}

export function market(assets, rows) {
  return createMarketData({
    returns: new Map(assets.map((asset, i) => [asset, noise(rows, i + 1)])),
    dates: days(rows),
  });
}

export function noiseScenarios(assets, horizon, paths, extra = {}) {
  return createScenarioSet({
    assets,
    horizon,
    returns: noise(paths * horizon * assets.length, 99),
    ...extra,
  });
}

/** Parses a report, and checks the properties that every report must have. */
export function readReport(whole) {
  expect(whole.split('<script')).toHaveLength(2);
  const page = whole.replace(`<script>${SCRIPT}</script>`, '');
  const { document } = parseHTML(page);
  expect(document.querySelector('script, img, iframe, [src]')).toBeNull();
  for (const link of document.querySelectorAll('[href]')) {
    const target = link.getAttribute('href');
    if (target !== 'data:,') expect(document.querySelector(target)).not.toBeNull();
  }
  expect(
    page.match(/.{0,40}(NaN|undefined|Infinity|\[object|>null<|url\(|@import).{0,40}/)?.[0],
  ).toBeUndefined();
  const sections = new Map(
    [...document.querySelectorAll('section')].map((section) => [
      section.querySelector('h2').textContent,
      section,
    ]),
  );
  expect([...sections.keys()].at(-1)).toBe('How this run was made');
  return {
    document,
    sections,
    text: document.body.textContent,
    verdict: document.querySelector('.callout').textContent,
  };
}

export function tableRows(parent) {
  return [...parent.querySelector('table').querySelectorAll('tr')].map((row) =>
    [...row.children].map((cell) => cell.textContent),
  );
}

/** Independent normal returns with a given daily sd, whose fit fails on data of `failsAt` rows. */
export function normalModel(name, sd, failsAt = -1) {
  return defineModel({
    name,
    summary: 'Normal noise.',
    options: {},
    minimumRows: () => 2,
    fit(data) {
      if (data.rows === failsAt) throw new EsgError('FIT_FAILED', `No luck with ${MARKUP_NAME}.`);
      return {};
    },
    update: (state) => state,
    summarize: () => ({}),
    sampler: () => (batch) => {
      const length = batch.out.length / batch.paths;
      for (let path = 0; path < batch.paths; path++) {
        const random = batch.stream(path);
        for (let i = 0; i < length; i++) batch.out[path * length + i] = sd * random.normal();
      }
    },
    stateSchema: () => null,
  })();
}
