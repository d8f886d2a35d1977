import { withBase } from 'vitepress';
import type { Texts } from '../form/form.js';
import type { InputFile } from '../messages.js';

/** Files of the site that a page loads and runs with one click. */
export interface Sample {
  readonly label: string;
  /** The role of each file, by its name. */
  readonly files: Readonly<Record<string, InputFile['role']>>;
  /** What the sample fills in. */
  readonly typed?: Texts;
  /** It is set for real market data, whose source must be credited. */
  readonly isReal?: true;
}

export const INDEX: Sample = { label: 'The S&P 500', files: { 'sp500-2000.csv': 'prices' }, isReal: true };
export const STATEMENT: Sample = {
  label: "A broker's statement",
  files: { 'statement.csv': 'positions', 'stocks.csv': 'prices' },
};

export function fetchSample({ files }: Sample): Promise<InputFile[]> {
  return Promise.all(
    Object.entries(files).map(async ([name, role]) => {
      const response = await fetch(withBase(`/sample/${name}`));
      if (!response.ok) throw new Error(`The server answered ${response.status}.`);
      return { name, role, bytes: new Uint8Array(await response.arrayBuffer()) };
    }),
  );
}
