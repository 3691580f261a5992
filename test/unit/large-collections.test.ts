import { deserialize, nullable, recordOf, serialize, shape } from 'classwire';
import { expect, onTestFinished, test, vi } from 'vitest';

test('a collection is checked once against each type that refers to it', () => {
  const type = shape({ first: recordOf(nullable(Number)), again: [recordOf(Number)] });
  const text = JSON.stringify({ first: { $id: '1', a: 1 }, again: Array(50).fill({ $ref: '1' }) });
  const entries = vi.spyOn(Object, 'entries');
  onTestFinished(() => entries.mockRestore());
  const { first, again } = deserialize(type, text, { references: 'preserve' });
  expect(again.filter((record) => record === first)).toHaveLength(50);
  expect(entries.mock.calls.filter(([record]) => record === first)).toHaveLength(1);
});

test('an instance may have more keys than a call can have arguments', () => {
  class Bag {}
  const entries = { ...Array<number>(140_000).fill(0) };
  expect(serialize(Object.assign(new Bag(), entries))).toBe(JSON.stringify(entries));
});
