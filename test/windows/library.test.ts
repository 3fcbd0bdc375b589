import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { windowsProject } from './wine.js';

const BODY = `
function validate() {}
async function store() { await new Promise((done) => setTimeout(done, 1)); }
runAsync(null, 'save', {}, { before: validate, mid: store }).then(({ ok }) => {
  console.log(process.platform, ok);
});`.replaceAll('\n', '\r\n');
const MODULE = `import { runAsync } from 'chainscope';${BODY}`;

const project = windowsProject({
  'src/App.mjs': MODULE,
  'src/App.cjs': `const { runAsync } = require('chainscope');${BODY}`,
  'src/Typed.ts': MODULE,
  'out/Typed.cjs': transformSync(MODULE, {
    format: 'cjs',
    sourcemap: 'inline',
    sourcefile: '../src/Typed.ts',
  }).code,
});

const FINE = { status: 0, stdout: 'win32 true\n', stderr: '' };

const placesOf = (spans) =>
  spans
    .filter(({ kind }) => kind !== 'phase')
    .map(({ name, outcome, location }) => `${name} ${outcome} ${location?.file}:${location?.line}`);

const placesIn = (file) => [`save ok ${file}:4`, `validate ok ${file}:2`, `store ok ${file}:3`];

test('the library runs untraced', () => {
  expect(project.run(['src\\App.mjs'])).toEqual(FINE);
});

test.each([
  ['an ES module on a drive', `${project.path}\\src\\App.mjs`],
  ['CommonJS on a drive', `${project.path}\\src\\App.cjs`],
  ['an ES module on a UNC path', `${project.uncPath}\\src\\App.mjs`],
  ['CommonJS on a UNC path', `${project.uncPath}\\src\\App.cjs`],
])('%s is traced, with the file and line of each step', (_, file) => {
  const { spans, ...ending } = project.trace([file]);
  expect(ending).toEqual(FINE);
  expect(placesOf(spans)).toEqual(placesIn(file));
});

test.each([
  ['a drive', project.path],
  ['a UNC path', project.uncPath],
])('a source map on %s leads back to the source', (_, folder) => {
  const { spans } = project.trace([`${folder}\\out\\Typed.cjs`]);
  expect(placesOf(spans)).toEqual(placesIn(`${folder}\\src\\Typed.ts`));
});

test('a program that is started in another letter case has the same places', () => {
  const file = `${project.path}\\src\\App.cjs`.toLowerCase();
  const { spans } = project.trace([file]);
  expect(placesOf(spans).map((place) => place.toLowerCase())).toEqual(placesIn(file));
});
