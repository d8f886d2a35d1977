import { win32 } from 'node:path';

/** The command as a report shows it. */
export function commandLine(args: readonly string[]): string {
  return ['esg', ...args].map(shellWord).join(' ');
}

/**
 * Removes the folders from a path. Windows path rules cover POSIX paths too. A flag or a currency may come
 * before the path, and `/ES` is a ticker.
 */
function withoutFolder(argument: string): string {
  const [, front, path] = /^((?:--[\w-]+=)?(?:[a-z]{3}=)?)(.*)$/is.exec(argument) as RegExpExecArray;
  const isTickers = /^\/[A-Z\d]+(,|=|$)/.test(path);
  return win32.isAbsolute(path) && !isTickers ? front + win32.basename(path) : argument;
}

/**
 * Quotes an argument for the shell. Reports are shared, so passwords in URLs and folders in paths are
 * removed.
 */
function shellWord(argument: string): string {
  const word = withoutFolder(argument).replace(/(?<=:\/\/).*@/s, '');
  return /^[\w.,:=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
