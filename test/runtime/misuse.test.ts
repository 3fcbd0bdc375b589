// No argument or declaration is dropped in silence, and no misuse ends in a TypeError of the library's.
import { Container } from 'inversify';
import { expect, test } from 'vitest';
import {
  AsyncMiddlewarePipeline,
  Callbacks,
  ChainedProcessor,
  Command,
  CommandProcessor,
  fromKoa,
  InterruptibleProcessor,
  MiddlewarePipeline,
  pipe,
  Pipeline,
  PipelineBuilder,
  Result,
  run,
} from '../../runtime/index.js';
import { Chain, IO, Length, Type, Whitespace } from '../../runtime/links.js';
import { expectMisuse, thrownBy } from './outcomes.js';

const increment = (count) => count + 1;
const double = (count) => count * 2;
const onward = (count, next) => next(count + 1);
const list = new MiddlewarePipeline();
const stopping = new InterruptibleProcessor(() => false);

test.each([
  [pipe(double), ['pipe', 'withStages', 'withProcessor', 'process']],
  [
    list,
    ['pipe', 'extend', 'through', 'via', 'withContainer', 'send', 'process', 'run', 'thenReturn'],
  ],
  [new PipelineBuilder(), ['add', 'withStages', 'withProcessor', 'build']],
  [new Chain(), ['add', 'execute']],
  [new IO(), ['input', 'output', 'prod']],
  [new Callbacks(), ['add']],
  [stopping, ['process']],
  [new CommandProcessor(Command), ['process']],
])('%#: a method apart from its object names the cure', (owner, methods) => {
  for (const method of methods) {
    expectMisuse(() => ['a', 'b'].map(owner[method]), 'invalid-argument', 'Wrap it');
    expectMisuse(() => owner[method].call({}, 'a'), 'invalid-argument', 'Wrap it');
  }
});

test('several steps in one call are all added', () => {
  expect(pipe().pipe(increment, double).process(1)).toBe(4);
  expect(new PipelineBuilder().add(increment, double).build().process(1)).toBe(4);
  expect(list.extend(onward, onward).process(1)).toBe(3);
  const chain = new Chain().add(new Whitespace(), new Length());
  expect(chain.execute(new IO(' a ')).input(Type.Number)).toBe(1);
});

test('what forEach and map add to a call is no step', () => {
  const builder = new PipelineBuilder();
  [increment, double].forEach(builder.add, builder);
  new Set([increment]).forEach(builder.add, builder);
  const built = builder.build();
  expect([1, 2].map(built.process, built)).toEqual([5, 7]);
  expect([1, 2].map(list.send, list).map((sent) => sent.thenReturn())).toEqual([1, 2]);
});

test('build uses its processor, for that pipeline alone', () => {
  const builder = new PipelineBuilder().add(increment).add(double);
  expect([builder.build(stopping).process(1), builder.build().process(1)]).toEqual([2, 4]);
});

test('a nested pipeline works under a processor that gives no next', async () => {
  for (const Kind of [MiddlewarePipeline, AsyncMiddlewarePipeline])
    expect(await new Kind({ processor: ChainedProcessor, stages: [pipe(double)] }).process(1)).toBe(
      2,
    );
});

test.each([
  [() => new Pipeline(new ChainedProcessor()), 'processor'],
  [() => new Pipeline(pipe(double)), 'stages'],
  [() => new Pipeline({}, double), 'one object'],
  [() => new MiddlewarePipeline(new Container()), 'container'],
  [() => new AsyncMiddlewarePipeline(new Map()), 'container'],
  [() => new PipelineBuilder([double]), 'withStages'],
  [() => new Chain(new Length()), 'add(link)'],
  [() => pipe().withStages([double], [double]), 'an array'],
  [() => pipe().withProcessor(stopping, stopping), 'one processor'],
  [() => new PipelineBuilder().build(stopping, stopping), 'one processor'],
  [() => list.send(1, 2), 'one payload'],
  [() => list.via('one', 'other'), 'one method'],
  [() => list.process(1, double, double), 'one destination'],
  [() => list.send(1).run(double, double), 'one destination'],
  [() => list.send(1).thenReturn(double), 'run(destination)'],
  [() => new IO().input(Type.String, true), '{ optional }'],
  [() => new ChainedProcessor().process(1), 'an array'],
  [() => fromKoa('cors'), '(context, next)'],
  [() => Result.from(undefined), 'a result'],
  [() => run({ getEventPolicy: { againLimit: 3 } }, 'save', 1), 'a method'],
])('%s is an invalid argument', (work, cure) => {
  expectMisuse(work, 'invalid-argument', cure);
});

test.each([
  [() => run(null, 'save', 1, class Audit {}), 'invalid-hook', 'Audit (in mid) is a class'],
  [() => run(null, 'save', 1, pipe(double)), 'invalid-hook', 'keyed by phase'],
  [() => run(null, 'save', 1, new Set([double])), 'invalid-hook', 'keyed by phase'],
  [() => run({ getEventHooks: async () => ({}) }, 'save', 1), 'invalid-hook', 'a promise'],
  [() => run({ getEventPolicy: async () => ({}) }, 'save', 1), 'invalid-policy', 'a promise'],
  [() => run(null, 'save', 1, {}, { stepTimeout: 5 }), 'delay-in-sync-run', 'stepTimeout'],
  [() => run(null, 'save', 1, {}, { stepTimeout: 0 }), 'invalid-policy', 'stepTimeout is 0'],
  [() => run(null, 'save', 1, {}, { againOnThrow: 3 }), 'invalid-policy', 'a function'],
  [() => new CommandProcessor(() => {}), 'invalid-processor', 'a class'],
  [() => new InterruptibleProcessor(class {}), 'invalid-processor', 'a function'],
  [() => new Chain().add({ execute: (io) => io, breaks: true }), 'missing-handler', 'breaks(io)'],
])('%s is %s', (work, code, cure) => {
  expectMisuse(work, code, cure);
});

test.each([
  [Pipeline, double],
  [MiddlewarePipeline, onward],
])('a subclass of %o that forgets static is told so', (Kind, step) => {
  class Forgetful extends Kind {
    stages = [step];
  }
  class Unprocessed extends Kind {
    processor = stopping;
  }
  expectMisuse(
    () => new Forgetful().process(1),
    'invalid-argument',
    "'Forgetful'",
    "'static stages'",
  );
  expectMisuse(
    () => new Forgetful().pipe((...args) => step(...args)).process(1),
    'invalid-argument',
    'static',
  );
  expectMisuse(() => new Unprocessed().process(1), 'invalid-argument', "'static processor'");
});

test('a subclass may keep things of its own under those names', () => {
  class Passing extends Pipeline {
    constructor(stages) {
      super({ stages: stages.map((stage) => pipe(stage)) });
      this.stages = stages;
    }
  }
  class Payments extends Pipeline {
    static stages = [double];
    stages = ['draft', 'paid'];
    processor = { process: (payment) => payment };
  }
  expect([new Passing([double]).process(1), new Payments().process(1)]).toEqual([2, 2]);
});

test.each([
  [{ complete() {} }, {}, 'incomplete'],
  [{ onCompleted() {} }, {}, 'incomplete'],
  [{ notOk() {} }, {}, 'ok'],
  [{ undone() {} }, {}, 'done'],
  [{ start() {} }, {}, 'after'],
  [{ finish() {} }, {}, 'failed'],
  [{}, { stopOnFailure: true }, 'jumpOnFailure'],
])('for %o and %o, the guess is never the opposite, %s', (hooks, policy, opposite) => {
  const { message } = thrownBy(() => run(null, 'save', 1, hooks, policy));
  expect(message).toContain('Valid:');
  expect(message).not.toContain(`'${opposite}'`);
});
