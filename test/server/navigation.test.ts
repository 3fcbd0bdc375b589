import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { sharedEditor, startEditor } from './editor.js';
import { workspaceFolder } from './workspace-folder.js';

const SHOP = {
  'tsconfig.json': { include: ['src'], compilerOptions: { lib: ['es2022'] } },
  'scripts/jsconfig.json': { compilerOptions: { lib: ['es2022'] } },
  '.gitignore': 'dist/',
  'src/events.ts': "export const Events = { Store: 'save' } as const;",
  'src/product.ts': `import { Callbacks, run } from 'chainscope';
    const validate = () => {};
    export class Model { callbacks = new Callbacks(); }
    export class Product extends Model {
      save() { return run(this, 'save', {}, { before: validate, mid() {} }); }
      drop() { return run(this, 'drop', {}); }
    }
    export class User extends Model {
      save() { return run(this, 'save', {}); }
    }`,
  'src/audit.ts': `import { Product, User } from './product.js';
    new Product().callbacks.add('save', 'post', () => {});
    new User().callbacks.add('save', 'post', () => {});`,
  'src/limits.ts': `import { Events } from './events.js';
    import { Product } from './product.js';
    class Book extends Product {}
    new Book().callbacks.add(Events.Store, 'pre', () => {});`,
  'scripts/seed.js': `import { Product } from '../src/product.js';
    new Product().callbacks.add('save', 'pre', () => {});`,
  'src/pricing.ts': `import { pipe } from 'chainscope';
    const parseOrder = (text: string) => Number(text);
    export const pricing = pipe(parseOrder, String);`,
  'dist/pricing.js': "import { pipe } from 'chainscope';\nexport const pricing = pipe(String);",
};

/** A location as its file, its line from 1, and the text there. */
function spelled({ uri, range: { start, end } }) {
  const line = readFileSync(new URL(uri), 'utf8').split('\n')[start.line];
  return `${basename(uri)}:${start.line + 1} ${line.slice(start.character, end.character)}`;
}

const editorOn = sharedEditor();

const CALLBACKS = ["audit.ts:2 'save'", 'limits.ts:4 Events.Store', "seed.js:2 'save'"];

test("a callback leads to its own class's run, and references span closed files and projects", async () => {
  const audit = (await editorOn(SHOP)).open('src/audit.ts');
  expect((await audit.askAt('definition', "'sa|ve'")).map(spelled)).toEqual([
    "product.ts:5 'save'",
  ]);
  const references = await audit.askAt('references', "'sa|ve'", {
    context: { includeDeclaration: true },
  });
  expect(references.map(spelled).sort()).toEqual([...CALLBACKS, "product.ts:5 'save'"].sort());
  expect(await audit.askAt('definition', 'new |Product')).toBeNull();
});

test('a run leads to its callbacks', async () => {
  const product = (await editorOn(SHOP)).open('src/product.ts');
  expect((await product.askAt('definition', "'sa|ve'")).map(spelled).sort()).toEqual(CALLBACKS);
  expect(await product.askAt('definition', "'dr|op'")).toEqual([]);
});

test('the outline shows chains with their steps, as a tree or as a list', async () => {
  const product = (await editorOn(SHOP)).open('src/product.ts');
  const outline = await product.ask('documentSymbol');
  expect(outline.map(({ name, detail }) => `${name}: ${detail}`)).toEqual([
    'save: event of Product',
    'drop: event of Product',
    'save: event of User',
  ]);
  expect(outline[0].children).toMatchObject([
    { name: 'validate', detail: 'before' },
    { name: 'mid[0]', detail: 'mid' },
  ]);
  expect(product.text(outline[0].selectionRange)).toBe('run');

  const pricing = (await startEditor(workspaceFolder(SHOP), { capabilities: {} })).open(
    'src/pricing.ts',
  );
  const list = await pricing.ask('documentSymbol');
  expect(list.map(({ name, containerName }) => `${name} in ${containerName}`)).toEqual([
    'pricing in pipeline',
    'parseOrder in pricing',
    'String in pricing',
  ]);
});

test('workspace symbols are found with no file open, and follow unsaved edits', async () => {
  const editor = await startEditor(workspaceFolder(SHOP));
  const search = (query) => editor.request('workspace/symbol', { query });
  expect((await search('PRSord')).map(({ location }) => spelled(location))).toEqual([
    'pricing.ts:3 parseOrder',
  ]);
  expect(await search('pricing')).toHaveLength(1);

  editor.open('src/pricing.ts').replace('const pricing', 'const billing');
  expect(await search('pricing')).toEqual([]);
  expect(await search('billing')).toHaveLength(1);
});
