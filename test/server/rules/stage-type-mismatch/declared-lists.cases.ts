import { accepts, flags } from '../rig/cases.js';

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
