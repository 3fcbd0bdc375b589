import { expect, test } from 'vitest';
import { tokenize } from './tokenizer.js';

const scopesOf = async (...lines) =>
  Object.fromEntries(await tokenize('source.chaintrace', lines.join('\n')));

test('a record shows its kind, its step and its values apart', async () => {
  const record = {
    start: 7,
    kind: 'hook',
    name: 'say "hi"',
    ns: 1.5e-7,
    input: { paid: true, to: 'a\nb' },
  };
  expect(await scopesOf(JSON.stringify(record))).toMatchObject({
    '"start"': 'keyword.control.record.chaintrace',
    '7': 'constant.numeric.chaintrace',
    '"hook"': 'storage.type.kind.chaintrace',
    '"say \\"hi\\""': 'entity.name.function.chaintrace',
    '1.5e-7': 'constant.numeric.chaintrace',
    '"paid"': 'support.type.property-name.chaintrace',
    true: 'constant.language.chaintrace',
    a: 'string.quoted.double.chaintrace',
    '\\n': 'constant.character.escape.chaintrace',
  });
});

test('failures stand out from other outcomes', async () => {
  const ends = ['failed', 'threw', 'skipped'].map((outcome) => JSON.stringify({ end: 1, outcome }));
  expect(await scopesOf(...ends)).toMatchObject({
    '"failed"': 'invalid.outcome.chaintrace',
    '"threw"': 'invalid.outcome.chaintrace',
    '"skipped"': 'constant.language.outcome.chaintrace',
  });
});

test('a cut-off record and a stray line do not colour what follows', async () => {
  expect(
    await scopesOf('Debugger attached.', '{"start":1,"name":"char', '{"end":2}'),
  ).toMatchObject({
    'Debugger attached.': 'comment.line.stray.chaintrace',
    '"end"': 'keyword.control.record.chaintrace',
    '2': 'constant.numeric.chaintrace',
  });
});

test('a header after a BOM is still a record', async () => {
  const scopes = await scopesOf('\uFEFF{"format":"chaintrace","version":1}');
  expect(scopes['"format"']).toBe('keyword.control.record.chaintrace');
});
