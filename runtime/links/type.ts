/** The built-in types that `IO.input` can ask for. A class is a type too. */
export const Type = {
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
  Array: 'array',
  Object: 'object',
  Function: 'function',
  Null: 'null',
} as const;

interface Values {
  string: string;
  number: number;
  boolean: boolean;
  array: unknown[];
  object: Record<string, unknown>;
  function: (...args: unknown[]) => unknown;
  null: null;
}

/** A member of `Type`, or a class. */
export type Type = keyof Values | (abstract new (...args: never[]) => unknown);

export type ValueOf<Wanted extends Type> = Wanted extends keyof Values
  ? Values[Wanted]
  : Wanted extends abstract new (...args: never[]) => infer Instance
    ? Instance
    : never;

const NAMES: readonly unknown[] = Object.values(Type);

export const isType = (type: unknown): type is Type =>
  typeof type === 'function' ? type.prototype !== undefined : NAMES.includes(type);

const builtInTypeOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

export const hasType = (value: unknown, type: Type): boolean =>
  typeof type === 'string' ? builtInTypeOf(value) === type : value instanceof type;

export const typeName = (type: Type): string => (typeof type === 'string' ? type : type.name);

/** A value's type in the words of a contract comment. */
export function typeNameOf(value: unknown): string {
  const builtIn = builtInTypeOf(value);
  const className = builtIn === 'object' ? (value as object).constructor?.name : undefined;
  return className && className !== 'Object' ? className : builtIn;
}
