import { accepts, flags, leavesToCompiler } from './rig/cases.js';

flags(
  'snake case',
  `
  run(null, 'save', draft, log, { again_limit: 3, JUMP_ON_FAILURE: true });
  //                              ^^^^^^^^^^^ unknown-policy-key: 'again_limit' is not a policy key. Did you mean 'againLimit'?
  // safe fix: { againLimit: 3
  //                                              ^^^^^^^^^^^^^^^ unknown-policy-key: Did you mean 'jumpOnFailure'?
  // safe fix: jumpOnFailure: true
`,
);

flags(
  "a retry library's words, with no safe fix",
  `
  runAsync(null, 'save', draft, log, { retries: 3, retryDelay: 10, abortSignal: untyped });
  //                                   ^^^^^^^ unknown-policy-key: Did you mean 'againLimit'?
  // fix: againLimit: 3
  //                                               ^^^^^^^^^^ unknown-policy-key: Did you mean 'againDelay'?
  // fix: againDelay: 10
  //                                                               ^^^^^^^^^^^ unknown-policy-key: Did you mean 'signal'?
  // fix: signal: untyped
`,
);

flags(
  'a key like none, and lists the keys',
  `
  run(null, 'save', draft, undefined, { timeout: 3 });
  //                                    ^^^^^^^ unknown-policy-key: The keys are jumpOnFailure, jumpOnIncomplete,
`,
);

flags(
  'a word of the opposite meaning, with no fix',
  `
  run(null, 'save', draft, log, { stopOnFailure: true });
  //                              ^^^^^^^^^^^^^ unknown-policy-key: 'stopOnFailure' is not a policy key. A failure stops the run
`,
);

flags(
  'a phase in the policy',
  `
  run(null, 'save', draft, log, { failed: log });
  //                              ^^^^^^ unknown-policy-key: 'failed' is not a policy key. It is a phase, and the hooks are the argument before the policy.
`,
);

flags(
  'a key in a variable and in a spread',
  `
  const defaults = { againLimt: 3, jumpOnFailure: true };
  //                 ^^^^^^^^^ unknown-policy-key
  // safe fix: againLimit: 3
  const policy = { ...defaults, keepRunningOnDone: true };
  run(null, 'save', draft, log, policy);
`,
);

flags(
  'a policy after a CommonEvents pair',
  `
  run(draft, 'set', ...CommonEvents.setter({ net: 1 }), { again_limit: 3 });
  //                                                      ^^^^^^^^^^^ unknown-policy-key
  // safe fix: { againLimit: 3 }
`,
);

flags(
  'a key that getEventPolicy returns',
  `
  // file: main.js
  class Shop {
    getEventPolicy(event) {
      if (event === 'pay') return { again_limit: 3 };
      //                            ^^^^^^^^^^^ unknown-policy-key
      // safe fix: { againLimit: 3 }
    }
    pay() { return run(this, 'pay', {}); }
  }
`,
);

flags(
  'a key of a source in another file, only there',
  `
  import { Shop } from './shop.js';
  run(new Shop(), 'pay', draft);
  // file: shop.ts
  export class Shop {
    callbacks = new Callbacks();
    getEventPolicy() { return { again_limit: 3 }; }
    //                          ^^^^^^^^^^^ unknown-policy-key
    // safe fix: { againLimit: 3 }
  }
`,
);

flags(
  'a required key',
  `
  // file: main.cjs
  const { policy } = require('./policy.cjs');
  run(null, 'save', {}, log, policy);
  //                         ^^^^^^ unknown-policy-key: 'again_limit' is not a policy key.
  // fix: { againLimit: 3 }
  // file: policy.cjs
  const policy = { again_limit: 3 };
  module.exports = { policy };
`,
);

flags(
  'a default export',
  `
  import policy from './policy.js';
  run(null, 'save', draft, log, policy);
  //                            ^^^^^^ unknown-policy-key
  // fix: { againLimit: 3,
  // file: policy.ts
  export default { again_limit: 3, jumpOnFailure: true };
`,
);

accepts(
  'every key',
  `
  runAsync(null, 'save', draft, log, {
    jumpOnFailure: true, jumpOnIncomplete: true, keepRunningOnDone: true, ignoreFailedDataOnJump: true,
    markIncompleteAsFailed: false, againLimit: 2, againDelay: (attempt) => attempt, signal: untyped,
  });
`,
);

accepts(
  'the options of a callback',
  `new Callbacks().add('save', 'pre', log, { priority: 1, once: true });`,
);

accepts(
  'a policy of the declared type',
  `
  export const fire = (policy?: Policy) => run(null, 'save', draft, log, { againLimit: 1, ...policy });
`,
);

accepts(
  "the executor's policy",
  `
  run(null, 'save', draft, (data, _phase, { policy }) => run(null, 'inner', data, log, policy));
`,
);

accepts(
  'options that are taken out first',
  `
  function fire({ label, ...policy }: Policy & { label: string }) {
    return run(null, label, draft, log, policy);
  }
`,
);

accepts(
  'a policy that is picked from settings',
  `
  const settings = { again_limit: 3 };
  run(null, 'save', draft, log, { againLimit: settings.again_limit });
`,
);

accepts(
  'a policy by event',
  `
  class Shop {
    readonly policies: Record<string, Policy> = { pay: { againLimit: 3 } };
    getEventPolicy(event: string) { return this.policies[event]; }
    pay() { return run(this, 'pay', draft); }
  }
`,
);

accepts(
  'getEventPolicy of a class that is no source',
  `
  class Firewall { getEventPolicy() { return { allow: true }; } }
  run(null, 'save', new Firewall());
`,
);

accepts(
  'arguments whose places cannot be told',
  `
  // file: main.js
  export const fire = (...args) => run(...args, { label: 'save' });
`,
);

accepts(
  "a parameter's default in JavaScript",
  `
  // file: main.js
  export const fire = (policy = {}) => run(null, 'save', {}, log, policy);
`,
);

leavesToCompiler('a policy that is not declared', `run(null, 'save', draft, log, missing);`);

flags(
  "other libraries' words for a timeout and for retrying a throw",
  `
  const policy = { againLimit: 1, timeout: 5 };
  //                              ^^^^^^^ unknown-policy-key: Use 'stepTimeout' for each attempt, or 'signal' for the whole run.
  runAsync(null, 'a', draft, log, policy);
  runAsync(null, 'a', draft, log, { ...{ retryOnError: true }, againLimit: 1 });
  //                                     ^^^^^^^^^^^^ unknown-policy-key
  // fix: againOnThrow: true
`,
);

flags(
  'a value that its key does not take',
  `
  // file: main.js
  runAsync(null, 'a', 1, log, { againLimit: '3', jumpOnFailure: 1 });
  //                                        ^^^ unknown-policy-key: againLimit is a string. Give a number from 0.
  //                                                            ^ unknown-policy-key: jumpOnFailure is 1. Give true or false.
  const signal = new AbortController();
  runAsync(null, 'a', 1, log, { stepTimeout: 0, signal });
  //                                         ^ unknown-policy-key: Give milliseconds from 1
  //                                            ^^^^^^ unknown-policy-key: signal is an AbortController. Give an AbortSignal.
  runAsync(null, 'a', 1, log, { againLimit: process.env.RETRIES || 3 });
  //                                        ^^^^^^^^^^^^^^^^^^^^^^^^ unknown-policy-key: is a string
`,
);

accepts(
  'a value that is converted, replaced or never chosen',
  `
  // file: main.js
  const none = 0;
  runAsync(null, 'a', 1, log, { againLimit: Number(process.env.RETRIES), stepTimeout: none || undefined, signal: null });
  runAsync(null, 'a', 1, log, { againDelay: () => 1, againOnThrow: () => true, againLimit: 1_000 });
  runAsync(null, 'a', 1, log, { againLimit: null, ...untyped });
  const policy = { againDelay: null };
  policy.againDelay = 5;
  const read = { againLimit: '2' };
  for (const key in read) read[key] = Number(read[key]);
  runAsync(null, 'a', 1, log, read);
  runAsync(null, 'a', 1, log, policy);
`,
);
