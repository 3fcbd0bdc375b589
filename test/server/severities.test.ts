import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { manifestSchema, readSeverities } from '../../server/settings/severities.js';

const read = (chainscope) =>
  readSeverities('package.json', JSON.stringify({ chainscope }, null, 2));
const fitsSchema = (chainscope) =>
  new Ajv({ strict: false }).validate(manifestSchema(), { chainscope });

test('severities are read by rule', () => {
  const rules = { 'unknown-event': 'error', 'floating-next': 'off' };
  expect(read({ rules })).toEqual({ severities: rules, problems: [] });
  expect(fitsSchema({ rules })).toBe(true);
  expect(read(undefined)).toEqual({ severities: {}, problems: [] });
});

test.each([
  [
    { rules: { 'unknown-evnt': 'off' } },
    4,
    'There is no rule "unknown-evnt". Did you mean "unknown-event"?',
  ],
  [
    { rules: { 'unknown-event': 0 } },
    4,
    '0 is no severity for "unknown-event". Use "error", "warning" or "off".',
  ],
  [{ rules: ['unknown-event'] }, 3, 'Expected an object'],
  [{ 'unknown-event': 'off' }, 3, 'Unknown setting "unknown-event"'],
  ['off', 2, 'Expected an object'],
])('%j is refused with its line and the cure', (settings, line, message) => {
  expect(read(settings)).toMatchObject({
    severities: {},
    problems: [{ line, message: expect.stringContaining(message) }],
  });
  expect(fitsSchema(settings)).toBe(false);
});

test('a bad entry does not spoil the good ones', () => {
  expect(read({ rules: { nope: 'off', 'unknown-event': 'off' } }).severities).toEqual({
    'unknown-event': 'off',
  });
});

test('a package.json that is no JSON is named as such', () => {
  expect(readSeverities('package.json', '{\n"a": 1\n"b": 2 }').problems).toMatchObject([
    { line: 3, message: 'This is not valid JSON (comma expected), so no severities are read.' },
  ]);
});
