import { expect, test } from 'vitest';
import { BAD_KEY, SMALL_TSCONFIG } from '../server/workspace-folder.js';
import { windowsProject } from './wine.js';

const FIXABLE = BAD_KEY.replace('befor', 'onBefore').replaceAll('\n', '\r\n');

const project = windowsProject({
  '.git/HEAD': '',
  'tsconfig.json': JSON.stringify(SMALL_TSCONFIG['tsconfig.json']),
  'src/Chains.ts': "export * from 'chainscope';",
  'src/a.ts': BAD_KEY.replace('chainscope', './chains.js'),
  'src/parts/Cart.vue': `<script>\r\n${BAD_KEY}</script>`,
  'fix/a.ts': FIXABLE,
  'main.mjs': "import { pipe } from 'chainscope';\npipe(function parse() {}).process();",
});

const filesFlaggedBy = (...paths) =>
  JSON.parse(project.chainscope('check', '--format', 'json', ...paths).stdout).map(
    ({ file }) => file,
  );

test.each([
  [['src\\*.ts'], ['src/a.ts']],
  [
    ['.\\src\\**\\*.vue', `${project.path}\\src\\*.ts`],
    ['src/a.ts', 'src/parts/Cart.vue'],
  ],
  [['src\\'], ['src/a.ts', 'src/parts/Cart.vue']],
])('check %j finds its files', (paths, flagged) => {
  expect(filesFlaggedBy(...paths)).toEqual(flagged);
});

test('check takes a folder and a pattern on a UNC path', () => {
  const share = project.uncPath.replaceAll('\\', '/');
  expect(filesFlaggedBy(`${project.uncPath}\\src\\*.ts`, `${project.uncPath}\\src\\parts`)).toEqual(
    [`${share}/src/a.ts`, `${share}/src/parts/Cart.vue`],
  );
});

test('SARIF names a file by a URL, and errors give exit code 1', () => {
  const { status, stdout } = project.chainscope('check', '--format', 'sarif', 'src\\a.ts');
  const [{ results, originalUriBaseIds }] = JSON.parse(stdout).runs;
  const { uri, uriBaseId } = results[0].locations[0].physicalLocation.artifactLocation;
  expect([status, decodeURI(originalUriBaseIds[uriBaseId].uri), uri]).toEqual([
    1,
    `file:///${project.path.replace('\\', '/')}/`,
    'src/a.ts',
  ]);
});

test('--fix keeps CRLF', () => {
  expect(project.chainscope('check', '--fix', 'fix')).toMatchObject({ status: 0, stderr: '' });
  expect(project.read('fix/a.ts')).toBe(FIXABLE.replace('onBefore', 'before'));
});

test('a trace is made, shown and exported', () => {
  const traced = project.chainscope('trace', '--out', 'out\\traces', '--', 'node', 'main.mjs');
  expect(traced.status).toBe(0);
  expect(project.chainscope('show', 'out\\traces').stdout).toMatch(/✓ parse +stage/);
  project.chainscope('export', 'out\\traces', '--format', 'html', '--out', 'out\\page.html');
  expect(project.read('out/page.html')).toMatch(/^<!doctype html>/i);
});
