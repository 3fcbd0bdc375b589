import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import {
  ChainedProcessor,
  Command,
  CommandProcessor,
  InterruptibleProcessor,
  MiddlewarePipeline,
  MiddlewareProcessor,
  named,
  pipe,
  Pipeline,
  PipelineBuilder,
} from '../../runtime/node/index.js';
import { expectMisuse, FALSY_PAYLOADS, lazyQuery, thrownBy } from './outcomes.js';

const increment = (count) => count + 1;
const double = (count) => count * 2;

class AddTen {
  #amount = 10;
  handle(count) {
    return count + this.#amount;
  }
}

describe('stages', () => {
  function Compiled() {}
  Compiled.prototype.handle = (count) => count + 10;

  test.each([
    ['a function', (count) => count + 10],
    ['an object', new AddTen()],
    ['a class', AddTen],
    [
      'a class with a field',
      class {
        handle = (count) => count + 10;
      },
    ],
    ['a class compiled to a function', Compiled],
    ['a pipeline', pipe(AddTen)],
    ['a middleware pipeline', new MiddlewarePipeline().pipe((count, next) => next(count + 10))],
  ])('%s is a stage, named or not', (_title, stage) => {
    expect(pipe(double, stage).process(1)).toBe(12);
    expect(
      pipe(double)
        .pipe(named('outer', named('inner', stage)))
        .process(1),
    ).toBe(12);
  });

  test('a named step still works on its own', () => {
    expect(named('ten', new AddTen()).handle(1)).toBe(11);
    expect(named('ten', Object.freeze({ handle: double })).handle(1)).toBe(2);
    expect(named('both', pipe(double)).pipe(increment).process(1)).toBe(3);
    expectMisuse(() => named(double), 'invalid-argument', 'label');
  });

  test('a class is constructed for each run', () => {
    const counting = pipe(
      class {
        runs = 0;
        handle = () => ++this.runs;
      },
    );
    expect([counting.process(), counting.process()]).toEqual([1, 1]);
  });

  test('a function gets the payload alone, and no this', () => {
    const stage = vi.fn();
    pipe(stage).process(1);
    expect([stage.mock.calls, stage.mock.contexts]).toEqual([[[1]], [undefined]]);
  });

  test.each(FALSY_PAYLOADS)('%o is an ordinary payload', (payload) => {
    expect(
      pipe(
        () => payload,
        (given) => [given],
      ).process(1),
    ).toEqual([payload]);
    expect(pipe().process(payload)).toBe(payload);
  });

  test('what is no stage is refused as early as it can be known', () => {
    const pricing = new Pipeline({ name: 'pricing' }).pipe(double);
    expectMisuse(
      () => pricing.pipe(undefined),
      'missing-handler',
      "Pipeline 'pricing'",
      'stage[1] is undefined',
    );
    expectMisuse(() => pipe(new Date()), 'missing-handler', 'Date has no handle()');
    expectMisuse(() => pipe(class Empty {}).process(1), 'missing-handler', 'Empty has no handle()');
    expectMisuse(() => new Pipeline({ stage: [] }), 'unknown-option', "Did you mean 'stages'");
    expectMisuse(() => new Pipeline([double]), 'invalid-argument', 'an array');
    expectMisuse(() => pricing.withStages(double), 'invalid-argument', 'Pass an array');
    expectMisuse(() => pricing.withProcessor({}), 'invalid-processor', 'process(payload, stages)');
    expectMisuse(() => pricing.withProcessor(class {}).process(1), 'invalid-processor', 'pricing');
  });
});

describe('a pipeline', () => {
  test('is immutable', () => {
    const stages = [increment];
    const base = new Pipeline({ stages });
    stages.push(double);
    const derived = [
      base.pipe(double),
      base.pipe(AddTen),
      base.withStages([AddTen]),
      base.withProcessor({ process: () => 0 }),
    ];
    expect([base, ...derived].map((pipeline) => pipeline.process(2))).toEqual([3, 6, 13, 12, 0]);
  });

  test('may be declared by a subclass, and options win', () => {
    class Pricing extends Pipeline {
      static stages = [increment, double];
      static processor = new InterruptibleProcessor((count) => count < 5);
    }
    expect([new Pricing().process(1), new Pricing().process(9)]).toEqual([4, 10]);
    expect(new Pricing({ stages: [double] }).process(1)).toBe(2);
    expect(new Pricing({ processor: ChainedProcessor }).process(9)).toBe(20);
    expect(new Pricing().pipe(double)).toBeInstanceOf(Pricing);
  });

  test('is synchronous until a stage returns a promise', async () => {
    const early = vi.fn(increment);
    const output = pipe(early, async (count) => count * 2, increment).process(1);
    expect(early).toHaveBeenCalled();
    await expect(output).resolves.toBe(5);
  });

  test('awaits a promise from another realm, and a lazy query once', async () => {
    const query = lazyQuery(5);
    await expect(
      pipe(() => runInNewContext('Promise.resolve(1)'), increment).process(),
    ).resolves.toBe(2);
    const output = pipe(() => query).process();
    expect([await output, await output, query.runs]).toEqual([5, 5, 1]);
  });

  test('gives the same answers once it is hot', async () => {
    const pipeline = pipe(
      increment,
      (count) => {
        if (count % 5 === 0) throw count;
        return count % 3 ? count : lazyQuery(count);
      },
      double,
    );
    for (let count = 1; count < 1200; count++) {
      const answer =
        count % 5 ? pipeline.process(count - 1) : thrownBy(() => pipeline.process(count - 1)) * 2;
      expect([answer instanceof Promise, await answer]).toEqual([
        count % 5 > 0 && count % 3 === 0,
        count * 2,
      ]);
    }
  });

  test('of 100,000 stages is built and run', async () => {
    let pipeline = new Pipeline();
    const builder = new PipelineBuilder();
    for (let count = 0; count < 100_000; count++) {
      pipeline = pipeline.pipe(increment);
      builder.add(async (sum) => sum + 1);
    }
    expect([pipeline.process(0), await builder.build().process(0)]).toEqual([100_000, 100_000]);
  });

  test('serves 1,000 overlapping runs', async () => {
    const pipeline = pipe(
      async (id) => id,
      class {
        async handle(id) {
          this.id = id;
          await Promise.resolve();
          return this.id;
        }
      },
    );
    const ids = Array.from({ length: 1000 }, (_, id) => id);
    await expect(Promise.all(ids.map((id) => pipeline.process(id)))).resolves.toEqual(ids);
  });

  test('keeps streams lazy, and passes a break upstream', async () => {
    const log = [];
    function* count() {
      try {
        for (let next = 1; ; next++) yield (log.push(next), next);
      } finally {
        log.push('closed');
      }
    }
    const stream = pipe(count, async function* (counts) {
      for (const next of counts) yield next * 2;
    }).process();
    expect(log).toEqual([]);
    for await (const value of stream) if (value === 4) break;
    expect(log).toEqual([1, 2, 'closed']);
  });
});

test('a builder collects stages, and what was built is untouched by later changes', () => {
  const builder = new PipelineBuilder().add(increment);
  const first = builder.build();
  const second = builder.add(double).build();
  const third = builder
    .withStages([double, double])
    .withProcessor(new InterruptibleProcessor(() => false))
    .build();
  expect([first, second, third].map((pipeline) => pipeline.process(3))).toEqual([4, 8, 6]);
});

describe('processors', () => {
  test('a custom one gets plain functions that forward all their arguments, in a list of its own', () => {
    const join = (...words) => words.join('');
    const processor = {
      process: (payload, stages) => stages.reverse().map((stage) => stage(payload, 'b')),
    };
    const pipeline = pipe(join, { handle: join }, () => 'last').withProcessor(processor);
    expect([pipeline.process('a'), pipeline.process('c')]).toEqual([
      ['last', 'ab', 'ab'],
      ['last', 'cb', 'cb'],
    ]);
  });

  test('the interruptible one stops after the first output that fails, awaited or not', async () => {
    const processor = new InterruptibleProcessor((count) => count < 4);
    expect(pipe(double, double, double).withProcessor(processor).process(1)).toBe(4);
    expect(pipe(increment).withProcessor(processor).process(9)).toBe(10);
    await expect(
      pipe(async (count) => count * 2, double, double)
        .withProcessor(processor)
        .process(1),
    ).resolves.toBe(4);
    await expect(
      pipe(async () => 7, double)
        .withProcessor(processor)
        .process(1),
    ).resolves.toBe(7);
    expectMisuse(
      () =>
        pipe(double)
          .withProcessor(new InterruptibleProcessor(async () => false))
          .process(1),
      'invalid-processor',
      'promise',
    );
    expectMisuse(
      () => pipe(double).withProcessor(InterruptibleProcessor).process(1),
      'invalid-processor',
      'undefined',
    );
  });

  test('the middleware one nests the stages, and a subclass may override it', () => {
    class Negating extends MiddlewareProcessor {
      process(payload, stages) {
        return -super.process(payload, stages);
      }
    }
    const stages = [
      (count, next) => next(count + 1) * 10,
      pipe(double),
      { handle: (count, next) => next(count + 1) },
    ];
    expect(new Pipeline({ stages, processor: new MiddlewareProcessor() }).process(1)).toBe(50);
    expect(new Pipeline({ stages, processor: Negating }).process(1)).toBe(-50);
  });

  test('the command one makes a command for each payload', () => {
    const made = [];
    class Audited extends Command {
      execute() {
        made.push(this);
        return [this.payload, this.stages.length, super.execute()];
      }
    }
    const pipeline = pipe(increment, double).withProcessor(new CommandProcessor(Audited));
    expect([pipeline.process(1), pipeline.process(2)]).toEqual([
      [1, 2, 4],
      [2, 2, 6],
    ]);
    expect(made[0]).not.toBe(made[1]);
    expectMisuse(
      () => pipeline.withProcessor(new CommandProcessor(Date)).process(1),
      'invalid-processor',
      'Date.execute',
    );
  });
});
