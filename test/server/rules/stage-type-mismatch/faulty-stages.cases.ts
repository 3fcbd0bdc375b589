import { accepts, flags } from '../rig/cases.js';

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

flags(
  'the one member in which two long types differ',
  `
  declare function read(text: string): { id: string; name: string; email: string; address: { street: string; zip: number } };
  declare function ship(to: { id: string; name: string; email: string; address: { street: string; zip: string } }): void;
  pipe(read, ship);
  //         ^^^^ stage-type-mismatch: ship needs address.zip to be string, but read before it returns an object, where it is number.
`,
);

flags(
  'a first stage that trusts the Out of an empty pipeline',
  `
  new Pipeline<string, number>().pipe((count) => count.toFixed());
  //                                  ^^^^^^^ stage-type-mismatch: stage[0] needs number, but the pipeline gives it string.
`,
);
