// @isolated
import { type TypeRef, Unknown, configure, converter, deserialize, fromPlain, mapOf, oneOf, optional } from 'classwire';
import { serialize, serializeStream, setOf, shape, toPlain } from 'classwire';
import { describe, expect, test, vi } from 'vitest';
import { refusal } from '../support/issues.js';
import { textOf } from './stream/support.js';

// The real figure takes seconds to reach, which test/large does.
vi.mock('../../src/codecs/repetition.js', async (original) => ({ ...(await original<object>()), UNWATCHED: 1000 }));

class Pair {
  left?: Pair;
  right?: Pair;
}
configure(Pair, { properties: { left: { type: () => Pair }, right: { type: () => Pair } } });

class Wrapped {
  constructor(readonly inner: unknown) {}
  toJSON() {
    return { both: [this.inner, this.inner] };
  }
}

const doubling = (double: (next: any) => unknown, leaf?: unknown) => Array(40).fill(0).reduce(double, leaf);
const plain = doubling((next) => ({ left: next, right: next }));
const pairs = doubling((next) => Object.assign(new Pair(), { left: next, right: next }));
const Shape: TypeRef = shape({ left: optional(() => Shape), right: optional(() => Shape) });
const Converted: TypeRef = converter([() => Converted], {
  write: (box: any) => (box.next ? [box.next, box.next] : []),
});

describe.each([true, false])('with compile: %s', (compile) => {
  test.each<[string, () => unknown]>([
    ['instances', () => serialize(pairs, { compile })],
    ['instances, as a tree', () => toPlain(pairs, { compile })],
    ['plain objects', () => serialize(plain, { compile })],
    [
      'arrays',
      () =>
        serialize(
          doubling((next) => [next, next], 0),
          { compile },
        ),
    ],
    [
      'maps',
      () =>
        serialize(
          doubling((next) => new Map(Object.entries({ a: next, b: next }))),
          { compile },
        ),
    ],
    [
      'toJSON',
      () =>
        serialize(
          doubling((next) => new Wrapped(next), 0),
          { compile },
        ),
    ],
    [
      'converters',
      () =>
        serialize(
          doubling((next) => ({ next })),
          { type: Converted, compile },
        ),
    ],
    ['a class that is read', () => fromPlain(Pair, plain, { compile })],
    ['Unknown', () => fromPlain(Unknown, plain, { compile })],
  ])('a graph of %s that doubles meets a limit', (_, action) => {
    expect(refusal(action).issues).toMatchObject([{ code: 'limit', message: expect.stringContaining('repeat') }]);
  });

  test('ordinary sharing does not', () => {
    const shared = Array.from({ length: 300 }, () => new Pair());
    const rows = Array.from({ length: 500 }, () => ({ shared }));
    const byKey = Object.fromEntries(rows.map((_, at) => [`k${at}`, shared]));
    for (const value of [rows, byKey, Array(500).fill(shared)]) {
      expect(serialize(value, { compile })).toBe(JSON.stringify(value));
    }
    const type = shape({ rows: [shape({ shared: [Pair] })] });
    expect(fromPlain(type, { rows: Array(500).fill(rows[0]) }, { compile }).rows).toHaveLength(500);
  });
});

test('nor does choosing a branch for such a graph take for ever', () => {
  expect(refusal(() => fromPlain(oneOf(Shape, Pair), plain)).issues[0].code).toBe('limit');
});

test('preserved references write it once', () => {
  const options = { references: 'preserve' } as const;
  const { left, right } = deserialize(Pair, serialize(pairs, options), options);
  expect(left).toBe(right);
});

test('a stream may repeat an element without end', async () => {
  const element = Array(500).fill(0);
  expect(await textOf(serializeStream(Array(1000).fill(element).values()))).toHaveLength(1_002_001);
});

describe('keys with one hash', () => {
  const multiples = Array.from({ length: 500 }, (_, at) => BigInt(at) << 64n);

  test('are read in ordinary numbers', () => {
    expect(fromPlain(setOf(BigInt), [...multiples, ...Array(2000).fill(-1n << 70n)]).size).toBe(501);
    expect(fromPlain(setOf(String), Array(100).fill('x'.repeat(20_000))).size).toBe(1);
  });

  test('meet a limit where finding them would take most of the time', () => {
    const keys = [...multiples, ...Array(120_000).fill(0n)];
    expect(refusal(() => fromPlain(setOf(BigInt), keys)).message).toContain('the same hash');
    const entries = keys.map((key) => [key, 0]);
    const type = mapOf(BigInt, Number, { as: 'entries' });
    expect(refusal(() => fromPlain(oneOf(type), entries)).message).toContain('the same hash');
  });
});
