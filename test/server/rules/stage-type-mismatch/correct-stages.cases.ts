import { accepts, leavesToCompiler } from '../rig/cases.js';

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
