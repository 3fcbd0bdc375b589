import { accepts, flags } from './rig/cases.js';

flags(
  'a promise that a processor hides',
  `
  const waiting = { async process(payload: number, stages: ((value: number) => number)[]) { return stages[0](payload); } };
  const double = (count: number) => count * 2;
  log(new Pipeline({ processor: waiting }).pipe(double).process(2) + 1);
  //                                                    ^^^^^^^ unawaited-result: This returns a promise, since waiting does, but is used as the value. Its type does not say so.
  // fix: log(await new Pipeline
  class Doubling extends Pipeline<number> { static processor = waiting; static stages = [double]; }
  const doubled = new Doubling().process(2);
  //                             ^^^^^^^ unawaited-result
  // fix: await new Doubling()
  log(doubled.toFixed());
`,
);

flags(
  'a promise in JavaScript',
  `
  // file: main.js
  const result = runAsync(null, 'save', draft, save);
  //             ^^^^^^^^ unawaited-result
  // fix: await runAsync
  if (result.ok) log(1);
  const pricing = pipe(async (text) => parse(text), price);
  log(pricing.process('1').total);
  //          ^^^^^^^ unawaited-result: since stage[0] does
  // fix: (await pricing.process('1')).total
`,
);

accepts(
  'a promise that is awaited, chained, passed on or probed',
  `
  // file: main.js
  const waiting = { async process(payload, stages) { return stages[0](payload); } };
  const pricing = new Pipeline({ processor: waiting }).pipe(price);
  log((await pricing.process(draft)).total);
  pricing.process(draft).then((one) => one.total).catch(log);
  await Promise.all([pricing.process(draft), runAsync(null, 'a', draft)]);
  export const later = () => pricing.process(draft);
  const maybe = pricing.process(draft);
  log(typeof maybe.then === 'function' ? await maybe : maybe.total);
`,
);

flags(
  'a promise that is declared to be its value',
  `
  const waiting = { process: async (count: number) => count };
  export const total: number = new Pipeline<number>({ processor: waiting }).process(2);
  //                                                                        ^^^^^^^ unawaited-result
  // fix: = await new
`,
);

accepts(
  'a promise that is logged or labelled before it is awaited',
  `
  // file: main.js
  const pending = runAsync(null, 'a', draft);
  pending.label = 'a';
  console.log(pending, pending.label);
  await pending;
`,
);

flags(
  'a promise that is passed as its value',
  `
  const waiting = { process: async (one: Order) => one };
  format(new Pipeline<Order>({ processor: waiting }).process(order));
  //                                                 ^^^^^^^ unawaited-result
  // fix: format(await new
`,
);

accepts(
  'a stage that gives a promise only for some payloads',
  `
  // file: main.js
  log(pipe((count) => (count > 1 ? Promise.resolve(count) : count)).process(1) + 1);
`,
);
