import { describe } from 'vitest';
import { accepts, flags, leavesToCompiler } from './rig/cases.js';

describe('from stage to stage', () => {
  flags(
    'a missing member, and links to the stage before',
    `
  new Pipeline<string>().pipe(parse).pipe(addTax).pipe(format);
  //                                      ^^^^^^ stage-type-mismatch: addTax needs total, but parse before it returns Draft, which has none.
  //                          ~~~~~ parse returns Draft.
`,
  );

  flags(
    'a stage of pipe(), and none after it',
    `
  pipe(parse, addTax, format, (text) => text.trim(), parse, price);
  //          ^^^^^^ stage-type-mismatch: addTax needs total
`,
  );

  flags(
    'each of two faults',
    `
  pipe(parse, addTax, parse);
  //          ^^^^^^ stage-type-mismatch: addTax needs total
  //                  ^^^^^ stage-type-mismatch: parse needs string, but addTax before it returns Order.
`,
  );

  flags(
    'a first stage that cannot take the input',
    `
  new Pipeline<number>().pipe(parse);
  //                          ^^^^^ stage-type-mismatch: parse needs string, but the pipeline gives it number.
  //  ~~~~~~~~ The payload here is number.
`,
  );

  flags(
    'an object, a class and a field',
    `
  class Tax { handle(order: Order) { return order; } }
  class Field { handle = (order: Order) => order; }
  pipe(parse, new Tax());
  //          ^^^^^^^^^ stage-type-mismatch: Tax needs total
  pipe(parse, Field);
  //          ^^^^^ stage-type-mismatch: Field needs total
  pipe(parse, { handle: addTax });
  //          ^^^^^^^^^^^^^^^^^^ stage-type-mismatch: stage[1] needs total
`,
  );

  flags(
    'a nested pipeline, on either side',
    `
  const taxing = pipe(addTax, format);
  pipe(parse, taxing);
  //          ^^^^^^ stage-type-mismatch: taxing needs total, but parse before it
  pipe(taxing, price);
  //           ^^^^^ stage-type-mismatch: price needs Draft, but taxing before it returns string.
`,
  );

  flags(
    'what a promise gives',
    `
  const load = async (id: string): Promise<Draft> => parse(id);
  pipe(load, addTax);
  //         ^^^^^^ stage-type-mismatch: but load before it returns Draft
`,
  );

  flags(
    'a stage that asks for the promise itself',
    `
  const load = async (id: string) => parse(id);
  pipe(load, (loading: Promise<Draft>) => loading);
  //         ^^^^^^^^^^^^^^^^^^^^^^^^^ stage-type-mismatch: stage[1] needs Promise<Draft>, but load before it returns Draft.
`,
  );

  flags(
    'a value that may be absent',
    `
  declare function find(id: string): Order | undefined;
  pipe(find, format);
  //         ^^^^^^ stage-type-mismatch: format needs Order, but find before it returns Order | undefined.
`,
  );

  flags(
    'the smallest difference, deep in a list',
    `
  declare function load(id: string): { lines: { sku: number }[] };
  declare function ship(cart: { lines: { sku: string }[] }): void;
  pipe(load, ship);
  //         ^^^^ stage-type-mismatch: ship needs lines[].sku to be string, but load before it returns { lines: { sku: number }[] }, where it is number.
`,
  );

  flags(
    'a stage after generic and inline ones',
    `
  const same = <Value>(value: Value) => value;
  pipe(parse, same, (draft) => ({ ...draft, note: '' }), addTax);
  //                                                     ^^^^^^ stage-type-mismatch: addTax needs total, but stage[2] before it returns
`,
  );

  flags(
    'a generic stage whose constraint is not met',
    `
  const stamp = <Paid extends Order>(paid: Paid) => ({ ...paid, at: 1 });
  pipe(parse, stamp, format);
  //          ^^^^^ stage-type-mismatch: stamp needs total
`,
  );

  flags(
    'a stage none of whose overloads fits',
    `
  declare function size(value: string): number;
  declare function size(value: string[]): number;
  pipe(parse, size);
  //          ^^^^ stage-type-mismatch: size needs
`,
  );

  flags(
    'a stage added to a pipeline in a variable',
    `
  const parsing = pipe(parse);
  //                   ~~~~~ parse returns Draft.
  export const taxing = parsing.pipe(addTax);
  //                                 ^^^^^^ stage-type-mismatch: addTax needs total, but parse before it
`,
  );

  flags(
    'a stage added to a parameter',
    `
  export const taxed = (parsing: Pipeline<string, Draft>) => parsing.pipe(addTax);
  //                                                                      ^^^^^^ stage-type-mismatch: addTax needs total, but the pipeline gives it Draft
`,
  );

  flags(
    'a fault of an imported pipeline only where it is',
    `
  import { pricing } from './pricing.js';
  export const shown = pricing.pipe(format);
  // file: pricing.ts
  export const pricing = pipe(parse, addTax);
  //                                 ^^^^^^ stage-type-mismatch
`,
  );

  flags(
    'a stage added to an imported pipeline',
    `
  import { parsing } from './parsing.js';
  export const taxing = parsing.pipe(addTax);
  //                                 ^^^^^^ stage-type-mismatch: but parse before it
  // file: parsing.ts
  export const parsing = pipe(parse);
`,
  );

  flags(
    'the items of a stream',
    `
  function* drafts(lines: Iterable<string>) { for (const line of lines) yield parse(line); }
  async function* taxed(orders: Iterable<Order> | AsyncIterable<Order>) { yield* orders; }
  pipe(drafts, taxed);
  //           ^^^^^ stage-type-mismatch: taxed needs total in each item, but drafts before it returns
`,
  );

  flags(
    'an asynchronous stream for a synchronous stage',
    `
  async function* fetched(id: string) { yield parse(id); }
  function* priced(drafts: Iterable<Draft>) { for (const one of drafts) yield price(one); }
  pipe(fetched, priced);
  //            ^^^^^^ stage-type-mismatch: priced needs Iterable<Draft>, but fetched before it returns AsyncGenerator<Draft
`,
  );

  flags(
    'a stage in unchecked JavaScript, by JSDoc',
    `
  // file: main.js
  /** @typedef {{ net: number }} Cart */
  /** @param {string} text @returns {Cart} */
  function read(text) { return JSON.parse(text); }
  /** @type {(cart: { total: number }) => string} */
  const show = (cart) => String(cart.total);
  /**
   * @param {object} cart
   * @param {number} cart.total
   */
  function charge(cart) { return cart.total; }
  pipe(read, show);
  //         ^^^^ stage-type-mismatch: show needs total, but read before it returns Cart, which has none.
  new Pipeline().pipe(read).pipe(charge);
  //                             ^^^^^^ stage-type-mismatch: charge needs total
`,
  );

  flags(
    'a stage in JavaScript, by what the one before is seen to return',
    `
  // file: main.js
  const read = (text) => ({ net: Number(text) });
  pipe(read, format);
  //         ^^^^^^ stage-type-mismatch: format needs total, but read before it returns { net: number }
`,
  );

  flags(
    'a stage under an interruptible processor that takes nothing of what comes',
    `
  pipe(parse, addTax).withProcessor(new InterruptibleProcessor(Boolean));
  //          ^^^^^^ stage-type-mismatch
`,
  );

  accepts(
    'a stage that needs less than it is given',
    `
  pipe(parse, price, price, (draft: Draft) => draft, (anything: unknown) => 1, () => 'x', parse);
`,
  );

  accepts(
    'generic stages',
    `
  const same = <Value>(value: Value) => value;
  const tap = <Value>(look: (value: Value) => void) => (value: Value) => (look(value), value);
  const first = <Item>(items: Item[]) => items[0];
  const stamp = <Value extends object>(value: Value) => ({ ...value, at: 1 });
  new Pipeline<Order[]>().pipe(first).pipe(same).pipe(tap<Order>(log)).pipe(stamp).pipe(format);
  pipe(price, same, stamp, format);
  new Pipeline<Order[], string>({ stages: [first, same, stamp, format] });
`,
  );

  accepts(
    'generic factories and classes in a declared list',
    `
  const tap = <Value>(look: (value: Value) => void) => (value: Value) => (look(value), value);
  class Keep<Value extends Draft> { handle(value: Value) { return value; } }
  new Pipeline<Order, string>({ stages: [tap(log), format] });
  new Pipeline<Order, string>({ stages: [tap((one: Draft) => log(one)), format] });
  new Pipeline<Order, string>({ stages: [Keep, new Keep(), format] });
`,
  );

  accepts(
    'the overload that fits',
    `
  declare function convert(value: string): Draft;
  declare function convert(value: Draft): Order;
  declare function convert(value: Order[]): string;
  new Pipeline<string, string>({ stages: [convert, convert, format] });
`,
  );

  accepts(
    'overloads that share a union between them',
    `
  // file: main.js
  import { either, size } from './size.js';
  pipe(either, size);
  // file: size.ts
  export declare function either(text: string): string | string[];
  export declare function size(value: string): number;
  export declare function size(value: string[]): number;
`,
  );

  accepts(
    'built-in functions',
    `
  pipe(format, JSON.parse, Object.keys, JSON.stringify, parseInt, Math.abs, String, Number, Boolean);
  new Pipeline<Order, string>({ stages: [Object.freeze, format] });
  new Pipeline<Set<Order>>({ stages: [Array.from, (orders: Order[]) => new Set(orders)] });
`,
  );

  accepts(
    'optional, default and rest parameters',
    `
  declare function find(id: string): Order | undefined;
  pipe(find, (order?: Order) => order, (one: Order = order, rate = 1) => one, (...all: Order[]) => all);
`,
  );

  accepts(
    'a stage that is bound with arguments',
    `
  const scale = (rate: number, one: Order) => one;
  pipe(price, scale.bind(null, 2), format);
`,
  );

  accepts(
    'a stage with a this parameter',
    `
  class Tax { handle(this: Tax, one: Order) { return one; } }
  pipe(price, Tax, function (this: void, one: Order) { return one; });
`,
  );

  accepts(
    'subclasses and unions',
    `
  class Item { sku = '' }
  class Book extends Item { pages = 1 }
  pipe((pages: number) => new Book(), (item: Item | string) => item, (value: object | string) => value);
`,
  );

  accepts(
    'streams of any kind',
    `
  function* priced(drafts: Iterable<Draft>) { for (const one of drafts) yield price(one); }
  async function* slow(orders: Iterable<Order> | AsyncIterable<Order>) { yield* orders; }
  async function count(drafts: AsyncIterable<Draft>) { return 1; }
  new Pipeline<Draft[]>().pipe(priced).pipe(priced).pipe(slow).pipe(count).pipe((n) => n + 1);
`,
  );

  accepts(
    'a value that is sometimes a promise, or only a thenable',
    `
  declare function cached(id: string): Order | Promise<Order>;
  declare function query(order: Order): PromiseLike<Order>;
  pipe(cached, query, format);
`,
  );

  accepts(
    'a stage after one that only throws',
    `
  // file: main.js
  function todo(order) { throw new Error('Not yet.'); }
  pipe(todo, format);
`,
  );

  accepts(
    'members that JavaScript adds on the way',
    `
  // file: main.js
  /** @param {Draft} one */
  function sum(one) { one.total = 1; return one; }
  /** @param {Draft} one */
  function sumByKey(one) { one['total'] = 1; return one; }
  /** @param {Draft} one */
  function sumElsewhere(one) { sum(one); return one; }
  function build(text) { const built = { net: 1 }; built.total = 2; return built; }
  pipe(parse, sum, format);
  pipe(parse, sumByKey, format);
  pipe(parse, sumElsewhere, format);
  pipe(build, format);
  pipe(pipe(parse, sum), format);
`,
  );

  accepts(
    'literals that JavaScript widens',
    `
  // file: main.js
  /** @param {{ state: 'new' | 'paid', at: [number, number], tags: ('a' | 'b')[] }} one */
  const show = (one) => one;
  pipe(() => ({ state: 'new', at: [1, 2], tags: ['a'] }), show);
  class Cart { constructor() { this.state = 'new'; this.at = [0, 0]; this.tags = []; } }
  pipe(() => new Cart(), show);
`,
  );

  accepts(
    'a look-up in JavaScript that may find nothing, by the types alone',
    `
  // file: main.js
  /** @type {Map<string, Order>} */
  const orders = new Map();
  pipe((id) => orders.get(id), format);
  pipe((id) => ({ net: 1, total: orders.get(id)?.total }), format);
`,
  );

  accepts(
    'a value that may be absent, where the project does not check for that',
    `
  declare function find(id: string): Order | undefined;
  pipe(find, format);
`,
    { strict: false },
  );

  accepts(
    'what an interruptible processor stops on',
    `
  // file: main.js
  /** @returns {Order | null} */
  const find = (id) => null;
  const stopping = new InterruptibleProcessor((found) => found !== null);
  new Pipeline({ processor: stopping }).pipe(find).pipe(format);
  pipe(find, format).withProcessor(stopping);
  export const extend = (/** @type {Pipeline<string, Order | null>} */ base) =>
    base.withProcessor(stopping).pipe(format);
  class Lookup extends Pipeline { static processor = stopping; static stages = [find, format]; }
`,
  );

  accepts(
    'any order of stages under a custom processor',
    `
  class Each { process(payload: string, stages: ((text: string) => unknown)[]) { return stages.map((one) => one(payload)); } }
  new Pipeline<string, unknown>({ stages: [parse, parse], processor: Each });
  new Pipeline<string, unknown>({ stages: [parse, parse] }).withProcessor(new Each());
  new Pipeline<string, unknown>({ stages: [parse, parse], processor: new CommandProcessor(Command) });
  class Checks extends Pipeline<string, unknown> { static processor = Each; static stages = [parse, parse]; }
  const base = new Pipeline<string, unknown>({ stages: [parse, parse] });
  export const each = base.withProcessor(Each);
`,
  );

  accepts(
    'stages under options that cannot be seen',
    `
  export const make = (options: { processor?: Processor<any> }) =>
    new Pipeline<string, unknown>({ ...options, stages: [parse, parse] });
`,
  );

  accepts(
    'stages under a processor that a subclass is handed',
    `
  class Checks extends Pipeline<string, unknown> {
    static stages = [parse, parse];
    constructor(processor: Processor<any>) { super({ processor }); }
  }
  class Own extends Pipeline<string, unknown> { static stages = [parse, parse]; }
  new Own({ processor: untyped });
`,
  );

  accepts(
    'casts, any and unknown',
    `
  pipe(parse, addTax as any, format);
  pipe(parse, addTax as unknown as (draft: Draft) => Order, format);
  pipe(JSON.parse, addTax, untyped, parse);
  new Pipeline<string, unknown>({ stages: [parse, addTax] as any });
`,
  );

  accepts(
    'a pipeline over a type parameter',
    `
  export const twice = <Value>(stage: (value: Value) => Value) => new Pipeline<Value, Value>({ stages: [stage, stage] });
  export const listed = <Value>(wrap: (text: string) => Value[], take: (values: Value[]) => void) => pipe(wrap, take);
`,
  );

  accepts(
    'a pipeline that is built up in a loop',
    `
  // file: main.js
  let pricing = pipe(parse);
  pricing = pricing.pipe(price);
  for (const rate of [1, 2]) pricing = pricing.pipe(addTax);
  class Shop {
    pricing = pipe(parse);
    open() { this.pricing = this.pricing.pipe(price); this.pricing = this.pricing.pipe(addTax); }
  }
`,
  );

  leavesToCompiler('a stage that is not declared', `pipe(parse, missing, addTax);`);

  leavesToCompiler('a stage that is being typed', `pipe(parse, (draft) => { draft. }, addTax);`);
});

describe('in a declared list', () => {
  flags(
    'static stages, once however often the class is used',
    `
  class Pricing extends Pipeline<string, Order> { static stages = [parse, addTax]; }
  //                                                                      ^^^^^^ stage-type-mismatch: addTax needs total, but parse before it
  new Pricing().process('1');
  new Pricing().pipe(format);
`,
  );

  flags(
    'the stages option, withStages and super',
    `
  new Pipeline<string, Order>({ stages: [parse, addTax] });
  //                                            ^^^^^^ stage-type-mismatch
  new Pipeline<string>().withStages([parse, addTax]);
  //                                        ^^^^^^ stage-type-mismatch
  class Pricing extends Pipeline<string, Order> {
    constructor() { super({ stages: [parse, addTax] }); }
    //                                      ^^^^^^ stage-type-mismatch
  }
`,
  );

  flags(
    'stages in a variable, with a spread',
    `
  const reading = [parse];
  const stages = [...reading, addTax] as const;
  //                          ^^^^^^ stage-type-mismatch
  new Pipeline<string, Order>({ stages });
`,
  );

  flags(
    'imported stages, at their name',
    `
  import { stages } from './stages.js';
  new Pipeline<string, Order>({ stages });
  //                            ^^^^^^ stage-type-mismatch: addTax needs total
  // file: stages.ts
  export const stages = [parse, addTax];
`,
  );

  flags(
    'static stages that are imported',
    `
  import { stages } from './stages.js';
  class Pricing extends Pipeline<string, Order> { static stages = stages; }
  //                                                              ^^^^^^ stage-type-mismatch: addTax needs total
  // file: stages.ts
  export const stages = [parse, addTax];
`,
  );

  flags(
    'a stage after a generic one',
    `
  const same = <Value>(value: Value) => value;
  new Pipeline<string, Order>({ stages: [parse, same, addTax] });
  //                                                  ^^^^^^ stage-type-mismatch: addTax needs total, but same before it returns Draft
`,
  );

  flags(
    'a last stage that the type argument contradicts',
    `
  class Pricing extends Pipeline<string, Order> { static stages = [parse]; }
  //                                                               ^^^^^ stage-type-mismatch: The result of the pipeline needs total, but parse returns Draft, which has none.
`,
  );

  flags(
    'a promise that the type argument hides, from whichever stage',
    `
  const load = async (id: string) => parse(id);
  new Pipeline<string, Draft>({ stages: [load] });
  //                                     ^^^^ stage-type-mismatch: load returns a promise, but the pipeline is declared to return Draft. Declare Promise<Draft>
  new Pipeline<string, Order>({ stages: [load, price] });
  //                                     ^^^^ stage-type-mismatch: load returns a promise, but the pipeline is declared to return Order.
`,
  );

  flags(
    'a promise that the type argument claims, and no stage gives',
    `
  new Pipeline<string, Promise<Order>>({ stages: [parse, price] });
  //                                                     ^^^^^ stage-type-mismatch: The pipeline is declared to return Promise<Order>, but no stage returns a promise. Declare Order
`,
  );

  flags(
    'a declared list in JavaScript',
    `
  // file: main.cjs
  class Pricing extends Pipeline { static stages = [parse, addTax]; }
  //                                                       ^^^^^^ stage-type-mismatch
`,
  );

  accepts(
    'stages that cannot all be seen',
    `
  export const make = (extra: Stage<any, any>[]) => new Pipeline<string, Order>({ stages: [parse, ...extra, addTax] });
  new Pipeline<string, Order>({ stages: [parse, ...(flag ? [price] : []), addTax] });
  new Pipeline<string, Order>({ stages: [parse, flag ? price : untyped, addTax] });
`,
  );

  accepts(
    'a list that is changed before use',
    `
  const stages: object[] = [parse, addTax];
  stages.splice(1, 0, price);
  new Pipeline<string, Order>({ stages });
  const others: object[] = [parse, parse, addTax];
  others[1] = price;
  new Pipeline<string, Order>({ stages: others });
`,
  );

  accepts(
    'a subclass that extends or replaces the stages of its base',
    `
  class Parsing extends Pipeline<string, Draft> { static stages: object[] = [parse]; }
  class Pricing extends Parsing { static stages = [...Parsing.stages, price, addTax]; }
  new Parsing({ stages: [(text: string) => text.trim(), parse] });
`,
  );

  accepts(
    'a declared promise',
    `
  const load = async (id: string) => parse(id);
  new Pipeline<string, Promise<Order>>({ stages: [load, price] });
  new Pipeline<string, Promise<Order>>({ stages: [untyped, price] });
  new Pipeline<string, Order | Promise<Order>>({ stages: [parse, price] });
`,
  );

  accepts(
    'inline stages with no annotations',
    `
  // file: main.js
  new Pipeline({ stages: [parse, (one) => ({ ...one, total: 1 }), format] });
  /** @type {Pipeline<string, string>} */
  const shown = new Pipeline({ stages: [parse, (one) => price(one), (one) => one, format] });
`,
  );
});

describe('a missing return', () => {
  flags(
    'after changes to the payload',
    `
  function round(one: Order) {
    one.total = Math.round(one.total); // To whole units.
  }
  pipe(price, round, format);
  //                 ^^^^^^ stage-type-mismatch: format needs Order, but round before it returns nothing.
  // fix: // To whole units. return one; }
`,
  );

  flags(
    'before the last call, or of the last variable',
    `
  pipe(parse, (one) => { price(one); }, format);
  //                                    ^^^^^^ stage-type-mismatch
  // fix: { return price(one); }
  pipe(parse, async (one) => { const priced = price(one); }, format);
  //                                                         ^^^^^^ stage-type-mismatch
  // fix: price(one); return priced; }
`,
  );

  flags(
    'in a handle method of another file',
    `
  import { Audit } from './audit.js';
  pipe(price, Audit, format);
  //                 ^^^^^^ stage-type-mismatch: but Audit before it returns nothing.
  // fix: log(one); return one;
  // file: audit.ts
  export class Audit { handle(one: Order) { log(one); } }
`,
  );

  flags(
    'with no fix where the payload would not do',
    `
  pipe(parse, (one) => { log(one); }, format);
  //                                  ^^^^^^ stage-type-mismatch: returns nothing.
  pipe(price, (one): void => { log(one); }, format);
  //                                        ^^^^^^ stage-type-mismatch: returns nothing.
`,
  );

  accepts(
    'before a stage that needs nothing',
    `
  // file: main.js
  function audit(cart) { log(cart); }
  pipe(audit, () => 1);
  pipe(audit, (cart) => cart?.total);
  pipe(audit, (cart) => (cart ? cart.total : 0));
  pipe(audit, (cart) => { if (!cart) return 0; return cart.total; });
  pipe(audit, (cart) => { cart ??= {}; return cart.total; });
  pipe(audit, ({ total } = {}) => total);
  pipe(audit, (cart) => log(cart));
`,
  );

  accepts(
    'from a method that a subclass fills in',
    `
  // file: main.js
  class Importer {
    read(text) {}
    load() { return pipe(this.read.bind(this), (cart) => cart.total); }
  }
  class JsonImporter extends Importer { read(text) { return JSON.parse(text); } }
`,
  );
});

describe('in a builder', () => {
  flags(
    'a stage that takes something else',
    `
  new PipelineBuilder<Draft>().add(price).add(addTax);
  //                                          ^^^^^^ stage-type-mismatch: addTax needs total, but the builder gives it Draft
`,
  );

  flags(
    'a stage that returns something else, or nothing',
    `
  const builder = new PipelineBuilder<Order>();
  builder.add(format);
  //          ^^^^^^ stage-type-mismatch: The result of the builder needs Order, but format returns string.
  builder.add((one) => { one.total++; });
  //          ^^^^^ stage-type-mismatch: returns nothing.
  // fix: one.total++; return one; }
`,
  );

  flags(
    'an asynchronous stage that is not declared',
    `
  export const plugIn = (builder: PipelineBuilder<Order>) => builder.add(async (one) => one);
  //                                                                     ^^^^^^^^^^^ stage-type-mismatch: Declare Promise<Order> as its second type argument.
`,
  );

  flags(
    'neighbours in JavaScript, and what follows build()',
    `
  // file: main.js
  const builder = new PipelineBuilder();
  builder.add(parse);
  builder.add(addTax);
  //          ^^^^^^ stage-type-mismatch: addTax needs total, but parse before it
  new PipelineBuilder().add(parse).build().pipe(addTax);
  //                                            ^^^^^^ stage-type-mismatch
`,
  );

  accepts(
    'stages that keep the type, promised where declared',
    `
  const builder = new PipelineBuilder<Order, Promise<Order>>().add(addTax).add(async (one) => one);
  builder.withStages([price, addTax]).build().pipe(format);
`,
  );

  accepts(
    'stages that are added in turn, or only sometimes',
    `
  // file: main.js
  const builder = new PipelineBuilder().add(parse);
  if (flag) builder.add(price);
  builder.add(addTax);
  const other = new PipelineBuilder().add(parse);
  plugIn(other);
  other.add(addTax);
  function plugIn(given) { given.add(price); }
`,
  );
});

describe('in middleware', () => {
  flags(
    'a wrong argument to next, and links to the step after',
    `
  const pass: Middleware<number> = (count, next) => next(count);
  new MiddlewarePipeline<number>().pipe((count, next) => next(String(count)), pass);
  //                                                          ^^^^^^^^^^^^^ stage-type-mismatch: pass needs number, but middleware[0] passes string to next.
  //                                                                          ~~~~ pass comes next.
`,
  );

  flags(
    'next with no argument',
    `
  new AsyncMiddlewarePipeline<Order>().pipe(async (one, next) => await next());
  //                                                                   ^^^^^^ stage-type-mismatch: The rest of the list needs Order, but middleware[0] passes nothing to next.
  // fix: await next(one)
`,
  );

  flags(
    'a middleware or a destination for another payload',
    `
  class Tax { handle(one: Order, next: Next<Order>) { return next(one); } }
  new MiddlewarePipeline<Draft>().pipe(Tax);
  //                                   ^^^ stage-type-mismatch: Tax needs total, but the pipeline gives it Draft
  new MiddlewarePipeline<Draft, string>().send(draft).run(format);
  //                                                      ^^^^^^ stage-type-mismatch: format needs total
`,
  );

  flags(
    'a plain pipeline that changes the type',
    `
  new MiddlewarePipeline<string>().through(pipe(parse));
  //                                       ^^^^^^^^^^^ stage-type-mismatch: The rest of the list needs string, but pipe(…) returns Draft.
`,
  );

  flags(
    'what the next step declares, in JavaScript',
    `
  // file: main.js
  new MiddlewarePipeline().pipe((text, next) => next(parse(text))).process('1', format);
  //                                                 ^^^^^^^^^^^ stage-type-mismatch: format needs total, but middleware[0] passes Draft to next, which has none.
`,
  );

  accepts(
    'an argument that holds more',
    `
  new MiddlewarePipeline<Draft>().pipe((one, next) => next(price(one)), (one, next) => next({ ...one, net: 2 }));
  new MiddlewarePipeline<'on' | 'off'>().pipe((state, next) => next(state === 'on' ? 'off' : 'on'));
  new MiddlewarePipeline<void>().pipe((_nothing, next) => next());
`,
  );

  accepts(
    'a generic middleware, and one with a next of its own inside',
    `
  const timed = <In, Out>(payload: In, next: Next<In, Out>) => next(payload);
  new MiddlewarePipeline<Order>().pipe(timed, (one, next) => {
    [log].forEach((next) => next('other'));
    return next(one);
  });
`,
  );

  accepts(
    'a payload that changes on its way in JavaScript',
    `
  // file: main.js
  /** @param {Draft} one */
  const sum = (one, next) => { one.total = 1; return next(one); };
  /** @param {Draft} one */
  const pass = (one, next) => next(one);
  new MiddlewarePipeline().pipe((text, next) => next(parse(text)), sum, pass).process('1', format);
  new MiddlewarePipeline().pipe(pipe(parse), pipe(price)).process('1', format);
`,
  );

  accepts(
    'next with no argument where the payload is not needed',
    `
  // file: main.js
  new MiddlewarePipeline().pipe((context, next) => next()).process({}, () => 1);
`,
  );
});

describe('what cannot be told', () => {
  accepts(
    'a JavaScript stage with no type after one that returns nothing',
    `
    // file: main.js
    pipe((cart) => { log(cart); }, (cart) => cart?.total);
  `,
  );

  accepts(
    'a stage that needs less than it is given',
    `
    new Pipeline<Order, Order>({ stages: [addTax, price] });
  `,
  );

  accepts(
    'a stage that takes no payload',
    `
    new Pipeline<string, number>({ stages: [log, () => 1] });
  `,
  );

  accepts(
    'a promised result that is declared as one',
    `
    const load = async (id: string) => parse(id);
    new Pipeline<string, Promise<Order>>({ stages: [load, price] });
  `,
  );

  accepts(
    'a promise that a stage of unknown type may give',
    `
    new Pipeline<string, Promise<Order>>({ stages: [untyped, price] });
  `,
  );

  accepts(
    'a result that is declared with or without a promise',
    `
    new Pipeline<string, Promise<Order> | Order>({ stages: [parse, price] });
  `,
  );
});
