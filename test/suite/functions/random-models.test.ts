import { Unknown, deserialize, fromPlain, serialize, toPlain, tryDeserialize, tryFromPlain } from 'classwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damage, randomModel } from '../../support/random-model.js';

const runs = { seed: 4, numRuns: Number(process.env.RANDOM_MODELS ?? 200) };

test('a random value of a random model survives text and plain data', () => {
  fc.assert(
    fc.property(randomModel(), ({ type, options, value }) => {
      const text = serialize(value, { ...options, type });
      expect(deserialize(type, text, options)).toStrictEqual(value);
      expect(fromPlain(type, toPlain(value, { ...options, type }), options)).toStrictEqual(value);
    }),
    runs,
  );
});

test('damaged input is read or refused alike from text and from plain data, on first use and later', () => {
  let refused = 0;
  fc.assert(
    fc.property(randomModel(), damage, ({ type, options, value }, harm) => {
      const tree = harm(toPlain(value, { ...options, type }));
      const text = serialize(tree, { type: Unknown });
      const fromText = tryDeserialize(type, text, options);
      const fromTree = tryFromPlain(type, tree, options);
      expect(fromTree.ok).toBe(fromText.ok);
      if (fromText.ok) return void expect(fromTree).toStrictEqual(fromText);
      refused++;
      for (const issue of fromText.error.issues) expect(issue.line).toBe(1);
    }),
    runs,
  );
  expect(refused).toBeGreaterThan(runs.numRuns / 4);
});
