import { ChainError } from '../shared/chain-error.js';
import { detached } from '../shared/method-calls.js';
import { checkOptions, describe } from '../shared/misuse.js';
import { hasType, isType, typeName, typeNameOf, type Type, type ValueOf } from './type.js';

/** Where an `IO` keeps its state, whichever build of the library made it. */
export const STATE: unique symbol = Symbol.for('chainscope.io');

export interface IOState {
  values: unknown[];
  position: number;
  checksTypes: boolean;
  /** Names the chain and the link that is reading, for errors. */
  blame: (() => string) | undefined;
}

/** The values that pass from link to link. */
export class IO {
  /** @internal */
  readonly [STATE]: IOState;

  constructor(...values: unknown[]) {
    this[STATE] = { values, position: 0, checksTypes: true, blame: undefined };
  }

  /** Takes the next value. It is a `ChainError` if that is missing or of another type. */
  input<Wanted extends Type>(type: Wanted, options?: { optional?: false }): ValueOf<Wanted>;
  /** Takes the next value, or gives `undefined` if there is none. Another type is still a `ChainError`. */
  input<Wanted extends Type>(
    type: Wanted,
    options: { optional?: boolean },
  ): ValueOf<Wanted> | undefined;
  input(type: Type, options?: { optional?: boolean }): unknown {
    const state = stateOf(this);
    // `types.map(io.input, io)` passes an index.
    if (options && typeof options !== 'number') checkOptions('io.input', options, ['optional']);
    if (state.checksTypes && !isType(type)) {
      const problem = `${state.blame?.() ?? 'IO'} asked for ${describe(type)} as a type.`;
      throw new ChainError('invalid-argument', `${problem} Pass a member of Type, or a class.`);
    }
    const value = state.values[state.position];
    const fits =
      value === undefined ? options?.optional : !state.checksTypes || hasType(value, type);
    if (!fits) throw mismatch(state, type, value);
    state.position++;
    return value;
  }

  /** Replaces all the values, and rewinds so that the next link reads from the first. */
  output(...values: unknown[]): this {
    const state = stateOf(this);
    state.values = values;
    state.position = 0;
    return this;
  }

  /** With `true`, `input` no longer checks types. A missing value is still an error. */
  prod(on = true): this {
    stateOf(this).checksTypes = !on;
    return this;
  }
}

function stateOf(io: IO | undefined): IOState {
  if (io?.[STATE]) return io[STATE];
  throw detached('IO', '(type) => io.input(type)');
}

function mismatch({ blame, position }: IOState, type: Type, value: unknown): ChainError {
  const [actual, cure] =
    value === undefined
      ? ['it is missing', 'Output one before, or read it with { optional: true }.']
      : [`got ${typeNameOf(value)}`, 'Change what is output before, or the type that is read.'];
  return new ChainError(
    'link-contract-mismatch',
    `${blame?.() ?? 'IO'} expected ${typeName(type)} as input ${position + 1} (position ${position}), but ${actual}. ${cure}`,
  );
}
