import { isShare } from '../../tracing/consumers/check-options.js';
import { isPermitted } from './other-runtimes.js';
import { warn } from './warn.js';

/** The variables of a realm: a sandbox has a copy, which its tests may change. */
export type Environment = NodeJS.ProcessEnv;

const DEFAULT_MAX_SIZE = 2e9;
const SIZE_UNITS: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };

/** A variable's text. One that the program may not read counts as unset. */
export const variable = (name: string, env: Environment = process.env): string | undefined =>
  isPermitted({ name: 'env', variable: name }) ? env[name] : undefined;

export const isUnderTestRunner = (): boolean =>
  !!(variable('VITEST') ?? variable('JEST_WORKER_ID'));

/** A reader of one variable. What `parse` refuses is ignored with a warning: the program must go on. */
function setting<Value>(
  name: string,
  expected: string,
  parse: (text: string) => Value | undefined,
) {
  return (env: Environment): Value | undefined => {
    const text = variable(name, env)?.trim();
    if (!text) return undefined;
    const value = parse(text);
    if (value === undefined) warn(`${name}=${JSON.stringify(text)} is ignored. Give ${expected}.`);
    return value;
  };
}

const readList = (name: string, env: Environment): string[] =>
  (variable(name, env) ?? '')
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

const readValues = setting('CHAINSCOPE_VALUES', '1 or 0', (text) =>
  /^(?:1|0|true|false)$/i.test(text) ? /^[1t]/i.test(text) : undefined,
);

const readSample = setting('CHAINSCOPE_SAMPLE', 'a number from 0 to 1', (text) =>
  isShare(Number(text)) ? Number(text) : undefined,
);

const readMaxSize = setting('CHAINSCOPE_MAX_SIZE', 'a size such as 500MB', (text) => {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)\s*([kmg]?)b?$/.exec(text.toLowerCase()) ?? [];
  return Number(amount) > 0 ? Number(amount) * SIZE_UNITS[unit] : undefined;
});

const readKeep = setting('CHAINSCOPE_KEEP', 'oldest or newest', (text) =>
  /^(?:old|new)est$/i.test(text) ? text.toLowerCase() : undefined,
);

/** What every consumer records of data, unless it says otherwise. */
export const readValueSettings = (env: Environment) => ({
  values: readValues(env),
  mask: readList('CHAINSCOPE_MASK', env),
});

/** What goes into a trace folder. `maxSize` is in bytes. */
export const readFileSettings = (env: Environment) => ({
  ...readValueSettings(env),
  sample: readSample(env),
  filter: readList('CHAINSCOPE_FILTER', env),
  maxSize: readMaxSize(env) ?? DEFAULT_MAX_SIZE,
  keepsNewest: readKeep(env) === 'newest',
});

export type FileSettings = ReturnType<typeof readFileSettings>;
