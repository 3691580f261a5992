import { expect, test } from 'vitest';
import { fuzz } from '../../fuzz/mutations.js';

test('mutated documents, valid and not, get the verdict and the value of JSON.parse', () => {
  const valid = fuzz(5000, 1);
  expect(valid).toBeGreaterThan(500);
  expect(valid).toBeLessThan(4500);
});
