// This script runs inside a report. The page is complete without it. It never inserts users' text as HTML.
import { enhanceFigure } from './figures.js';
import { enhanceTables } from './tables.js';

for (const figure of Array.from(document.querySelectorAll<HTMLElement>('figure[data-chart]')))
  enhanceFigure(figure);
enhanceTables();
