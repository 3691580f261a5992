import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBase64, toBase64 } from '../../../src/values/base64.js';

// Both tables hold System.Text.Json's verdicts.
test.each([
  ['', []],
  [' ', []],
  ['QQ==', [65]],
  ['QUI=', [65, 66]],
  ['+/+/', [251, 255, 191]],
  [' Q Q= =\n', [65]],
  ['QUJD\r\n\tQQ==', [65, 66, 67, 65]],
])('%j is read', (text, bytes) => {
  const read = fromBase64(text);
  expect(read).toEqual(new Uint8Array(bytes));
  expect(read?.buffer.byteLength).toBe(bytes.length);
});

test.each([
  'Q',
  'QQ',
  'QQ=',
  'QR==',
  'QUJ=',
  'QQ==QQ==',
  '-_-_',
  '=',
  '====',
  'A===',
  'QUJD====',
  'QUJD\fQUJD',
  'QUJé',
  'QUJŁ',
])('%j is refused', (text) => {
  expect(fromBase64(text)).toBeUndefined();
});

test('both directions agree with Buffer, also on a view', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), (whole) => {
      const bytes = whole.subarray(1, -1);
      expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString('base64'));
      expect(fromBase64(toBase64(bytes))).toEqual(bytes);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('megabytes need no stack', () => {
  const bytes = Buffer.alloc(3_000_001, 'classwire');
  expect(bytes.equals(fromBase64(toBase64(bytes))!)).toBe(true);
});
