// What a program can observe is the same, traced and untraced.
import { context, ROOT_CONTEXT, trace } from '@opentelemetry/api';
import {
  InMemorySpanExporter,
  NodeTracerProvider,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-node';
import fc from 'fast-check';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  AsyncMiddlewarePipeline,
  InterruptibleProcessor,
  MiddlewarePipeline,
  pipe,
  Pipeline,
  run,
  runAsync,
} from '../../runtime/node/index.js';
import { Chain, IO } from '../../runtime/node/links.js';
import { enableOpenTelemetry } from '../../runtime/node/otel.js';
import { record } from '../../runtime/node/tracing.js';
import { program, UNTRACED } from './project.js';

const SETTINGS = { seed: 11, numRuns: 150 };
const pass = (value, next) => next(value);
const interruptible = new InterruptibleProcessor(() => true);

/** Each runs `step` as a step of one kind of chain. */
const SYNC = {
  event: (step) => run(null, 'event', {}, step),
  pipeline: (step) => pipe(step).process(0),
  processor: (step) => new Pipeline({ stages: [step], processor: interruptible }).process(0),
  middleware: (step) => new MiddlewarePipeline().pipe(pass).pipe(pass).process(0, step),
  links: (step) => new Chain().add({ execute: step }).execute(new IO()),
};
const ASYNC = {
  event: (step) => runAsync(null, 'event', {}, step),
  pipeline: SYNC.pipeline,
  processor: SYNC.processor,
  middleware: (step) => new AsyncMiddlewarePipeline().pipe(pass).process(0, step),
};

/** Runs `innermost` inside the named chains, through functions that show in a stack as the user's. */
function nest(chains, kinds, innermost, waits) {
  return kinds.reduceRight((inner, kind) => {
    const userStep = () => void chains[kind](inner);
    const userAsyncStep = async () => void (await chains[kind](inner));
    return waits ? userAsyncStep : userStep;
  }, innermost);
}

const nestings = (chains) =>
  fc.array(fc.constantFrom(...Object.keys(chains)), { minLength: 1, maxLength: 3 });

const exporter = new InMemorySpanExporter();
const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
provider.register();
afterAll(() => provider.shutdown());

async function withOpenTelemetry(work) {
  const disable = enableOpenTelemetry();
  try {
    return await work();
  } finally {
    disable();
  }
}

const WAYS = { recorded: async (work) => (await record(work)).value, withOpenTelemetry };

describe.each(Object.entries(WAYS))('%s', (_name, traced) => {
  test.each([
    ['at once', SYNC, false],
    ['after an await', ASYNC, true],
  ])("an error thrown %s keeps the user's frames", async (_when, chains, waits) => {
    const original = Error.stackTraceLimit;
    onTestFinished(() => void (Error.stackTraceLimit = original));
    function userThrow() {
      throw new Error('no');
    }
    const thrower = waits ? async () => (await Promise.resolve(), userThrow()) : userThrow;
    const property = async (kinds, limit) => {
      Error.stackTraceLimit = limit;
      async function userCaller() {
        try {
          await nest(chains, kinds, thrower, waits)();
        } catch (error: any) {
          return error.stack.match(/\buser[A-Z]\w+/g);
        }
      }
      const untraced = await userCaller();
      expect((await traced(userCaller)).slice(0, untraced.length)).toEqual(untraced);
      expect(Error.stackTraceLimit).toBe(limit);
    };
    await fc.assert(
      fc.asyncProperty(nestings(chains), fc.integer({ min: 1, max: 30 }), property),
      SETTINGS,
    );
  });

  test("the program's own values stay in OpenTelemetry's context, and nothing is left in it", async () => {
    const key = Symbol('tenant');
    const property = async (kinds) => {
      const given = ROOT_CONTEXT.setValue(key, 'east');
      const seen: unknown[] = [];
      const look = async () =>
        void (await Promise.resolve(), seen.push(context.active().getValue(key)));
      await traced(() =>
        context.with(given, async () => {
          await nest(ASYNC, kinds, look, true)();
          seen.push(context.active() === given);
        }),
      );
      expect(seen).toEqual(['east', true]);
    };
    await fc.assert(fc.asyncProperty(nestings(ASYNC), property), SETTINGS);
  });

  test('a promise with more to it is returned as it is', async () => {
    class Cancellable extends Promise<number> {
      #isCancelled = false;
      cancel = () => (this.#isCancelled = !this.#isCancelled);
    }
    const makers = fc.constantFrom(
      () => Object.assign(Promise.resolve(1), { abort() {} }),
      () => Object.freeze(Object.defineProperty(Promise.resolve(1), 'abort', { value() {} })),
      () => new Cancellable((resolve) => resolve(1)),
    );
    const property = async (make, depth) => {
      const list = new AsyncMiddlewarePipeline({ stages: Array(depth).fill(pass) });
      const promise = make();
      const keys = Object.getOwnPropertyNames(promise);
      const [returned] = await traced(async () => [list.process(0, () => promise)]);
      expect(returned).toBe(promise);
      expect(await returned).toBe(1);
      expect(Object.getOwnPropertyNames(promise)).toEqual(keys);
    };
    await fc.assert(fc.asyncProperty(makers, fc.nat(3), property), SETTINGS);
  });
});

test('a limit that a step sets for stacks stays', () => {
  const original = Error.stackTraceLimit;
  onTestFinished(() => void (Error.stackTraceLimit = original));
  record(() => SYNC.event(() => SYNC.middleware(() => void (Error.stackTraceLimit = 77))));
  expect(Error.stackTraceLimit).toBe(77);
});

test('the rejection of a promise with more to it is unhandled exactly when it is untraced', async () => {
  const project = program(`
    process.on('unhandledRejection', (reason) => console.log('unhandled', reason));
    const list = new AsyncMiddlewarePipeline().pipe((value, next) => next(value));
    const reject = (reason) => Object.assign(Promise.reject(reason), { abort() {} });
    list.process('ignored', reject);
    list.process('caught', reject).catch(() => {});
    try { await list.process('awaited', reject); } catch {}`);
  expect((await project.run(undefined, UNTRACED)).stdout).toBe('unhandled ignored\n');
  const { stdout, spans } = await project.trace();
  expect(stdout).toBe('unhandled ignored\n');
  expect(new Set(spans.map((span) => span.outcome))).toEqual(new Set(['threw']));
});

describe("OpenTelemetry's parents", () => {
  async function parents(work) {
    exporter.reset();
    await withOpenTelemetry(work);
    const spans = exporter.getFinishedSpans();
    const nameOf = (id) => spans.find((span) => span.spanContext().spanId === id)?.name ?? null;
    return Object.fromEntries(
      spans.map((span) => [span.name, nameOf(span.parentSpanContext?.spanId)]),
    );
  }

  test('a chain under the root context is a root', async () => {
    const detach = () => void context.with(ROOT_CONTEXT, () => run(null, 'job', {}));
    expect(await parents(() => run(null, 'save', {}, detach))).toMatchObject({ job: null });
  });

  test('a span that a middleware wraps round next is the parent of the next step', async () => {
    const timed = (value, next) =>
      trace
        .getTracer('app')
        .startActiveSpan('own', (span) => next(value).finally(() => span.end()));
    const list = new AsyncMiddlewarePipeline().pipe(timed).pipe(pass);
    expect(await parents(() => list.process(0))).toMatchObject({ own: 'timed', pass: 'own' });
  });
});
