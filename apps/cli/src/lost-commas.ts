/** Flags whose values have commas between their items. */
const LIST_FLAG =
  /^--(assets|condition|rates|weights|holdings|level|given|shock|drift|move|period|model|mend|allocation|pnl|var|es)$/;

/**
 * PowerShell reads `A=0.6,B=0.4` as an array, and passes it with spaces in place of the commas, as one
 * argument or as several. This returns advice if the failure quotes such a value, and otherwise an empty
 * text.
 */
export function lostCommaAdvice(args: readonly string[], failure: string): string {
  const at = args.findIndex((flag, i) => {
    const [value = '', next = '-'] = args.slice(i + 1);
    if (!LIST_FLAG.test(flag) || value.includes(',')) return false;
    const isJoined =
      / \S/.test(value) && value.split(' ').some((item) => failure.includes(item.split('=')[0]));
    const isSplit = !/^-|[\\/]|\.[a-z]\w*$/i.test(next) && failure.includes(next);
    return isJoined || isSplit;
  });
  return at < 0
    ? ''
    : ` If the shell turned commas into spaces, as PowerShell does, put the value of ${args[at]} in quotes.`;
}
