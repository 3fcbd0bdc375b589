import { accepts, flags } from './rig/cases.js';

const SHOP = `
  export class Shop {
    callbacks = new Callbacks();
    submit() { return run(this, 'submit', draft); }
  }
`;

flags(
  'a slip, and links to the run that is meant',
  `
  class Shop {
    callbacks = new Callbacks();
    submit() { return run(this, 'submit', draft); }
    //                          ~~~~~~~~ It runs 'submit' here.
  }
  new Shop().callbacks.add('sumbit', 'pre', log);
  //                       ^^^^^^^^ unknown-event: Shop never runs 'sumbit', so this callback is never called. Did you mean 'submit'?
  // fix: add('submit', 'pre'
`,
);

flags(
  'an event like none, and lists them',
  `${SHOP}
  const { callbacks } = new Shop();
  callbacks.add('close', 'pre', log);
  //            ^^^^^^^ unknown-event: It runs 'submit'.
`,
);

flags(
  'an event of a class in another file, in JavaScript',
  `
  // file: main.js
  import { Shop } from './shop.js';
  /** @param {Shop} shop */
  export const plugIn = (shop) => shop.callbacks.add('submitted', 'post', log);
  //                                                 ^^^^^^^^^^^ unknown-event
  // fix: add('submit'
  // file: shop.js
  ${SHOP}
`,
);

flags(
  'an event that is declared and never run',
  `
  class Shop {
    callbacks = new Callbacks<{ submit: Draft; close: Draft }>();
    constructor() { this.callbacks.add('close', 'pre', log); }
    //                                 ^^^^^^^ unknown-event
    submit() { return run(this, 'submit', draft); }
  }
`,
);

flags(
  'an event that only a sibling class runs',
  `
  class Base { callbacks = new Callbacks(); }
  class Shop extends Base { submit() { return run(this, 'submit', draft); } }
  class Bank extends Base { lend() { return run(this, 'lend', draft); } }
  new Shop().callbacks.add('lend', 'pre', log);
  //                       ^^^^^^ unknown-event
`,
);

flags(
  'an event of an object literal',
  `
  const shop = { callbacks: new Callbacks() };
  run(shop, 'submit', draft);
  shop.callbacks.add('Submit', 'pre', log);
  //                 ^^^^^^^^ unknown-event: shop never runs 'Submit'
  // fix: add('submit'
`,
);

flags(
  'an event outside the union that a run may have',
  `
  class Shop {
    callbacks = new Callbacks();
    fire(event: 'open' | 'close') { return run(this, event, draft); }
  }
  new Shop().callbacks.add('opne', 'pre', log);
  //                       ^^^^^^ unknown-event
  // fix: add('open'
`,
);

flags(
  'the same slip twice, and one that is logged',
  `${SHOP}
  new Shop().callbacks.add('sumbit', 'pre', named('sumbit', log));
  //                       ^^^^^^^^ unknown-event
  // fix: add('submit', 'pre'
  new Shop().callbacks.add('sumbit', 'post', log);
  //                       ^^^^^^^^ unknown-event
  // fix: add('submit', 'post'
`,
);

accepts(
  'an event that is run, by a constant or an enum',
  `
  enum Events { Open = 'open' }
  const CLOSE = 'close';
  class Shop {
    callbacks = new Callbacks();
    open() { return runAsync(this, Events.Open, draft); }
    close() { const self = this; return run(self, CLOSE, draft); }
  }
  new Shop().callbacks.add('open', 'pre', log);
  new Shop().callbacks.add(CLOSE, 'pre', log);
`,
);

accepts(
  'an event of a base class or of a subclass',
  `${SHOP}
  class Outlet extends Shop { clear() { return run(this, 'clear', draft); } }
  new Outlet().callbacks.add('submit', 'pre', log);
  export const plugIn = (shop: Shop) => shop.callbacks.add('clear', 'pre', log);
`,
);

accepts(
  'a class that runs events by any name',
  `
  class Shop {
    callbacks = new Callbacks();
    submit() { return run(this, 'submit', draft); }
    set(name: string) { return run(this, \`set_\${name}\`, draft); }
  }
  new Shop().callbacks.add('set_title', 'pre', log);
`,
);

accepts(
  'an event that another file runs on it',
  `
  import { Shop } from './shop.js';
  new Shop().callbacks.add('close', 'pre', log);
  // file: shop.ts
  ${SHOP}
  // file: closing.ts
  import type { Shop } from './shop.js';
  export const close = (shop: Shop) => run(shop, 'close', draft);
`,
);

accepts(
  'an event that a function runs for it',
  `
  import { fire } from './fire.js';
  const CLOSE = 'close';
  class Shop {
    callbacks = new Callbacks();
    submit() { return run(this, 'submit', draft); }
    open() { return fire(this, 'open'); }
    close() { return fire(this, CLOSE); }
  }
  new Shop().callbacks.add('open', 'pre', log);
  new Shop().callbacks.add('close', 'pre', log);
  // file: fire.ts
  export const fire = (source: object, event: string) => run(source, event, draft);
`,
);

accepts(
  'an event that a decorator runs',
  `
  const event = (method: () => void, { name }: ClassMethodDecoratorContext) =>
    function (this: object) { run(this, String(name), draft, method); };
  class Shop {
    callbacks = new Callbacks();
    submit() { return run(this, 'submit', draft); }
    @event close() {}
  }
  new Shop().callbacks.add('close', 'pre', log);
`,
);

accepts(
  'callbacks that two classes share',
  `
  class Cart {
    constructor(readonly callbacks: Callbacks) {}
    fill() { return run(this, 'fill', draft); }
  }
  class Shop {
    callbacks = new Callbacks();
    cart = new Cart(this.callbacks);
    submit() { return run(this, 'submit', draft); }
  }
  new Shop().callbacks.add('fill', 'pre', log);
`,
);

accepts(
  'a class that runs nothing itself',
  `
  class Bus { callbacks = new Callbacks(); }
  new Bus().callbacks.add('anything', 'pre', log);
`,
);

accepts(
  'an abstract class, an interface and an unseen base',
  `
  abstract class Model { callbacks = new Callbacks(); save() { return run(this, 'save', draft); } }
  class Mixed extends untyped { callbacks = new Callbacks(); save() { return run(this, 'save', draft); } }
  export function plugIn(model: Model, source: { callbacks: Callbacks }) {
    model.callbacks.add('publish', 'pre', log);
    source.callbacks.add('publish', 'pre', log);
    new Mixed().callbacks.add('publish', 'pre', log);
  }
`,
);

accepts(
  'a class from a package',
  `
  import { Shop } from 'shop';
  run(new Shop(), 'submit', draft);
  new Shop().callbacks.add('close', 'pre', log);
  // file: node_modules/shop/package.json
  { "types": "index.d.ts" }
  // file: node_modules/shop/index.d.ts
  export declare class Shop { callbacks: import('../../callbacks.js').Callbacks }
  // file: callbacks.ts
  export { Callbacks } from 'chainscope';
`,
);

accepts(
  'an event that is no constant, or still empty',
  `${SHOP}
  export const on = (event: string) => new Shop().callbacks.add(event, 'pre', log);
  new Shop().callbacks.add('', 'pre', log);
`,
);

accepts(
  "an event that another class runs with this one's callbacks",
  `
  // file: main.js
  class Pool { callbacks = new Callbacks(); start() { return run(this, 'start', {}); } }
  class Job { constructor(pool) { this.callbacks = pool.callbacks; } work() { return run(this, 'work', {}); } }
  const pool = new Pool();
  pool.callbacks.add('work', 'post', log);
  new Job(pool).callbacks.add('start', 'post', log);
`,
);
