import { Container } from 'inversify';
import { describe, expect, test, vi } from 'vitest';
import {
  AsyncMiddlewarePipeline,
  MiddlewarePipeline,
  MiddlewareProcessor,
  named,
  pipe,
} from '../../runtime/index.js';
import { expectMisuse, FALSY_PAYLOADS, lazyQuery } from './outcomes.js';

const adding = (letter) => (text, next) => next(text + letter);

class Trim {
  handle(text, next) {
    return next(text.trim());
  }
  execute(text, next) {
    return next(text.trimEnd());
  }
}

class Censor {
  constructor(mask = '?') {
    this.mask = mask;
  }
  handle(text, next, ...words) {
    return next(words.reduce((rest, word) => rest.replace(word, this.mask), text));
  }
}

describe.each([
  ['MiddlewarePipeline', MiddlewarePipeline, {}],
  ['AsyncMiddlewarePipeline', AsyncMiddlewarePipeline, {}],
  ['MiddlewarePipeline with a processor', MiddlewarePipeline, { processor: MiddlewareProcessor }],
  [
    'AsyncMiddlewarePipeline with a processor',
    AsyncMiddlewarePipeline,
    { processor: MiddlewareProcessor },
  ],
])('%s', (_title, Kind, options) => {
  const list = (...stages) => new Kind({ ...options, stages });
  const failure = (work) =>
    Promise.resolve()
      .then(work)
      .then(
        () => 'nothing thrown',
        (thrown) => thrown,
      );
  const after = (output, work) => (Kind === MiddlewarePipeline ? work(output) : output.then(work));

  test('works before and after next, and ends in the destination', async () => {
    const wrapping = (mark) => (text, next) => after(next(text + mark), (output) => output + mark);
    const pipeline = list(wrapping('a'), wrapping('b'));
    expect(await pipeline.process('')).toBe('abba');
    expect(await pipeline.process('', (text) => `${text}-`)).toBe('ab-ba');
    expect(await pipeline.process('')).toBe('abba');
  });

  test('any stage is a destination, and gets the payload alone', async () => {
    const count = (...args) => args.length;
    for (const destination of [
      count,
      { handle: count },
      class {
        handle = count;
      },
      pipe(count),
    ]) {
      expect(await list(adding('a')).via('execute').send('').run(destination)).toBe(1);
    }
  });

  test('stops where next is not called, and retries where it is called again', async () => {
    const destination = vi.fn((text) => text);
    expect(await list(() => 'cached', adding('a')).process('', destination)).toBe('cached');
    expect(
      await list((text, next) => after(next(text), next), adding('a')).process('', destination),
    ).toBe('aa');
    expect(destination).toHaveBeenCalledTimes(2);
  });

  test('pipe appends and through replaces, from arguments or an array, in a new pipeline', async () => {
    const base = list(adding('a'));
    const [b, c] = [adding('b'), adding('c')];
    const pipelines = [
      base.pipe(b, c),
      base.pipe([b, c]),
      base.through(b, c),
      base.through([c]),
      base,
    ];
    expect(await Promise.all(pipelines.map(async (pipeline) => pipeline.process('')))).toEqual([
      'abc',
      'abc',
      'bc',
      'c',
      'a',
    ]);
    expect('then' in base).toBe(false);
  });

  test.each(FALSY_PAYLOADS)('%o can be sent', async (payload) => {
    expect(
      await list()
        .send(payload)
        .through((given, next) => next(given))
        .thenReturn(),
    ).toBe(payload);
  });

  test('a real container resolves classes and strings, on each run', async () => {
    const container = new Container();
    const masks = ['*', '#'];
    container.bind(Trim).toConstantValue(new Trim());
    container.bind('censor').toDynamicValue(() => new Censor(masks.shift()));
    container
      .bind('sign')
      .toConstantValue((text, next, ...names) => next(`${text} ${JSON.stringify(names)}`));
    const pipeline = list(
      Trim,
      'censor:darn,heck',
      named('signing', 'sign:a:b'),
      'sign',
    ).withContainer(container);
    expect(await pipeline.process(' darn heck ')).toBe('* * ["a:b"] []');
    expect(await pipeline.process('heck')).toBe('# ["a:b"] []');
  });

  test('a plain pipeline transforms, and a middleware pipeline nests with its own via and container', async () => {
    const inner = list(
      (text, next) => after(next(`${text} `), (output) => `(${output})`),
      Trim,
    ).via('execute');
    const outer = list(
      pipe((text) => ` ${text}`),
      inner,
      adding('|'),
      Trim,
    ).withContainer({ get: () => adding('!') });
    expect(await outer.process('a', (text) => `${text}.`)).toBe('( a|!.)');
  });

  test('nests 1,000 deep', async () => {
    expect(
      await list(
        ...Array(1000).fill(
          class {
            handle = (count, next) => next(count + 1);
          },
        ),
      ).process(0),
    ).toBe(1000);
  });

  test('a subclass declares its stages', async () => {
    class Comments extends Kind {
      static stages = [Trim];
    }
    expect(await new Comments(options).pipe(adding('!')).process(' a ')).toBe('a!');
  });

  test('misuse names the pipeline and the step', async () => {
    const comments = new Kind({ ...options, name: 'comments' });
    const empty = { get: () => undefined };
    for (const [work, code, words] of [
      [() => comments.pipe('censor:darn').process(''), 'missing-container', "'censor:darn'"],
      [
        () => comments.pipe('censor').withContainer(empty).process(''),
        'unresolved-middleware',
        "'censor' is undefined",
      ],
      [
        () => comments.pipe(new Censor()).via('execute').process(''),
        'missing-handler',
        'Censor has no execute()',
      ],
      [
        () => comments.pipe(Censor).via('execute').process(''),
        'missing-handler',
        'Censor has no execute()',
      ],
      [() => comments.pipe(Trim, null), 'missing-handler', 'middleware[1] is null'],
      [() => comments.process('', {}), 'missing-handler', 'the destination has no handle()'],
      [() => comments.run(), 'missing-payload', 'send(payload)'],
      [() => comments.via(), 'invalid-argument', 'via()'],
      [() => comments.withContainer({}), 'invalid-argument', 'get()'],
    ]) {
      const message = expect.stringContaining(words);
      const error = await failure(work);
      expect(error).toMatchObject({ code, message });
      expect(error.message).toContain("Pipeline 'comments'");
    }
  });
});

test('the synchronous form refuses promises, and runs nothing after one', async () => {
  const later = vi.fn();
  const list = new MiddlewarePipeline();
  const refused = (work, name) =>
    expectMisuse(work, 'async-hook-in-sync-run', name, 'AsyncMiddlewarePipeline');
  refused(() => list.pipe(adding('a'), async function load() {}).process(''), 'load');
  refused(() => list.pipe(adding('a')).process('', async function save() {}), 'destination save');
  refused(
    () =>
      list
        .pipe(
          pipe(async () => {}),
          later,
        )
        .process(''),
    'middleware[0]',
  );
  refused(() => list.pipe(new AsyncMiddlewarePipeline()), 'middleware[0]');
  await new Promise(setImmediate);
  expect(later).not.toHaveBeenCalled();
});

test('in the asynchronous form, next and the result are always promises, and a throw is a rejection', async () => {
  const list = new AsyncMiddlewarePipeline();
  const throwing = () => {
    throw 'thrown';
  };
  const query = lazyQuery('row');
  expect(list.process(1)).toBeInstanceOf(Promise);
  await expect(list.pipe(throwing).process()).rejects.toBe('thrown');
  await expect(list.pipe('token').process()).rejects.toMatchObject({ code: 'missing-container' });
  await expect(
    list.pipe((text, next) => next(text).catch((thrown) => [thrown]), throwing).process(),
  ).resolves.toEqual(['thrown']);
  await expect(
    list
      .pipe(
        pipe(() => query),
        adding('!'),
      )
      .process(),
  ).resolves.toBe('row!');
  expect(query.runs).toBe(1);
  expectMisuse(
    () => list.pipe(new MiddlewarePipeline()),
    'sync-pipeline-in-async',
    'AsyncMiddlewarePipeline',
  );
});
