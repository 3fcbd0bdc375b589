/** What went wrong. Where a rule of `chainscope check` covers the misuse, this is the rule's id. */
export type ChainErrorCode =
  | 'async-hook-in-sync-run'
  | 'async-link'
  | 'delay-in-sync-run'
  | 'invalid-argument'
  | 'invalid-hook'
  | 'invalid-hook-return'
  | 'invalid-link-return'
  | 'invalid-policy'
  | 'invalid-processor'
  | 'link-contract-mismatch'
  | 'missing-container'
  | 'missing-handler'
  | 'missing-payload'
  | 'sync-pipeline-in-async'
  | 'unknown-hook-key'
  | 'unknown-option'
  | 'unknown-policy-key'
  | 'unresolved-middleware'
  | 'unsafe-key';

const CHAIN_ERROR = Symbol.for('chainscope.error');

/** Thrown when the library is misused. What your own code throws is never wrapped in one. */
export class ChainError extends Error {
  /** What went wrong, as a stable id. */
  declare readonly code: ChainErrorCode;

  constructor(code: ChainErrorCode, message: string) {
    super(message);
    this.code = code;
  }

  static {
    // `instanceof` must hold for an error from another build of the library, too.
    Object.defineProperties(this.prototype, {
      name: { value: 'ChainError', writable: true, configurable: true },
      [CHAIN_ERROR]: { value: true },
    });
    // Not by its name, which a bundler would change to keep the reference apart.
    const { prototype } = this;
    Object.defineProperty(this, Symbol.hasInstance, {
      value(this: { prototype: object }, value: object) {
        if (this.prototype === prototype) return CHAIN_ERROR in Object(value);
        return Object.prototype.isPrototypeOf.call(this.prototype, value);
      },
    });
  }
}
