import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { givenIn, type Job, nameOptions, withPaths } from '@esg/jobs/internal';

export interface Config {
  readonly file: { readonly name: string; readonly bytes: Uint8Array };
  readonly settings: Map<string, unknown>;
}

/** The request in a config file. The file gives its paths relative to itself. */
export async function readConfig(path: string, { name, fields }: Job): Promise<Config> {
  const refuse = (why: string): never => {
    throw new EsgError('INVALID_OPTION', `${quote(path)}: ${why}`);
  };
  const bytes = await readFile(path).catch((error) =>
    refuse(`the config file cannot be read (${error.code}). Check the path.`),
  );
  // Windows PowerShell redirects to UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  const located = (file: string): string =>
    file === '-' || isAbsolute(file) ? file : join(dirname(path), file);
  try {
    const given = givenIn(name, fields, JSON.parse(text));
    const settings = new Map(
      Array.from(given, ([key, value]) => [key, withPaths(fields[key], value, located)]),
    );
    return { file: { name: path, bytes }, settings };
  } catch (error) {
    if (error instanceof EsgError) return refuse(nameOptions(error.message, (key) => quote(key)));
    if (!(error instanceof SyntaxError)) throw error;
    const position = /position (\d+)/.exec(error.message)?.[1];
    const place = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    return refuse(`this is not valid JSON${place}. Use double quotes, and no comments or trailing commas.`);
  }
}
