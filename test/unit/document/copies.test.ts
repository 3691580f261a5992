import { fromPlain, mapOf } from 'classwire';
import { JsonDocument } from 'classwire/document';
import { expect, test } from 'vitest';

test('a key added to a copy with integer-like keys reaches a Map', () => {
  const copy = Object.assign(JsonDocument.parse('{"b":1,"2":2}').get('$') as object, { z: 3 });
  expect(Object.fromEntries(fromPlain(mapOf(String, Number), copy))).toEqual({ b: 1, 2: 2, z: 3 });
});
