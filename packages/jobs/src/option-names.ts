// Messages name an option in backticks, as in `input: "prices"`. Each adapter puts its own name in that place.

/** Gives the name of a request's key, with its value if the message has one. The value is written as in JSON. */
export type OptionNamer = (key: string, value?: string) => string;

/**
 * Matches a quoted text, which is the user's own and stays unchanged, or an option in backticks with its
 * value.
 */
const MENTION = /"(?:[^"\\]|\\.)*"|(the scenarios' )?`([a-z][a-zA-Z.]*)(?:: ([^`]*))?`/g;

/** The options and values that the other packages write differently from a request. */
const IN_A_REQUEST = new Map([
  ['conditions', 'condition'],
  ['fixedReturns', 'fixedReturn'],
  ['moves', 'move'],
  ['tls.ca', 'queueCa'],
  ['tls.cert', 'queueCert'],
  ['tls.key', 'queueKey'],
  ['varLimitRule()', '"var-limit"'],
  ['volatilityTargetRule()', '"vol-target"'],
]);

export const asKey: OptionNamer = (key, value) => `\`${key}${value ? `: ${value}` : ''}\``;

export function hyphenated(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The value of a mention as a person types it: `VIX` for `["VIX"]`. */
export function plainValue(value: string): string {
  return /"(.*)"/s.exec(value)?.[1] ?? value;
}

/** Advice is pasted into a shell, where an unquoted `<` or space would change the command. */
function forShell(text: string): string {
  if (/[$"]/.test(text)) return `'${text}'`;
  return /[\s<>|&;()*']/.test(text) ? `"${text}"` : text;
}

export const asFlag: OptionNamer = (key, value) =>
  `--${hyphenated(key)}${value ? ` ${forShell(plainValue(value))}` : ''}`;

/** Names both the key and the flag, because programs and the command return the same result. */
export const asKeyAndFlag: OptionNamer = (key, value) => `${asKey(key, value)} (${asFlag(key, value)})`;

export function nameOptions(message: string, name: OptionNamer = asKey): string {
  return message.replace(MENTION, (whole, ofScenarios?: string, option?: string, value?: string) => {
    if (option === undefined) return whole;
    if (option === 'curves') {
      const currency = /"(.*)"/.exec(value ?? '')?.[1];
      const file = `"${currency ? `${currency}=` : ''}FILE"`;
      return `${name('parCurve', file)} or ${name('zeroCurve', file)}`;
    }
    if (option === 'roles') return name('role', value?.replace(/^\{(".*)":"(.*")\}$/s, '$1=$2'));
    const key = ofScenarios ? 'scenarioInput' : (IN_A_REQUEST.get(option) ?? option);
    return name(key, value && (IN_A_REQUEST.get(value) ?? value));
  });
}
