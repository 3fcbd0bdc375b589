import { expect, test } from 'vitest';
import { inProcess } from '../in-process.js';
import { workspaceFolder } from '../workspace-folder.js';

const HEAD = `import { Callbacks, named, pipe, Pipeline, run } from 'chainscope';
interface Order { total: number }
const parse = (text: string): Order => ({ total: Number(text) });
const save = async (order: Order) => order.total;
`;

function asking(files = {}) {
  const { workspace, open } = inProcess(workspaceFolder(files));
  return {
    hover: (source) => workspace.hover(...open('a.ts', HEAD + source))?.markdown,
    /** The source with its hints written in. */
    hinted(source) {
      const [goOn, file] = open('a.ts', HEAD + source);
      const lines = (HEAD + source).split('\n');
      for (const { position, label } of workspace
        .hints(goOn, file, HEAD.length, Infinity)
        .toReversed()) {
        const line = lines[position.line];
        lines[position.line] =
          `${line.slice(0, position.character)}«${label}»${line.slice(position.character)}`;
      }
      return lines.join('\n').slice(HEAD.length);
    },
  };
}

test('a key says when it runs, and where in the order', () => {
  const { hover } = asking();
  expect(hover("run(null, 'e', {}, { af¦ter() {} });")).toBe(
    '**`after`** · phase 5 of 10\n\nRuns after the `post` callbacks, if nothing stopped the run.\n\n' +
      'before → pre → mid → post → **`after`** → incomplete → done → ok → failed → finally',
  );
  expect(hover("new Callbacks().add('e', 'p¦re', () => {});")).toContain('phase 2 of 10');
  expect(hover("run(null, 'e', {}, { ag¦ain() {} });")).toContain('between attempts');
  expect(hover("run(null, 'e', {}, {}, { again¦Limit: 2 });")).toContain('default: 1');
  expect(hover("run(null, 'e', { af¦ter: 1 });")).toBeUndefined();
  expect(hover("run(null, 'e', {}, { construc¦tor() {} });")).toBeUndefined();
});

test('a pipeline shows its steps with the types between them, on its calls and on its name', () => {
  const { hover } = asking({ 'b.ts': `${HEAD}export const price = pipe(parse, save);` });
  const expected =
    '**`price`** · pipeline · 2 steps\n\n```typescript\nstring\n1. parse  → Order\n2. save   → Promise<number>\n```';
  for (const source of [
    'const price = new Pipe¦line<string>().pipe(parse).pipe(save);',
    'const price = new Pipeline<string>().pi¦pe(parse).pipe(save);',
    'const pri¦ce = pipe(parse, save);',
    "import { price } from './b.js'; pri¦ce.process('1');",
  ]) {
    expect(hover(source)).toBe(expected);
  }
  expect(hover('const price = pipe(par¦se, save);')).toBeUndefined();
});

test('a run shows its hooks in the order that they run', () => {
  expect(
    asking().hover("ru¦n(null, 'pay', parse('1'), { ok: save, before: [() => {}] });"),
  ).toContain('data:    Order\nbefore:  before[0]\nok:      save\n');
});

test('names stay text in a hover', () => {
  expect(
    asking().hover("ru¦n(null, '`[x](command:y)', {}, named('```\\n# z', () => {}));"),
  ).toMatch(/^\*\*`` `\[x\]\(command:y\) ``\*\*.*\n\n````typescript\n.*\nmid: +``` # z\n````$/);
});

test("hints give each stage's output, once, and nothing where it is unknown", () => {
  const { hinted } = asking();
  for (const expected of [
    'pipe(parse«→ Order», save«→ Promise<number>»);',
    'const base = new Pipeline<string>().pipe(parse)«→ Order»; base.pipe((order) => order.total)«→ number»;',
    'class Pricing extends Pipeline<string, Order> { static stages = [parse«→ Order»]; }',
    'pipe(parse«→ Order», missing);',
    'pipe(() => ({ firstName: 1, secondName: 2, thirdName: 3 }))«→ { firstName: number; secondName: number…»;',
  ]) {
    expect(hinted(expected.replace(/«.*?»/g, ''))).toBe(expected);
  }
});

test('a run, direct or through a wrapper, shows the callbacks that are added for it', () => {
  const shop = `class Base {
  callbacks = new Callbacks();
  emit(event: string, data: unknown, hooks: object) { return run(this, event, data, hooks); }
}
class Shop extends Base { pay() { return this.em¦it('pay', parse('1'), { mid: parse }); } }
class Bank extends Base {}
new Shop().callbacks.add('pay', 'post', named('mail', () => {}));
new Shop().callbacks.add('pay', 'pre', named('limit', () => {}));
new Shop().callbacks.add('pay', 'pre', named('first', () => {}), { priority: 1 });
new Shop().callbacks.add('close', 'pre', named('other', () => {}));
new Bank().callbacks.add('pay', 'pre', named('other', () => {}));`;
  const { hover } = asking();
  for (const source of [shop, shop.replace('this.em¦it(', 'ru¦n(this, ')]) {
    expect(hover(source)).toBe(
      '**`pay`** · event of `Shop` · 4 steps\n\n```typescript\n' +
        'data:  Order\npre:   first\npre:   limit\nmid:   parse\npost:  mail\n```',
    );
  }
});
