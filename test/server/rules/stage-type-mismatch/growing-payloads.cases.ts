import { accepts, flags } from '../rig/cases.js';

flags(
  'a declared list in the wrong order, and names the cure',
  `
  type Known = Draft & { user: string };
  const addsUser = (one: Draft, next: Next<Known, string>) => next({ ...one, user: 'a' });
  const needsUser = (one: Known, next: Next<Known, string>) => next(one);
  class App extends MiddlewarePipeline<Draft, string> { static stages = [needsUser, addsUser]; }
  //                                                                     ^^^^^^^^^ stage-type-mismatch: needsUser needs user, but the pipeline gives it Draft, which has none. addsUser adds it, but comes later: put it first.
`,
);

flags(
  'a member that is dropped on the way, or never added',
  `
  type Known = Draft & { user: string };
  const addsUser = (one: Draft, next: Next<Known, string>) => next({ ...one, user: 'a' });
  const needsUser = (one: Known, next: Next<Known, string>) => next(one);
  const needsOrg = (one: Known & { org: string }, next: Next<Known, string>) => next(one);
  const drops = (one: Draft, next: Next<Draft, string>) => next({ net: one.net });
  class Lossy extends MiddlewarePipeline<Draft, string> { static stages = [addsUser, drops, needsUser]; }
  //                                                                                        ^^^^^^^^^ stage-type-mismatch: needsUser needs user
  class Short extends MiddlewarePipeline<Draft, string> { static stages = [addsUser, needsOrg]; }
  //                                                                                 ^^^^^^^^ stage-type-mismatch: needsOrg needs org
  new MiddlewarePipeline<Draft, string>().extend(addsUser).pipe(needsOrg);
  //                                                            ^^^^^^^^ stage-type-mismatch: needsOrg needs org
`,
);

flags(
  'the wrong order in JavaScript, whether or not the payload is in sight',
  `
  // file: main.js
  const addsUser = (context, next) => { context.user = untyped(context.token); return next(context); };
  const needsUser = (context, next) => (context.user.isAdmin ? next(context) : 403);
  const refuses = (context, next) => { if (!context.user) return 401; return next(context); };
  export const list = new MiddlewarePipeline().pipe(needsUser).pipe(addsUser);
  //                                                ^^^^^^^^^ stage-type-mismatch: needsUser reads user, which is not there yet. addsUser adds it, but comes later: put it first.
  const guarded = new MiddlewarePipeline().pipe(refuses, addsUser);
  //                                            ^^^^^^^ stage-type-mismatch: refuses reads user
  guarded.process({ token: 'a' });
`,
);

flags(
  'next with no payload in JavaScript',
  `
  // file: main.js
  const list = new MiddlewarePipeline();
  list.pipe((context, next) => next()).process({}, (context) => context.id);
  //                                                            ^^^^^^^ stage-type-mismatch: destination reads id, but middleware[0] before it passes on nothing.
  // fix: next(context)
`,
);

flags(
  'a MiddlewareProcessor in a plain pipeline',
  `
  // file: main.js
  const trim = (text) => text.trim();
  new Pipeline({ processor: new MiddlewareProcessor() }).pipe(trim).pipe((text, next) => next(text));
  //                                                          ^^^^ next-never-called
  // fix: pipe(pipe(trim))
  new PipelineBuilder().add((text, next) => next()).add((text, next) => next(text.trim())).build(new MiddlewareProcessor());
  //                                                                         ^^^^ stage-type-mismatch
  // fix: next(text)
`,
);

flags(
  'an adapted middleware that floats, or is in a synchronous list',
  `
  // file: main.js
  new AsyncMiddlewarePipeline().pipe(fromKoa(async (context, next) => { next(); }));
  //                                                                    ^^^^^^ floating-next
  // fix: await next()
  new MiddlewarePipeline().pipe(fromKoa(untyped));
  //                            ^^^^^^^^^^^^^^^^ async-hook-in-sync-run
  // fix: new AsyncMiddlewarePipeline()
`,
);

accepts(
  'the right order, however the member is added',
  `
  type Known = Draft & { user: string };
  const spreads = (one: Draft, next: Next<Known, string>) => next({ ...one, user: 'a' });
  const assigns = (one: Draft & { user?: string }, next: Next<Draft, string>) => { one.user = 'a'; return next(one); };
  const casts = (one: Draft, next: Next<Draft, string>) => { (one as Known).user = 'a'; return next(one); };
  const copies = (one: Draft, next: Next<Draft, string>) => next(Object.assign(one, { user: 'a' }));
  const hides = (one: Draft, next: Next<Draft, string>) => { log(one); return next(one); };
  const passes = (one: Draft, next: Next<Draft, string>) => next({ ...one, net: 2 });
  const needsUser = (one: Known, next: Next<Known, string>) => next(one);
  declare const unseen: (one: Draft, next: Next<Known, string>) => string;
  class Adds implements MiddlewareObject<Draft, string> { handle(one: Draft, next: Next<Draft, string>) { return spreads(one, next); } }
  class A extends MiddlewarePipeline<Draft, string> { static stages = [spreads, passes, needsUser]; }
  class B extends MiddlewarePipeline<Draft, string> { static stages = [assigns, needsUser]; }
  class C extends MiddlewarePipeline<Draft, string> { static stages = [casts, needsUser]; }
  class D extends MiddlewarePipeline<Draft, string> { static stages = [copies, needsUser]; }
  class E extends MiddlewarePipeline<Draft, string> { static stages = [hides, needsUser]; }
  class F extends MiddlewarePipeline<Draft, string> { static stages = [unseen, needsUser]; }
  class G extends MiddlewarePipeline<Draft, string> { static stages = [Adds, needsUser]; }
  class H extends MiddlewarePipeline<Draft, string> { static stages = ['auth', needsUser]; }
  const app = new MiddlewarePipeline<Draft, string>().extend(spreads);
  app.pipe(passes, needsUser).process(draft, (one: Known) => one.user);
  app.extend<Known & { org: number }>((one, next) => next({ ...one, org: 1 })).process(draft, (one: { org: number }) => '');
  export const more = (given: typeof app) => given.pipe(needsUser).process(draft, (one: Known) => one.user);
`,
);

accepts(
  'a guard that makes sure of a member, and a middleware that declares another payload',
  `
  type Maybe = { user?: string };
  const guard = (one: Maybe, next: Next<Maybe, string>) => (one.user ? next(one) : '401');
  const needsUser = (one: { user: string }, next: Next<Maybe, string>) => next(one);
  const parses = (text: string, next: Next<Draft, string>) => next(parse(text));
  const needsDraft = (one: Draft, next: Next<Draft, string>) => next(one);
  class A extends MiddlewarePipeline<Maybe, string> { static stages = [guard, needsUser]; }
  class B extends MiddlewarePipeline<string> { static stages = [parses, needsDraft]; }
`,
);

accepts(
  'JavaScript that reads after next, or what the payload brings',
  `
  // file: main.js
  const addsUser = (context, next) => { context.user = untyped(); return next(context); };
  const needsUser = (context, next) => (context.user.isAdmin ? next(context) : 403);
  const logs = async (context, next) => { const result = await next(context); log(context.user.name); return result; };
  const trims = (context, next) => { context.body = context.body.trim(); return next(context); };
  const counts = (context, next) => { log(context.body.length); return next(context); };
  new AsyncMiddlewarePipeline().pipe(logs, addsUser, needsUser).process({});
  new AsyncMiddlewarePipeline().pipe(untyped, needsUser, addsUser).process({});
  export const open = new MiddlewarePipeline().pipe(counts, trims);
  const renewing = new MiddlewarePipeline().pipe(needsUser, addsUser);
  renewing.process({ user: { isAdmin: true } });
`,
);

accepts(
  'adapted middleware, and a MiddlewareProcessor that waits',
  `
  // file: main.js
  const timed = fromKoa(async (context, next) => { context.at = 1; await next(); });
  const result = await new AsyncMiddlewarePipeline().pipe(timed).process({}, (context) => ({ at: context.at.toFixed() }));
  log(result.at);
  new Pipeline({ processor: MiddlewareProcessor, stages: [async (text, next) => next(text), (text, next) => { next(text); }] });
`,
);

accepts(
  'an adapted middleware in TypeScript',
  `
  new AsyncMiddlewarePipeline<Order, void>().pipe(fromKoa(async (one: Draft, next) => { await next(); })).process(order, (one: Order) => {});
`,
);

flags(
  'a payload that a function is given, and one that a nested list passes on',
  `
  // file: main.js
  const timing = (one, next) => { one.startedAt = 1; return next(one); };
  const took = (one, next) => next({ ...one, took: 2 - one.startedAt });
  const list = new MiddlewarePipeline({ stages: [took, timing] });
  //                                             ^^^^ stage-type-mismatch: timing adds it
  const serve = (request) => list.process(request);
  serve({});
  const inner = new MiddlewarePipeline().pipe(timing);
  new MiddlewarePipeline().pipe(inner).process({}, (one) => one.user.id);
  //                                                            ^^^^ stage-type-mismatch: passes on { startedAt }
`,
);

accepts(
  'a read that is put off, and a middleware on both sides of the one that adds',
  `
  // file: main.js
  const later = (one, next) => { one.who = () => one.user.name; return next(one); };
  const logs = (one, next) => { log(one.user); return next(one); };
  const addsUser = (one, next) => { one.user = untyped; return next(one); };
  new MiddlewarePipeline().pipe(later, addsUser).process({});
  new MiddlewarePipeline().pipe(logs, addsUser, logs).process({});
`,
);

flags(
  'an optional member that is read before it is added',
  `
  type Maybe = { user?: { id: number } };
  const addsUser: Middleware<Maybe, number> = (one, next) => next({ ...one, user: { id: 1 } });
  const needsUser: Middleware<Maybe, number> = (one, next) => (one.user!.id ? next(one) : 0);
  export const wrong = new MiddlewarePipeline<Maybe, number>().pipe(needsUser, addsUser);
  //                                                                ^^^^^^^^^ stage-type-mismatch: needsUser reads user, which is not there yet.
  export const right = new MiddlewarePipeline<Maybe, number>().pipe(addsUser, needsUser);
`,
);

accepts(
  'a read in a loop round next',
  `
  // file: main.js
  const retries = (one, next) => { for (const isAgain of [false, true]) { if (isAgain) log(one.error.message); next(one); } };
  new MiddlewarePipeline().pipe(retries, (one) => { one.error = untyped; }).process({});
`,
);

flags(
  'a member that is added only after `next` has ended',
  `
  // file: main.js
  const timing = async (context, next) => { await next(context); context.timer = { ms: 1 }; };
  new AsyncMiddlewarePipeline().pipe(timing).process({}, (context) => context.timer.ms);
  //                                                                          ^^^^^ stage-type-mismatch: reads timer
`,
);

accepts(
  'a member that is added while `next` is under way, or before it is called again',
  `
  // file: main.js
  const early = async (context, next) => { const rest = next(context); context.timer = { ms: 1 }; await rest; };
  const again = async (context, next) => { try { await next(context); } catch { context.timer = { ms: 1 }; await next(context); } };
  const show = async (context) => { await untyped; log(context.timer.ms); };
  new AsyncMiddlewarePipeline().pipe(early).process({}, show);
  new AsyncMiddlewarePipeline().pipe(again).process({}, show);
`,
);

flags(
  'the wrong order behind a test of the request, but not behind a test of the attempt',
  `
  // file: main.js
  const guard = (context, next) => { if (context.path === '/') return next(context); log(context.user.id); return next(context); };
  const signIn = (context, next) => { context.user = { id: 1 }; return next(context); };
  new MiddlewarePipeline().pipe(guard, signIn).process({ path: '/orders' });
  //                            ^^^^^ stage-type-mismatch: signIn adds it, but comes later
  const replay = (context, next) => { if (context.path === '/again') log(context.user.id); return next(context); };
  new MiddlewarePipeline().pipe(replay, signIn).process({ path: '/' });
  const twice = (context, next) => { next(context); context.attempt = 2; return next(context); };
  const again = (context, next) => { if (context.attempt > 1) log(context.user.id); return next(context); };
  new MiddlewarePipeline().pipe(twice, again, signIn).process({ attempt: 1 });
`,
);
