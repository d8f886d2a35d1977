import { slug } from 'github-slugger';
import { defineConfig } from 'vitepress';
import { searchOptions } from './search.js';
import { manualSidebar, referenceSidebar } from './sidebar.js';

/** Inline code up to this length is kept on one line. */
const SHORT_CODE = 24;
/** A table's cell with more characters than this is prose, which needs a wide column. */
const SHORT_CELL = 45;

export default defineConfig({
  title: 'esg',
  description: 'Scenarios, VaR and expected shortfall from a file of prices, with out-of-sample evidence',
  base: process.env.ESG_DOCS_BASE ?? '/',
  srcExclude: ['src/**'],
  // The checks report these, along with dead anchors.
  ignoreDeadLinks: true,
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  // The manual is also read as plain Markdown in the repository, so both must show the same text and anchors.
  markdown: {
    anchor: { slugify: (heading) => slug(heading) },
    attrs: { disable: true },
    config: (markdown) => {
      markdown.disable('emoji');
      markdown.core.ruler.push('short-code', ({ tokens }) => {
        for (const token of tokens.flatMap(({ children }) => children ?? []))
          if (token.type === 'code_inline' && token.content.length <= SHORT_CODE)
            token.attrSet('class', 'short');
      });
      markdown.core.ruler.push('prose-cells', ({ tokens }) => {
        for (const [at, token] of tokens.entries())
          if (token.type === 'td_open' && tokens[at + 1].content.length > SHORT_CELL)
            token.attrSet('class', 'prose');
      });
      for (const token of ['text', 'code_inline']) {
        const render = markdown.renderer.rules[token];
        // Vue would evaluate the text between double braces.
        if (render)
          markdown.renderer.rules[token] = (...args) => render(...args).replaceAll('{{', '{<!---->{');
      }
    },
  },
  vite: {
    worker: { format: 'es' },
    // The development server would reload the page if it found a worker's dependencies only when the worker starts.
    optimizeDeps: { entries: ['src/playground/**/*worker.ts'] },
    build: { target: 'es2022', chunkSizeWarningLimit: 2000 },
  },
  themeConfig: {
    nav: [
      { text: 'Manual', link: '/tutorials/risk', activeMatch: '^/(?!api/|playground|$)' },
      {
        text: 'Playground',
        activeMatch: '^/playground',
        items: [
          { text: 'Measure risk and backtest models', link: '/playground' },
          { text: 'Optimise a portfolio', link: '/playground-optimize' },
          { text: 'Project wealth', link: '/playground-projection' },
          { text: 'Train a neural generator', link: '/playground-cvae' },
        ],
      },
      { text: 'API', link: '/api/', activeMatch: '^/api/' },
    ],
    sidebar: { '/api/': referenceSidebar(), '/': manualSidebar() },
    outline: [2, 3],
    search: { provider: 'local', options: { miniSearch: { searchOptions } } },
  },
});
