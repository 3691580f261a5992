import { plainToInstance } from 'classwire/class-transformer';
import { expect, test, vi } from 'vitest';

test('a long extra key is copied, and put in no cache', () => {
  class Empty {}
  const key = 'k'.repeat(1000);
  const set = vi.spyOn(Map.prototype, 'set');
  const instance = plainToInstance(Empty, { short: 1, [key]: 2 });
  const cached = set.mock.calls.map(([name]) => name as unknown);
  set.mockRestore();
  expect({ ...instance }).toEqual({ short: 1, [key]: 2 });
  expect(cached).toContain('short');
  expect(cached).not.toContain(key);
});
