import { accepts, flags } from '../rig/cases.js';

flags(
  'a member that the data lacks',
  `
  // file: main.js
  export const withdraw = (amount) =>
    run(null, 'withdraw', { amount }, { before: (data) => data.ammount <= 100 || Result.fail('limit') });
  //                                                           ^^^^^^^ hook-data-mismatch: before[0] reads ammount, but the data of 'withdraw' is { amount }, which has none. Did you mean 'amount'?
  // fix: data.amount <= 100
  run(null, 'close', { status: 'open' }, (data) => { if (data.staus === 'open') log(1); });
  //                                                          ^^^^^ hook-data-mismatch
  // fix: data.status ===
  run(null, 'close', undefined, (data) => { log(data.id); });
  //                                            ^^^^ hook-data-mismatch: the data of 'close' is nothing.
`,
);

flags(
  'a member that an earlier hook drops, or a later one adds',
  `
  // file: main.js
  run(null, 'a', { id: 1, net: 1 }, { before: ({ net }) => Result.ok({ net }), mid: (data) => { log(data.id); } });
  //                                                                                                     ^^ hook-data-mismatch: is { net }, which has none.
  run(null, 'a', { net: 1 }, { before: (data) => { log(data.total * 2); }, mid: (data) => { data.total = 1; } });
  //                                                        ^^^^^ hook-data-mismatch
`,
);

flags(
  'a callback that reads what no run gives',
  `
  // file: main.js
  import { Shop } from './shop.js';
  new Shop().callbacks.add('pay', 'pre', (data) => data.total < 5 || Result.fail('limit'));
  //                                                    ^^^^^ hook-data-mismatch: the data of 'pay' is { amount }
  // file: shop.js
  export class Shop {
    callbacks = new Callbacks();
    pay(amount) { return run(this, 'pay', { amount }); }
  }
`,
);

accepts(
  'data that hooks, callbacks or the source add to',
  `
  // file: main.js
  const show = (data) => { log(data.total.toFixed()); };
  const sum = (data) => Result.ok({ ...data, total: 1 });
  run(null, 'a', { net: 1 }, { before: sum, mid: show });
  run(null, 'a', { net: 1 }, { before: (data) => sum(data), mid: show });
  run(null, 'a', { net: 1 }, { before: (data) => { data.total = 1; }, mid: show });
  run(null, 'a', { net: 1 }, { before: untyped, mid: show });
  run(null, 'a', { net: 1 }, { ...untyped, mid: show });
  run(null, 'a', { net: 1 }, [...untyped, show]);
  run(null, 'a', { net: 1 }, { mid: () => Result.fail('no', { why: 1 }), failed: (data) => data.why.toFixed() }, { ignoreFailedDataOnJump: false });
  run(null, 'a', { id: 1 }, { before: () => (flag ? Result.ok({}) : Result.fail('no')), failed: (data) => data.id.toFixed() });
  class Shop { callbacks = new Callbacks(); pay() { return run(this, 'pay', { net: 1 }, show); } }
  export const plugIn = (shop) => shop.callbacks.add('pay', 'pre', sum);
  class Filled { getEventData(event, data) { return { total: 1 }; } pay() { return run(this, 'pay', {}, show); } }
  class Hooked { getEventHooks(event, hooks) { return { ...hooks, before: sum }; } pay() { return run(this, 'pay', {}, show); } }
`,
);

accepts(
  'a hook that several events share, and a callback that only some runs suit',
  `
  // file: main.js
  const audit = (data, phase, { event }) => { log({ reason: data.reason }); if (event === 'refund') log(data.reason.trim()); };
  class Shop {
    callbacks = new Callbacks();
    pay() { return run(this, 'pay', { net: 1 }, audit); }
    tip() { return run(this, 'pay', { net: 1, tip: 1 }); }
    refund() { return run(this, 'refund', { reason: 'late' }, audit); }
  }
  new Shop().callbacks.add('pay', 'pre', (data) => { log(data.tip); });
`,
);

flags(
  "a read in the source's own method, and in a plug-in whose parameter has no type",
  `
  // file: main.js
  class Shop {
    callbacks = new Callbacks();
    pay(amount) { return run(this, 'pay', { amount }, this.charge); }
  //                                                  ^^^^^^^^^^^ hook-data-mismatch: charge reads total
    charge(data) { this.book(data); }
    book(data) { log(data.total * 2); }
  }
  function limits(shop) { shop.callbacks.add('pay', 'pre', (data) => data.sum < 5 || Result.fail('limit')); }
  //                                                                      ^^^ hook-data-mismatch
  limits(new Shop());
`,
);

flags(
  'a hook that is called by mistake',
  `
  // file: main.js
  const validate = (data) => { log(data); };
  const checking = (most) => (data) => { log(data, most); };
  run(null, 'a', draft, { before: [checking(1), validate(draft)], mid: undefined });
  //                                            ^^^^^^^^^^^^^^^ missing-handler: validate(…) is nothing, but a hook must be a function.
`,
);

accepts(
  'data that is changed through the result',
  `
  // file: main.js
  run(null, 'a', {}, { before(data, phase, executor, result) { result.data.total = 1; }, mid: (data) => { log(data.total * 2); } });
`,
);

flags(
  'a returned value that has no type',
  `
  // file: main.js
  run(null, 'a', untyped, (data) => ({ ...data, total: 1 }));
  //                                 ^^^^^^^^^^^^^^^^^^^^^ invalid-hook-return: returns { total, … }
  run(null, 'a', { rows: [] }, [(data) => data.rows.push(1)]);
  //                                      ^^^^^^^^^^^^^^^^^ invalid-hook-return: returns number
  // fix: { data.rows.push(1); }
`,
);

accepts(
  'a read that a worked-out verdict guards, one in a closure, and a source that may be any',
  `
  // file: main.js
  run(null, 'a', { role: 'guest' }, (data) => { const isAdmin = data.role === 'admin'; if (isAdmin) log(data.rights.length); });
  run(null, 'a', {}, { before: (data) => { setTimeout(() => data.receipt.id); }, mid: (data) => { data.receipt = { id: 1 }; } });
  export const stamp = (source) => run(source, 'a', {}, (data) => { data.now.getTime(); });
  stamp({ getEventData: (event, data) => ({ ...data, now: new Date() }) });
`,
);
