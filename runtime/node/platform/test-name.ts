import { ownValue } from '../../tracing/values/inert.js';
import type { Realm } from './builtins.js';

interface VitestTask {
  type: string;
  name: string;
  concurrent?: boolean;
  filepath?: string;
  suite?: VitestTask;
}

interface JestTest {
  concurrent?: boolean;
  status?: string | null;
}

interface JestState {
  currentTestName?: string;
  /** These two follow the asynchronous context. Jest 29 has only the first, for concurrent tests. */
  currentConcurrentTestName?: () => string | undefined;
  currentTestIdentity?: () => JestTest | undefined;
}

const JEST_MATCHERS = Symbol.for('$$jest-matchers-object');

/** The keys under which Jest's runner keeps its state. They are in no registry. */
const runnerKeys = new WeakMap<Realm, symbol[]>();

/** The full name of the Jest or Vitest test that the running code belongs to, where that is certain. */
export function testNameIn(realm: Realm): string | undefined {
  const { __vitest_worker__: vitest, [JEST_MATCHERS]: jest } = realm as {
    __vitest_worker__?: { current?: VitestTask };
    [JEST_MATCHERS]?: object;
  };
  if (vitest) return vitest.current?.type === 'test' ? vitestName(vitest.current) : undefined;
  return jest && jestName(realm, field(jest, 'state') ?? {});
}

/** Vitest knows only which test began last, which says nothing while several run. */
function vitestName(test: VitestTask): string | undefined {
  const names = [];
  for (let task: VitestTask | undefined = test; task; task = task.suite) {
    if (task.concurrent) return undefined;
    if (task.name && !task.filepath) names.unshift(task.name);
  }
  return names.join(' > ');
}

function jestName(realm: Realm, state: JestState): string | undefined {
  const running = runningJestTest(realm);
  const nameInContext = state.currentConcurrentTestName?.();
  if (!nameInContext) return running && !running.concurrent ? state.currentTestName : undefined;
  // A server that an earlier test started has that test's context, whoever calls it.
  const test = state.currentTestIdentity?.();
  return test?.status && test !== running ? undefined : nameInContext;
}

function runningJestTest(realm: Realm): JestTest | undefined {
  let keys = runnerKeys.get(realm);
  if (!keys?.length) {
    const isRunners = ({ description }: symbol) => description === 'JEST_STATE_SYMBOL';
    runnerKeys.set(realm, (keys = Object.getOwnPropertySymbols(realm).filter(isRunners)));
  }
  return keys
    .map((key) => field<JestTest>(Reflect.get(realm, key), 'currentlyRunningTest'))
    .find(Boolean);
}

/** Once Jest has torn a sandbox down, its objects have getters that warn. */
const field = <Value>(holder: object | undefined, key: string) =>
  holder && (ownValue(holder, key) as Value | undefined);
