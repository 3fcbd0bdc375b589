import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'a slip in an inline key',
  `
  run(null, 'save', draft, { befor: log });
  //                         ^^^^^ unknown-hook-key: 'befor' is not a phase. Did you mean 'before'?
  // safe fix: { before: log }
`,
);

flags(
  'the spellings of other libraries',
  `
  runAsync(null, 'save', draft, { ON_MID: log, onBefore: log, After: log, error: log });
  //                              ^^^^^^ unknown-hook-key: Did you mean 'mid'?
  // safe fix: { mid: log,
  //                                           ^^^^^^^^ unknown-hook-key: Did you mean 'before'?
  // safe fix: before: log
  //                                                          ^^^^^ unknown-hook-key: Did you mean 'after'?
  // safe fix: after: log
  //                                                                      ^^^^^ unknown-hook-key: Did you mean 'failed'?
  // fix: failed: log
`,
);

flags(
  'a key like no phase, and lists the phases',
  `
  run(null, 'save', draft, { validate: log });
  //                         ^^^^^^^^ unknown-hook-key: The phases are before, mid, after, incomplete, done, ok, failed, finally and again.
`,
);

flags(
  'a method, a shorthand and a quoted key',
  `
  const finaly = log;
  run(null, 'save', draft, { befor() {}, finaly, "aftr": log });
  //                         ^^^^^ unknown-hook-key
  // safe fix: before() {}
  //                                     ^^^^^^ unknown-hook-key
  // safe fix: finally: finaly
  //                                             ^^^^^^ unknown-hook-key
  // safe fix: "after": log
`,
);

flags(
  'a key in a variable, once for all its runs',
  `
  const hooks = { befor: log, after: log };
  //              ^^^^^ unknown-hook-key
  // safe fix: { before: log
  run(null, 'save', draft, hooks);
  run(null, 'load', draft, hooks);
`,
);

flags(
  'a key in a spread, also a conditional one',
  `
  const shared = { faild: log };
  //               ^^^^^ unknown-hook-key
  // safe fix: { failed: log }
  run(null, 'save', draft, { ...shared, ...(flag && { aftr: log }), mid: log });
  //                                                  ^^^^ unknown-hook-key
  // safe fix: { after: log }
`,
);

flags(
  'an imported key, at the name that it is imported by',
  `
  import { hooks } from './hooks.js';
  run(null, 'save', draft, hooks);
  //                       ^^^^^ unknown-hook-key: 'befor' is not a phase.
  // fix: { before: log
  // file: hooks.ts
  export const hooks = { befor: log, mid: log };
  //                     ~~~~~ 'befor' is written here.
`,
);

flags(
  'a key from a package, with no fix',
  `
  import { hooks } from 'plugin';
  run(null, 'save', draft, hooks);
  //                       ^^^^^ unknown-hook-key: 'befor' is not a phase.
  // file: node_modules/plugin/package.json
  { "types": "index.d.ts" }
  // file: node_modules/plugin/index.d.ts
  export declare const hooks: { befor: () => void; mid: () => void };
`,
);

flags(
  'a computed constant',
  `
  const KEY = 'befor';
  enum Step { Last = 'finaly' }
  run(null, 'save', draft, { [KEY]: log, [Step.Last]: log, mid: log });
  //                         ^^^^^ unknown-hook-key: Did you mean 'before'?
  // fix: { before: log
  //                                     ^^^^^^^^^^^ unknown-hook-key: Did you mean 'finally'?
  // fix: finally: log
`,
);

flags(
  'a key that getEventHooks returns',
  `
  class Shop {
    getEventHooks(event: string, hooks: Hooks) {
      return event === 'save' ? { ...hooks, befor: log } : hooks;
      //                                    ^^^^^ unknown-hook-key
      // safe fix: ...hooks, before: log
    }
    save() { return run(this, 'save', draft); }
  }
`,
);

flags(
  'a key in a table that getEventHooks looks up',
  `
  const byEvent = { save: { befor: log }, load: { mid: log } };
  //                        ^^^^^ unknown-hook-key
  // safe fix: { before: log }
  class Shop {
    callbacks = new Callbacks();
    getEventHooks = (event: 'save' | 'load') => byEvent[event];
  }
`,
);

flags(
  'a key that getEventHooks assigns',
  `
  // file: main.js
  class Shop {
    getEventHooks(event, hooks) {
      hooks.befor = log;
      //    ^^^^^ unknown-hook-key: Did you mean 'before'?
      // fix: hooks.before = log
      return hooks;
    }
    save() { return run(this, 'save', draft); }
  }
`,
);

flags(
  'a key from a factory, a field and Object.freeze',
  `
  const audit = (label: string) => ({ aftr: () => log(label), mid: log });
  //                                  ^^^^ unknown-hook-key
  // safe fix: ({ after:
  class Shop {
    static readonly hooks = Object.freeze({ befor: log, mid: log });
    //                                      ^^^^^ unknown-hook-key
    // safe fix: ({ before:
    save() { return run(this, 'save', draft, { ...audit('save'), ...Shop.hooks }); }
  }
`,
);

flags(
  'a key that is added to an empty object in JavaScript',
  `
  // file: main.js
  const hooks = {};
  hooks.befor = log;
  //    ^^^^^ unknown-hook-key
  // fix: hooks.before = log
  run(null, 'save', {}, hooks);
`,
);

flags(
  'a key after a CommonEvents pair is taken apart',
  `
  const [data, mid] = CommonEvents.setter({ net: 1 });
  run(draft, 'set', data, { mid, aftr: log });
  //                             ^^^^ unknown-hook-key
  // safe fix: after: log
`,
);

flags(
  'a slip beside the key that it means, with no fix',
  `
  run(null, 'save', draft, { before: log, befor: log });
  //                                      ^^^^^ unknown-hook-key: Did you mean 'before'?
`,
);

flags(
  'a key that is read back, with no safe fix',
  `
  // file: main.js
  const hooks = { befor: log };
  //              ^^^^^ unknown-hook-key
  // fix: { before: log }
  run(null, 'save', {}, hooks);
  hooks.befor();
`,
);

flags(
  'a key of an exported object, with no safe fix',
  `
  export const hooks = { befor: log, mid: log };
  //                     ^^^^^ unknown-hook-key
  // fix: { before: log
  run(null, 'save', draft, hooks);
`,
);

flags(
  'a short word that may be no slip, with no safe fix',
  `
  run(null, 'save', draft, { none: log });
  //                         ^^^^ unknown-hook-key: Did you mean 'done'?
  // fix: { done: log }
`,
);

flags(
  'a callback stage used as a phase',
  `
  run(null, 'save', draft, { pre: log });
  //                         ^^^ unknown-hook-key: 'pre' is not a phase. Did you mean 'before'?
  // fix: { before: log }
`,
);

flags(
  'a policy key among the hooks',
  `
  run(null, 'save', draft, { mid: log, againLimit: 3 });
  //                                   ^^^^^^^^^^ unknown-hook-key: 'againLimit' is not a phase. It is a policy key, and the policy is the argument after the hooks.
`,
);

flags(
  'a callback stage other than pre or post',
  `
  const callbacks = new Callbacks();
  callbacks.add('save', 'before', log);
  //                    ^^^^^^^^ unknown-hook-key: 'before' is not a callback stage. Did you mean 'pre'?
  // fix: 'save', 'pre', log
  callbacks.add('save', 'POST', log);
  //                    ^^^^^^ unknown-hook-key: Did you mean 'post'?
  // safe fix: 'save', 'post', log
  callbacks.add('save', 'finally', log);
  //                    ^^^^^^^^^ unknown-hook-key: Use 'pre' or 'post'.
`,
);

flags(
  'a stage of callbacks that a call gives',
  `
  const shops = { find: () => ({ callbacks: new Callbacks() }), plugins: () => new Callbacks() };
  shops.find().callbacks.add('save', 'after', log);
  //                                 ^^^^^^^ unknown-hook-key
  // fix: 'post'
  shops.plugins().add('save', Phase.Before, log);
  //                          ^^^^^^^^^^^^ unknown-hook-key
  // fix: add('save', 'pre', log)
`,
);

accepts(
  'every phase',
  `
  run(null, 'save', draft, {
    before: log, mid: [log, log], after: log, incomplete: log, done: log,
    ok: log, failed: log, finally: log, again: log,
  });
`,
);

accepts(
  'the Phase constants',
  `run(null, 'save', draft, { [Phase.Before]: log, [Phase.Ok]: log });`,
);

accepts(
  'a bare hook or array, with members of its own',
  `
  const hook = Object.assign(() => {}, { label: 'audit' });
  run(null, 'save', draft, hook);
  run(null, 'save', draft, Object.assign([log], { label: 'audit' }));
  run(null, 'save', draft, flag ? log : [log]);
`,
);

accepts(
  'a function with members in JavaScript',
  `
  // file: main.js
  function audit() {}
  audit.label = 'audit';
  run(null, 'save', {}, audit);
  run(null, 'save', {}, Object.assign(audit, { priority: 1 }));
`,
);

accepts('the same words in the data', `run(null, 'save', { befor: 1, error: 2 }, { mid: log });`);

accepts(
  'a key that is no constant',
  `
  function on(phase: Phase, other: string) {
    let key = 'unset';
    key = phase;
    return run(null, 'save', draft, { [phase]: log, [other]: log, [key]: log });
  }
`,
);

accepts(
  'a key that is taken out first',
  `
  const settings = { label: 'save', before: log };
  const { label, ...hooks } = settings;
  run(null, label, draft, hooks);
`,
);

accepts(
  'a key that is deleted first',
  `
  // file: main.js
  const hooks = { label: 'save', before: log };
  delete hooks.label;
  run(null, 'save', {}, hooks);
`,
);

accepts(
  'hooks that are one member of a larger object',
  `
  const settings = { hooks: { before: log }, policy: { againLimit: 2 } };
  const { hooks } = settings;
  run(null, 'save', draft, settings.hooks, settings.policy);
  run(null, 'save', draft, hooks);
  run(null, 'save', draft, settings['hooks']);
`,
);

accepts(
  'a table that is looked up by a key of any name',
  `
  // file: main.js
  const byEvent = { label: { text: 'Shop' }, save: { before: log } };
  export const fire = (event) => run(null, event, {}, byEvent[event]);
`,
);

accepts(
  'an instance, whose methods are no keys',
  `
  class Saving {
    #count = 0;
    before() { log(Saving.prototype.describe()); }
    describe() { return 'saving'; }
  }
  run(null, 'save', draft, new Saving());
`,
);

accepts(
  'an interface that a class implements with more methods',
  `
  interface Plugin { before(): void; describe(): string }
  export const fire = (plugin: Plugin) => run(null, 'save', draft, plugin);
`,
);

accepts(
  'an optional member of a type',
  `
  export const fire = (hooks: { before: () => void; label?: string }) => run(null, 'save', draft, hooks);
`,
);

accepts(
  'a variable that is given other hooks',
  `
  // file: main.js
  let hooks = { placeholder: true };
  hooks = { before: log };
  run(null, 'save', {}, hooks);
`,
);

accepts(
  'hooks that a function converts',
  `
  // file: main.js
  const lowered = (hooks) => Object.fromEntries(Object.entries(hooks).map(([key, hook]) => [key.toLowerCase(), hook]));
  run(null, 'save', {}, lowered({ BEFORE: log }));
`,
);

accepts(
  'keys that the source converts in getEventHooks, being phases',
  `
  class Shop {
    getEventHooks(_event: string, hooks: Hooks) { return { ...hooks, finally: log }; }
    save() { return run(this, 'save', draft, log); }
  }
`,
);

accepts(
  'a symbol key',
  `
  const LABEL = Symbol('label');
  const hooks = { [LABEL]: 'save', before: log };
  run(null, 'save', draft, hooks);
`,
);

accepts(
  'getEventHooks of a class that is no source',
  `
  class Widget {
    getEventHooks() { return { click: log }; }
  }
  run(null, 'save', new Widget());
`,
);

accepts(
  'an object that has a run method of its own',
  `
  const tasks = { run(..._args: unknown[]) {}, callbacks: { add(..._args: unknown[]) {} } };
  tasks.run(null, 'save', draft, { befor: log });
  tasks.callbacks.add('save', 'before', log);
  run(null, 'save', draft);
`,
);

accepts('hooks of type any', `run(null, 'save', draft, { ...untyped, mid: log }, untyped);`);

accepts(
  'a stage that is no constant',
  `
  export const on = (stage: 'pre' | 'post') => new Callbacks().add('save', stage, log);
`,
);

leavesToCompiler('a stage that is still empty', `new Callbacks().add('save', '', log);`);

leavesToCompiler('a key that is being typed', `run(null, 'save', draft, { mid: log, bef`);
