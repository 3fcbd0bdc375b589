import { describe, expect, test } from 'vitest';
import { tokenize } from './tokenizer.js';

describe.each(['source.ts', 'source.tsx', 'source.js'])('in %s', (host) => {
  const ours = async (text) =>
    (await tokenize(host, text)).filter(([, scope]) => scope.endsWith('.chainscope'));

  test('each part of a contract has its scope, and the free text stays a comment', async () => {
    const link = `class Divide {
      /**
       * I  number  Numerator.
       * I  Money?  Denominator.
       * O  null
       * X  no
       */
      execute(io) {}
    }`;
    expect(await ours(link)).toEqual([
      ['I', 'storage.type.contract.chainscope'],
      ['number', 'support.type.primitive.chainscope'],
      ['I', 'storage.type.contract.chainscope'],
      ['Money', 'entity.name.type.class.chainscope'],
      ['?', 'keyword.operator.optional.chainscope'],
      ['O', 'storage.type.contract.chainscope'],
      ['null', 'support.type.primitive.chainscope'],
      ['X', 'storage.type.contract.chainscope'],
      ['no', 'constant.language.boolean.chainscope'],
    ]);
  });

  test('a contract on one line is highlighted, and its comment still ends', async () => {
    const code = '/** O string*/ return 1;';
    expect((await ours(code)).map(([text]) => text)).toEqual(['O', 'string']);
    expect(await tokenize(host, code)).toContainEqual([
      'return',
      expect.stringMatching(/^keyword/),
    ]);
  });

  test.each([
    '/**\n * I think this is prose.\n * X marks the spot.\n * I numbered them.\n */',
    '/** Then I string them together. */',
    '// I number',
    'const text = `\n * I number\n`;',
  ])('other text is left alone: %j', async (text) => {
    expect(await ours(text)).toEqual([]);
  });

  test('JSDoc tags beside a contract keep their colours', async () => {
    const tokens = await tokenize(host, '/**\n * I number\n * @deprecated\n */');
    expect(tokens).toContainEqual(['deprecated', 'storage.type.class.jsdoc']);
  });
});
