import { accepts, flags } from '../rig/cases.js';

flags(
  'a read of what the stage before forgot to return',
  `
  // file: main.js
  pipe(parse, (config) => { config.port ??= 80; }, (config) => config.port);
  //                                                           ^^^^^^ stage-type-mismatch: stage[2] reads port, but stage[1] before it returns nothing.
  // fix: ??= 80; return config;
  const load = async (id) => { const one = await untyped(id); };
  const show = ({ name }) => name;
  pipe(load, show);
  //         ^^^^ stage-type-mismatch: show reads name, but load before it returns nothing.
  // fix: return one;
  pipe((one) => console.log(one), (count) => count * 2);
  //                                         ^^^^^ stage-type-mismatch: stage[1] uses its input, but stage[0] before it returns nothing.
`,
);

flags(
  'a member that the stage before does not make',
  `
  // file: main.js
  pipe((row) => ({ emailAddress: row[1] }), (user) => user.email.split('@'));
  //                                                       ^^^^^ stage-type-mismatch: stage[1] reads email, but stage[0] before it returns { emailAddress }, which has none. Did you mean 'emailAddress'?
  // fix: user.emailAddress.split
  pipe(() => ({ net: 1 }), (one) => ({ ...one, tax: 2 }), (one) => ({ sum: one.total }));
  //                                                                           ^^^^^ stage-type-mismatch: returns { net, tax }, which has none.
  pipe(() => ({ at: { x: 1 } }), (one) => one.at.zoom + 1);
  //                                             ^^^^ stage-type-mismatch: reads at.zoom, but stage[0] before it returns { at }, where { x } has none.
`,
);

flags(
  'what a string, a number, an array or a promise lacks',
  `
  // file: main.js
  pipe((total) => total.toFixed(2), (text) => text.map(log));
  //                                               ^^^ stage-type-mismatch: returns string, which has none.
  pipe((one) => one.net * 2, (one) => \`\${one.total}\`);
  //                                         ^^^^^ stage-type-mismatch: returns number
  pipe((rows) => rows.map((row) => ({ id: row })), (all) => all.map((one) => one.name.trim()));
  //                                                                             ^^^^ stage-type-mismatch: reads name of each item
  pipe(() => ({ rows: [] }), (all) => { for (const row of all) log(row); });
  //                                                      ^^^ stage-type-mismatch: loops over its input
  const find = async () => ({ name: 'a' });
  pipe(() => ({ user: find() }), (one) => one.user.name.trim());
  //                                               ^^^^ stage-type-mismatch: where Promise has none.
`,
);

flags(
  'stages in another file, through a function that they call, and in a nested pipeline',
  `
  // file: main.js
  import { greet, read, Sum } from './stages.js';
  pipe(read, greet);
  //         ^^^^^ stage-type-mismatch: greet reads name, but read before it returns { id }
  new Pipeline({ stages: [read, Sum] });
  //                            ^^^ stage-type-mismatch: Sum reads lines
  const greeting = pipe((one) => one, greet);
  pipe(read, greeting);
  //         ^^^^^^^^ stage-type-mismatch: greeting reads name
  // file: stages.js
  const nameOf = (user) => user.name.trim();
  export function read(text) { const user = { id: text }; return user; }
  export const greet = (user) => \`Hello \${nameOf(user)}\`;
  export class Sum { handle({ lines }) { return lines.length; } }
`,
);

flags(
  'the payload of a run',
  `
  // file: main.js
  const total = pipe((cart) => cart.items.length);
  total.process({ items: [] });
  total.process({ lines: [] });
  //            ^^^^^^^^^^^^^ stage-type-mismatch: stage[0] reads items, but the payload is { lines }
`,
);

flags(
  'a declared list in TypeScript whose stages have no types',
  `
  class Rows extends Pipeline<string, unknown> {
    // @ts-ignore
    static stages = [(text: string) => ({ id: text }), (row) => row.name.trim()];
  //                                                                ^^^^ stage-type-mismatch
  }
`,
);

flags(
  'a factory that is not called, and a middleware among stages',
  `
  // file: main.js
  const withRate = (rate) => (one) => ({ ...one, rate });
  pipe(parse, withRate, (one) => one.rate * 2);
  //          ^^^^^^^^ stage-type-mismatch: withRate returns a function, so it is not a stage but makes one. Call it: withRate(…).
  pipe(parse, (one, next) => next(one));
  //          ^^^^^^^^^^^ stage-type-mismatch: calls its second parameter
`,
);

accepts(
  'members that are tested, given a default, or read under a condition',
  `
  // file: main.js
  const read = () => ({ kind: 'cash', net: 1 });
  const round = (value, digits = 2) => value.toFixed(digits);
  pipe(read, (one) => one.discount ?? one.coupon?.rate ?? 0);
  pipe(read, ({ net, rate = 1, note }) => (note ? net : net * rate));
  pipe(read, (one) => (one.kind === 'card' ? one.card.number : ''));
  pipe(read, (one) => { if (!('card' in one)) return ''; return one.card.number; });
  pipe(read, (one) => { try { return one.card.number; } catch { return ''; } });
  pipe(read, (one) => { switch (one.kind) { case 'card': return one.card.number; default: return ''; } });
  pipe(read, (one) => round(one.net, one.digits));
  pipe(read, (one) => one.nets ?? [one.net]);
  pipe(read, (one) => one.toString() + one.hasOwnProperty('a'));
`,
);

accepts(
  'members that are added on the way',
  `
  // file: main.js
  const read = () => ({ net: 1, meta: {} });
  const fill = (one) => { one.total = 1; };
  const show = (one) => one.total.toFixed();
  pipe(read, (one) => { one.total = 1; return one; }, show);
  pipe(read, (one) => { fill(one); return one; }, show);
  pipe(read, (one) => { untyped(one); return one; }, show);
  pipe(read, (one) => Object.assign(one, { total: 1 }), show);
  pipe(read, (one) => ({ ...one, ...untyped }), show);
  pipe(read, (one) => ({ ...one, [untyped]: 1 }), show);
  pipe(read, (one) => { for (const key of ['total']) one[key] = 1; return one; }, show);
  pipe(read, (one) => { const same = one; same.total = 1; return one; }, show);
  pipe(read, (one) => { one = { total: 1 }; return one; }, show);
  pipe(read, (one) => { one.total = 1; return one.total.toFixed(); });
  pipe(read, (one) => { const { meta } = one; meta.at = 1; return one; }, (one) => one.meta.at.toFixed());
  pipe(() => [{ net: 1 }], (all) => { all.forEach(fill); return all; }, (all) => all.map((one) => one.total.toFixed()));
  pipe(() => ({ load() { this.total = 1; } }), (one) => { one.load(); return one; }, show);
  pipe(() => (flag ? { total: 1 } : { net: 1 }), show);
`,
);

accepts(
  'a stage that copes with nothing, or that others share',
  `
  // file: main.js
  const forget = (one) => { log(one); };
  export const row = (one) => ({ id: one.id, note: one.note });
  pipe(forget, (one = {}) => one.total);
  pipe(forget, (one) => one && one.total);
  pipe(forget, (one) => log(one));
  pipe(() => ({ id: 1 }), row);
  pipe((one) => { if (one.net) return one; }, (one) => one.net).withProcessor(new InterruptibleProcessor(Boolean));
  const titles = pipe((one) => ({ title: one.title, subtitle: one.extra }));
  titles.process({ title: 'a' });
  pipe((one, done) => (done ? done(one) : one));
`,
);

accepts(
  'a method that a subclass replaces, and a result that JSDoc calls an Object',
  `
  // file: main.js
  class Base { load(id) {} read() { return pipe((id) => this.load(id), (one) => one.net); } }
  /** @returns {Object} */
  function read(text) { return JSON.parse(text); }
  /** @returns {Promise<object[]>} */
  async function readAll(text) { return [read(text)]; }
  /** @param {Order[]} all */
  const count = (all) => all.length;
  pipe(read, format);
  pipe(read, (one) => one.total.toFixed());
  pipe(readAll, count);
`,
);

flags(
  "what forEach, then and a generator give, and a builder's stages",
  `
  // file: main.js
  pipe((rows) => rows.forEach(log), (rows) => rows.length);
  //                                          ^^^^ stage-type-mismatch: returns nothing
  pipe((id) => untyped(id).then((row) => ({ key: row })), (one) => one.id.trim());
  //                                                                   ^^ stage-type-mismatch: returns { key }
  function* read(text) { yield { text }; }
  pipe(read, function* (rows) { for (const row of rows) yield row.line.trim(); });
  //                                                              ^^^^ stage-type-mismatch: reads line of each item
  const builder = new PipelineBuilder();
  builder.add((one) => { one.total = 1; });
  builder.add((one) => ({ ...one, tax: one.total * 2 }));
  //                                   ^^^ stage-type-mismatch
  // fix: return one;
`,
);

accepts(
  'members that are filtered out, serialised or both read, and an object that other files fill',
  `
  // file: main.js
  const row = (one) => ({ name: one.name, names: one.names });
  const config = { port: 1 };
  export { config };
  pipe(() => ({ name: 'a' }), (one) => [one.title, one.name].filter(Boolean));
  pipe(() => ({ name: 'a' }), (one) => JSON.stringify({ note: one.note }));
  pipe(() => ({ name: 'a' }), row);
  pipe(() => ({ names: [] }), row);
  pipe(() => config, (one) => one.db.url);
`,
);

flags(
  'what a Map or a split text lacks, and the keys of nothing',
  `
  // file: main.js
  pipe(() => new Map(), (all) => all.filter(log));
  //                                 ^^^^^^ stage-type-mismatch: returns Map
  pipe((text) => text.split(' '), (words) => words.trim());
  //                                               ^^^^ stage-type-mismatch: returns Array
  pipe(log, (one) => Object.keys(one));
  //                             ^^^ stage-type-mismatch: returns nothing
`,
);

accepts(
  'an object with a then, which gives something else',
  `
  // file: main.js
  pipe(() => ({ then(give) { give(draft); } }), (one) => one.net.toFixed());
`,
);

accepts(
  'an absent member that is only passed on among others',
  `
  // file: main.js
  const read = (id) => ({ id, name: 'a' });
  pipe(read, ({ id, name, nickname }) => ({ id, name, nickname }));
  pipe(read, (one) => ({ ...one, memo: one.note }));
  pipe(read, (one) => untyped(one.id, one.options));
`,
);

flags(
  'a member that is passed on among others, and is named alike',
  `
  // file: main.js
  pipe((id) => ({ id, emailAddress: 'a' }), (one) => ({ id: one.id, to: one.email }));
  //                                                                        ^^^^^ stage-type-mismatch
  // fix: one.emailAddress
  pipe(() => ({ amount: 1 }), (one) => untyped(one.amount, one.ammount));
  //                                                           ^^^^^^^ stage-type-mismatch
  // fix: one.amount, one.amount
`,
);

accepts(
  "methods of the user's that are named as built-in ones are",
  `
  // file: main.js
  import { Rows } from './index.js';
  pipe((rows) => rows.forEach(log), (rows) => rows.size).process(new Rows());
  pipe((rows) => rows.trim(), (rows) => rows.size);
  pipe(() => new Rows(), (rows) => rows.forEach(log), (rows) => rows.size);
  // file: index.js
  export * from './rows.js';
  // file: rows.js
  export class Rows { size = 0; forEach(visit) { return this; } trim() { return this; } }
`,
);

flags(
  "a slip in the name of an object's step or hook",
  `
  // file: main.js
  import * as steps from './steps.js';
  pipe(steps.trim, steps.uper);
  //                     ^^^^ missing-handler: steps has no uper, so this step is undefined. Did you mean 'upper'?
  // fix: steps.upper
  class Shop { validate() {} pay() { run(this, 'pay', 1, { before: this.valdiate, after: this.notify }); } }
  //                                                                    ^^^^^^^^ missing-handler
  // fix: before: this.validate
  // file: steps.js
  export const trim = (text) => text.trim();
  export const upper = (text) => text.toUpperCase();
`,
);

flags(
  'what a sum, a verdict, a rest and a copy lack',
  `
  // file: main.js
  pipe((lines) => lines.reduce((sum, line) => sum + line.net, 0), (one) => one.lines.length);
  //                                                                           ^^^^^ stage-type-mismatch: returns number
  pipe((user) => user.email.includes('@'), (user) => user.email.trim());
  //                                                      ^^^^^ stage-type-mismatch: returns boolean
  pipe(() => ({ id: 1, key: 'a' }), ({ key, ...rest }) => rest, (one) => one.key.trim());
  //                                                                         ^^^ stage-type-mismatch: returns { id }
  pipe(() => ({ net: 1 }), (one) => Object.assign({}, one, { tax: 1 }), (one) => one.gross * 2);
  //                                                                                 ^^^^^ stage-type-mismatch: returns { net, tax }
`,
);

accepts(
  'a number with a default, a rest or a copy of what is unseen, and steps that are numbered',
  `
  // file: main.js
  pipe(() => ({ id: 1 }), (one) => (Number(one.tries) || 0) + (one.depth + 1 || 1));
  pipe(({ key, ...rest }) => rest, (one) => one.id.trim());
  pipe(() => ({ id: 1 }), (one) => Object.assign({}, one, untyped), (one) => one.gross * 2);
  pipe((all) => all.reduce((most, one) => (one.net > most.net ? one : most), 0), (one) => one.net * 2);
  const made = { tram: log };
  for (const name of ['trim']) made[name] = log;
  pipe(made.trim);
  class Base { step1(one) { return one; } all() { return pipe(this.step1, this.step2); } }
`,
);

flags(
  'a slip in the name of a step that is required',
  `
  // file: main.cjs
  const { summarize } = require('./steps.cjs');
  //      ^^^^^^^^^ missing-handler: Did you mean 'summarise'?
  pipe(summarize);
  // file: steps.cjs
  module.exports = { summarise: (rows) => rows.length };
`,
);

accepts(
  'a member that is one side of a choice which the value makes',
  `
  // file: main.js
  const text = () => 'a';
  pipe(text, (one) => (typeof one === 'string' ? one.length : one.size));
  pipe(text, (one) => typeof one !== 'string' && one.size);
  pipe(text, (one) => { const rows = typeof one === 'string' ? [] : one.rows; return rows.length; });
`,
);

accepts(
  'a class whose constructor returns another object, or lets its instance out',
  `
  // file: main.js
  class Row { constructor(id) { return { id, name: 'a' }; } }
  pipe((id) => new Row(id), (row) => row.name.trim());
  class Stage { constructor() { return { handle: (one) => one }; } }
  pipe(Stage, new Stage());
  class Aliased { constructor() { const self = this; [1].forEach(function () { self.label = 'a'; }); } }
  pipe(() => new Aliased(), (one) => one.label.trim());
  const open = {};
  class Listed { constructor() { open.last = this; open.last.title = 'a'; } }
  pipe(() => new Listed(), (one) => one.title.trim());
`,
);
