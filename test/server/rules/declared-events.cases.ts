import { accepts, flags } from './rig/cases.js';

flags(
  'data that is not as declared',
  `
  class Shop {
    callbacks = new Callbacks<{ pay: { amount: number } }>();
    pay() { return run(this, 'pay', 'five'); }
  //                                ^^^^^^ hook-data-mismatch: The callbacks of 'pay' need { amount: number }, but the data is
    tip() { return runAsync(this, 'pay', { sum: 5 }); }
  //                                     ^^^^^^^^^^ hook-data-mismatch: The callbacks of 'pay' need amount
  }
`,
);

flags(
  'an event that is not declared, and not the callback of the right one',
  `
  class Shop {
    callbacks = new Callbacks<{ pay: { amount: number } }>();
    pay() { return run(this, 'py', { amount: 5 }); }
  //                         ^^^^ unknown-event: The callbacks of Shop have no event 'py', so none is called. Did you mean 'pay'?
  // fix: 'pay', { amount: 5 }
  }
  new Shop().callbacks.add('pay', 'pre', log);
`,
);

flags(
  'a misspelt event, and not another that takes no callbacks',
  `
  class Flight {
    callbacks = new Callbacks<{ checkIn: Draft }>();
    checkIn() { return run(this, 'check_in', draft); }
  //                             ^^^^^^^^^^ unknown-event: Did you mean 'checkIn'?
  // fix: 'checkIn', draft
    audit() { return run(this, 'audit', draft); }
  }
`,
);

flags(
  'both through a generic base class',
  `
  abstract class Model<Events extends object> {
    callbacks = new Callbacks<Events>();
    protected emit(event: string, data: unknown) { return run(this, event, data); }
  }
  class Shop extends Model<{ pay: Order; shut: Draft }> {
    pay() { return this.emit('pay', draft); }
  //                                ^^^^^ hook-data-mismatch: need total
    close() { return this.emit('close', draft); }
  //                           ^^^^^^^ unknown-event: They have 'pay' and 'shut'.
  }
`,
);

accepts(
  'data that holds more, or is made to fit before the callbacks',
  `
  class Shop {
    callbacks = new Callbacks<{ pay: Draft; move: { to: 'on' | 'off' }; open: void }>();
    pay() { return run(this, 'pay', order); }
    move() { return run(this, 'move', { to: 'on' }); }
    open() { return run(this, 'open', {}); }
    read(text: string) { return run<this, string | Draft>(this, 'pay', text, { before: () => Result.ok(parse(text)) }); }
  }
  class Filled {
    callbacks = new Callbacks<{ pay: Order }>();
    getEventData() { return order; }
    pay() { return run(this, 'pay', draft); }
  }
`,
);

accepts(
  "an open list of events, and a subclass's own event",
  `
  class Open { callbacks = new Callbacks<{ pay: Draft; [event: string]: unknown }>(); close() { return run(this, 'close', 1); } }
  class Base { callbacks = new Callbacks<{ pay: Draft }>(); }
  class Shop extends Base { close() { return run(this, 'close', 1); } }
`,
);

accepts(
  'an event that takes no callbacks, beside those that do',
  `
  class Product {
    callbacks = new Callbacks<{ set_price: Draft }>();
    set() { return run(this, 'set_price', draft); }
    get() { return run(this, 'get_price', draft); }
  }
`,
);
