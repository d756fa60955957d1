/**
 * Why something failed: a bad `argument` or `formula`, a combination that is `unsupported`, a `limit` of size
 * or memory, an unreadable `file`, a run that `diverged`, or one that was `interrupted`.
 */
export type ErrorCode =
  'argument' | 'formula' | 'unsupported' | 'limit' | 'file' | 'diverged' | 'interrupted';

/** Every error that the library raises on purpose. */
export class PhasefieldError extends Error {
  /** The kind of failure, for programs; the message is for people. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = 'PhasefieldError';
    this.code = code;
  }
}
