import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/paths.mjs';

const MODULES_PER_FEATURE = 100;

/** An ordinary module of a service: types, a class, functions, and perhaps some chains. */
function moduleText(index, hasChains) {
  const previous =
    index === 0
      ? ''
      : `import { describe as describeParent, type Item as Parent } from './module${index - 1}.js';`;
  return `${hasChains ? "import { Callbacks, Pipeline, Result, run } from 'chainscope';" : ''}
${previous}

/** One record of this module. */
export interface Item {
  id: string;
  price: number;
  tags: readonly string[];
  state: 'draft' | 'active' | 'archived';
  field${index}: Date;
  ${previous && 'parent?: Parent;'}
}

export type Summary = Pick<Item, 'id' | 'state'> & { total: number };

/** Keeps the records in memory. */
export class Store {
  readonly #items = new Map<string, Item>();

  add(item: Item): this {
    if (this.#items.has(item.id)) throw new Error(\`Duplicate \${item.id}\`);
    this.#items.set(item.id, item);
    return this;
  }

  find<Key extends keyof Item>(key: Key, value: Item[Key]): Item[] {
    return [...this.#items.values()].filter((item) => item[key] === value);
  }

  async page(from: number, size = 20): Promise<{ items: Item[]; more: boolean }> {
    const all = await Promise.resolve([...this.#items.values()]);
    return { items: all.slice(from, from + size), more: all.length > from + size };
  }
}

export function parse(text: string): Item {
  const [id = '', price = '0', ...tags] = text.split(',').map((part) => part.trim());
  return { id, price: Number(price), tags, state: 'draft', field${index}: new Date() };
}

export function summarise({ id, state, price, tags }: Item): Summary {
  return { id, state, total: tags.includes('taxed') ? price * 1.2 : price };
}

export function describe(item: Item): string {
  return \`\${item.id} (\${item.state})\`${previous && " + (item.parent ? describeParent(item.parent) : '')"};
}
${hasChains ? CHAINS : ''}`;
}

const CHAINS = `
export const load = new Pipeline<string>().pipe(parse).pipe(summarise).pipe(({ total }) => total);

export class Editor {
  readonly callbacks = new Callbacks<{ save: Item }, Editor>();
  readonly #store = new Store();

  save(item: Item) {
    return run(this, 'save', item, {
      before: ({ price }) => (price < 0 ? Result.fail('negative') : true),
      mid: (data) => void this.#store.add(data),
    });
  }
}
`;

/** The file to edit: it imports this many features, and has one mistake. */
function entryText(featureCount) {
  const each = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
  return `import { Pipeline, Result, run } from 'chainscope';
${each(featureCount, (index) => `export * as feature${index} from './feature${index}/index.js';`)}
import * as shop from './feature0/index.js';
${each(
  8,
  (index) => `
export const price${index} = new Pipeline<string>()
  .pipe(shop.module${index}.parse)
  .pipe(shop.module${index}.summarise)
  .pipe((summary) => ({ ...summary, label: summary.total.toFixed(2) }));

export function save${index}(store: shop.module${index}.Store, item: shop.module${index}.Item) {
  return run(store, 'save', item, {
    before: ({ price }) => (price < 0 ? Result.fail('negative') : true),
    mid: (data) => void store.add(data),
  });
}`,
)}

run(null, 'close', {}, { befor: () => true });
`;
}

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function writeFeatures(folder, featureCount, hasChains) {
  const modules = Array.from({ length: MODULES_PER_FEATURE - 1 }, (_, index) => index);
  for (let feature = 0; feature < featureCount; feature++) {
    const home = join(folder, 'src', `feature${feature}`);
    for (const index of modules)
      write(join(home, `module${index}.ts`), moduleText(index, hasChains(index)));
    const exports = modules.map(
      (index) => `export * as module${index} from './module${index}.js';`,
    );
    write(join(home, 'index.ts'), exports.join('\n'));
  }

  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    skipLibCheck: true,
  };
  write(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  write(join(folder, 'package.json'), '{ "type": "module" }');
  for (const part of ['package.json', 'dist/runtime/types']) {
    cpSync(join(root, part), join(folder, 'node_modules/chainscope', part), { recursive: true });
  }
}

/** Writes a project of `fileCount` files and two entries: one reaches a feature, one reaches all. */
export function generateProject(folder, fileCount) {
  const featureCount = fileCount / MODULES_PER_FEATURE;
  writeFeatures(folder, featureCount, (index) => index % 4 === 0);
  const entries = { some: join(folder, 'src/some.ts'), all: join(folder, 'src/all.ts') };
  write(entries.some, entryText(1));
  write(entries.all, entryText(featureCount));
  return entries;
}

/** Writes `fileCount` files that never use the library, and gives one more, which imports only that. */
export function generateProjectWithOneUser(folder, fileCount) {
  writeFeatures(folder, fileCount / MODULES_PER_FEATURE, () => false);
  const user = join(folder, 'src/user.ts');
  write(user, "import { run } from 'chainscope';\nrun(null, 'close', {}, { befor: () => true });");
  return user;
}

/** Writes a project that has nothing to do with the library, and gives its one file. */
export function generateUnrelatedProject(folder) {
  const file = join(folder, 'main.ts');
  write(file, 'export const pipe = (text: string) => text.trim();');
  return file;
}
