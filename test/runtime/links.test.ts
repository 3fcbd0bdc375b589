import { expect, test } from 'vitest';
import { named } from '../../runtime/index.js';
import { Chain, IO, Length, Lowercase, Type, Uppercase, Whitespace } from '../../runtime/links.js';
import { expectMisuse } from './outcomes.js';

class Divide {
  execute(io) {
    return io.output(io.input(Type.Number) / io.input(Type.Number));
  }
}
const increment = { execute: (io) => io.output(io.input(Type.Number) + 1) };
const chainOf = (...links) => links.reduce((chain, link) => chain.add(link), new Chain());

const SAMPLES = [
  [Type.String, ''],
  [Type.Number, 0],
  [Type.Boolean, false],
  [Type.Array, []],
  [Type.Object, {}],
  [Type.Function, () => {}],
  [Type.Null, null],
];

test.each(SAMPLES)('the type %s takes its own values and no others', (type, value) => {
  expect(new IO(value).input(type)).toBe(value);
  for (const [otherType, other] of SAMPLES.filter((sample) => sample[0] !== type)) {
    expectMisuse(
      () => new IO(other).input(type, { optional: true }),
      'link-contract-mismatch',
      `expected ${type}`,
      `got ${otherType}`,
    );
  }
});

test('a class is a type', () => {
  const error = new RangeError();
  expect(new IO(error).input(Error)).toBe(error);
  expectMisuse(
    () => new IO(error).input(Date),
    'link-contract-mismatch',
    'expected Date',
    'got RangeError',
  );
  expectMisuse(() => new IO(1).input('integer'), 'invalid-argument', 'Type');
});

test('output replaces the values and rewinds; optional forgives absence', () => {
  const io = new IO(1, 2);
  io.input(Type.Number);
  expect(io.output('a')).toBe(io);
  expect([io.input(Type.String), io.input(Type.Number, { optional: true })]).toEqual([
    'a',
    undefined,
  ]);
});

test('prod skips the type checks, but not a missing value', () => {
  expect(new IO('a').prod(true).input(Type.Number)).toBe('a');
  expectMisuse(() => new IO().prod(true).input(Type.Number), 'link-contract-mismatch', 'missing');
  expectMisuse(
    () => new IO('a').prod(true).prod(false).input(Type.Number),
    'link-contract-mismatch',
  );
});

test('a mismatch names the chain, the link and the position', () => {
  class Ratio extends Chain {}
  const words = ["Chain 'Ratio': Divide expected number as input 2", 'got string'];
  expectMisuse(
    () => chainOf(new Ratio().add(new Divide())).execute(new IO(6, '3')),
    'link-contract-mismatch',
    ...words,
  );
});

test('a link may hand on another IO', () => {
  expect(
    chainOf({ execute: () => new IO(6, 3) }, named('ratio', new Divide()))
      .execute(new IO())
      .input(Type.Number),
  ).toBe(2);
});

test('breaks ends the innermost chain, and what it reads is left for the next link', () => {
  const upToThree = { ...increment, breaks: (io) => io.input(Type.Number) >= 3 };
  const chain = chainOf(chainOf(upToThree, upToThree, upToThree), increment);
  expect([0, 2, -9].map((count) => chain.execute(new IO(count)).input(Type.Number))).toEqual([
    4, 4, -5,
  ]);
});

test.each([
  [Whitespace, Type.String, 'Aa Bb'],
  [Lowercase, Type.String, ' aa \n\tbb '],
  [Uppercase, Type.String, ' AA \n\tBB '],
  [Length, Type.Number, 9],
])('%o', (Link, type, output) => {
  expect(new Link().execute(new IO(' Aa \n\tBb ')).input(type)).toBe(output);
});

test('100,000 links run', () => {
  const chain = new Chain();
  for (let count = 0; count < 100_000; count++) chain.add(increment);
  expect(chain.execute(new IO(0)).input(Type.Number)).toBe(100_000);
});

test('misuse', () => {
  const chain = new Chain();
  expectMisuse(() => chain.add(Divide), 'missing-handler', 'Divide', 'new');
  expectMisuse(() => chain.add(chain), 'invalid-argument', 'itself');
  expectMisuse(() => chain.execute(6), 'invalid-argument', 'new IO');
  expectMisuse(() => chainOf({ async execute() {} }).execute(new IO()), 'async-link', 'link[0]');
  expectMisuse(() => chainOf({ ...increment, async breaks() {} }).execute(new IO(1)), 'async-link');
  expectMisuse(
    () => chainOf({ execute: () => 2 }).execute(new IO()),
    'invalid-link-return',
    'io.output',
  );
});
