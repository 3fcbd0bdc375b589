import { accepts, flags, leavesToCompiler } from './rig/cases.js';

const PASS = `const pass = (text: string, next: Next<string>) => next(text);`;

flags(
  'a transform before another step, and links to that',
  `
  import { MiddlewarePipeline, type Next } from 'chainscope';
  ${PASS}
  const trim = (text: string) => text.trim();
  new MiddlewarePipeline<string>().through(trim, pass);
  //                                       ^^^^ next-never-called: trim never calls next, so pass after it never runs.
  // fix: through(pipe(trim), pass)
  //                                             ~~~~ pass never runs.
`,
);

flags(
  'an inline transform before the destination',
  `
  new MiddlewarePipeline<string>().pipe((text) => text.trim()).process('', (text) => text);
  //                                    ^^^^^^ next-never-called: middleware[0] never calls next, so the destination never runs.
  // fix: pipe(pipe((text: string) => text.trim()))
`,
);

flags(
  'a next that is named and forgotten',
  `
  ${PASS}
  new MiddlewarePipeline<string>().pipe((text, next) => text.trim(), pass);
  //                                    ^^^^^^^^^^^^ next-never-called
`,
);

flags(
  'a step that returns nothing, with no fix',
  `
  // file: main.js
  new AsyncMiddlewarePipeline().pipe(async (request) => { log(request); }).send({}).run(save);
  //                                 ^^^^^^^^^^^^^^^ next-never-called
`,
);

flags(
  'a class, by its via method',
  `
  ${PASS}
  class Trim { execute(text: string) { return text.trim(); } }
  new MiddlewarePipeline<string>().through([Trim, pass]).via('execute');
  //                                        ^^^^ next-never-called: Trim never calls next
`,
);

flags(
  'a class with handle',
  `
  ${PASS}
  class Trim { handle(text: string) { return text.trim(); } }
  class Tidy extends MiddlewarePipeline<string> { static stages = [Trim, pass]; }
  //                                                               ^^^^ next-never-called
  // fix: [pipe(Trim), pass]
`,
);

flags(
  'a last step, once a destination is given to its list',
  `
  const tidy = new MiddlewarePipeline<string>().pipe((text: string) => text.trim());
  //                                                 ^^^^^^^^^^^^^^ next-never-called: so the destination never runs.
  // fix: pipe(pipe((text: string) => text.trim()))
  tidy.process('a', (text) => text);
  tidy.process('b', (text) => text);
`,
);

flags(
  'a step from a factory in another file',
  `
  import { limit } from './limit.js';
  ${PASS}
  new MiddlewarePipeline<string>().pipe(limit(9), pass);
  //                                    ^^^^^^^^ next-never-called: limit(…) never calls next
  // fix: pipe(pipe(limit(9)), pass)
  // file: limit.ts
  export const limit = (most: number) => (text: string) => text.slice(0, most);
  //                                     ~~~~~~~~~~~~~~ limit(…) is defined here.
`,
);

flags(
  'a next that is only shadowed',
  `
  ${PASS}
  new MiddlewarePipeline<string>().pipe((text, next) => [text].map((next) => next).join(), pass);
  //                                    ^^^^^^^^^^^^ next-never-called
`,
);

accepts(
  'a last step',
  `new MiddlewarePipeline<string>().pipe((text, next) => next(text), (text) => text).process('');`,
);

accepts(
  'an early exit',
  `
  ${PASS}
  new MiddlewarePipeline<string>().pipe((text, next) => (text ? next(text) : 'empty'), pass);
`,
);

accepts(
  'a next that is handed on, kept or called later',
  `
  ${PASS}
  new AsyncMiddlewarePipeline<string>().pipe(
    (text, next) => Promise.resolve(text).then(next),
    (text, proceed) => untyped({ text, proceed }),
    (text, next) => new Promise<string>((resolve) => setTimeout(() => resolve(next(text)))),
    (text, next) => next(text),
  );
`,
);

accepts(
  'rest parameters and arguments',
  `
  // file: main.js
  const pass = (text, next) => next(text);
  new MiddlewarePipeline().pipe((...args) => pass(...args), function () { return pass.apply(null, arguments); }, pass);
`,
);

accepts(
  'plain pipelines, nested lists and tokens',
  `
  ${PASS}
  new MiddlewarePipeline<string>({ container: untyped }).through(
    pipe((text: string) => text.trim()), new MiddlewarePipeline<string>(), 'trim', pass,
  );
`,
);

accepts(
  'a step before a list that may be empty',
  `
  export const make = (extra: Middleware<string>[]) => new MiddlewarePipeline<string>().pipe((text) => text, ...extra);
`,
);

accepts(
  'a step that is chosen, or added, only sometimes',
  `
  ${PASS}
  const closed = () => 'closed';
  new MiddlewarePipeline<string>().pipe(flag ? closed : pass, pass);
  new MiddlewarePipeline<string>().pipe(...(flag ? [closed] : []), pass);
`,
);

accepts(
  'a base method that a subclass replaces',
  `
  ${PASS}
  class Base { handle(text: string, _next: Next<string>): string { throw new Error('Not implemented.'); } }
  class Trim extends Base { override handle(text: string, next: Next<string>) { return next(text.trim()); } }
  export const make = (given: Base) => new MiddlewarePipeline<string>().pipe(given, given.handle.bind(given), Trim, pass);
`,
);

accepts(
  'a class that a container may replace',
  `
  ${PASS}
  class Auth { handle(text: string, _next: Next<string>) { return text; } }
  new MiddlewarePipeline<string>({ container: untyped }).pipe(Auth, pass);
`,
);

accepts(
  'a function that a wrapper adapts',
  `
  ${PASS}
  const lift = (change: (text: string) => string) => (text: string, next: Next<string>) => next(change(text));
  new MiddlewarePipeline<string>().pipe(lift((text) => text.trim()), pass);
`,
);

accepts(
  'steps under a processor of its own',
  `
  new MiddlewarePipeline<string>({ processor: new ChainedProcessor() }).pipe((text) => text, (text) => text);
`,
);

accepts(
  'a function whose code cannot be seen',
  `
  ${PASS}
  declare function guard(text: string, next: Next<string>): string;
  new MiddlewarePipeline<string>().pipe(guard, pass);
`,
);

leavesToCompiler(
  'a step that is being typed',
  `
  ${PASS}
  new MiddlewarePipeline<string>().pipe((text, next) => { return text. }, pass);
`,
);

flags(
  'a factory that is not called',
  `
  // file: main.js
  const limit = (most) => (count, next) => next(Math.min(count, most));
  new MiddlewarePipeline().pipe(limit).process(1);
  //                            ^^^^^ next-never-called: limit returns a function, so it is not a middleware but makes one. Call it: limit(…).
`,
);
