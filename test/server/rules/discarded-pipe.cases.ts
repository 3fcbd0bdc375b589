import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'a pipe on a constant, and makes it a variable',
  `
  const pricing = pipe(parse, price);
  if (flag) pricing.pipe(addTax);
  //                ^^^^ discarded-pipe: pipe returns a new pipeline, which is thrown away here. pricing stays as it was.
  // fix: let pricing = pipe(parse, price); if (flag) pricing = pricing.pipe(addTax);
`,
);

flags(
  'a pipe that changes the type, and gives it a new name',
  `
  const pricing = pipe(parse, price);
  pricing.pipe(addTax).pipe(format);
  //                   ^^^^ discarded-pipe
  // fix: const extended = pricing.pipe(addTax).pipe(format);
`,
);

flags(
  'each method of a middleware list',
  `
  let list = new MiddlewarePipeline<string>();
  list.through([]);
  //   ^^^^^^^ discarded-pipe
  // fix: list = list.through([]);
  list.send('text');
  //   ^^^^ discarded-pipe
  // fix: list = list.send('text');
  list.via('execute');
  //   ^^^ discarded-pipe
  // fix: list = list.via('execute');
  list.withContainer(untyped);
  //   ^^^^^^^^^^^^^ discarded-pipe
  // fix: list = list.withContainer(untyped);
`,
);

flags(
  'withStages and withProcessor',
  `
  // file: main.js
  let pricing = new Pipeline();
  pricing.withStages([parse]);
  //      ^^^^^^^^^^ discarded-pipe
  // fix: pricing = pricing.withStages
  pricing.withProcessor(new ChainedProcessor());
  //      ^^^^^^^^^^^^^ discarded-pipe
  // fix: pricing = pricing.withProcessor
`,
);

flags(
  'a list that is sent a payload and never run',
  `
  new MiddlewarePipeline<string>().send('text').through([]);
  //                                            ^^^^^^^ discarded-pipe: Nothing runs until run() or thenReturn() is called.
`,
);

flags(
  'a field, in forEach and behind a condition',
  `
  class Shop {
    pricing = new Pipeline<Order>();
    use(stages: (typeof addTax)[]) {
      stages.forEach((stage) => this.pricing.pipe(stage));
      //                                     ^^^^ discarded-pipe
      // fix: (stage) => (this.pricing = this.pricing.pipe(stage))
      flag && this.pricing.pipe(addTax);
      //                   ^^^^ discarded-pipe
      // fix: flag && (this.pricing = this.pricing.pipe(addTax));
    }
  }
`,
);

flags(
  'a pipe on this in a constructor, with no fix',
  `
  class Pricing extends Pipeline<Order> {
    constructor() { super(); this.pipe(addTax); }
    //                            ^^^^ discarded-pipe: this stays as it was.
  }
`,
);

flags(
  'a pipe on a parameter or an import, which it cannot assign',
  `
  import { pricing } from './pricing.js';
  export function plugIn(given: Pipeline<Order>) { given.pipe(addTax); }
  //                                                     ^^^^ discarded-pipe
  // fix: const extended = given.pipe(addTax);
  pricing.pipe(addTax);
  //      ^^^^ discarded-pipe
  // fix: const extended = pricing.pipe(addTax);
  // file: pricing.ts
  export let pricing = new Pipeline<Order>();
`,
);

flags(
  'a pipe on what a call or a look-up gives',
  `
  const byName = new Map<string, Pipeline<Order>>();
  byName.get('retail')?.pipe(addTax);
  //                    ^^^^ discarded-pipe: pipe returns a new pipeline, which is thrown away here. The one that it is called on stays as it was.
  [pipe(price)][0].pipe(addTax);
  //               ^^^^ discarded-pipe: The one that it is called on stays as it was.
`,
);

flags(
  'a pipe on a member that may be absent, or a loop variable',
  `
  export function plugIn(shop: { pricing?: Pipeline<Order> }, all: Pipeline<Order>[]) {
    shop.pricing?.pipe(addTax);
    //            ^^^^ discarded-pipe
    // fix: const extended = shop.pricing?.pipe(addTax);
    for (const one of all) one.pipe(addTax);
    //                         ^^^^ discarded-pipe
  }
`,
);

accepts(
  'a pipeline that is kept, returned or passed',
  `
  let pricing = new Pipeline<Order>();
  pricing = pricing.pipe(addTax);
  log(pricing.pipe(addTax), [pricing.pipe(addTax)], [addTax].map((stage) => pricing.pipe(stage)));
  export const extend = () => pricing.pipe(addTax);
  export default pricing.pipe(format);
`,
);

accepts(
  'a pipeline that is run',
  `
  const list = new MiddlewarePipeline<string>();
  list.send('text').through([]).thenReturn();
  list.send('text').run(parse as any);
  pipe(parse).pipe(price).process('1');
`,
);

accepts(
  'one that is thrown away with void',
  `const pricing = pipe(parse); void pricing.pipe(price);`,
);

accepts(
  'a builder and a chain, which change in place',
  `
  const builder = new PipelineBuilder<Order>();
  builder.add(addTax);
  builder.withStages([addTax]).withProcessor(new ChainedProcessor());
  const chain = new Chain();
  chain.add(new Length());
`,
);

accepts(
  "a stream's pipe, and a socket's send",
  `
  declare const stream: { pipe(target: unknown): typeof stream; send(text: string): void };
  stream.pipe(pipe(parse)).pipe(log);
  stream.send('text');
`,
);

accepts(
  'a subclass whose own method changes it',
  `
  class Recording extends MiddlewarePipeline<string> {
    sent: string[] = [];
    override send(text: string) { this.sent.push(text); return this; }
    withAudit() { return this; }
  }
  const recording = new Recording();
  recording.send('text');
  recording.withAudit();
`,
);

accepts(
  'a call that a test expects to throw',
  `
  declare function throws(action: () => unknown): void;
  const pricing = pipe(parse);
  throws(() => pricing.pipe(untyped));
`,
);

accepts('a pipeline of type any', `untyped.pipe(pipe(parse));`);

accepts(
  'a value that may be a pipeline or a stream',
  `
  // file: main.js
  /** @param {Pipeline<string> | { pipe(target: unknown): void }} either */
  export function connect(either) { either.pipe(parse); }
`,
);

leavesToCompiler(
  'a chain that is being typed',
  `const pricing = pipe(parse); pricing.pipe(price).`,
);
