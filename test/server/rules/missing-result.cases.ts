import { accepts, flags } from './rig/cases.js';

flags(
  'a list that no step answers, run with no destination',
  `
  const list = new MiddlewarePipeline<Draft, Order>().pipe(
    (one, next) => (one.net < 0 ? order : next(one)),
    (one, next) => { const result = next(one); log(result); return result; },
  );
  log(list.process(draft).total);
  //       ^^^^^^^ missing-result: this returns the payload, Draft, and not Order. Pass a destination.
`,
);

flags(
  'a dropped result that the caller reads',
  `
  // file: main.js
  const timed = async (request, next) => { await next(request); log('done'); };
  //                                             ^^^^^^^^^^^^^ missing-result: timed does not return what next gives, so the caller gets nothing.
  // fix: const result = await next(request); log('done'); return result;
  const list = new AsyncMiddlewarePipeline().pipe(timed);
  const response = await list.process({}, () => ({ status: 200 }));
  log(response.status);
`,
);

flags(
  'a dropped result that an earlier middleware reads',
  `
  // file: main.js
  export const list = new MiddlewarePipeline().pipe(
    (request, next) => next(request).status,
    (request, next) => next(request),
    (request, next) => { next(request); },
  //                     ^^^^^^^^^^^^^ missing-result: middleware[0] before it gets nothing.
  // fix: { return next(request); }
  );
`,
);

accepts(
  'a list that is answered, has a destination, or returns its payload',
  `
  const passes: Middleware<Draft, Order> = (one, next) => next(one);
  const list = new MiddlewarePipeline<Draft, Order>().pipe(passes);
  log(list.process(draft, price), list.pipe((one) => price(one)).process(draft));
  log(list.pipe((one, next) => (one.net > 0 ? order : next(one))).process(draft));
  log(list.pipe((one, next) => next(price(one))).process(draft));
  log(new MiddlewarePipeline<Draft, Order>().pipe((one, next) => price(next(one)), passes).process(draft));
  log(new MiddlewarePipeline<Order, Draft>().process(order));
  list.process(draft);
`,
);

accepts(
  'a result that nobody reads, or that is not dropped',
  `
  // file: main.js
  const timed = async (context, next) => { await next(context); log('done'); };
  const own = async (context, next) => { await next(context); return context; };
  const list = new AsyncMiddlewarePipeline().pipe(timed);
  await list.process({}, () => ({ status: 200 }));
  export const handle = (context) => list.process(context, (one) => { one.body = 'a'; });
  log((await list.process({}, untyped)) ?? 'nothing');
  await Promise.all([list.process({}, untyped)]);
  log((await new AsyncMiddlewarePipeline().pipe(own, timed).process({ id: 1 })).id);
`,
);

flags(
  'a list whose last step only refuses',
  `
  const guard: Middleware<Draft, { status: number }> = (one, next) => (one.net > 0 ? next(one) : { status: 401 });
  log(new MiddlewarePipeline<Draft, { status: number }>().pipe(guard).send(draft).thenReturn().status);
  //                                                                              ^^^^^^^^^^ missing-result
`,
);

flags(
  'a result that a then drops',
  `
  // file: main.js
  const logs = (request, next) => next(request).then((response) => { log(response); });
  //                              ^^^^^^^^^^^^^ missing-result: logs does not return
  log((await new AsyncMiddlewarePipeline().pipe(logs).process({}, untyped)).status);
`,
);

flags(
  'a text that is taken for a number, and an answer that is only copied',
  `
  log(new MiddlewarePipeline<string, number>().pipe((text, next) => next(text.trim())).process(''));
  //                                                                                   ^^^^^^^ missing-result
  log(new MiddlewarePipeline<Draft, Order>().pipe((one, next) => ({ ...next(one), net: 1 })).process(draft));
  //                                                                                         ^^^^^^^ missing-result
  log(new MiddlewarePipeline<Draft, Order>().pipe((one, next) => ({ ...next(one), total: 1 })).process(draft));
`,
);
