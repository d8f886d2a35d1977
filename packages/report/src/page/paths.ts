// Removes folders from paths. Reports are shared, and a folder's name can reveal a person or a machine.

/** A drive, a network share, a file URL, or the root. */
const ROOT = String.raw`(?:file:/+(?:[a-z]:/)?|[a-z]:[\\/]+|\\\\+(?:[?.]\\+(?:[a-z]:\\+)?)?|/+)`;
const WHOLE = new RegExp(`^([a-z]{3}=)?${ROOT}(.*)$`, 'is');
const WORD = String.raw`[^\s\\/":=]+`;
/** A folder's name may hold spaces, but a file's ending or a flag shows that the path is over. */
const FOLDER = String.raw`${WORD}(?:(?<!\.\w{2,7}[,.;')]?) (?!-\S|')${WORD})*[\\/]+`;
const IN_TEXT = new RegExp(String.raw`(?<=^|[\s=,;(['])${ROOT}(?:(?:${FOLDER})+|(?=${WORD}\.[a-z]))`, 'gi');

/** The last part of an absolute path, after any currency as in `USD=`. Other text stays, also a ticker like `/ES`. */
export function withoutFolder(path: string): string {
  const [, currency = '', rest] = WHOLE.exec(path) ?? [];
  if (rest === undefined || (path.startsWith('/') && !/[\\/.]/.test(rest))) return path;
  return currency + (rest.split(/[\\/]/).findLast(Boolean) ?? '');
}

/** Cuts every absolute path in a text down to its last part. */
export function withoutFolders(text: string): string {
  return text
    .replace(/"((?:[^"\\]|\\.)*)"/g, (_, quoted: string) => `"${withoutFolder(quoted)}"`)
    .replace(IN_TEXT, '');
}
