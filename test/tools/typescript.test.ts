import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, test } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import { tsc } from '../types/tsc.js';

const declarations = join(root, 'dist/runtime/types');
const programs = join(root, 'test/types/programs');

// Installed as a user has it: only then must a declaration file name each type by the package's exports.
const project = mkdtempSync(join(root, 'dist/types-'));
const installed = join(project, 'node_modules/chainscope');
cpSync(programs, project, { recursive: true });
cpSync(declarations, join(installed, 'dist/runtime/types'), { recursive: true });
cpSync(join(root, 'package.json'), join(installed, 'package.json'));
writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
afterAll(() => rmSync(project, { recursive: true }));

// What must fail is marked @ts-expect-error in the programs, which is itself an error if it does not.
test.concurrent.for([
  ['5.0', 'typescript-5.0', ['recent-compilers.ts']],
  ['5.9', 'typescript-5', []],
  ['6', 'typescript', []],
  ['7', '@typescript/native', []],
])(
  'the sample programs compile against the built declarations under TypeScript %s',
  async ([version, compiler, leftOut], { expect }) => {
    const manifest = readFileSync(join(root, 'node_modules', compiler, 'package.json'), 'utf8');
    expect(manifest).toContain(`"version": "${version}.`);
    const config = join(project, `tsconfig.${version}.json`);
    const compilerOptions = {
      noEmit: false,
      emitDeclarationOnly: true,
      rootDir: '.',
      outDir: `out/${version}`,
    };
    const exclude = ['node_modules', 'out', leftOut].flat();
    writeFileSync(config, JSON.stringify({ extends: './tsconfig.json', compilerOptions, exclude }));
    expect(await tsc(compiler, '--project', config)).toBe('');
  },
);
