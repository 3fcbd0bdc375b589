import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'false, and imports Result for the fix',
  `
  import { run } from 'chainscope';
  run(null, 'pay', draft, { before(data) { if (data.net < 0) return false; } });
  //                                                                ^^^^^ invalid-hook-return: before[0] returns false, which is an error in a hook. Return Result.fail(status) to stop the run.
  // fix: import { run, Result } from 'chainscope';
`,
);

flags(
  'a condition, once',
  `
  run(null, 'pay', draft, (data) => data.net > 0 && data.net < 9);
  //                                ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ invalid-hook-return: may return false
  // fix: data.net > 0 && data.net < 9 || Result.fail('rejected')
`,
);

flags(
  'a guard before a failure',
  `
  run(null, 'pay', draft, (data) => data.net < 0 && Result.fail('negative'));
  //                                ^^^^^^^^^^^^ invalid-hook-return: may return false
  // fix: (data) => data.net < 0 ? Result.fail('negative') : undefined
`,
);

flags(
  'a guard before an effect',
  `
  run(null, 'pay', draft, (data) => flag && log(data));
  //                                ^^^^ invalid-hook-return: may return false
  // fix: (data) => flag ? log(data) : undefined
`,
);

flags(
  'one side of a choice',
  `
  run(null, 'pay', draft, (data) => (data.net > 0 ? Result.ok() : false));
  //                                                              ^^^^^ invalid-hook-return
  // fix: Result.ok() : Result.fail('rejected'))
`,
);

flags(
  'an assignment as the body of an arrow',
  `
  run(null, 'pay', draft, (data) => (data.net = 0));
  //                                 ^^^^^^^^^^^^ invalid-hook-return: mid[0] returns 0, which is an error in a hook.
  // safe fix: (data) => { data.net = 0; }
`,
);

flags(
  'an assignment that may be meant as a verdict, with no safe fix',
  `
  run(null, 'pay', { isValid: flag }, (data) => (data.isValid = flag));
  //                                             ^^^^^^^^^^^^^^^^^^^ invalid-hook-return: may return false
  // fix: (data.isValid = flag) || Result.fail('rejected')
  // fix: (data) => { data.isValid = flag; }
`,
);

flags(
  'a call that returns something',
  `
  const seen: Draft[] = [];
  run(null, 'pay', draft, { after: (data) => seen.push(data) });
  //                                         ^^^^^^^^^^^^^^^ invalid-hook-return: returns number
  // fix: (data) => { seen.push(data); }
`,
);

flags(
  'the data itself',
  `
  run(null, 'pay', draft, (data) => ({ ...data, net: 1 }));
  //                                 ^^^^^^^^^^^^^^^^^^^ invalid-hook-return: Return nothing to go on, or Result.ok(data) to change the data.
  // fix: (data) => (Result.ok({ ...data, net: 1 }))
`,
);

flags(
  'the data itself in JavaScript',
  `
  // file: main.js
  function round(data) { data.net = 1; return data; }
  //                                          ~~~~ It is returned here.
  run(null, 'pay', { net: 1.5 }, round);
  //                             ^^^^^ invalid-hook-return: round returns { net: number }, which is an error
  // fix: return Result.ok(data);
`,
);

flags(
  'what a promise gives',
  `
  declare function insert(data: Draft): Promise<number>;
  runAsync(null, 'pay', draft, (data) => insert(data));
  //                                     ^^^^^^^^^^^^ invalid-hook-return: returns number
  // fix: async (data) => { await insert(data); }
  runAsync(null, 'pay', draft, async (data) => data.net > 0);
  //                                           ^^^^^^^^^^^^ invalid-hook-return: may return false
  // fix: data.net > 0 || Result.fail('rejected')
`,
);

flags(
  'a predicate, where it is listed',
  `
  const isPositive = (data: Draft) => data.net > 0;
  //                                  ~~~~~~~~~~~~ It is returned here.
  run(null, 'pay', draft, { before: [log, isPositive] });
  //                                      ^^^^^^^^^^ invalid-hook-return: isPositive may return false
  // fix: data.net > 0 || Result.fail('rejected')
`,
);

flags(
  'a predicate that other code uses, and leaves it as it is',
  `
  const isPositive = (data: Draft) => data.net > 0;
  export const positive = [draft].filter(isPositive);
  run(null, 'pay', draft, isPositive);
  //                      ^^^^^^^^^^ invalid-hook-return
  // fix: draft, (data) => isPositive(data) || Result.fail('rejected'))
`,
);

flags(
  'a function that is only declared',
  `
  declare function isValid(data: Draft): boolean;
  run(null, 'pay', draft, [isValid, price]);
  //                       ^^^^^^^ invalid-hook-return: isValid may return false
  // fix: [(data) => isValid(data) || Result.fail('rejected'), price]
  //                                ^^^^^ invalid-hook-return: price returns Order
`,
);

flags(
  'a callback, an again hook and a configured hook',
  `
  // file: main.js
  class Shop {
    callbacks = new Callbacks();
    getEventHooks(event, hooks) { return { ...hooks, before: () => 'yes' }; }
    //                                                             ^^^^^ invalid-hook-return
    pay() { return run(this, 'pay', {}, { again: () => 0 }); }
    //                                                 ^ invalid-hook-return
  }
  new Shop().callbacks.add('pay', 'pre', () => false);
  //                                           ^^^^^ invalid-hook-return: pre callback returns false
  // fix: () => Result.fail('rejected')
`,
);

flags(
  'an object made to look like a Result',
  `
  // file: main.js
  run(null, 'pay', {}, () => ({ ok: false }));
  //                          ^^^^^^^^^^^^^ invalid-hook-return: returns { ok: false }
`,
);

flags(
  'a maker of results that is not called',
  `
  // file: main.js
  run(null, 'pay', {}, () => Result.ok);
  //                         ^^^^^^^^^ invalid-hook-return
`,
);

flags(
  'a hook under a type-only import of Result',
  `
  import { run, type Result } from 'chainscope';
  export const result: Result = run(null, 'pay', draft, () => false);
  //                                                          ^^^^^ invalid-hook-return
  // fix: import { run, Result } from 'chainscope';
`,
);

flags(
  "a hook beside a Result of the file's own",
  `
  import { run } from "chainscope";
  class Result {}
  run(null, 'pay', draft, () => false);
  //                            ^^^^^ invalid-hook-return
  // fix: () => ChainResult.fail("rejected")
`,
);

flags(
  'an async hook in run as the one fault that it is',
  `
  declare function insert(data: Draft): Promise<void>;
  run(null, 'pay', draft, (data) => insert(data));
  //                      ^^^^^^ async-hook-in-sync-run
  // fix: runAsync(
`,
);

accepts(
  'nothing, null, true and results',
  `
  run(null, 'pay', draft, [
    () => {}, () => null, () => undefined, () => true, () => { return; }, (data) => void price(data),
    () => Result.ok(), () => Result.again(), (_data, _phase, _executor, result) => Result.from(result, { done: true }),
    (_data, _phase, _executor, result) => result,
  ]);
`,
);

accepts(
  'a condition or a failure',
  `
  run(null, 'pay', draft, [
    (data) => data.net > 0 || Result.fail('negative'),
    (data) => (data.net > 0 && data.net < 9) || flag || Result.fail('range'),
    (data) => (data.net > 0 ? undefined : Result.fail('negative')),
  ]);
`,
);

accepts(
  'a true that the compiler widens',
  `
  const allow = async () => true;
  function always() { return true; }
  runAsync(null, 'pay', draft, [allow, async () => true, () => Promise.resolve(true), async () => always()]);
  runAsync(null, 'pay', draft, [() => save(draft).then(() => true), async () => { const passed = await allow(); return passed; }]);
`,
);

accepts(
  'a true that JavaScript widens',
  `
  // file: main.js
  const verdicts = { pass: true };
  const always = (verdict) => () => verdict;
  run(null, 'pay', {}, [() => verdicts.pass, always(true), () => new Promise(untyped) && undefined]);
`,
);

accepts(
  'a boolean that was narrowed to true',
  `
  run(null, 'pay', draft, (data) => {
    const isValid = data.net > 0;
    if (!isValid) return Result.fail('negative');
    return isValid;
  });
`,
);

accepts(
  'anything from the closing phases',
  `
  run(null, 'pay', order, { ok: format, failed: () => false, done: () => 1, incomplete: () => [], finally: () => ({}) });
`,
);

accepts(
  'returns of functions inside the hook',
  `
  run(null, 'pay', [draft], (drafts) => {
    drafts.filter((one) => { return false; });
    class Local { get size() { return 1; } }
  });
`,
);

accepts(
  'the result of another run',
  `
  runAsync(null, 'pay', draft, [(data) => run(null, 'check', data), (data) => runAsync(null, 'store', data)]);
`,
);

accepts(
  'a result under another name',
  `
  type Verdict = Result<Draft> | undefined;
  declare function judge(data: Draft): Verdict;
  declare function marked(): Result<Draft> & { by: string };
  declare function frozen(): Readonly<Result<Draft>>;
  run(null, 'pay', draft, [judge, (data) => judge(data) ?? true, marked, frozen]);
`,
);

accepts(
  'a result that a generic function hands back',
  `
  const timed = <Value>(work: () => Value) => work();
  const logged = <Given extends Hook<Draft>>(hook: Given) => hook;
  run(null, 'pay', draft, [() => timed(() => Result.ok()), logged(() => true)]);
`,
);

accepts(
  'an assignment of undefined, and a call that may not happen',
  `
  const state: { last?: Draft; onPay?: () => void } = {};
  run(null, 'pay', draft, [() => (state.last = undefined), () => state.onPay?.(), () => state.onPay && state.onPay()]);
`,
);

accepts(
  'a hook that only throws',
  `
  function refuse(): boolean { throw new Error('No.'); }
  runAsync(null, 'pay', draft, [() => { throw new Error('No.'); }, () => Promise.reject(new Error('No.'))]);
`,
);

accepts(
  'a value of no known type',
  `
  // file: main.js
  run(null, 'pay', untyped, [(data) => data, (data) => data.check(), () => JSON.parse('null')]);
  export const fire = (check) => run(null, 'pay', {}, (data) => check(data));
`,
);

accepts(
  'a function that returns the data for one caller and a result for another',
  `
  // file: main.js
  const reject = (status) => Result.fail(status);
  const guard = (test, status) => (data) => test(data) || reject(status);
  run(null, 'pay', draft, guard((data) => data.net > 0, 'negative'));
`,
);

accepts('a return that is cast', `run(null, 'pay', draft, () => false as any);`);

leavesToCompiler(
  'a return that is being typed',
  `run(null, 'pay', draft, (data) => data.net > 0 || );`,
);

accepts(
  'a guard that ends in nothing',
  `
  run(null, 'pay', draft, (data) => (data.net < 0 ? Result.fail('negative') : undefined));
`,
);

accepts(
  'a predicate whose false becomes a failure',
  `
  const isPositive = (data: Draft) => data.net > 0;
  run(null, 'pay', draft, (data) => isPositive(data) || Result.fail('rejected'));
`,
);

accepts(
  'the data returned by a closing hook in JavaScript',
  `
  // file: main.js
  run(null, 'pay', { net: 1 }, { ok: (data) => data, finally: (data) => data });
`,
);

accepts(
  'a value returned by a function inside the hook',
  `
  run(null, 'pay', [draft], (all) => { all.forEach((one) => one.net > 0); all.map(function (one) { return one; }); });
`,
);

accepts(
  'a returned parameter that JSDoc declares as any',
  `
  // file: main.js
  /** @param {any} data */
  const pass = (data) => data;
  run(null, 'pay', { net: 1 }, pass);
`,
);

flags(
  'the verdict of a generic function',
  `
  // file: main.js
  run(null, 'a', draft, { before: () => Boolean(untyped) });
  //                                    ^^^^^^^^^^^^^^^^ invalid-hook-return: may return false
  // fix: Boolean(untyped) || Result.fail(
  // fix: { Boolean(untyped); }
`,
);
