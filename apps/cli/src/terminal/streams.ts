export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  hasColors?(): boolean;
  readonly columns?: number;
  /** The file descriptor of a real stream, to which another thread can also write. */
  readonly fd?: number;
}

export interface Streams {
  readonly stdout: Output;
  readonly stderr: Output;
}
