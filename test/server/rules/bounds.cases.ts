// Code that would take for ever if every way through it were followed.
import { accepts, flags } from './rig/cases.js';

/** Twelve levels of functions, each of which calls the next in twelve ways. */
function branching(last: string): string {
  const level = (index: number) =>
    Array.from(
      { length: 12 },
      (_, way) => `if (one.kind === ${way}) return level${index + 1}(one, hooks);`,
    );
  const levels = Array.from(
    { length: 12 },
    (_, index) => `function level${index}(one, hooks) { ${level(index).join(' ')} }`,
  );
  return `${levels.join('\n')}\nfunction level12(one, hooks) { ${last} }`;
}

accepts(
  'a stage and a hook that branch at every level',
  `
  // file: main.js
  ${branching('one.total = 1; return Result.ok(one);')}
  pipe(() => ({ kind: 1 }), (one) => level0(one), (one) => one.data.total.toFixed());
  run(null, 'a', { kind: 1 }, { before: (one) => level0(one), mid: (one) => { log(one.total * 2); } });
`,
);

flags(
  'a bad key behind wrappers that branch at every level',
  `
  // file: main.js
  ${branching("return run(null, 'a', one, hooks);")}
  level5(draft, { mid: log });
  level11(draft, { befor: log });
  //               ^^^^^ unknown-hook-key
  // safe fix: before: log
`,
);

accepts(
  'pipelines, lists and values that hold themselves',
  `
  // file: main.js
  const stages = pipe(() => ({}), stages, (one) => one.total);
  const list = new MiddlewarePipeline().pipe(list, (one, next) => next(one.total));
  list.process({});
  const data = { ...data };
  run(null, 'a', data, (one) => { log(one.total * 2); });
`,
);
