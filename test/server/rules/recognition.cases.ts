// Calls are known by what they resolve to, in every kind of file.
import ts from 'typescript';
import { accepts, flags, leavesToCompiler } from './rig/cases.js';

for (const name of [
  'main.ts',
  'main.tsx',
  'main.mts',
  'main.cts',
  'main.js',
  'main.jsx',
  'main.mjs',
  'main.cjs',
]) {
  flags(
    `faults in ${name}`,
    `
  // file: ${name}
  run(null, 'save', draft, { befor: log });
  //                         ^^^^^ unknown-hook-key
  // safe fix: { before: log }
  pipe(parse, addTax);
  //          ^^^^^^ stage-type-mismatch
  new Chain().add(new Length()).add(new Length());
  //                                ^^^^^^^^^^^^ link-contract-mismatch
`,
  );
}

flags(
  'faults inside JSX',
  `
  // file: main.jsx
  export const view = <button onClick={() => run(null, 'save', draft, { befor: log })} />;
  //                                                                    ^^^^^ unknown-hook-key
  // safe fix: before: log
`,
);

flags(
  'a fault after an emoji',
  `
  run(null, '🛒', draft, { befor: log });
  //                       ^^^^^ unknown-hook-key
  // safe fix: { before: log }
`,
);

flags(
  'renamed imports',
  `
  import { pipe as flow, Pipeline as Flow, run as fire } from 'chainscope';
  fire(null, 'save', draft, save);
  //                        ^^^^ async-hook-in-sync-run
  // fix: await runAsync(null
  flow(parse, addTax);
  //          ^^^^^^ stage-type-mismatch
  new Flow<string>().pipe(parse).pipe(addTax);
  //                                  ^^^^^^ stage-type-mismatch
`,
);

flags(
  'a namespace, and what is taken from it',
  `
  import * as chains from 'chainscope';
  chains.pipe(parse, addTax);
  //                 ^^^^^^ stage-type-mismatch
  const { pipe: flow } = chains;
  flow(parse, addTax);
  //          ^^^^^^ stage-type-mismatch
  const copy = chains.pipe;
  copy(parse, addTax);
  //          ^^^^^^ stage-type-mismatch
  class Pricing extends chains.Pipeline<string, Order> { static stages = [parse, addTax]; }
  //                                                                             ^^^^^^ stage-type-mismatch
`,
);

flags(
  're-exports',
  `
  import flow, { chains, fire, Pipeline } from './chains.js';
  flow(parse, addTax);
  //          ^^^^^^ stage-type-mismatch
  chains.pipe(parse, addTax);
  //                 ^^^^^^ stage-type-mismatch
  new Pipeline<string>().pipe(price);
  //                          ^^^^^ stage-type-mismatch
  fire(null, 'save', draft, () => false);
  //                              ^^^^^ invalid-hook-return
  // fix: import { Result } from 'chainscope';
  // Nothing from 'chainscope' itself.
  // file: chains.ts
  export * from 'chainscope';
  export * as chains from 'chainscope';
  export { pipe as default, run as fire } from 'chainscope';
`,
);

flags(
  'every form of require',
  `
  // file: main.cjs
  const chains = require('chainscope');
  const { pipe: flow } = require('chainscope');
  const member = require('chainscope').pipe;
  const own = require('./chains.cjs');
  chains.pipe(parse, addTax);
  //                 ^^^^^^ stage-type-mismatch
  flow(parse, addTax);
  //          ^^^^^^ stage-type-mismatch
  member(parse, addTax);
  //            ^^^^^^ stage-type-mismatch
  require('chainscope').pipe(parse, addTax);
  //                                ^^^^^^ stage-type-mismatch
  own.flow(parse, addTax);
  //              ^^^^^^ stage-type-mismatch
  // file: chains.cjs
  const { pipe } = require('chainscope');
  module.exports = { flow: pipe };
`,
);

flags(
  'import = require, and a dynamic import',
  `
  // file: main.cts
  import chains = require('chainscope');
  chains.pipe(parse, addTax);
  //                 ^^^^^^ stage-type-mismatch
  export async function later() {
    const { pipe } = await import('chainscope');
    pipe(parse, addTax);
    //          ^^^^^^ stage-type-mismatch
  }
`,
);

flags(
  'faults under older options',
  `
  pipe(parse, addTax);
  //          ^^^^^^ stage-type-mismatch
  run(null, 'save', draft, (data) => data.net > 0);
  //                                 ^^^^^^^^^^^^ invalid-hook-return
  // fix: data.net > 0 || Result.fail('rejected')
`,
  {
    strict: false,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  },
);

accepts(
  'a condition or a failure under older options',
  `
  // file: main.js
  run(null, 'save', draft, [(data) => data.net > 0 || Result.fail('negative'), () => null, () => {}]);
`,
  { strict: false },
);

accepts(
  "another library's run, pipe and Pipeline",
  `
  import 'chainscope';
  import { pipe, Pipeline, run } from 'other';
  run(null, 'save', draft, { befor: save }, { retries: 1 });
  const pipeline = new Pipeline().pipe(parse).pipe(addTax);
  pipeline.pipe(pipe(parse, addTax));
  // file: node_modules/other/package.json
  { "name": "other", "types": "runtime/index.d.ts" }
  // file: node_modules/other/runtime/index.d.ts
  export declare function run(...args: unknown[]): void;
  export declare function pipe(...args: unknown[]): void;
  export declare class Pipeline { pipe(stage: unknown): Pipeline }
`,
);

accepts(
  'names that shadow the imports',
  `
  export function local(run: (...args: unknown[]) => void) {
    const pipe = (...stages: unknown[]) => stages;
    run(null, 'save', draft, { befor: log });
    pipe(parse, addTax);
  }
`,
);

accepts(
  'a wrapper with arguments of its own',
  `
  const fire = (event: string, data: Draft, hooks: Hooks<Draft>, notes: object) => run(null, event, data, hooks);
  fire('save', draft, { mid: log }, { by: 'me' });
`,
);

leavesToCompiler(
  'a library that is not found',
  `
  import { pipe, run } from 'chainscope/missing';
  run(null, 'save', draft, { befor: log });
  pipe(parse, addTax);
`,
);

flags(
  'names in brackets',
  `
  import * as chains from 'chainscope';
  chains['pipe'](parse, addTax);
  //                    ^^^^^^ stage-type-mismatch
  chains.pipe(parse)['pipe'](addTax);
  //                         ^^^^^^ stage-type-mismatch
  chains['run'](null, 'a', draft, save);
  //                              ^^^^ async-hook-in-sync-run
  // fix: await chains['runAsync'](
`,
);
