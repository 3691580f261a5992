// @isolated
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { isJsonNumber, isNumberText, JsonNumber, toExactNumber, wholeDigits } from '../../../src/values/json-number.js';
import { issuesOf, refusal } from '../../support/issues.js';

const { parse } = JsonNumber;
afterEach(() => vi.unstubAllGlobals());

test.each(['0', '-0', '19.90', '1e5', '1E+05', '-1.5e-7', '123456789012345678901234567890'])(
  '%s keeps its text',
  (text) => {
    expect(String(parse(text))).toBe(text);
    expect(JsonNumber.trusted(text)).toStrictEqual(new JsonNumber(text));
  },
);

test.each(['', ' ', ' 1', '1\n', '+1', '01', '1.', '.5', '1e', '-', '0x10', '1,5', 'NaN', 'Infinity', '١', 1, null])(
  '%j is refused',
  (text: any) => {
    expect(isNumberText(text)).toBe(false);
    expect(issuesOf(() => new JsonNumber(text))).toEqual(['format $']);
  },
);

test('the grammar is that of JSON.parse', () => {
  const parses = (text: string) => {
    try {
      return typeof JSON.parse(text) === 'number';
    } catch {
      return false;
    }
  };
  const texts = fc.string({ unit: fc.constantFrom(...'0019-+.eE'), maxLength: 6 });
  fc.assert(
    fc.property(texts, (text) => isNumberText(text) === parses(text)),
    { seed: 1, numRuns: 3000 },
  );
});

test('it is frozen, and deep equality sees its text', () => {
  expect(Object.isFrozen(JsonNumber.trusted('1'))).toBe(true);
  expect(parse('1')).not.toEqual(parse('2'));
});

test('another copy of the class is recognised, and a look-alike is not', async () => {
  vi.resetModules();
  const copy = await import('../../../src/values/json-number.js');
  expect(copy.JsonNumber).not.toBe(JsonNumber);
  expect(isJsonNumber(new copy.JsonNumber('1'))).toBe(true);
  expect(parse('1.0').equals(new copy.JsonNumber('1'))).toBe(true);
  expect([{ text: '1' }, null, '1', 1].filter(isJsonNumber)).toEqual([]);
  expect(parse('1').equals(null)).toBe(false);
});

test.each([
  ['-0', -0],
  ['0.1', 0.1],
  ['9007199254740991', 2 ** 53 - 1],
  ['9007199254740992', 2 ** 53],
  ['9007199254740993', undefined],
  ['-9007199254740993', undefined],
  ['9007199254740993.5', 2 ** 53 + 2],
  ['100000000000000000000', 1e20],
  ['1000000000000000000000', undefined],
  ['9223372036854775808', undefined],
  ['1E21', 1e21],
  ['1e400', undefined],
  ['-1e400', undefined],
  ['1e-400', 0],
])('the exact double for %s is %s', (text, expected) => {
  expect(toExactNumber(text)).toBe(expected);
});

test.each([
  ['12', '12'],
  ['-0', '0'],
  ['-0.0', '0'],
  ['0e999999999', '0'],
  ['1.0', '1'],
  ['1e3', '1000'],
  ['-1.50E+1', '-15'],
  ['1200e-2', '12'],
  ['0.05e2', '5'],
  ['1.5', undefined],
  ['1e-1', undefined],
  ['1e1001', undefined],
  ['1e999999999', undefined],
  ['1e-999999999', undefined],
])('the whole digits of %s are %s', (text, expected) => {
  expect(wholeDigits(text)).toBe(expected);
});

test('conversions round or refuse', () => {
  expect(parse('9007199254740993').toNumber()).toBe(2 ** 53);
  expect(parse('9007199254740993').toBigInt()).toBe(9007199254740993n);
  expect(parse('1e1000').toBigInt()).toBe(10n ** 1000n);
  expect(issuesOf(() => parse('1e999999999').toBigInt())).toEqual(['range $']);
  expect(refusal(() => parse('1.5').toBigInt()).message).toContain('expected a whole number');
});

test('order is exact at any size', () => {
  const ascending = [
    '-1e999999999',
    '-10',
    '-9.5',
    '-1e-999999999',
    '0',
    '1e-999999999',
    '0.1',
    '0.10000000000000000001',
    '9007199254740992',
    '9007199254740993',
    '1e99999999999999999998',
    '1e99999999999999999999',
  ].map(parse);
  ascending.forEach((a, i) => ascending.forEach((b, j) => expect(JsonNumber.compare(a, b)).toBe(Math.sign(i - j))));
  expect(parse('-0').equals(parse('0.0e5'))).toBe(true);
  expect(parse('-120').equals(parse('-0.012E+4'))).toBe(true);
  expect(parse(`1${'0'.repeat(200_000)}1.0`).equals(parse('1e200001'))).toBe(false);
});

test('order and whole digits agree with bigint arithmetic', () => {
  const numbers = fc.tuple(fc.bigInt(-300n, 300n), fc.integer({ min: -3, max: 3 })).map(([digits, exponent]) => ({
    text: `${digits}.00e${exponent}`,
    thousandths: digits * 10n ** BigInt(exponent + 3),
  }));
  fc.assert(
    fc.property(numbers, numbers, (a, b) => {
      expect(parse(a.text).compare(parse(b.text))).toBe(Math.sign(Number(a.thousandths - b.thousandths)));
      expect(wholeDigits(a.text)).toBe(a.thousandths % 1000n ? undefined : String(a.thousandths / 1000n));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('toJSON gives raw JSON where the runtime has it, and quoted digits elsewhere', () => {
  vi.stubGlobal('JSON', Object.create(JSON, { rawJSON: { value: undefined } }));
  expect(JSON.stringify([parse('19.90')])).toBe('["19.90"]');
  vi.stubGlobal('JSON', Object.create(JSON, { rawJSON: { value: (rawJSON: string) => ({ rawJSON }) } }));
  expect(parse('19.90').toJSON()).toEqual({ rawJSON: '19.90' });
});
