import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectMarkedLines, main, STEPS, typescript } from './marked-sources.js';
import { program, Project } from './project.js';

// Apart from its comment, or the runner of this file would follow it.
const MAP_URL = 'sourceMappingURL';

describe('locations are in the original source', () => {
  const untyped = (text: string) =>
    text.replace(/^(interface|type) [^]*?^\};?|: (Order|Data|number|void)|<Data>| as Data/gm, '');

  test('plain JavaScript', async () => {
    const project = new Project({
      'src/main.js': untyped(main('js')),
      'src/st eps é.js': untyped(STEPS),
    });
    const { spans } = await project.trace(['src/main.js']);
    expectMarkedLines(project, spans);
    expect(spans[0].location?.column).toBe(3);
    expect(spans[2].location?.column).toBe(13);
  });

  test('plain JavaScript with a BOM and CRLF, in a folder named with % and #', async () => {
    const file = '50%20 #1/main.cjs';
    const text = `\uFEFFconst { run } = require('chainscope');\r\n\r\nrun(null, 'save', {},\r\n() => {});`;
    const project = new Project({ [file]: text });
    const { spans } = await project.trace([file]);
    expect(spans[0].location).toEqual({ file: project.path(file), line: 3, column: 1 });
    expect(spans[2].location).toEqual({ file: project.path(file), line: 4, column: 1 });
  });

  test.skipIf(!process.features.typescript)("Node's type stripping", async () => {
    const project = new Project(typescript('ts'));
    expectMarkedLines(project, (await project.trace(['src/main.ts'])).spans);
  });

  test.each(['missing.map', 'damaged.map'])('with a %s, they are in the script', async (map) => {
    const body = `\nrun(null, 'save', {});\n//# sourceMappingURL=${map}`;
    const project = program(body, { 'damaged.map': '{"version":3,' });
    const { spans, stderr } = await project.trace();
    expect(spans[0].location).toEqual({ file: project.path('main.js'), line: 2, column: 1 });
    expect(stderr).toBe('');
  });
});

test('code that a compiler added to a file as it loaded has no location', async () => {
  const map = { version: 3, sources: ['main.js'], names: [], mappings: ';AAIA' };
  const url = `data:application/json,${encodeURIComponent(JSON.stringify(map))}`;
  const { spans } = await program(`const helper = () => {};
    run(null, 'save', {}, helper);
    //# ${MAP_URL}=${url}`).trace();
  expect(spans.map((span) => span.location?.line)).toEqual([5, undefined, undefined]);
});

test("a package that webpack built is not taken for the user's file of the same name", async () => {
  const sources = ['webpack://plugin/./src/index.js'];
  const project = program(`run(null, 'save', {}, (await import('plugin')).step);`, {
    'src/index.js': 'export {};',
    'node_modules/plugin/package.json': '{ "type": "module", "main": "dist/main.js" }',
    'node_modules/plugin/dist/main.js': `export function step() {}\n//# ${MAP_URL}=main.map`,
    'node_modules/plugin/dist/main.map': JSON.stringify({ version: 3, sources, mappings: 'AAAA' }),
  });
  const { spans, stderr } = await project.trace();
  expect(spans[2].location?.file).toBe(project.path('node_modules/plugin/src/index.js'));
  expect(stderr).toBe('');
});

test('where the inspector is forbidden, calls are located, and one warning says why steps are not', async () => {
  const project = program(`\nrun(null, 'save', {}, [() => {}, () => {}]);`);
  const allowed = ['--permission', '--allow-fs-read=*', '--allow-fs-write=*'];
  const { spans, stderr } = await project.trace([...allowed, 'main.js']);
  expect(spans.map((span) => span.location?.line)).toEqual([2, undefined, undefined, undefined]);
  expect(stderr).toMatch(/^chainscope: steps have no location .* the inspector\.\n$/);
});

describe('equal text in two places does not share a location', () => {
  // Often enough for the tracer to begin to trust what it has seen.
  const TIMES = 100;
  const often = (code: string) => `for (let i = 0; i < ${TIMES}; i++) ${code}`;
  const hooks = (spans) => spans.filter((span) => span.kind === 'hook');
  const places = (spans) => hooks(spans).map(({ location }) => location.line);
  const repeated = (...lines: number[]) => Array.from({ length: TIMES }, () => lines).flat();

  test.each([
    ['in one list', often(`run(null, 'a', {}, [\n() => {},\n() => {}]);`), repeated(2, 3)],
    [
      'under one name',
      often(`run(null, 'a', {}, [\nfunction same() {},\nfunction same() {}]);`),
      repeated(2, 3),
    ],
    [
      'in two calls',
      often(`{\nrun(null, 'a', {}, () => {});\nrun(null, 'a', {}, () => {}); }`),
      repeated(2, 3),
    ],
    [
      'through one wrapper',
      `const fire = (hook) => run(null, 'a', {}, hook);\n${often('fire(() => true);')}\nfire(() => true);`,
      [...repeated(2), 3],
    ],
    [
      'in a branch that is taken late',
      `const go = (late) => run(null, 'a', {}, !late ?\n[() => true] :\n[() => true]);${often('go();')} go(true);`,
      [...repeated(2), 3],
    ],
    [
      'behind a spread that fills late',
      `const go = (more) => run(null, 'a', {}, [...more,\n() => true]);${often('go([]);')} go([\n() => true]);`,
      [...repeated(2), 3, 2],
    ],
  ])('%s', async (_title, body, lines) => {
    expect(places((await program(body).trace()).spans)).toEqual(lines);
  });

  test('in two files with the same contents', async () => {
    const plugin = 'export const make = () => () => true;';
    const project = program(
      `import * as one from './one.js'; import * as two from './two.js';
       const fire = (hook) => run(null, 'a', {}, hook);
       ${often('fire(one.make());')} fire(two.make());`,
      { 'one.js': plugin, 'two.js': plugin },
    );
    const files = hooks((await project.trace()).spans).map(({ location }) => location.file);
    expect(files.slice(-2)).toEqual([project.path('one.js'), project.path('two.js')]);
  });

  test('in a file that loads later', async () => {
    const project = program(
      `import { make } from './one.js';
       const fire = (hook) => run(null, 'a', {}, hook);
       ${often('fire(make());')}
       const two = await import('./two.js');
       await new Promise((longerThanItTrusts) => setTimeout(longerThanItTrusts, 260));
       ${often('fire(two.make());')}`,
      {
        'one.js': 'export const make = () => () => true;',
        'two.js': '\nexport const make = () => () => true;',
      },
    );
    expect(places((await project.trace()).spans)).toEqual([...repeated(1), ...repeated(2)]);
  });
});

test('each call of one pipeline has its own line, also through a built-in', async () => {
  const project = program(`const price = pipe((x) => x);
    price.process(1);
    price.process(2);
    [3].map(price.process, price);`);
  const { spans } = await project.trace();
  expect(spans.filter((span) => !span.parent).map((span) => span.location?.line)).toEqual([
    2, 3, 4,
  ]);
});

test('a file that is loaded again after an edit gets its new lines', async () => {
  const project = new Project({
    'main.cjs': `
      const file = require('node:path').resolve('edited.cjs');
      for (const lead of [' ', '\\n']) {
        require('node:fs').writeFileSync(file, lead + "require('chainscope').run(null, 'a', {});");
        delete require.cache[file];
        require(file);
      }`,
  });
  expect((await project.trace(['main.cjs'])).spans.map((span) => span.location?.line)).toEqual([
    1, 2,
  ]);
});

test('finding locations leaves block coverage whole', async () => {
  const project = program(`
    function branch(x) { if (x) { return; } console.log('never'); }
    run(null, 'save', {}, () => branch(true));`);
  await project.run(undefined, { NODE_V8_COVERAGE: 'coverage' });
  const [file] = readdirSync(project.path('coverage'));
  const { result } = JSON.parse(readFileSync(project.path(`coverage/${file}`), 'utf8'));
  const { functions } = result.find(({ url }) => url.endsWith('/main.js'));
  expect(functions.find(({ functionName }) => functionName === 'branch').ranges).toHaveLength(2);
});
