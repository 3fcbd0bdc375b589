import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'a hook that needs a member, and links to the data',
  `
  const charge = (data: Order) => log(data);
  //             ~~~~~~~~~~~~~ charge is defined here.
  run(null, 'pay', draft, { mid: charge });
  //                             ^^^^^^ hook-data-mismatch: charge needs total, but the data of 'pay' is Draft, which has none.
  //               ~~~~~ The data is given here.
`,
);

flags(
  'a member of another type, however deep',
  `
  const ship = (data: { to: { zip: string } }) => log(data);
  run(null, 'ship', { to: { zip: 1234 } }, [log, ship]);
  //                                             ^^^^ hook-data-mismatch: ship needs to.zip to be string, but the data of 'ship' is { to: { zip: number } }, where it is number.
`,
);

flags(
  'an inline hook, at its head',
  `
  run(null, 'pay', 5, { before: [log, (data: string) => {
  //                                  ^^^^^^^^^^^^^^ hook-data-mismatch: before[1] needs string, but the data of 'pay' is 5.
    log(data);
  }] });
`,
);

flags(
  'a hook by its label',
  `
  run(null, 'pay', draft, named('charge', (data: Order) => log(data)));
  //                      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ hook-data-mismatch: charge needs total
`,
);

flags(
  'a closing hook',
  `
  runAsync(null, 'pay', draft, { ok: format });
  //                                 ^^^^^^ hook-data-mismatch: format needs total
`,
);

flags(
  'a hook in a variable, and in a spread array',
  `
  const charge = (data: Order) => log(data);
  const checks = [charge];
  //              ^^^^^^ hook-data-mismatch
  const hooks = { before: [log, ...checks] };
  run(null, 'pay', draft, hooks);
`,
);

flags(
  'a hook that a factory makes',
  `
  const limit = (most: number) => (data: Order) => data.total < most || Result.fail('too_high');
  run(null, 'pay', draft, limit(5));
  //                      ^^^^^^^^ hook-data-mismatch: limit(…) needs total
`,
);

flags(
  'a hook that is typed as Hook',
  `
  const charge: Hook<Order> = (data) => log(data.total);
  run(null, 'pay', draft, charge);
  //                      ^^^^^^ hook-data-mismatch: charge needs total
`,
);

flags(
  'a generic hook whose constraint is not met',
  `
  const charge = <Paid extends Order>(data: Paid) => log(data);
  run(null, 'pay', draft, charge);
  //                      ^^^^^^ hook-data-mismatch: charge needs total
`,
);

flags(
  'a callback, by the declared events',
  `
  const callbacks = new Callbacks<{ pay: Draft }>();
  callbacks.add('pay', 'pre', (data: Order) => log(data));
  //                          ^^^^^^^^^^^^^ hook-data-mismatch: pre callback needs total, but the data of 'pay' is Draft
`,
);

flags(
  "a callback in JavaScript, by its source's run",
  `
  // file: main.js
  class Shop {
    callbacks = new Callbacks();
    pay() { return run(this, 'pay', { net: 1 }); }
    //                              ~~~~~~~~~~ The data is given here.
  }
  /** @param {{ total: number }} data */
  function charge(data) { log(data); }
  new Shop().callbacks.add('pay', 'pre', charge);
  //                                     ^^^^^^ hook-data-mismatch: charge needs total
`,
);

flags(
  'data that may be absent',
  `
  export const pay = (found: Order | undefined) => run(null, 'pay', found, { ok: format });
  //                                                                             ^^^^^^ hook-data-mismatch: format needs Order, but the data of 'pay' is Order | undefined.
`,
);

flags(
  'a wrong hook beside one that returns other data',
  `
  const charge = (data: Order) => log(data);
  run(null, 'pay', draft, { before: () => Result.fail('closed', order), mid: charge });
  //                                                                         ^^^^^^ hook-data-mismatch
`,
);

flags(
  'a hook from a file of hooks',
  `
  import { hooks } from './hooks.js';
  run(null, 'pay', draft, hooks);
  //                      ^^^^^ hook-data-mismatch: charge needs total
  // file: hooks.ts
  const charge = (data: Order) => log(data);
  //             ~~~~~~~~~~~~~ charge is defined here.
  export const hooks = { mid: charge };
`,
);

accepts(
  'a hook that needs less, or nothing',
  `
  run(null, 'pay', order, [(data: Draft) => log(data), () => {}, (data: unknown) => log(data), (data: object) => log(data)]);
`,
);

accepts(
  'optional members and parameters',
  `
  run(null, 'pay', draft, (data: { net: number; note?: string }) => log(data));
  run(null, 'pay', undefined, [(data?: Order) => log(data), (data: Order = order) => log(data)]);
`,
);

accepts(
  'literal data for a union or a tuple',
  `
  const move = (data: { state: 'paid' | 'sent'; at: [number, number] }) => log(data);
  run<null, Parameters<typeof move>[0]>(null, 'move', { state: 'paid', at: [1, 2] }, move);
`,
);

accepts(
  'literal data in JavaScript',
  `
  // file: main.js
  /** @param {{ state: 'paid' | 'sent', at: [number, number], items: string[], user: string | null }} data */
  const move = (data) => log(data);
  run(null, 'move', { state: 'paid', at: [1, 2], items: [], user: null, extra: true }, move);
  /** @param {'paid' | 'sent'} state */
  const set = (state) => log(state);
  let state = 'paid';
  run(null, 'set', state, set);
  export const later = (given = 'paid') => run(null, 'set', given, set);
`,
);

accepts(
  'a generic or overloaded hook',
  `
  function audit(data: string): void;
  function audit(data: Draft): void;
  function audit(data: unknown) { log(data); }
  const keep = <Data extends Draft>(data: Data) => Result.ok(data);
  run(null, 'pay', order, [audit, keep]);
`,
);

accepts(
  'generic data',
  `
  export const fire = <Data extends Order>(data: Data) => run(null, 'pay', data, { ok: format });
  export const wrap = <Item>(item: Item, hook: (data: { item: Item }) => void) => run(null, 'pay', { item }, hook);
`,
);

accepts(
  'data that was narrowed',
  `
  export function pay(found: Order | string | undefined) {
    if (typeof found === 'object') run(null, 'pay', found, { ok: format });
  }
`,
);

accepts(
  'data that getEventData replaces',
  `
  // file: main.js
  class Shop {
    getEventData(event, data) { return { ...data, total: 1 }; }
    pay() { return run(this, 'pay', { net: 1 }, { ok: format }); }
  }
`,
);

accepts(
  'data that an earlier hook adds to',
  `
  // file: main.js
  function sum(data) { data.total = data.net; }
  run(null, 'pay', { net: 1 }, { before: sum, ok: format });
  run(null, 'pay', { net: 1, total: null }, { before: sum, ok: format });
  run(null, 'pay', { net: 1 }, { before: (data) => Result.ok({ ...data, total: 1 }), ok: format });
`,
);

accepts(
  'data that an earlier hook hands to a function that adds to it',
  `
  // file: main.js
  function sum(data) { data.total = data.net; }
  run(null, 'pay', { net: 1 }, { before: (data) => { sum(data); }, ok: format });
`,
);

accepts(
  'data that is added to before the run',
  `
  // file: main.js
  const data = { net: 1 };
  data.total = 2;
  run(null, 'pay', data, { ok: format });
`,
);

accepts(
  'data that a callback or a configured hook adds to',
  `
  // file: main.js
  class Shop {
    callbacks = new Callbacks();
    pay() { return run(this, 'pay', { net: 1 }, { ok: format }); }
  }
  new Shop().callbacks.add('pay', 'pre', (data) => { data.total = 1; });
`,
);

accepts(
  "a failure's data, where the policy hands it on",
  `
  // file: main.js
  /** @param {Error} error */
  const report = (error) => log(error);
  run(null, 'pay', draft, { failed: report }, { ignoreFailedDataOnJump: false });
`,
);

accepts(
  'hooks that are chosen with the data',
  `
  // file: main.js
  /** @param {string} text */
  const say = (text) => log(text);
  run(null, 'show', flag ? order : 'none', { ok: flag ? format : say });
`,
);

accepts(
  'hooks that a factory picks by event',
  `
  // file: main.js
  /** @param {string} text */
  const say = (text) => log(text);
  function hooksFor(event) {
    if (event === 'pay') return { ok: format };
    return { ok: say };
  }
  run(null, 'pay', order, hooksFor('pay'));
  run(null, 'say', 'hello', hooksFor('say'));
`,
);

accepts(
  'a callback for one of several events',
  `
  class Shop {
    callbacks = new Callbacks<{ pay: Order; draft: Draft }>();
    fire(event: 'pay' | 'draft', data: Order | Draft) { return run(this, event, data); }
  }
  new Shop().callbacks.add('pay', 'pre', (data: Order) => log(data));
`,
);

accepts(
  'a hook that is cast',
  `
  const charge = (data: Order) => log(data);
  run(null, 'pay', draft, [charge as unknown as Hook<Draft>, charge as any]);
  run(null, 'pay', draft, { mid: charge } as unknown as Hooks<Draft>);
`,
);

accepts('data of type any', `run(null, 'pay', untyped, { ok: format });`);

leavesToCompiler(
  'a type that is not resolved',
  `
  import type { Paid } from 'not-installed';
  run(null, 'pay', draft, (data: Paid) => log(data));
  export const pay = (data: Paid) => run(null, 'pay', data, { ok: format });
`,
);
