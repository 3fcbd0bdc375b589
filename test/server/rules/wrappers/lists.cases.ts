import { accepts, flags } from '../rig/cases.js';

flags(
  'stages behind a wrapper of pipe, in another file and two levels down',
  `
  // file: main.js
  import { flow, traced } from './flow.js';
  flow(parse, addTax);
  //          ^^^^^^ stage-type-mismatch: addTax needs total, but parse before it returns Draft
  traced('a', [parse, { execute: price }]);
  //                  ^^^^^^^^^^^^^^^^^^ missing-handler
  flow((row) => ({ emailAddress: row }), (user) => user.email.trim());
  //                                                    ^^^^^ stage-type-mismatch
  // fix: user.emailAddress.trim()
  // file: flow.js
  export const flow = (...stages) => pipe(...stages);
  export const traced = (name, stages) => flow(...stages);
`,
);

flags(
  "a step that does not fit the wrapper's own, on either side",
  `
  const after = (stage: any) => pipe(parse, stage);
  const before = (stage: any) => new Pipeline<string>().pipe(stage).pipe(format as (one: Order) => string);
  after(addTax);
  //    ^^^^^^ stage-type-mismatch: addTax needs total, but parse before it returns Draft
  before(parse);
  //     ^^^^^ stage-type-mismatch: needs total, but parse before it returns Draft
`,
);

flags(
  'middleware behind a wrapper',
  `
  // file: main.js
  const serve = (...all) => new AsyncMiddlewarePipeline().pipe(...all);
  const trim = (text) => text.trim();
  serve(trim, (text, next) => next(text));
  //    ^^^^ next-never-called
  // fix: serve(pipe(trim)
`,
);

accepts(
  'a wrapper that reorders or wraps its stages, or gives them a processor',
  `
  // file: main.js
  const compose = (...stages) => pipe(...stages.reverse());
  const turned = (...stages) => { stages.reverse(); return pipe(...stages); };
  const tapped = (...stages) => pipe(...stages.map((stage) => (value) => (stage(value), value)));
  const each = (...stages) => new Pipeline({ stages, processor: untyped });
  const swapped = (last, first) => pipe(first, last);
  compose(format, price, parse); turned(format, price, parse); tapped(parse, parse); each(parse, parse);
  swapped(price, parse);
`,
);

accepts(
  "a wrapper's pipeline that gets a processor later",
  `
  // file: main.js
  const flow = (...stages) => pipe(...stages);
  export const each = flow(parse, parse).withProcessor(untyped);
`,
);

flags(
  'a stage and a payload for the pipeline that a wrapper returns',
  `
  // file: main.js
  const flow = (...stages) => pipe(...stages);
  flow((text) => ({ text })).pipe((one) => one.count.toFixed()).process('a');
  //                                           ^^^^^ stage-type-mismatch: returns { text }
  const total = flow((cart) => cart.items.length);
  total.process({ lines: [] });
  //            ^^^^^^^^^^^^^ stage-type-mismatch: reads items
`,
);

flags(
  'stages that a wrapper pipes one by one',
  `
  // file: main.js
  const reduced = (stages) => stages.reduce((all, stage) => all.pipe(stage), new Pipeline());
  function looped(...stages) { let all = new Pipeline(); for (const stage of stages) all = all.pipe(stage); return all; }
  reduced([parse, addTax]);
  //              ^^^^^^ stage-type-mismatch
  looped(parse, addTax);
  //            ^^^^^^ stage-type-mismatch
`,
);

accepts(
  'a loop that pipes more than it is given',
  `
  // file: main.js
  const priced = (stages) => stages.reduce((all, stage) => all.pipe(stage).pipe(price), new Pipeline());
  function looped(stages) { let all = new Pipeline(); for (const stage of stages) { all = all.pipe(stage); all = all.pipe(price); } return all; }
  priced([parse, addTax]);
  looped([parse, addTax]);
`,
);
