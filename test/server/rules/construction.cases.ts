import { accepts, flags } from './rig/cases.js';

flags(
  'a class that needs an argument, with no container',
  `
  class Tax { constructor(private rate: number) {} handle(one: Order) { return one; } }
  class Pricing extends Pipeline<Order> { static stages = [Tax]; }
  //                                                       ^^^ missing-handler: Tax needs rate, but a class is constructed with no arguments. Pass an instance.
  class Base { constructor(readonly users: string[]) {} }
  class Auth extends Base { handle(one: Order, next: Next<Order>) { return next(one); } }
  new MiddlewarePipeline<Order>().pipe(Auth).process(order);
  //                                   ^^^^ missing-handler: or give the list a container.
`,
);

flags(
  'one in JavaScript that fails without it, and a processor',
  `
  // file: main.js
  class Tax { constructor(rates) { this.rates = rates; } handle(one) { return this.rates.of(one); } }
  class Round { constructor({ digits }) {} handle(one) { return one; } }
  pipe(Tax);
  //   ^^^ missing-handler: Tax needs rates
  pipe(Round);
  //   ^^^^^ missing-handler: Round needs { digits }
  new Pipeline({ processor: InterruptibleProcessor });
  //                        ^^^^^^^^^^^^^^^^^^^^^^ missing-handler: The processor needs check
`,
);

flags(
  'one in an imported list, where that is run',
  `
  import { list } from './list.js';
  list.process(order);
  //   ^^^^^^^ missing-handler: Auth needs users
  list.withContainer(untyped).process(order);
  // file: list.ts
  class Auth { constructor(readonly users: string[]) {} handle(one: Order, next: Next<Order>) { return next(one); } }
  export const list = new MiddlewarePipeline<Order>().pipe(Auth);
`,
);

accepts(
  'arguments that may be left out, an instance, and a container',
  `
  class Tax { constructor(rate = 1, note?: string, ...rest: number[]) {} handle(one: Order) { return one; } }
  class Auth { constructor(readonly users: string[]) {} handle(one: Order, next: Next<Order>) { return next(one); } }
  class Own extends Auth { constructor() { super([]); } }
  pipe(price, Tax);
  new MiddlewarePipeline<Order>().pipe(new Auth([]), Own).process(order);
  new MiddlewarePipeline<Order>({ container: untyped }).pipe(Auth).process(order);
  const list = new MiddlewarePipeline<Order>().pipe(Auth);
  list.withContainer(untyped).process(order);
`,
);

accepts(
  'JavaScript that copes with no argument',
  `
  // file: main.js
  class Tax { constructor(options) { this.rate = options?.rate ?? 1; } handle(one) { return one.net * this.rate; } }
  class Logs { constructor(logger) { this.logger = logger; } handle(one) { if (this.logger) this.logger.log(one); } }
  class Falls { constructor(rate) { this.rate = rate || 1; } handle(one) { return one * this.rate; } }
  class Copies { constructor(options) { Object.assign(this, options); } }
  pipe(Tax); pipe(Logs); pipe(Falls);
  pipe(new Copies({ handle: log }));
  class User { name = ''; constructor(options) { Object.assign(this, options); } }
  run(new User({ names: [] }), 'add', ...CommonEvents.adding('names', ['a']));
`,
);

flags(
  'an abstract class, an inherited argument, and a name with no container',
  `
  abstract class Step { abstract handle(one: Order): Order }
  new Pipeline<Order>({ stages: [Step] });
  //                             ^^^^ missing-handler: It is abstract: pass a subclass.
  new MiddlewarePipeline<string>().pipe('trim').process('');
  //                                    ^^^^^^ missing-handler: the list has no container
  // file: save.js
  class Base { constructor(db) { this.db = db; } }
  class Save extends Base { handle(one) { return this.db.put(one); } }
  pipe(Save);
  //   ^^^^ missing-handler: Save needs db
`,
);

accepts(
  'an argument that is not used, and a container that a function gives',
  `
  class Plain { constructor(_unused: string) {} handle(one: Order) { return one; } }
  class Auth { constructor(readonly users: string[]) {} handle(one: Order, next: Next<Order>) { return next(one); } }
  const wired = (list: MiddlewarePipeline<Order>) => list.withContainer(untyped);
  new Pipeline<Order>({ stages: [Plain] });
  wired(new MiddlewarePipeline<Order>().pipe(Auth)).process(order);
`,
);

flags(
  'a constructor that throws without its argument, and one that is a function',
  `
  // file: main.js
  class Sign { constructor(key) { if (!key) throw new Error('no key'); } handle(text) { return text; } }
  function Mail(transport) { this.send = transport.send; }
  Mail.prototype.handle = function (text) { return this.send(text); };
  pipe(Sign);
  //   ^^^^ missing-handler: Sign needs key
  pipe(Mail);
  //   ^^^^ missing-handler: Mail needs transport
`,
);

accepts(
  'an argument that is counted, or that only a method which never runs needs',
  `
  // file: main.js
  class Pad { constructor(options) { if (arguments.length) this.width = options.width; } handle(text) { return text; } }
  class Keep { constructor(out) { this.out = out; } handle(text) { return text; } dump() { this.out.write(''); } }
  pipe(Pad, Keep);
`,
);

flags(
  'an argument that is copied to the instance',
  `
  // file: main.js
  class Find { constructor(client) { Object.assign(this, { client }); } handle(text) { return this.client.find(text); } }
  pipe(Find);
  //   ^^^^ missing-handler: Find needs client
`,
);
