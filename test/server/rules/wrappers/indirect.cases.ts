import { accepts, flags } from '../rig/cases.js';

flags(
  'faults behind a bound run and a bound wrapper',
  `
  // file: main.js
  import { emit, emitterOf } from './bus.js';
  emit('a', draft, { error: log });
  //                 ^^^^^ unknown-hook-key
  // fix: failed: log
  emitterOf({})('a', draft, save);
  //                        ^^^^ async-hook-in-sync-run
  class Shop {
    callbacks = new Callbacks();
    constructor() { this.emit = run.bind(null, this); }
    pay() { this.emit('submit', draft, { mid: save }); }
  //                                          ^^^^ async-hook-in-sync-run: run by run through emit
  }
  new Shop().callbacks.add('sumbit', 'pre', log);
  //                       ^^^^^^^^ unknown-event
  // fix: add('submit'
  const act = (event, data, hooks) => run(null, event, data, hooks);
  const pay = act.bind(null, 'pay');
  pay(draft, save);
  //         ^^^^ async-hook-in-sync-run: the event 'pay'
  // file: bus.js
  export const emit = run.bind(null, null);
  export function emitterOf(source) { return run.bind(null, source); }
`,
);

flags(
  'faults behind arguments, call and apply',
  `
  // file: main.js
  function spread() { return run(this, ...arguments); }
  function applied() { return run.apply(null, arguments); }
  function indexed() { return run(null, arguments[0], arguments[1], arguments[2]); }
  function sliced(event) { var rest = [].slice.call(arguments, 1); return run.apply(null, [this, event].concat(rest)); }
  function nested() { return spread.apply(this, arguments); }
  function flow() { return pipe(...arguments); }
  spread('a', draft, save);
  //                 ^^^^ async-hook-in-sync-run
  applied(null, 'a', draft, save);
  //                        ^^^^ async-hook-in-sync-run
  indexed('a', draft, save);
  //                  ^^^^ async-hook-in-sync-run
  sliced('a', draft, save);
  //                 ^^^^ async-hook-in-sync-run
  nested.call({}, 'a', draft, save);
  //                          ^^^^ async-hook-in-sync-run
  run.call(null, null, 'a', draft, save);
  //                               ^^^^ async-hook-in-sync-run
  flow(() => ({ id: 1 }), (one) => one.name.trim());
  //                                   ^^^^ stage-type-mismatch
  const service = { call(event, data, hooks) { return run(null, event, data, hooks); } };
  service.call('a', draft, save);
  //                       ^^^^ async-hook-in-sync-run
`,
);

accepts(
  'arguments that are changed on the way, and a bound run that waits',
  `
  // file: main.js
  function replaced() { arguments[2] = log; return run(null, ...arguments); }
  function renamed(event, data, hooks) { delete hooks.label; return run(null, ...arguments); }
  function shifted() { const all = Array.from(arguments); all.shift(); return run(null, ...all); }
  function popped() { [].pop.call(arguments); return run(null, ...arguments); }
  replaced('a', draft, save);
  renamed('a', draft, { label: 'a' });
  shifted('label', 'a', { net: 1 }, log);
  popped('a', draft, save);
  const emit = runAsync.bind(null, null);
  emit('a', draft, save);
  const pay = run.bind(null, null, 'pay');
  pay({ net: 1 }, { mid: log }, { againLimit: 2 });
`,
);

flags(
  'an event that is never run, beside a wrapper that spreads its event',
  `
  // file: main.js
  class Shop {
    callbacks = new Callbacks();
    emit(...all) { return run(this, ...all); }
    pay() { return this.emit('submit', draft); }
  }
  new Shop().callbacks.add('submit', 'pre', log);
  new Shop().callbacks.add('sumbit', 'pre', log);
  //                       ^^^^^^^^ unknown-event
  // fix: add('submit'
`,
);
