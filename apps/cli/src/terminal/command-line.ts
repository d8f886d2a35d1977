import { win32 } from 'node:path';

/** The command as a report shows it. */
export function commandLine(args: readonly string[]): string {
  return ['esg', ...args].map(shellWord).join(' ');
}

/** The rules of Windows cover both systems' paths. A flag or a currency may stand in front, and `/ES` is a ticker. */
function withoutFolder(argument: string): string {
  const [, front, path] = /^((?:--[\w-]+=)?(?:[a-z]{3}=)?)(.*)$/is.exec(argument) as RegExpExecArray;
  const isTickers = /^\/[A-Z\d]+(,|=|$)/.test(path);
  return win32.isAbsolute(path) && !isTickers ? front + win32.basename(path) : argument;
}

/** Reports are passed around, so a URL loses its password, and a path its folders. */
function shellWord(argument: string): string {
  const word = withoutFolder(argument).replace(/(?<=:\/\/).*@/s, '');
  return /^[\w.,:=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
