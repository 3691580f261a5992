import assert from 'node:assert/strict';
import { Int32, type SerializeOptions, converter, serialize, serializeToBytes, shape } from 'classwire';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { buffer } from '../../../src/features/optimizer/compile/output.js';
import { outcome } from '../../support/outcome.js';
import { AT_ONCE, setPacing } from '../../support/pacing.js';

beforeEach(() => setPacing(AT_ONCE));
afterEach(() => void vi.restoreAllMocks());

const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function expectAgreement(value: unknown, options: SerializeOptions = {}) {
  const expected = outcome(() => serialize(value, { ...options, compile: false }));
  assert.deepEqual(
    outcome(() => serialize(value, options)),
    expected,
  );
  assert.deepEqual(
    outcome(() => decoder.decode(serializeToBytes(value, options))),
    expected,
  );
}

describe('text and bytes are what the codecs give', () => {
  it('for whole numbers of any width', () => {
    const type = [shape({ big: BigInt, small: Number })] as const;
    const nearPower = fc.tuple(fc.constantFrom(2n, 10n), fc.bigInt(0n, 65n), fc.bigInt(1n, 18n), fc.bigInt(-2n, 2n));
    const wide = fc.oneof(
      fc.bigInt(-(2n ** 64n), 2n ** 65n),
      nearPower.map(([base, power, times, off]) => ((base ** power * times) % 10n ** 20n) + off),
    );
    const rows = fc.array(
      wide.map((big) => ({ big, small: Number(big) })),
      { minLength: 20, maxLength: 20 },
    );
    fc.assert(
      fc.property(rows, (value) => expectAgreement(value, { type })),
      { seed: 1, numRuns: 100 },
    );
  });

  it('for every group of four digits', () => {
    const value = Array.from({ length: 10_000 }, (_, group) => [
      group,
      group * 10_001,
      (group * 1_000_100_010_001) % 2 ** 53,
    ]);
    expect(serialize(value)).toBe(JSON.stringify(value));
  });

  it('for strings of any length, wherever the buffer fills', () => {
    const unit = fc.constantFrom(
      'a',
      '"',
      '\n',
      '\x7f',
      'é',
      'Ā',
      '😀',
      '\ud800',
      'plain text',
      'w'.repeat(47),
      'x'.repeat(90),
      'y'.repeat(buffer.limit / 5),
    );
    fc.assert(
      fc.property(fc.array(fc.string({ unit, maxLength: 5 })), (value) =>
        expectAgreement([value, { [String(value[0])]: [] }]),
      ),
      { seed: 2, numRuns: 100 },
    );
  });

  const fractions = Array.from({ length: 9 }, (_, index) => (index + 1) / 7);
  const points = fractions.map((x) => [x, -x]);

  it('for arrays of fractions, which the native function writes', () => {
    const native = vi.spyOn(JSON, 'stringify');
    const cases = [
      [fractions, [Number]],
      [points, [[Number]]],
      [points, undefined],
    ] as const;
    for (const [value, type] of cases) {
      native.mockClear();
      const text = serialize(value, { type });
      expect(native.mock.calls.some(([given]) => given === value)).toBe(true);
      expect(text).toBe(serialize(value, { type, compile: false }));
    }
  });

  it('for arrays that only start as fractions', () => {
    const withToJson = (array: unknown[]) => Object.assign([...array], { toJSON: () => 'other' });
    for (const last of [NaN, undefined, '1', [Infinity], withToJson([1]), Array(20).fill(0.125)]) {
      for (const type of [undefined, [Number], [[Number]]] as const) {
        for (const start of [fractions, points]) expectAgreement([...start, last], { type });
      }
    }
    expectAgreement(withToJson(fractions), { type: [Number] });
    expectAgreement(fractions, { type: [Int32] });
    expectAgreement(points, { maxDepth: 1 });
    expectAgreement(points, { numbersAsStrings: true });
    expectAgreement(points, {
      converters: [[Number, converter(String, { write: (value: number) => value.toFixed(1) })]],
    });
  });

  it('when a converter writes bytes itself, and after a failure', () => {
    const Inner = converter(String, { write: (value: unknown) => decoder.decode(serializeToBytes(value)) });
    expectAgreement([['é'], [1]], { type: [Inner] });
    expectAgreement(['x'.repeat(buffer.limit), [[1]]], { maxDepth: 2 });
    expectAgreement({ a: [1] }, { indent: 2 });
  });
});
