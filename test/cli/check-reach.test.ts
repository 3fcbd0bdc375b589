import { zipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import { BAD_KEY } from '../server/workspace-folder.js';
import { project } from './check-project.js';

const BASE = `import { run } from 'chainscope';
export class Model {
  emit(event: string, data: object, hooks: any) { return run(this, event, data, hooks); }
}`;
const subclassFrom = (specifier) => `import { Model } from '${specifier}';
export class Order extends Model {
  save() { return this.emit('save', {}, { befor() {} }); }
}`;
const placesOf = (rows) => rows.map(({ file, rule }) => `${file} ${rule}`);

test('a subclass that never names the library is checked, from its own package too', async () => {
  const { folder, rows, checkIn } = project(
    {
      'core/package.json': { name: '@shop/core', exports: './index.ts' },
      'core/index.ts': "export * from './model.js';",
      'core/model.ts': BASE,
      'app/tsconfig.json': {
        compilerOptions: { lib: ['es2022'], paths: { '~/*': ['../core/*'] } },
      },
      'app/by-alias.ts': subclassFrom('~/index'),
      'app/by-package.ts': subclassFrom('@shop/core'),
      'app/by-path.ts': subclassFrom('../core/index.js'),
    },
    { installed: false },
  );
  folder.install('core/node_modules/chainscope');
  folder.link('app/node_modules/@shop/core', 'core');
  const places = ['alias', 'package', 'path'].map((way) => `by-${way}.ts unknown-hook-key`);
  expect(placesOf(await rows())).toEqual(places.map((place) => `app/${place}`));
  expect(placesOf(JSON.parse((await checkIn('app', ['--format', 'json'])).stdout))).toEqual(places);
});

test('a package of the workspace is read from its source, built or not, or else is named', async () => {
  const built = (name, dependencies) => ({ name, types: 'dist/index.d.ts', dependencies });
  const tsconfig = { compilerOptions: { lib: ['es2022'], outDir: 'dist' }, include: ['src'] };
  const { folder, check } = project({
    'node_modules/typescript/package.json': { version: '5.9.3' },
    'core/package.json': built('core', { chainscope: '*' }),
    'core/tsconfig.json': tsconfig,
    'core/src/index.ts': BASE,
    'core/dist/index.d.ts': 'export declare class Model { emit(...all: unknown[]): unknown }',
    'models/package.json': built('models', { core: '*' }),
    'models/tsconfig.json': tsconfig,
    'models/src/index.ts': "export * from 'core';",
    'bundled/package.json': built('bundled', { core: '*' }),
    'app/package.json': { dependencies: { models: '*', bundled: '*' } },
    'app/tsconfig.json': tsconfig,
    'app/src/order.ts': subclassFrom('models'),
    'app/src/lost.ts': subclassFrom('bundled'),
    'app/src/styled.ts': "import 'bundled/style.css';",
  });
  for (const name of ['core', 'models', 'bundled']) folder.link(`node_modules/${name}`, name);
  expect(await check('app')).toEqual({
    status: 1,
    stdout: expect.stringMatching(/^app.src.order.ts\n.*'befor'.*1 problem.*1 file could not be/s),
    stderr: expect.stringMatching(
      /^warning: bundled.package.json: Cannot find the types of 'bundled'.*\n$/,
    ),
  });
});

describe("Yarn Plug'n'Play", () => {
  const ARCHIVE = 'cache/chainscope-npm-0.1.0.zip';
  const INSIDE = 'node_modules/chainscope';

  const at = (packageLocation, ...packageDependencies) => ({
    packageLocation,
    packageDependencies,
  });
  const TABLE = JSON.stringify(
    {
      ignorePatternData: "\\.yarn/it's",
      packageRegistryData: [
        [null, [[null, at('./')]]],
        ['api', [['workspace:api', at('./api/', ['core', ['@shop/core', 'workspace:core']])]]],
        ['@shop/core', [['workspace:core', at('./core/', ['chainscope', 'virtual:1#npm:0.1.0'])]]],
        [
          'chainscope',
          [
            [
              'virtual:1#npm:0.1.0',
              at(`./.yarn/__virtual__/one/2/${ARCHIVE}/${INSIDE}/`, ['peer', null]),
            ],
          ],
        ],
      ],
    },
    null,
    2,
  );

  function archive() {
    const types = readdirSync(join(root, 'dist/runtime/types'), { recursive: true })
      .filter((name) => name.endsWith('ts') && name.includes('.d.'))
      .map((name) => `dist/runtime/types/${name}`);
    const entries = ['package.json', ...types].map((name) => [
      `${INSIDE}/${name}`,
      readFileSync(join(root, name)),
    ]);
    return Buffer.from(zipSync(Object.fromEntries(entries), { level: 1 }));
  }

  const installedBy = (name, text, more) =>
    project(
      {
        [ARCHIVE]: archive(),
        [`shop/${name}`]: text,
        'shop/core/package.json': { name: '@shop/core', exports: './index.ts' },
        'shop/core/index.ts': "export * from 'chainscope';",
        'shop/api/a.ts': BAD_KEY.replace('chainscope', 'core'),
        ...more,
      },
      { installed: false },
    );

  test.each([
    ['4', '.pnp.cjs', `const RAW_RUNTIME_STATE =\n'${TABLE.replace(/[\\'\n]/g, '\\$&')}';\n`],
    [
      '3',
      '.pnp.cjs',
      `function setUp() {\n  return hydrateRuntimeState(${TABLE}, {basePath: here});\n}`,
    ],
    ['with no inlining', '.pnp.data.json', TABLE],
  ])('the library is read from its archive under Yarn %s', async (_, name, text) => {
    expect(placesOf(await installedBy(name, text).rows())).toEqual([
      'shop/api/a.ts unknown-hook-key',
    ]);
  });

  test('where it cannot be found, the message names the cause and the cure', async () => {
    const undeclared = installedBy('.pnp.data.json', TABLE, { 'shop/api/a.ts': BAD_KEY });
    expect((await undeclared.check('shop/api')).stderr).toContain(
      "list it in this package's dependencies",
    );
    const classic = installedBy('.pnp.js', 'let packageInformationStores = new Map([]);');
    expect(await classic.check()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('.pnp.js cannot be read. Install with Yarn 2 or later'),
    });
  });
});
