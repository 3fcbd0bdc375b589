import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { label, pipe, Result, run } from '../../runtime/node/index.js';
import { record } from '../../runtime/node/tracing.js';

const identity = pipe((boxed: unknown) => boxed);
const preview = (value, mask: string[] = []) =>
  record(() => identity.process([value]), { values: true, mask }).spans[0].input![0];

const SECRET_TEXTS = [
  ['postgres://app:hunter2@db/x', 'postgres://app:[Masked]@db/x'],
  ['redis://:hunter2@cache:6379', 'redis://:[Masked]@cache:6379'],
  ['amqp://app:hun@ter/2@mq/', 'amqp://app:[Masked]@mq/'],
  ['https://hunter2hunter2hunter2@git.test/a', 'https://[Masked]@git.test/a'],
  ['/o?access_token=hunter2&page=2', '/o?access_token=[Masked]&page=2'],
  ['/map?key=hunter2&X-Amz-Signature=hunter2', '/map?key=[Masked]&X-Amz-Signature=[Masked]'],
  ['/in?to=%2Fa%3Ftoken%3Dhunter2%26b%3D1', '/in?to=%2Fa%3Ftoken%3D[Masked]%26b%3D1'],
  ['user[password]=hunter2&user[name]=ann', 'user[password]=[Masked]&user[name]=ann'],
  ['Server=db;Pwd=hunter2;User=app', 'Server=db;Pwd=[Masked];User=app'],
  ['{"password":"hun\\"ter2","id":4}', '{"password":"[Masked]","id":4}'],
  ['{"body":"{\\"pass\\":\\"hunter2\\"}"}', '{"body":"{\\"pass\\":\\"[Masked]\\"}"}'],
  ['{"credentials": {"a": ["}", "hunter2"]}, "id": 4}', '{"credentials": [Masked], "id": 4}'],
  ['{"cvv":123,"total_tokens":917}', '{"cvv":[Masked],"total_tokens":917}'],
  ["{ jwt: 'hunter2 two', a: 1 }", "{ jwt: '[Masked]', a: 1 }"],
  ['Authorization: Digest a b\nHost: h', 'Authorization: [Masked]\nHost: h'],
  ['Cookie: a=hunter2; b=hunter2', 'Cookie: [Masked]'],
  ['refused Bearer hunter2 for ann', 'refused Bearer [Masked] for ann'],
  ['sent Basic YW5uOmh1bnRlcjI=', 'sent Basic [Masked]'],
  ['bad eyJhbGciOi.eyJzdWIi.c2ln here', 'bad [Masked] here'],
  [
    '-----BEGIN RSA PRIVATE KEY-----\nhunter2\n-----END RSA PRIVATE KEY-----',
    '-----BEGIN RSA PRIVATE KEY-----[Masked]-----END RSA PRIVATE KEY-----',
  ],
];

describe('in text', () => {
  test.each(SECRET_TEXTS)('%s', (text, masked) => {
    expect(preview(text)).toBe(masked);
  });

  test.each([
    'http://localhost:8080/@ann?page=2',
    'ssh://git@host/repo',
    'TokenExpiredError: jwt expired',
    'at verify (/app/token.js:12:5)',
    'Bearer token is missing',
    'the Basic subscription',
    '{"hasPassword":true,"token":null}',
    'passenger=ann&bypass=1 key=value',
  ])('%s stays', (text) => {
    expect(preview(text)).toBe(text);
  });

  test('a secret that lies across the cut is masked', () => {
    const leaks = (length) =>
      preview(`${'a'.repeat(length)} db://app:${'hunter2'.repeat(9)}@db`).includes('hun');
    fc.assert(
      fc.property(fc.nat(260), (length) => !leaks(length)),
      { seed: 3 },
    );
  });

  test('statuses, labels, reasons, messages, stacks and causes are masked, with values off', () => {
    const url = 'postgres://app:hunter2@db/x';
    const read = new Error(url);
    expect(read.stack).toContain('hunter2');
    const { spans } = record(() => {
      run(null, 'a', {}, () => (label(url), Result.fail(url)));
      for (const thrown of [new Error(url, { cause: read }), url, { url }]) {
        expect(() =>
          run(null, 'b', {}, () => {
            throw thrown;
          }),
        ).toThrow();
      }
    });
    const masked = 'postgres://app:[Masked]@db/x';
    expect(spans[0]).toMatchObject({ label: masked, status: masked });
    expect(spans[3].error?.cause?.stack).toContain(masked);
    expect(JSON.stringify(spans)).not.toContain('hunter2');
  });

  test("the user's words count there too", () => {
    expect(preview('iban=DE89&a=1', ['iban'])).toBe('iban=[Masked]&a=1');
  });
});

describe('by key', () => {
  test.each(['pass', 'pwd', 'jwt', 'DB_PASS', 'userPwd', 'idJWT', 'cvv', 'token', 'sessionId'])(
    '%s is masked, as text or as a number',
    (key) => {
      expect(preview([{ [key]: 'hunter2' }, { [key]: 123 }])).toEqual([
        { [key]: '[Masked]' },
        { [key]: '[Masked]' },
      ]);
    },
  );

  test('counts, flags and words that only look alike are readable', () => {
    const harmless = {
      total_tokens: 917,
      maxTokens: 5,
      tokenCount: 2,
      passwordLength: 8,
      hasPassword: true,
      token: null,
      passenger: 'Ann',
      bypass: 'yes',
    };
    expect(preview(harmless)).toEqual(harmless);
    expect(preview({ tokens: ['hunter2'] })).toEqual({ tokens: '[Masked]' });
  });

  test('a word that the user names hides anything', () => {
    expect(preview({ isPregnant: true }, ['pregnant'])).toEqual({ isPregnant: '[Masked]' });
  });

  test('pairs are masked by their name', () => {
    expect(
      preview([
        [['X-Api-Key', 'hunter2']],
        ['Host', 'h', 'Cookie', 'hunter2'],
        ['psql', '--password', 'hunter2'],
        { name: 'DB_PASS', value: 'hunter2' },
        ['name', 'password', 'email'],
      ]),
    ).toEqual([
      [['X-Api-Key', '[Masked]']],
      ['Host', 'h', 'Cookie', '[Masked]'],
      ['psql', '--password', '[Masked]'],
      { name: 'DB_PASS', value: '[Masked]' },
      ['name', 'password', 'email'],
    ]);
  });
});
