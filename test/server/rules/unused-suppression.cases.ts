import { expect, test } from 'vitest';
import { accepts, flags, leavesToCompiler } from './rig/cases.js';
import { readMarked } from './rig/marked-source.js';
import { Project } from './rig/project.js';

const FAULT = `run(null, 'save', draft, { ...{ befor: log }, mid: log });`;

flags(
  'a comment over a line with no fault',
  `
  log(1);
  // chainscope-disable-next-line unknown-hook-key -- an old plug-in
  //                              ^^^^^^^^^^^^^^^^ unused-suppression: This silences nothing: there is no 'unknown-hook-key' finding here.
  // fix: log(1); run(null
  run(null, 'save', draft);
`,
);

flags(
  'a comment that names no rule',
  `
  run(null, 'save', draft); /* chainscope-disable */
  //                        ^^^^^^^^^^^^^^^^^^^^^^^^ unused-suppression: there is no finding here.
  // fix: run(null, 'save', draft); log(1);
  log(1);
`,
);

flags(
  'one of two rules',
  `
  // chainscope-disable-next-line discarded-pipe, unknown-hook-key
  //                              ^^^^^^^^^^^^^^ unused-suppression
  // fix: next-line unknown-hook-key run(
  ${FAULT}
  // chainscope-disable-next-line unknown-hook-key floating-next
  //                                               ^^^^^^^^^^^^^ unused-suppression
  // fix: next-line unknown-hook-key run(
  ${FAULT}
`,
);

flags(
  'a slip in the name of a rule',
  `
  // chainscope-disable unknown-hook-kye
  //                    ^^^^^^^^^^^^^^^^ unused-suppression: there is no rule 'unknown-hook-kye'. Did you mean 'unknown-hook-key'?
  // fix: disable unknown-hook-key
  // fix: 'chainscope'; run(null
  run(null, 'save', draft, { ...{ befor: log }, mid: log });
  //                              ^^^^^ unknown-hook-key
  // safe fix: before: log
`,
);

flags(
  'a comment that is too far up, or after the fault',
  `
  // chainscope-disable-next-line unknown-hook-key
  //                              ^^^^^^^^^^^^^^^^ unused-suppression
  // fix: 'chainscope'; log(1);
  log(1);
  run(null, 'save', draft, { ...{ befor: log }, mid: log });
  //                              ^^^^^ unknown-hook-key
  // safe fix: before: log
  // chainscope-disable unknown-hook-key
  //                    ^^^^^^^^^^^^^^^^ unused-suppression
  // fix: mid: log }); log(2);
  log(2);
`,
);

flags(
  'a comment in a file that no longer uses the library',
  `
  // chainscope-disable discarded-pipe
  //                    ^^^^^^^^^^^^^^ unused-suppression
  // fix: log(1);
  log(1);
`,
);

flags(
  'a comment in JSX',
  `
  // file: main.jsx
  export const view = <p>{/* chainscope-disable-next-line discarded-pipe */}</p>;
  //                                                      ^^^^^^^^^^^^^^ unused-suppression
  // fix: <p>{}</p>
`,
);

accepts(
  'a comment for the next line',
  `
  // chainscope-disable-next-line unknown-hook-key -- an old plug-in
  ${FAULT}
  /* chainscope-disable-next-line */
  ${FAULT}
`,
);

accepts(
  'a comment for the rest of the file',
  `
  /** chainscope-disable unknown-hook-key */
  log(1);
  ${FAULT}
  ${FAULT}
`,
);

accepts(
  "a comment above other tools' comments",
  `
  // chainscope-disable-next-line unknown-hook-key
  // @ts-expect-error
  run(null, 'save', draft, { befor: log });
`,
);

accepts(
  'a comment inside a chain',
  `
  new Pipeline<string, Order>({
    stages: [
      parse,
      // chainscope-disable-next-line stage-type-mismatch
      addTax,
    ],
  });
`,
);

accepts(
  'a comment with CRLF line ends',
  `// chainscope-disable-next-line unknown-hook-key\r\n${FAULT}\r\n`,
);

accepts(
  'a comment at the name that a faulty object is imported by',
  `
  import { hooks } from './hooks.js';
  // chainscope-disable-next-line unknown-hook-key
  run(null, 'save', draft, hooks);
  // file: hooks.ts
  export const hooks = { befor: log, mid: log };
`,
);

accepts(
  'the words in a string, a template, JSX text or prose',
  `
  // file: main.jsx
  log('// chainscope-disable', \`\${1}
  // chainscope-disable
  \`, /chainscope-disable/);
  // Write chainscope-disable to silence a rule.
  // chainscope-disabled
  export const view = <p>// chainscope-disable</p>;
`,
);

accepts(
  'an unused comment that is itself silenced',
  `
  // chainscope-disable-next-line unused-suppression
  // chainscope-disable-next-line discarded-pipe
  log(1);
`,
);

leavesToCompiler(
  'a comment over code that is being typed',
  `
  // chainscope-disable-next-line stage-type-mismatch
  pipe(parse, (one: Order) => one. );
`,
);

leavesToCompiler(
  'a comment in a file whose imports are not found',
  `
  import { run } from '@shop/chains';
  // chainscope-disable-next-line unknown-hook-key
  ${FAULT} // from 'chainscope'
`,
);

test('accepts a comment for a rule that is turned off', () => {
  const { files } = readMarked(`// chainscope-disable-next-line unknown-hook-key\n${FAULT}`);
  expect(new Project(files).findings({ 'unknown-hook-key': 'off' })).toEqual([]);
});
