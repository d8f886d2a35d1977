/** Stable reasons for an {@link EsgError}. Later releases may add codes. */
export type ErrorCode =
  /** An argument, flag or model option is unknown or out of range. */
  | 'INVALID_OPTION'
  | 'UNKNOWN_MODEL'
  /** A named asset, condition or column is not in the data. */
  | 'UNKNOWN_COLUMN'
  | 'INVALID_DATA'
  /** The data can be read in two ways, and an option must say which. */
  | 'AMBIGUOUS_DATA'
  | 'INSUFFICIENT_DATA'
  | 'CONSTANT_SERIES'
  | 'NON_POSITIVE_PRICE'
  | 'INVALID_PORTFOLIO'
  | 'INVALID_SAVED_MODEL'
  /** The model does not support the request. For example, it cannot take several assets. */
  | 'UNSUPPORTED'
  | 'LIMIT_EXCEEDED'
  /** A file cannot be opened or written. */
  | 'FILE_ACCESS'
  | 'FIT_FAILED'
  /** A result overflowed or is undefined. */
  | 'NUMERICAL_FAILURE'
  /** Redis or the workers cannot be reached, or a job failed on every try. */
  | 'QUEUE_FAILURE'
  | 'ABORTED';

/** The one error that esg throws. Its message names the cause, the place and the way out. */
export class EsgError extends Error {
  override readonly name = 'EsgError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Throws an `ABORTED` error once the signal has fired. @internal */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new EsgError('ABORTED', 'The run was cancelled.', { cause: signal.reason });
}

/** Quotes a user's text for a message, and escapes its control characters. */
export function quote(text: unknown): string {
  return typeof text === 'string' ? JSON.stringify(text) : String(text);
}

/** Lists names for a message. Only the first `most` are shown, so that wide data do not make it too long. */
export function quoteList(names: readonly string[], most = 12): string {
  if (names.length === 0) return 'none';
  const shown = names.slice(0, most).map(quote).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
