/**
 * How serious a warning is. `info` is harmless, `warning` should be checked, and `severe` means that the
 * figures are probably wrong.
 */
export type Severity = 'info' | 'warning' | 'severe';

/** A warning that a program can act on. The code is stable; the wording may change. */
export interface Warning {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
}

/** How a result lists its warnings: as text, and in the same order with their codes. */
export interface Warned {
  readonly warnings: readonly string[];
  readonly warningDetails: readonly Warning[];
}

export function warning(code: string, message: string, severity: Severity = 'warning'): Warning {
  return { code, severity, message };
}

/** Builds the two warning lists of a result, without repeated messages. @internal */
export function warned(all: readonly Warning[]): Warned {
  const warningDetails = [...new Map(all.map((one) => [one.message, one])).values()];
  return { warnings: warningDetails.map(({ message }) => message), warningDetails };
}

/**
 * The warnings of a result, with codes. A third-party model may give only text, which gets the code `OTHER`.
 * @internal
 */
export function warningsOf({ warnings = [], warningDetails = [] }: Partial<Warned>): Warning[] {
  const coded = new Set(warningDetails.map(({ message }) => message));
  const plain = warnings.filter((message) => !coded.has(message));
  return [...plain.map((message) => warning('OTHER', message)), ...warningDetails];
}

/**
 * Whether an `info` warning states an assumption behind a figure. Such warnings are shown as notes. @internal
 */
export function isAssumption({ severity, code }: Warning): boolean {
  return severity === 'info' && code.endsWith('_ASSUMED');
}
