import { JsonModelError, serialize } from 'classwire';
import { expect, test } from 'vitest';

test('a bigint is no count of spaces, since JSON.stringify would ignore it', () => {
  expect(() => serialize([1], { indent: 2n as never })).toThrow(JsonModelError);
  expect(serialize([1], { indent: 2 })).toBe('[\n  1\n]');
});
