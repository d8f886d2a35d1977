import { parseHTML } from 'linkedom';

const LEGEND_HEIGHT = 26;
const MARGIN = 12;
/** A generous mean width of a letter at 13 pixels, since the reader's font is not known. */
const LETTER_WIDTH = 7.4;

const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The first chart of a report that has this description, with its legend, as an SVG file for a white page. */
export function chartPicture(report: string, description: string): string {
  const charts = Array.from(parseHTML(report).document.querySelectorAll('[role=img]'));
  const chart = charts.find((one) => one.getAttribute('aria-label') === description);
  const drawing = chart?.querySelector('svg');
  if (!chart || !drawing) {
    const known = new Set(charts.map((one) => one.getAttribute('aria-label')));
    throw new Error(`The report has no chart "${description}". It has: ${[...known].join('; ')}.`);
  }
  const [width, height] = ['width', 'height'].map((name) => Number(drawing.getAttribute(name)) + 2 * MARGIN);
  const size = `width="${width}" height="${height + LEGEND_HEIGHT}"`;
  const markup = [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height + LEGEND_HEIGHT}" font-family="system-ui, sans-serif" color="#586576">`,
    `<title>${escaped(description)}</title>`,
    `<rect ${size} fill="#fff"/>`,
    ...legend(Array.from(chart.previousElementSibling?.querySelectorAll('span') ?? [])),
    `<g transform="translate(${MARGIN},${MARGIN + LEGEND_HEIGHT})" fill="currentColor" font-size="12" text-anchor="middle">${drawing.innerHTML}</g>`,
    '</svg>\n',
  ];
  // A report's colours are variables for its dark theme, with the light colour as the fallback.
  return markup.join('\n').replace(/var\(--[\w-]+,(#\w+)\)/g, '$1');
}

/** A report's legend is HTML, so it is drawn again in SVG. */
function legend(entries: readonly Element[]): string[] {
  let left = MARGIN;
  return entries.map((entry) => {
    const style = entry.querySelector('i')?.getAttribute('style') ?? '';
    const property = (name: string): string => new RegExp(`;${name}:([^;]+)`).exec(style)?.[1] ?? '0';
    const [width, height, radius] = ['width', 'height', 'border-radius'].map((name) =>
      Number.parseFloat(property(name)),
    );
    const label = entry.textContent ?? '';
    const swatch = `<rect x="${left}" y="${MARGIN + 8 - height / 2}" width="${width}" height="${height}" rx="${radius}" fill="${property('background')}"/>`;
    const text = `<text x="${left + width + 6}" y="${MARGIN + 12}" font-size="13" fill="#1b2533">${escaped(label)}</text>`;
    left += Math.round(width + 22 + LETTER_WIDTH * label.length);
    return swatch + text;
  });
}
