import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'a hook that returns a promise, and links to the run',
  `
  export function store() {
    const result = run(null, 'store', draft, { mid: save });
    //                                              ^^^^ async-hook-in-sync-run: save returns a promise, but the event 'store' is run by run, which cannot wait for it. Use runAsync.
    // fix: export async function store() { const result = await runAsync(null,
    //             ~~~ This run is synchronous.
    return result.ok;
  }
`,
);

flags(
  'an async hook, and swaps the import',
  `
  import { run } from 'chainscope';
  run(null, 'store', draft, async () => {});
  //                        ^^^^^^^^ async-hook-in-sync-run: mid[0] returns a promise
  // fix: import { runAsync } from 'chainscope'; await runAsync(
`,
);

flags(
  'a hook of a closing phase, and keeps an import that is still used',
  `
  import { run } from 'chainscope';
  run(null, 'check', draft);
  const store = () => run(null, 'store', draft, { finally: () => save(draft) }).ok;
  //                                                       ^^ async-hook-in-sync-run
  // fix: async () => (await runAsync(null, 'store', draft, { finally: () => save(draft) })).ok
`,
);

flags(
  'a hook in a method with a return type',
  `
  class Shop {
    public static store(): Result<Draft> { return run(null, 'store', draft, [log, save]); }
    //                                                                            ^^^^ async-hook-in-sync-run
    // fix: public static async store(): Promise<Result<Draft>> { return await runAsync(
  }
`,
);

flags(
  'a hook in a getter, with no fix',
  `
  class Shop {
    get isStored() { return run(null, 'store', draft, save).ok; }
    //                                                ^^^^ async-hook-in-sync-run
  }
`,
);

flags(
  'a hook in a constructor, where nothing waits for the result',
  `
  class Shop {
    constructor() { run(this, 'open', draft, save); }
    //                                       ^^^^ async-hook-in-sync-run
    // fix: constructor() { runAsync(this,
  }
`,
);

flags(
  'a promise that comes only sometimes, or is only a thenable',
  `
  declare function query(): PromiseLike<void>;
  const cached = (data: Draft) => { if (flag) return save(data); };
  run(null, 'store', draft, cached);
  //                        ^^^^^^ async-hook-in-sync-run
  // fix: runAsync(null, 'store'
  run(null, 'load', draft, query);
  //                       ^^^^^ async-hook-in-sync-run
  // fix: runAsync(null, 'load'
`,
);

flags(
  'an async function that is typed as Hook',
  `
  const store: Hook<Draft> = async (data) => { await save(data); };
  const hooks: Hooks<Draft> = { mid: store };
  //                                 ^^^^^ async-hook-in-sync-run
  // fix: runAsync(null
  run(null, 'store', draft, hooks);
`,
);

flags(
  'a bound method, in CommonJS',
  `
  // file: main.cjs
  const { run } = require('chainscope');
  class Shop {
    async write() {}
    store() { return run(this, 'store', {}, this.write.bind(this)); }
    //                                      ^^^^^^^^^^^^^^^^^^^^^ async-hook-in-sync-run: write returns a promise
    // fix: const { runAsync } = require('chainscope');
  }
`,
);

flags(
  'a hook under a namespace',
  `
  import * as chains from 'chainscope';
  chains.run(null, 'store', draft, save);
  //                               ^^^^ async-hook-in-sync-run
  // fix: await chains.runAsync(null
`,
);

flags(
  'an async callback of an event that run fires',
  `
  class Shop {
    callbacks = new Callbacks<{ store: Draft }>();
    store() { return run(this, 'store', draft); }
  }
  new Shop().callbacks.add('store', 'post', save);
  //                                        ^^^^ async-hook-in-sync-run: save returns a promise, but the event 'store' is run by run
  // fix: async store() { return await runAsync(
`,
);

flags(
  'an async middleware, and not the ones that hand its promise on',
  `
  import { MiddlewarePipeline } from 'chainscope';
  export const storing = new MiddlewarePipeline<Draft>()
  //                         ~~~~~~~~~~~~~~~~~~ This pipeline is synchronous.
    .pipe((one, next) => next(one))
    .pipe(async (one, next) => next(one));
    //    ^^^^^^^^^^^^^^^^^ async-hook-in-sync-run: middleware[1] returns a promise, which MiddlewarePipeline cannot wait for. Use AsyncMiddlewarePipeline.
    // fix: import { AsyncMiddlewarePipeline } from 'chainscope'; export const storing = new AsyncMiddlewarePipeline<Draft>()
`,
);

flags(
  'an async destination',
  `
  export const store = () => new MiddlewarePipeline<Draft, void>().send(draft).run(save);
  //                                                                               ^^^^ async-hook-in-sync-run: save returns a promise
  // fix: async () => await new AsyncMiddlewarePipeline<Draft, void>()
`,
);

flags(
  'an async class among static stages',
  `
  // file: main.js
  class Store { async handle(one, next) { return next(one); } }
  export class Storing extends MiddlewarePipeline { static stages = [Store]; }
  //                                                                 ^^^^^ async-hook-in-sync-run: Store returns a promise
  // fix: extends AsyncMiddlewarePipeline {
`,
);

flags(
  'a nested list that is asynchronous',
  `
  // file: main.js
  const inner = new AsyncMiddlewarePipeline();
  export const outer = new MiddlewarePipeline().pipe(inner);
  //                                                 ^^^^^ async-hook-in-sync-run: inner returns a promise
  // fix: outer = new AsyncMiddlewarePipeline()
`,
);

accepts(
  'promises under runAsync',
  `runAsync(null, 'store', draft, { before: async () => {}, mid: save, ok: save });`,
);

accepts(
  'a promise that the hook keeps to itself',
  `
  run(null, 'store', draft, [(data) => void save(data), (data) => { save(data).catch(log); }]);
`,
);

accepts(
  'an async function inside a hook',
  `
  run(null, 'store', draft, (data) => { setTimeout(async () => { return save(data); }); });
`,
);

accepts(
  'a hook that is only typed as Hook',
  `
  const check: Hook<Draft> = (data) => log(data);
  export const fire = (given: Hook<Draft>, all: Hooks<Draft>) => [
    run(null, 'store', draft, [check, given]),
    run(null, 'store', draft, all),
    run(null, 'store', draft, (...args) => given.apply(null, args)),
  ];
`,
);

accepts(
  "a hook of the user's own type that allows a promise",
  `
  // file: main.js
  /** @param {() => void | Promise<void>} listener */
  export const fire = (listener) => run(null, 'store', {}, [listener, () => listener()]);
`,
);

accepts(
  'a promise as data, or in a Result',
  `
  run(null, 'store', save(draft), (saving) => Result.ok(saving));
`,
);

accepts(
  'a run inside an async function, and a runAsync inside a hook',
  `
  export async function store() {
    return run(null, 'store', draft, (data) => { void runAsync(null, 'write', data, save); });
  }
`,
);

accepts(
  'hooks for whichever of the two runs them',
  `
  // file: main.js
  export const fire = (isAsync) => (isAsync ? runAsync : run)(null, 'store', {}, isAsync ? save : log);
  const hooksFor = (isAsync) => (isAsync ? { mid: save } : { mid: log });
  run(null, 'store', draft, hooksFor(false));
`,
);

accepts(
  'an async callback of an event that runAsync may fire',
  `
  class Shop {
    callbacks = new Callbacks<{ check: Draft; store: Draft }>();
    check() { return run(this, 'check', draft); }
    store() { return runAsync(this, 'store', draft); }
    storeNow() { return run(this, 'store', draft); }
  }
  new Shop().callbacks.add('store', 'post', save);
`,
);

accepts(
  'an async callback of an event whose name is handed to runAsync',
  `
  class Shop {
    callbacks = new Callbacks<{ store: Draft }>();
    storeNow() { return run(this, 'store', draft); }
    fire(event: string) { return runAsync(this, event, draft); }
  }
  new Shop().callbacks.add('store', 'post', save);
`,
);

accepts(
  'an async hook that getEventHooks adds to some events',
  `
  class Shop {
    getEventHooks(event: string, hooks: Hooks<Draft>) { return event === 'store' ? { after: save } : hooks; }
    check() { return run(this, 'check', draft); }
    store() { return runAsync(this, 'store', draft); }
  }
`,
);

accepts(
  'async stages of a plain pipeline, and async lists',
  `
  pipe(parse, save);
  new AsyncMiddlewarePipeline<Draft, void>().pipe(async (one, next) => next(one)).process(draft, save);
`,
);

accepts(
  'a middleware that returns a stream',
  `
  new MiddlewarePipeline<Draft, AsyncIterable<Draft>>().pipe(async function* (one, next) { yield* next(one); });
`,
);

accepts(
  'a closing hook that returns some object',
  `run(null, 'store', draft, { ok: untyped as () => object });`,
);

leavesToCompiler(
  'a hook that is being typed',
  `run(null, 'store', draft, { mid: async (data) => });`,
);

flags(
  'a hook that getEventHooks adds to every event, or to this one',
  `
  class Shop {
    getEventHooks(event: string, hooks: Hooks) {
      if (event === 'store') return { ...hooks, mid: save };
  //                                                 ^^^^ async-hook-in-sync-run: the event 'store'
  // fix: await runAsync(this, 'store'
      return hooks;
    }
    store() { return run(this, 'store', draft); }
  }
`,
);

flags(
  'a wait that run cannot do',
  `
  run(null, 'a', draft, log, { stepTimeout: 50 });
  //                           ^^^^^^^^^^^ async-hook-in-sync-run: stepTimeout needs a run that can wait
  // fix: await runAsync(null
`,
);

accepts(
  'a hook that getEventHooks adds only to other events',
  `
  class Shop {
    getEventHooks(event: string, hooks: Hooks) {
      switch (event) { case 'store': return { mid: save }; }
      if (event.startsWith('load')) return { mid: save };
      return event !== 'open' ? { ...hooks, after: save } : hooks;
    }
    store() { return runAsync(this, 'store', draft); }
    open() { return run(this, 'open', draft, log, { againOnThrow: true, againDelay: 0 }); }
  }
`,
);

accepts(
  'a hook and a run that one condition picks',
  `
  // file: main.js
  export function store(sync) {
    const hooks = { mid: sync ? log : save };
    return sync ? run(null, 'a', draft, hooks) : runAsync(null, 'a', draft, hooks);
  }
  export function keep(waits) {
    const hooks = waits ? { mid: save } : { mid: log };
    if (waits) return runAsync(null, 'a', draft, hooks);
    return run(null, 'a', draft, hooks);
  }
`,
);

flags(
  'each side of a condition by the same place',
  `
  run(null, 'a', draft, { mid: flag ? () => {} : async () => {} });
  //                                             ^^^^^^^^ async-hook-in-sync-run: mid[0] returns
  // fix: await runAsync(null
`,
);

flags(
  "a synchronous list in an asynchronous one, and a wait that the source's policy asks for",
  `
  // file: main.js
  const inner = new MiddlewarePipeline();
  new AsyncMiddlewarePipeline().pipe(inner);
  //                                 ^^^^^ async-hook-in-sync-run: Make it an AsyncMiddlewarePipeline.
  class Shop {
    getEventPolicy() { return { againDelay: 10 }; }
  //                            ^^^^^^^^^^ async-hook-in-sync-run
  // fix: await runAsync(this, 'open'
    open() { return run(this, 'open', draft); }
  }
`,
);

accepts(
  'a hook that getEventHooks looks up for another event, and a wait that the run takes back',
  `
  // file: main.js
  const byEvent = { store: { after: save } };
  class Shop {
    getEventHooks(event, hooks) { return { ...hooks, ...byEvent[event] }; }
    getEventPolicy() { return { againDelay: 10 }; }
    open() { return run(this, 'open', draft, log, { againDelay: 0 }); }
  }
`,
);
