import { accepts, flags, leavesToCompiler } from './rig/cases.js';

const LEDGER = `
  class Ledger {
    entries: Draft[] = [];
    record(one: Draft) { this.entries.push(one); }
  }
  const ledger = new Ledger();
`;

flags(
  "another object's method as a hook, and links to its this",
  `
  class Ledger {
    entries: Draft[] = [];
    record(one: Draft) { this.entries.push(one); }
    //                   ~~~~ this is used here.
  }
  const ledger = new Ledger();
  run(order, 'pay', draft, { after: ledger.record });
  //                                ^^^^^^^^^^^^^ unbound-method: record uses this, but it is called on the event's source, not on ledger. Bind it.
  // safe fix: after: ledger.record.bind(ledger)
`,
);

flags(
  'a method as a stage, a middleware and a destination',
  `
  class Shop {
    rate = 1;
    tax(one: Order) { return { ...one, total: this.rate }; }
    guard(one: Order, next: Next<Order>) { return this.rate ? next(one) : one; }
    pricing = pipe(price, this.tax);
    //                    ^^^^^^^^ unbound-method: tax uses this, but it is called on no object, not on this.
    // safe fix: this.tax.bind(this));
    serve() { return new MiddlewarePipeline<Order>().pipe(this.guard).process(order, this.tax); }
    //                                                    ^^^^^^^^^^ unbound-method
    // safe fix: this.guard.bind(this)
    //                                                                               ^^^^^^^^ unbound-method
    // safe fix: process(order, this.tax.bind(this))
  }
`,
);

flags(
  'a method of a field, under a label',
  `${LEDGER}
  class Shop {
    ledger = ledger;
    pay() { return run(this, 'pay', draft, named('record', this.ledger.record)); }
    //                                                     ^^^^^^^^^^^^^^^^^^ unbound-method
    // safe fix: this.ledger.record.bind(this.ledger)
  }
`,
);

flags(
  "a plug-in's own method as a callback",
  `
  // file: main.js
  export class Limit {
    #most = 9;
    /** @param {{ callbacks: Callbacks }} shop */
    install(shop) { shop.callbacks.add('pay', 'pre', this.check); }
    //                                               ^^^^^^^^^^ unbound-method
    // safe fix: this.check.bind(this)
    check(data) { return data.net < this.#most || Result.fail('too_high'); }
  }
`,
);

flags(
  'this in an arrow inside the method',
  `
  const tax = { rate: 1, addAll(all: number[]) { return all.map((one) => one * this.rate); } };
  pipe(tax.addAll);
  //   ^^^^^^^^^^ unbound-method
  // safe fix: tax.addAll.bind(tax)
`,
);

flags(
  'a static method',
  `
  class Tax { static rate = 1; static add(net: number) { return net * this.rate; } }
  pipe(Tax.add);
  //   ^^^^^^^ unbound-method
  // safe fix: Tax.add.bind(Tax)
`,
);

flags(
  'a method that would also work on the source, with no safe fix',
  `${LEDGER}
  run({ entries: [draft] }, 'pay', draft, ledger.record);
  //                                      ^^^^^^^^^^^^^ unbound-method
  // fix: ledger.record.bind(ledger)
`,
);

flags(
  'a method of a second object of the same class',
  `${LEDGER}
  const other = new Ledger();
  run(ledger, 'pay', draft, other.record);
  //                        ^^^^^^^^^^^^ unbound-method
  // fix: other.record.bind(other)
`,
);

flags(
  'a method of an object with no name, with no fix',
  `${LEDGER}
  pipe(new Ledger().record);
  //   ^^^^^^^^^^^^^^^^^^^ unbound-method
`,
);

flags(
  'a method of an imported object, with a null source',
  `
  import { ledger } from './ledger.js';
  run(null, 'pay', draft, ledger.record);
  //                      ^^^^^^^^^^^^^ unbound-method
  // safe fix: ledger.record.bind(ledger)
  // file: ledger.ts
  ${LEDGER}
  export { ledger };
`,
);

accepts(
  "the source's own methods",
  `${LEDGER}
  class Shop extends Ledger {
    pay() { return run(this, 'pay', draft, [this.record, super.record, Ledger.prototype.record]); }
    payLater() { const self = this; return run(self, 'pay', draft, this.record); }
  }
  run(ledger, 'pay', draft, ledger.record);
`,
);

accepts(
  "a source's own method as its callback",
  `
  class Shop {
    callbacks = new Callbacks();
    count = 0;
    constructor() { this.callbacks.add('pay', 'post', this.tally); }
    tally() { this.count++; }
  }
  const shop = new Shop();
  shop.callbacks.add('pay', 'pre', shop.tally);
`,
);

accepts(
  'a method that is bound, wrapped or called on its object',
  `${LEDGER}
  run(order, 'pay', draft, [ledger.record.bind(ledger), (one) => ledger.record(one)]);
  const tax = { rate: 1, handle(one: Draft) { return this.rate; } };
  pipe(parse, tax);
`,
);

accepts(
  'an arrow field, and a method with no this',
  `
  class Tax {
    rate = 1;
    add = (net: number) => net * this.rate;
    round(net: number) { return [net].map(function (this: unknown, one) { log(this); return one; })[0]; }
  }
  const tax = new Tax();
  pipe(tax.add, tax.round, Math.abs, console.log);
`,
);

accepts(
  'a method that its constructor binds',
  `
  declare function autoBind(self: object): void;
  class Tax {
    rate = 1;
    constructor() { this.add = this.add.bind(this); }
    add(net: number) { return net * this.rate; }
  }
  class Fee {
    rate = 1;
    constructor() { autoBind(this); }
    add(net: number) { return net + this.rate; }
  }
  class Tip {
    rate = 1;
    constructor() { for (const name of ['add'] as const) this[name] = this[name].bind(this); }
    add(net: number) { return net + this.rate; }
  }
  pipe(new Tax().add, new Fee().add, new Tip().add);
`,
);

accepts(
  'a method with a decorator',
  `
  declare const bound: (method: unknown, context: ClassMethodDecoratorContext) => void;
  class Tax { rate = 1; @bound add(net: number) { return net * this.rate; } }
  pipe(new Tax().add);
`,
);

accepts(
  'a bag of hooks that mean the source by this',
  `
  // file: main.js
  const checks = { positive() { log(this.net); } };
  class Checks { static positive() { log(this.net); } }
  run(draft, 'pay', {}, [checks.positive, Checks.positive]);
`,
);

accepts(
  'a method that declares its this',
  `
  class Checks { positive(this: Draft) { log(this.net); } }
  run(draft, 'pay', draft, new Checks().positive);
`,
);

accepts(
  'a getter that makes the step',
  `
  class Tax { rate = 1; get add() { return (net: number) => net * this.rate; } }
  pipe(new Tax().add);
`,
);

accepts(
  'a function of a namespace, and a class that is a member',
  `
  namespace Taxes {
    export class Vat { rate = 1; handle(net: number) { return net * this.rate; } }
  }
  const stages = { vat: new Taxes.Vat() };
  pipe(Taxes.Vat, stages.vat);
`,
);

accepts(
  'a source that may be the same object',
  `${LEDGER}
  export const pay = (source: Ledger) => run(source, 'pay', draft, ledger.record);
  run(untyped, 'pay', draft, ledger.record);
`,
);

accepts(
  'a method that copes with having no this',
  `
  const tax = { rate: 1, add(net: number) { return net * (this?.rate ?? 1); } };
  pipe(tax.add);
`,
);

leavesToCompiler('a member that is being typed', `${LEDGER} pipe(parse, ledger.);`);

flags(
  "a pipeline's process, passed without it",
  `
  const parsing = pipe(parse);
  ['1'].map(parsing.process);
  //        ^^^^^^^^^^^^^^^ unbound-method: process needs its pipeline as this
  // safe fix: parsing.process.bind(parsing)
  ['1'].map(parsing.process, parsing);
`,
);
