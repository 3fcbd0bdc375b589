import { accepts, flags } from '../rig/cases.js';

flags(
  'a bad key and an async hook behind a method',
  `
  // file: main.js
  class Shop {
    emit(event, data, hooks) { return run(this, event, data, hooks); }
    send() { this.emit('send', draft, { befor: log }); }
  //                                    ^^^^^ unknown-hook-key
  // safe fix: { before: log }
    store() { this.emit('save', draft, { mid: async () => {} }); }
  //                                          ^^^^^^^^ async-hook-in-sync-run: the event 'save' is run by run through emit
  }
`,
);

flags(
  'faults behind a base class in another file',
  `
  import { Model } from './model.js';
  class Shop extends Model {
    pay() { this.emit('pay', draft, { ok: addTax }); }
  //                                      ^^^^^^ hook-data-mismatch: addTax needs total
    retry() { this.emit('pay', draft, {}, { retries: 2 }); }
  //                                        ^^^^^^^ unknown-policy-key
  // fix: againLimit: 2
  }
  // file: model.ts
  export abstract class Model {
    protected emit<Data>(event: string, data: Data, hooks: object = {}, policy?: object) {
      console.log(event, data);
      return run(this, event, data, hooks as Hooks<Data>, { againLimit: 3, ...policy });
    }
  }
`,
);

flags(
  'faults three levels down, through renamed imports and rest parameters',
  `
  // file: main.js
  import fire from './fire.js';
  class Shop {
    #emit = (...rest) => fire(this, ...rest);
    change(data, hooks) { return this.#emit('change', data, hooks); }
  }
  new Shop().change(draft, { before: () => false });
  //                                       ^^^^^ invalid-hook-return
  // fix: Result.fail('rejected')
  // file: fire.js
  import { start as begin } from './start.js';
  export default function (source, event, data, hooks) { return begin(source, event, data, hooks ?? {}); }
  // file: start.js
  export const start = (...all) => run(...all);
`,
);

flags(
  "hooks among options, in a wrapper's own object, and behind a factory",
  `
  // file: main.js
  const fire = (event, { data, hooks }) => run(null, event, data, hooks);
  const send = (event, options) => run(null, event, options.data, { finally: log, ...options.hooks });
  const transact = (data, work) => run(null, 'transact', data, { before: log, mid: work });
  const emitterFor = (source) => (event, data, hooks) => run(source, event, data, hooks);
  const emit = emitterFor({});
  fire('a', { data: draft, hooks: { aftr: log } });
  //                                ^^^^ unknown-hook-key
  // safe fix: after: log
  send('a', { data: draft, hooks: { mid: save } });
  //                                     ^^^^ async-hook-in-sync-run
  transact(draft, save);
  //              ^^^^ async-hook-in-sync-run
  emit('a', draft, { ok: format });
  //                     ^^^^^^ hook-data-mismatch
`,
);

flags(
  "data that a wrapper's own hook cannot take",
  `
  // file: main.js
  import { pay } from './pay.js';
  pay({ ammount: 1 });
  //  ^^^^^^^^^^^^^^ hook-data-mismatch: reads amount, but the data of 'pay' is { ammount }
  // file: pay.js
  export const pay = (data) => run(null, 'pay', data, (one) => { log(one.amount * 2); });
`,
);

flags(
  "a wrapper's own fault once, where it is",
  `
  // file: main.js
  import { emit } from './emit.js';
  emit('a', draft, { mid: log });
  // file: emit.js
  export const emit = (event, data, hooks) => run(null, event, data, { aftr: log, ...hooks });
  //                                                                   ^^^^ unknown-hook-key
  // safe fix: after: log
`,
);

flags(
  'a common event, an unbound method and callbacks through a wrapper',
  `
  // file: main.js
  class Ledger { sum = 0; record(one) { this.sum += one.net; } }
  const ledger = new Ledger();
  class Shop {
    callbacks = new Callbacks();
    title = '';
    emit(event, data, hooks) { return run(this, event, data, hooks); }
    rename(title) { return this.emit('rename', ...CommonEvents.setter({ titel: title })); }
  //                                                                    ^^^^^ unknown-property
  // fix: title: title
    pay() { return this.emit('submit', draft, ledger.record); }
  //                                          ^^^^^^^^^^^^^ unbound-method
  // safe fix: ledger.record.bind(ledger)
  }
  new Shop().callbacks.add('sumbit', 'pre', log);
  //                       ^^^^^^^^ unknown-event
  // fix: add('submit', 'pre', log
  new Shop().callbacks.add('submit', 'post', save);
  //                                         ^^^^ async-hook-in-sync-run
`,
);

accepts(
  'a wrapper that changes the hooks, the policy or the data',
  `
  // file: main.js
  const renamed = (hooks) => run(null, 'a', draft, { before: hooks.validate, mid: hooks.work });
  const stripped = ({ note, ...hooks }) => run(null, 'a', draft, hooks);
  const deleted = (hooks) => { delete hooks.note; return run(null, 'a', draft, hooks); };
  const mapped = (hooks) => { hooks = untyped(hooks); return run(null, 'a', draft, hooks); };
  const copied = (hooks) => { const all = { ...hooks }; untyped(all); return run(null, 'a', draft, all); };
  const skipped = (hooks) => (hooks.note ? null : run(null, 'a', draft, hooks));
  const floated = (hooks) => run(null, 'a', draft, { ...hooks, mid: (one) => void hooks.mid(one) });
  const priced = (data, hooks) => run(null, 'a', { ...data, total: 1 }, hooks);
  const stamped = (data, hooks) => { data.total = 1; return run(null, 'a', data, hooks); };
  const filled = (data, hooks) => { untyped(data); return run(null, 'a', data, hooks); };
  renamed({ validate: log, work: log });
  stripped({ note: 1 }); deleted({ note: 1 }); mapped({ note: 1 }); copied({ note: 1 }); skipped({ note: 1 });
  floated({ mid: save });
  for (const net of [1]) {
    priced({ net }, { ok: format }); stamped({ net }, { ok: (one) => one.total.toFixed() }); filled({ net }, { ok: format });
  }
`,
);

accepts(
  'a wrapper that picks run or runAsync, or its hooks, by what it is given',
  `
  // file: main.js
  const emit = (hooks, waits) => (waits ? runAsync(null, 'a', draft, hooks) : run(null, 'a', draft, hooks));
  emit({ mid: save }, true);
  function handle(data, kind) {
    if (kind === 'order') return run(null, 'order', data, { ok: format });
    return run(null, 'draft', data, log);
  }
  handle(draft, 'draft');
`,
);

accepts(
  'a namesake, an override and a wrapper that calls itself',
  `
  // file: main.js
  class Base { emit(event, data, hooks) { return run(this, event, data, hooks); } }
  class Loose extends Base { emit(event, data, { note, ...hooks }) { return super.emit(event, data, hooks); } }
  class Other { emit(event, data, options) { log(event, data, options); } }
  const again = (hooks, count) => (count > 0 ? again(hooks, count - 1) : run(null, 'a', draft, hooks));
  new Loose().emit('a', draft, { note: 1 });
  new Other().emit('a', draft, { befor: log });
  again({ mid: log }, 2);
`,
);

accepts(
  'events that others may run through a wrapper, and a class that has both kinds',
  `
  // file: main.js
  class Bus {
    callbacks = new Callbacks();
    emit(event, data) { return run(this, event, data); }
    emitAsync(event, data) { return runAsync(this, event, data); }
  }
  const bus = new Bus();
  bus.emit('save', draft);
  bus.emitAsync('store', draft);
  bus.callbacks.add('saved', 'pre', log);
  bus.callbacks.add('store', 'pre', save);
  bus.callbacks.add('elsewhere', 'pre', save);
`,
);

flags(
  'a wrapper that fills in a default, copies its hooks, and logs and keeps its data',
  `
  // file: main.js
  function emit(event, data, hooks) {
    hooks = hooks || {};
    untyped.info({ event, data });
    untyped.history.push(data);
    return run(null, event, data, Object.assign({}, hooks));
  }
  emit('a', draft, { aftr: log });
  //                 ^^^^ unknown-hook-key
  // safe fix: after: log
  emit('a', { amount: 1 }, { ok(data) { log(data.total * 2); } });
  //                                             ^^^^^ hook-data-mismatch
`,
);

accepts(
  'a base class whose subclass replaces the wrapper, or fills the data',
  `
  // file: main.js
  class Base {
    emit(event, data, hooks) { return run(this, event, data, hooks); }
    store() { return this.emit('store', draft, save); }
    show() { return run(this, 'show', {}, (data) => { log(data.user.id); }); }
  }
  class Waiting extends Base {
    emit(event, data, hooks) { return runAsync(this, event, data, hooks); }
    getEventData() { return untyped; }
  }
`,
);

flags(
  'callbacks that a wrapper adds',
  `
  // file: main.js
  import { Shop } from './shop.js';
  const shop = new Shop();
  shop.on('pay', 'before', () => {});
  //             ^^^^^^^^ unknown-hook-key
  // fix: on('pay', 'pre', ()
  shop.after('pya', log);
  //         ^^^^^ unknown-event
  // fix: after('pay', log
  shop.after('pay', async () => {});
  //                ^^^^^^^^ async-hook-in-sync-run
  // fix: await runAsync(this
  shop.after('pay', (data) => { log(data.total * 2); });
  //                                     ^^^^^ hook-data-mismatch
  // file: shop.js
  export class Shop {
    callbacks = new Callbacks();
    on(event, stage, hook) { return this.callbacks.add(event, stage, hook); }
    after(event, hook) { return this.on(event, 'post', hook); }
    pay(amount) { return run(this, 'pay', { amount }); }
  }
`,
);

accepts(
  'data that a callback adds through a wrapper, and a wrapper that adapts its hook',
  `
  // file: main.js
  class Shop {
    callbacks = new Callbacks();
    before(event, hook) { return this.callbacks.add(event, 'pre', hook); }
    watch(event, look) { return this.callbacks.add(event, 'post', (data) => void look(data)); }
    pay() { return run(this, 'pay', {}, (data) => { log(data.total * 2); }); }
  }
  new Shop().before('pay', (data) => { data.total = 1; });
  new Shop().watch('pay', save);
`,
);
