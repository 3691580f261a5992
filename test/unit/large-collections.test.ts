import { deserialize, nullable, recordOf, serialize, shape } from 'classwire';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DictionaryCodec } from '../../src/codecs/collections/dictionary.js';

test('a collection is checked once against each type that refers to it', () => {
  const accepts = vi.spyOn(DictionaryCodec.prototype, 'accepts');
  onTestFinished(() => accepts.mockRestore());
  const type = shape({ first: recordOf(nullable(Number)), again: [recordOf(Number)] });
  const text = JSON.stringify({ first: { $id: '1', a: 1 }, again: Array(50).fill({ $ref: '1' }) });
  const { first, again } = deserialize(type, text, { references: 'preserve' });
  expect(again.filter((record) => record === first)).toHaveLength(50);
  expect(accepts).toHaveBeenCalledTimes(1);
});

test('an instance may have more keys than a call can have arguments', () => {
  class Bag {}
  const entries = { ...Array<number>(140_000).fill(0) };
  expect(serialize(Object.assign(new Bag(), entries))).toBe(JSON.stringify(entries));
});
