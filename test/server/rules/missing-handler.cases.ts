import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'an object without handle, and links to its class',
  `
  class Tax { apply(one: Order) { return one; } }
  //    ~~~ Its class is declared here.
  pipe(price, new Tax(), format);
  //          ^^^^^^^^^ missing-handler: Tax has no handle method to call. It has apply.
`,
);

flags(
  'a class with a slip in the name',
  `
  class Tax { handel(one: Order) { return one; } }
  new Pipeline<Order>({ stages: [Tax] });
  //                             ^^^ missing-handler: Is handel meant to be it?
`,
);

flags(
  'a static handle',
  `
  class Tax { static handle(one: Order) { return one; } }
  new PipelineBuilder<Order>().add(Tax);
  //                               ^^^ missing-handler: It is static, and a class's instances are what is called.
`,
);

flags(
  'a handle that is no function',
  `
  // file: main.js
  pipe(parse, { handle: 'tax' });
  //          ^^^^^^^^^^^^^^^^^ missing-handler: stage[1] has no handle method
`,
);

flags(
  'a stage that was called by mistake',
  `
  // file: main.js
  pipe(parse, price(draft));
  //          ^^^^^^^^^^^^ missing-handler: price(…) has no handle method
  pipe(parse, format(order));
  //          ^^^^^^^^^^^^^ missing-handler: format(…) has no handle method
`,
);

flags(
  'a builder in the place of its pipeline',
  `
  // file: main.js
  const builder = new PipelineBuilder();
  pipe(parse, builder);
  //          ^^^^^^^ missing-handler: builder has no handle method to call. Pass what its build() returns.
`,
);

flags(
  'a middleware without the via method, wherever via stands',
  `
  class Trim { handle(text: string, next: Next<string>) { return next(text); } }
  new MiddlewarePipeline<string>().through(Trim).via('execute').process('');
  //                                       ^^^^ missing-handler: Trim has no execute method to call. It has handle.
  new MiddlewarePipeline<string>().via('execute').pipe([new Trim()]);
  //                                                    ^^^^^^^^^^ missing-handler: Trim has no execute method
`,
);

flags(
  'a middleware that needs a via that is not there',
  `
  class Trim { execute(text: string, next: Next<string>) { return next(text); } }
  new MiddlewarePipeline<string>().send('').through(Trim).thenReturn();
  //                                                ^^^^ missing-handler: Trim has no handle method to call. It has execute.
`,
);

flags(
  'a destination, which via does not reach',
  `
  // file: main.js
  class Save { execute(text) {} }
  new MiddlewarePipeline().via('execute').process('', new Save());
  //                                                  ^^^^^^^^^^ missing-handler: Save has no handle method
`,
);

flags(
  'a class in the place of a link',
  `
  new Chain().add(Whitespace);
  //              ^^^^^^^^^^ missing-handler: Whitespace has no execute method to call. Pass an instance: new Whitespace().
`,
);

flags(
  'static stages in JavaScript',
  `
  // file: main.js
  class Tax { process(one) { return one; } }
  class Pricing extends Pipeline { static stages = [parse, Tax]; }
  //                                                       ^^^ missing-handler: Tax has no handle method to call. It has process.
`,
);

accepts(
  'a method, a field, a getter and an inherited handle',
  `
  class Method { handle(one: Order) { return one; } }
  class Field { handle = addTax; }
  class Getter { get handle() { return addTax; } }
  class Child extends Method {}
  pipe(price, Method, Field, new Getter(), Child, { handle: addTax }, named('tax', new Child()));
`,
);

accepts(
  'every way that JavaScript gives a handle',
  `
  // file: main.js
  class Assigned { constructor() { this.handle = addTax; } }
  function Old() {}
  Old.prototype.handle = function (one) { return one; };
  const later = { rate: 1 };
  later.handle = addTax;
  class Mixed {}
  Object.assign(Mixed.prototype, { handle: addTax });
  class Patched {}
  Patched.prototype.handle = addTax;
  pipe(price, Assigned, Old, new Old(), later, Mixed, Patched, format);
`,
);

accepts(
  'a class whose base cannot be seen, or is a mixin',
  `
  const taxing = <Base extends new (...args: any[]) => object>(base: Base) => class extends base { handle = addTax; };
  class Unseen extends untyped {}
  class Mixed extends taxing(Object) {}
  new Pipeline<Order>({ stages: [Unseen, Mixed] });
`,
);

accepts(
  'a value that is known only by a wider type',
  `
  interface Plugin { name: string }
  abstract class Step { name = ''; }
  export const make = (some: object, plugin: Plugin, step: Step, fn: Function) =>
    new Pipeline<Order>({ stages: [some, plugin, step, fn] });
`,
);

accepts(
  'the declared types of stages and middleware',
  `
  export const make = (stage: Stage<Order>, middleware: Middleware<Order>, link: Link) => [
    pipe(price, stage), new MiddlewarePipeline<Order>().pipe(middleware), new Chain().add(link).add(new Chain()),
  ];
`,
);

accepts(
  'a via before or after, here or further on',
  `
  class Trim { execute(text: string, next: Next<string>) { return next(text); } }
  new MiddlewarePipeline<string>().via('execute').through(Trim, (text, next) => next(text), pipe((text: string) => text));
  const listed = new MiddlewarePipeline<string>().through(Trim);
  listed.via('execute').process('');
  class Tidy extends MiddlewarePipeline<string> { static stages = [Trim]; }
  new Tidy().via('execute').process('');
`,
);

accepts(
  'a via in the file that imports the list',
  `
  import { tidy, Tidy } from './tidy.js';
  tidy.via('execute').process('');
  new Tidy().via('execute').process('');
  // file: tidy.ts
  class Trim { execute(text: string, next: Next<string>) { return next(text); } }
  export const tidy = new MiddlewarePipeline<string>().through(Trim);
  export class Tidy extends MiddlewarePipeline<string> { static stages = [Trim]; }
`,
);

accepts(
  'a via that is no constant, or that a parameter may have had',
  `
  class Trim { execute(text: string, next: Next<string>) { return next(text); } }
  export const tidy = (method: string, given: MiddlewarePipeline<string>) => [
    new MiddlewarePipeline<string>().through(Trim).via(method).process(''),
    given.pipe(Trim).process(''),
  ];
`,
);

accepts(
  'classes and strings that a container resolves',
  `
  class Token {}
  export const tidy = (container: Container) => [
    new MiddlewarePipeline<string>({ container }).through(Token, 'trim:a,b').process(''),
    new MiddlewarePipeline<string>().through(Token).withContainer(container).process(''),
  ];
`,
);

accepts(
  'a nested list with its own via',
  `
  class Trim { execute(text: string, next: Next<string>) { return next(text); } }
  new MiddlewarePipeline<string>().through(new MiddlewarePipeline<string>().through(Trim).via('execute')).process('');
`,
);

accepts(
  'a list of middleware in a variable, and an optional destination',
  `
  export const tidy = (all: readonly Middleware<string>[], end?: Stage<string>) =>
    new MiddlewarePipeline<string>().through(all).pipe(...all).process('', end);
`,
);

leavesToCompiler('an object that is being typed', `pipe(price, { han`);

flags(
  'a via method that every function has, without calling it static',
  `
  class Trim { handle(text: string, next: Next<string>) { return next(text); } }
  new MiddlewarePipeline<string>().through(Trim).via('apply').process('');
  //                                       ^^^^ missing-handler: Trim has no apply method to call. It has handle.
`,
);
