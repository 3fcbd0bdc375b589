import { ChainError } from '../shared/chain-error.js';
import { describe } from '../shared/misuse.js';
import { tracingSwitch } from '../shared/switch.js';
import { isObject } from '../shared/thenable.js';

/** Marks a result, from whichever build of the library. Its value tells whether data was given. */
export const HAS_DATA: unique symbol = Symbol.for('chainscope.result');

interface Flags {
  /** `false` for a result made by `Result.incomplete`. */
  readonly completed: boolean;
  /** The work is finished, so later steps need not run. */
  readonly done: boolean;
  /** The step asks to be run again. */
  readonly again: boolean;
}

/** A result that carries the event's data. */
export interface Success<Data> extends Flags {
  readonly [HAS_DATA]: boolean;
  readonly ok: true;
  readonly data: Data;
  /** Why the result is incomplete, if it is. */
  readonly status: string | undefined;
}

/** A result that may carry anything. */
export interface Failure extends Flags {
  readonly [HAS_DATA]: boolean;
  readonly ok: false;
  readonly data: unknown;
  /** Why it failed, such as `'too_high'`. */
  readonly status: string | undefined;
}

/** What a step or a run came to. It is immutable, and narrows on `ok`. */
export type Result<Data = unknown> = Success<Data> | Failure;

interface Overrides extends Partial<Flags> {
  readonly ok?: boolean;
  readonly data?: unknown;
  readonly status?: string | undefined;
}

type Overridden<Data, Given> = Given extends { ok: false }
  ? Failure
  : Result<Given extends { data: infer NewData } ? NewData : Data>;

interface ResultMakers {
  /** Success. The run keeps its last good data. */
  ok(this: void): Success<never>;
  /** Success, with the data for later steps. */
  ok<Data>(this: void, data: Data): Success<Data>;
  /** Failure. It stops the run unless `jumpOnFailure` is on. */
  fail(this: void, status: string, data?: unknown): Failure;
  /** Partial success. It stops the run unless `jumpOnIncomplete` is on. */
  incomplete(this: void, status: string): Success<never>;
  /** Partial success, with the data so far. It stops the run unless `jumpOnIncomplete` is on. */
  incomplete<Data>(this: void, status: string, data: Data): Success<Data>;
  /** Success with nothing left to do. It stops the run unless `keepRunningOnDone` is on. */
  done(this: void): Success<never>;
  /** Success with the final data. It stops the run unless `keepRunningOnDone` is on. */
  done<Data>(this: void, data: Data): Success<Data>;
  /** Asks for this step to be run again, up to `againLimit` times. `data` is for the `again` hooks and `againDelay`, not for the retry. */
  again(this: void, status?: string, data?: unknown): Failure;
  /** A copy of `result` with some fields changed. */
  from<Original extends Result, Given extends Overrides = Record<never, never>>(
    this: void,
    result: Original,
    overrides?: Given & Record<Exclude<keyof Given, keyof Overrides>, never>,
  ): Overridden<Extract<Original, { ok: true }>['data'], Given>;
  [Symbol.hasInstance](value: unknown): value is Result;
}

/** What the tracer gives results while tracing is on. */
export interface ResultProbe {
  /** `Result.fail` or `Result.again` has made a result, where a debugger may want to pause. */
  failing(result: Result): void;
}

const tracing = /* @__PURE__ */ tracingSwitch<ResultProbe>();

function announced(result: object): object {
  tracing.probes?.failing(result as Result);
  return result;
}

export const isResult = (value: unknown): value is Result =>
  typeof (value as Partial<Result> | undefined)?.[HAS_DATA] === 'boolean';

/** Makes what a hook returns to change the data, stop the run, or ask for a retry. */
export const Result = class {
  declare readonly ok: boolean;
  declare readonly data: unknown;
  declare readonly status: string | undefined;
  declare readonly completed: boolean;
  declare readonly done: boolean;
  declare readonly again: boolean;
  readonly #hasData: boolean;

  /** `given` is the data argument, or is empty: `undefined` is data too. */
  constructor(
    given: unknown[],
    ok: boolean,
    status?: string,
    completed = true,
    done = false,
    again = false,
  ) {
    this.ok = ok;
    this.data = given[0];
    this.status = status;
    this.completed = completed;
    this.done = done;
    this.again = again;
    this.#hasData = given.length > 0;
    Object.freeze(this);
  }

  get [HAS_DATA](): boolean {
    // Seen through a proxy, as in reactive state, a result has no private field.
    return #hasData in this ? this.#hasData : (this as { data: unknown }).data !== undefined;
  }

  static ok = (...data: unknown[]) => new this(data, true);
  static fail = (status: string, ...data: unknown[]) => announced(new this(data, false, status));
  static incomplete = (status: string, ...data: unknown[]) => new this(data, true, status, false);
  static done = (...data: unknown[]) => new this(data, true, undefined, true, true);
  static again = (status?: string, ...data: unknown[]) =>
    announced(new this(data, false, status, true, false, true));

  static from = (result: Result, overrides: Overrides = {}) => {
    if (!isObject(result) || !isObject(overrides)) {
      const problem = `Result.from: got ${describe(result)} and ${describe(overrides)}.`;
      throw new ChainError('invalid-argument', `${problem} Pass a result and an object.`);
    }
    const { ok = result.ok, completed = result.completed } = overrides;
    const { done = result.done, again = result.again } = overrides;
    const { status } = 'status' in overrides ? overrides : result;
    const data = 'data' in overrides ? [overrides.data] : result[HAS_DATA] ? [result.data] : [];
    return new this(data, ok, status, completed, done, again);
  };

  static [Symbol.hasInstance] = isResult;
} as unknown as ResultMakers;
