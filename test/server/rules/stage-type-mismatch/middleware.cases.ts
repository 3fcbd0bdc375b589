import { accepts, flags } from '../rig/cases.js';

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
