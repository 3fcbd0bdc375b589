import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Projects } from '../../../server/analysis/projects/projects.js';
import { readText } from '../../../server/files/encoding.js';
import { normalPath } from '../../../server/files/paths.js';
import { goOn, libFolder } from '../in-process.js';
import { workspaceFolder } from '../workspace-folder.js';

/** A tsconfig with a small library, which keeps these tests quick. */
const tsconfig = (rest = {}, options = {}) => ({
  compilerOptions: { lib: ['es5'], ...options },
  ...rest,
});

function projectsIn(files) {
  const folder = workspaceFolder(files, { installed: false });
  const projects = new Projects(libFolder);
  const pathOf = (name) => normalPath(join(folder.path, name));
  const nameOf = (path) => path?.slice(folder.path.length + 1);
  function open(name, text = readText(pathOf(name)) ?? '') {
    projects.setText(pathOf(name), text);
    return projects.loadOpen(pathOf(name), goOn).program;
  }
  const ownerOf = (name) => nameOf(open(name).getCompilerOptions().configFilePath) ?? 'defaults';
  const ownFilesOf = (program) =>
    program
      .getSourceFiles()
      .flatMap(({ fileName }) => (fileName.startsWith(libFolder) ? [] : nameOf(fileName)))
      .sort();
  return { folder, projects, pathOf, open, ownerOf, ownFilesOf };
}

test('behind a root of references, each file has the project that owns it, or defaults', () => {
  const { open, ownerOf, ownFilesOf } = projectsIn({
    'tsconfig.json': {
      files: [],
      references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }],
    },
    'tsconfig.app.json': tsconfig({ include: ['src'] }, { paths: { '@/*': ['./src/*'] } }),
    'tsconfig.node.json': tsconfig({ include: ['vite.config.ts'] }),
    'src/main.ts': "import '@/stage';",
    'src/stage.ts': 'export {};',
    'vite.config.ts': '',
    'eslint.config.js': '',
  });
  expect(ownFilesOf(open('src/main.ts'))).toEqual(['src/main.ts', 'src/stage.ts']);
  expect(
    ['src/main.ts', 'src/not/saved.ts', 'vite.config.ts', 'eslint.config.js'].map(ownerOf),
  ).toEqual(['tsconfig.app.json', 'tsconfig.app.json', 'tsconfig.node.json', 'defaults']);
});

test('an outer tsconfig, a jsconfig, and one that lists only entry points all own their files', () => {
  const { ownerOf } = projectsIn({
    'tsconfig.json': tsconfig({
      include: ['inner/test'],
      references: [{ path: '.' }, { path: 'gone' }],
    }),
    'inner/tsconfig.json': tsconfig({ files: ['src/main.ts'] }),
    'inner/src/main.ts': '',
    'web/jsconfig.json': tsconfig(),
  });
  expect(['inner/test/a.ts', 'inner/src/app/b.ts', 'web/c.js'].map(ownerOf)).toEqual([
    'tsconfig.json',
    'inner/tsconfig.json',
    'web/jsconfig.json',
  ]);
});

test('a program holds the open files, their imports and the global declarations, and no more', () => {
  const { open, ownFilesOf } = projectsIn({
    'tsconfig.json': tsconfig(),
    'main.ts': "import './used.js';",
    'used.ts': 'export {};',
    'unused.ts': 'export const unused = 1;',
    'ambient.d.ts': 'interface Order { total: number }',
    'augments.ts': 'export {};\ndeclare global { var tax: number }',
  });
  expect(ownFilesOf(open('main.ts'))).toEqual([
    'ambient.d.ts',
    'augments.ts',
    'main.ts',
    'used.ts',
  ]);
});

test('a referenced project is read from its source, built or not', () => {
  const { open, ownFilesOf, folder } = projectsIn({
    'app/tsconfig.json': tsconfig({ references: [{ path: '../core' }] }),
    'core/tsconfig.json': tsconfig({}, { composite: true, rootDir: 'src', outDir: 'dist' }),
    'core/package.json': { name: 'core', types: 'dist/index.d.ts' },
    'core/src/index.ts': 'export {};',
  });
  folder.link('node_modules/core', 'core');
  expect(ownFilesOf(open('app/a.ts', "import 'core';"))).toEqual(['app/a.ts', 'core/src/index.ts']);
});

test("a newer compiler's options are no fault, and an older compiler's defaults are kept", () => {
  const { open, projects, pathOf } = projectsIn({
    'new/tsconfig.json': tsconfig({}, { target: 'es2099', checkers: 4, lib: ['es5', 'es2099'] }),
    'old/tsconfig.json': tsconfig(),
    'old/node_modules/typescript/package.json': { version: '5.9.3' },
  });
  expect(open('new/a.ts').getCompilerOptions().strict).toBeUndefined();
  expect(projects.problemOf(pathOf('new/a.ts'))).toBeUndefined();
  expect(open('old/a.ts').getCompilerOptions()).toMatchObject({ strict: false, types: ['*'] });
});

test.each([
  [{ extends: './gone.json' }, /Cannot read file .*gone\.json/],
  [{ extends: './tsconfig.json' }, /Circularity/],
  [{ include: 'src' }, /'include' requires a value of type Array/],
])('the broken tsconfig %j is explained', (broken, cause) => {
  const { projects, pathOf } = projectsIn({ 'tsconfig.json': broken });
  expect(projects.problemOf(pathOf('a.ts')).message).toMatch(cause);
});

test('an edit parses one file again, and an unchanged disk nothing', () => {
  const { open, projects, pathOf } = projectsIn({
    'tsconfig.json': tsconfig(),
    'a.ts': "import './b.js';",
    'b.ts': 'export {};',
  });
  const before = open('a.ts').getSourceFiles();
  const after = open('a.ts', "import './b.js'; 1;");
  expect(after.getSourceFiles().filter((file) => !before.includes(file))).toHaveLength(1);
  expect(projects.refresh()).toBeUndefined();
  expect(projects.loadOpen(pathOf('a.ts'), goOn).program === after).toBe(true);
});

test('a cancelled load stops at once, and the next goes on from there', () => {
  const { projects, pathOf } = projectsIn({
    'tsconfig.json': tsconfig({}, { noLib: true }),
    'b.ts': 'export {};',
  });
  projects.setText(pathOf('a.ts'), "import './b.js';");
  let parses = 0;
  const cancelSecond = () => {
    if (++parses === 2) throw new Error('Cancelled.');
  };
  expect(() => projects.loadOpen(pathOf('a.ts'), cancelSecond)).toThrow('Cancelled.');
  expect(projects.loadOpen(pathOf('a.ts'), cancelSecond).program.getSourceFiles()).toHaveLength(2);
  expect(parses).toBe(3);
});

test('a project with no open file is released, and the others are kept', () => {
  const { open, projects, pathOf } = projectsIn({
    'idle/tsconfig.json': tsconfig(),
    'idle/a.ts': "import './b.js';",
    'idle/b.ts': 'export {};',
    'busy/tsconfig.json': tsconfig(),
    'busy/a.ts': "import './b.js';",
    'busy/b.ts': 'export {};',
  });
  const treeOf = (project) => open(`${project}/a.ts`).getSourceFile(pathOf(`${project}/b.ts`));
  const [idle, busy] = [treeOf('idle'), treeOf('busy')];
  projects.setText(pathOf('idle/a.ts'), undefined);
  projects.releaseIdle();
  expect([treeOf('idle') === idle, treeOf('busy') === busy]).toEqual([false, true]);
});

/** Which of a project's own files are worth a type check. */
function reachingIn(files, prepare = () => {}) {
  const { folder, projects, pathOf } = projectsIn(files);
  folder.install();
  prepare(folder);
  const own = Object.keys(files).filter((name) =>
    /^(?!.*node_modules).*\.([cm]?[jt]s|vue)$/.test(name),
  );
  const reaching = projects.reaching(own.map(pathOf), goOn);
  return own.filter((name) => reaching.has(pathOf(name)));
}

test('a file reaches the library by any kind of import, however remotely, and others do not', () => {
  const reaching = {
    'base.ts': "export { run } from 'chainscope';",
    'index.ts': "export * as base from './base.js'; import './cycle.js';",
    'cycle.ts': "import type {\n  A,\n} from // why\n './index.js';",
    'alias.ts': 'export const word = "from"; export * from "@/index";',
    'late.mts': "export const late = () => import(/* chunk */ './base.js');",
    'equals.cts': "import base = require('./base');",
    'required.cjs': 'const base = require(`./base`);',
    'typed.js': "/** @param {import('./base').A} a */\nexport function f(a) {}",
    'tagged.js': "/** @import { A } from './base' */\nexport {};",
    'Page.vue': "<script>import './base';</script>",
    'vite.config.ts': '/// <reference types="gone" />\nimport "./base.js";',
    'kit.ts': "import 'kit';",
    'undeclared.ts': "import 'undeclared';",
    'silenced.ts': '// chainscope-disable\nexport {};',
  };
  const files = {
    ...reaching,
    'tsconfig.json': tsconfig({}, { allowJs: true, module: 'nodenext', paths: { '@/*': ['./*'] } }),
    'ambient.d.ts': 'declare const tax: number;',
    'leaf.ts': "import './ring.js'; import 'left-pad'; import 'gone'; import './silenced.js';",
    'ring.ts': "import './leaf.js';",
    'Plain.vue': "<script>import './leaf';</script>",
    'node_modules/kit/package.json': { dependencies: { inner: '*' } },
    'node_modules/kit/index.d.ts': "export * from 'inner';",
    'node_modules/inner/package.json': {
      dependencies: { kit: '*' },
      peerDependencies: { chainscope: '*' },
    },
    'node_modules/undeclared/index.d.ts': "export * from 'chainscope';",
    'node_modules/left-pad/package.json': { dependencies: { 'left-pad': '*', gone: '*' } },
    'node_modules/left-pad/index.d.ts': 'export {};',
  };
  expect(reachingIn(files)).toEqual(Object.keys(reaching));
});

test('every file reaches the library if a global declaration does', () => {
  const global = "declare const steps: import('chainscope').Pipeline;";
  const files = {
    'own/tsconfig.json': tsconfig(),
    'own/global.d.ts': global,
    'own/a.ts': 'export {};',
    'named/tsconfig.json': tsconfig({}, { types: ['steps'] }),
    'named/a.ts': 'export {};',
    'node_modules/@types/steps/index.d.ts': global,
    'other/tsconfig.json': tsconfig(),
    'other/a.ts': 'export {};',
  };
  expect(reachingIn(files)).toEqual(['own/global.d.ts', 'own/a.ts', 'named/a.ts']);
});

test('a file reaches the library through a referenced project that is not built', () => {
  const files = {
    'app/tsconfig.json': tsconfig({ references: [{ path: '../core' }] }),
    'app/a.ts': "import 'core';",
    'app/b.ts': 'export {};',
    'core/tsconfig.json': tsconfig({}, { composite: true, rootDir: 'src', outDir: 'dist' }),
    'core/package.json': { name: 'core', types: 'dist/index.d.ts' },
    'core/src/index.ts': "export * from 'chainscope';",
  };
  const link = (folder) => folder.link('node_modules/core', 'core');
  expect(reachingIn(files, link)).toEqual(['app/a.ts', 'core/src/index.ts']);
});
