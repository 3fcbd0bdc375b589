import { expect, test } from 'vitest';
import { eventually, sharedEditor } from './editor.js';

const SOURCE = `import { Pipeline, run } from 'chainscope';
const parse = (text: string) => Number(text);
export const price = new Pipeline<string>().pipe(parse).pipe(String);
const hooks = { mid() {}, af };
run(null, 'save', {}, hooks);`;

const WHOLE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } };

const settings = {};
const editorOn = sharedEditor({ settings });

test('completions sort in phase order and replace the word being typed; hovers are Markdown', async () => {
  const document = (await editorOn()).open('a.ts', SOURCE);
  const items = await document.askAt('completion', 'af| }');
  const sorted = items.toSorted((one, other) => one.sortText.localeCompare(other.sortText));
  expect(sorted.slice(0, 3).map(({ label }) => label)).toEqual(['before', 'after', 'incomplete']);
  expect(document.text(sorted[1].textEdit.range)).toBe('af');
  expect(sorted[1].documentation.value).toContain('after the `post` callbacks');

  const { range, contents } = await document.askAt('hover', 'm|id');
  expect(document.text(range)).toBe('mid');
  expect(contents).toEqual({ kind: 'markdown', value: expect.stringContaining('phase 3 of 10') });
});

test('the hint of an inline stage comes after all of it', async () => {
  const document = (await editorOn()).open(
    'a.ts',
    `import { pipe } from 'chainscope';
pipe((text: string) => text.length, String).pipe((text) => {
  return [text];
});`,
  );
  expect(await document.ask('inlayHint', WHOLE)).toMatchObject([
    { label: '→ number', position: document.positionOf('text.length|') },
    { label: '→ string', position: document.positionOf('String|') },
    { label: '→ string[]', position: document.positionOf('\n})|') },
  ]);
});

test('inlay hints follow their setting', async () => {
  const editor = await editorOn();
  const document = editor.open('a.ts', SOURCE);
  expect(await document.ask('inlayHint', WHOLE)).toMatchObject([
    { label: '→ number', position: document.positionOf('.pipe(parse)|') },
    { label: '→ string', position: document.positionOf('.pipe(String)|') },
  ]);

  settings['chainscope.inlayHints'] = false;
  editor.notify('workspace/didChangeConfiguration', { settings: null });
  await eventually(() => expect(editor.heard('workspace/inlayHint/refresh')).not.toEqual([]));
  expect(await document.ask('inlayHint', WHOLE)).toEqual([]);
});
