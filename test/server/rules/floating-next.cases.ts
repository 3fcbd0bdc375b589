import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'a next that nothing waits for',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(async (one, next) => {
    next(one);
  //^^^^^^^^^ floating-next: middleware[0] neither awaits nor returns next(), so it ends before the rest of the list does
    // fix: await next(one); log('done');
    log('done');
  });
`,
);

flags(
  'one in a function that is not async yet',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(function audit(one, next): void { next(one); });
  //                                                                                ^^^^^^^^^ floating-next: audit neither
  // fix: async function audit(one, next): Promise<void> { await next(one); }
`,
);

flags(
  'one with only a then, or behind a condition',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(
    async (one, next) => { next(one).then(log); },
    //                     ^^^^^^^^^ floating-next
    // fix: await next(one).then(log);
    async (one, next) => { flag && next(one); },
    //                             ^^^^^^^^^ floating-next
    // fix: flag && await next(one);
  );
`,
);

flags(
  'one in forEach, with no fix',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(async (one, next) => { [one].forEach((each) => next(each)); });
  //                                                                                             ^^^^^^^^^^ floating-next
`,
);

flags(
  'a class in JavaScript, once for two lists',
  `
  // file: main.js
  class Audit { handle(one, proceed) { proceed(one); } }
  //                                   ^^^^^^^^^^^^ floating-next: Audit neither
  // fix: async handle(one, proceed) { await proceed(one); }
  new AsyncMiddlewarePipeline().pipe(Audit);
  new AsyncMiddlewarePipeline().pipe(new Audit());
`,
);

flags(
  'a function that no list here holds, by its types',
  `
  export async function audit(one: Draft, next: Next<Draft, Promise<void>>) { next(one); }
  //                                                                          ^^^^^^^^^ floating-next: audit neither
  // fix: { await next(one); }
  export const time: Middleware<Draft, Promise<void>> = async (one, next) => { next({ ...one }); };
  //                                                                           ^^^^^^^^^^^^^^^^ floating-next: time neither
  // fix: await next({ ...one });
`,
);

flags(
  'a typed function of another file, only there',
  `
  import { audit } from './audit.js';
  new AsyncMiddlewarePipeline<Draft, void>().pipe(audit);
  // file: audit.ts
  export async function audit(one: Draft, next: Next<Draft, Promise<void>>) { next(one); }
  //                                                                          ^^^^^^^^^ floating-next
  // fix: await next(one);
`,
);

flags(
  'an untyped function of another file, where it is listed',
  `
  // file: main.js
  import { audit } from './audit.js';
  new AsyncMiddlewarePipeline().pipe(audit);
  //                                 ^^^^^ floating-next
  // fix: await next(one);
  // file: audit.js
  export async function audit(one, next) { next(one); }
  //                                       ~~~~~~~~~ next is called here.
`,
);

flags(
  'a step of a subclass',
  `
  // file: main.js
  class Kernel extends AsyncMiddlewarePipeline { static stages = [(one, next) => { next(one); }]; }
  //                                                                               ^^^^^^^^^ floating-next
  // fix: [async (one, next) => { await next(one); }]
`,
);

accepts(
  'a next that is awaited or returned',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(
    async (one, next) => { await next(one); },
    (one, next) => next(one),
    (one, next) => { return next(one).then(log).finally(log); },
    async (one, next) => { await (flag ? next(one) : next(draft)); },
  );
`,
);

accepts(
  'one that is kept, or waited for with others',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(
    async (one, next) => { const rest = next(one); log('meanwhile'); await rest; },
    async (one, next) => { await Promise.all([one, one].map((each) => next(each))); },
    (one, next) => Promise.race([next(one), save(one)]),
  );
`,
);

accepts(
  'one that is let go with void',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(async (one, next) => { void next(one); });
`,
);

accepts(
  'one whose rejection is handled',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(
    async (one, next) => { next(one).catch(log); },
    (one, next) => new Promise<void>((resolve, reject) => { next(one).then(resolve, reject); }),
    (one, next) => new Promise<void>((resolve, reject) => { next(one).then(resolve).catch(reject).finally(log); }),
  );
`,
);

accepts(
  'a synchronous next',
  `
  new MiddlewarePipeline<Draft, void>().pipe((one, next) => { next(one); log('done'); });
  export function audit(one: Draft, next: Next<Draft, void>) { next(one); }
`,
);

accepts(
  "another library's next",
  `
  export async function koa(context: Draft, next: () => Promise<void>) { next(); }
  new AsyncMiddlewarePipeline();
`,
);

accepts(
  "an iterator's next, and a shadowed one",
  `
  new AsyncMiddlewarePipeline<Draft[], void>().pipe(async (all, next) => {
    all.values().next();
    [log].forEach((next) => next(all));
    await next(all);
  });
`,
);

accepts(
  'a next in a function that a wrapper waits for',
  `
  declare function retry<Value>(work: () => Promise<Value>): Promise<Value>;
  new AsyncMiddlewarePipeline<Draft, void>().pipe((one, next) => retry(() => next(one)));
`,
);

accepts(
  'the second parameter of a destination',
  `
  // file: main.js
  new AsyncMiddlewarePipeline().process({}, (one, report = log) => { report(one); });
`,
);

leavesToCompiler(
  'a step that is being typed',
  `
  new AsyncMiddlewarePipeline<Draft, void>().pipe(async (one, next) => { next(one). });
`,
);
