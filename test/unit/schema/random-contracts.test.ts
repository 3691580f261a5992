import { Ajv2020 } from 'ajv/dist/2020.js';
import { serialize, tryFromPlain } from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { expect, test } from 'vitest';
import { randomContract } from '../../support/random-contracts.js';
import { Dice } from '../../support/random-dice.js';

const MODELS = 40;

test('the schemas take what is written, and that of the input refuses an object that lacks a member', () => {
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  let lacking = 0;
  for (let seed = 1; seed <= MODELS; seed++) {
    const { type, make } = randomContract(new Dice(seed), seed % 3);
    const [input, output] = (['input', 'output'] as const).map((direction) =>
      ajv.compile(toJsonSchema(type, { direction })),
    );
    const json = JSON.parse(serialize(make(), { type }));
    expect([input(json), output(json)], `seed ${seed}`).toEqual([true, true]);
    for (const key of Object.keys(json)) {
      const { [key]: _, ...rest } = json;
      const { ok } = tryFromPlain(type, rest);
      expect(input(rest), `seed ${seed}, ${key}`).toBe(ok);
      if (!ok) lacking++;
    }
  }
  expect(lacking).toBeGreaterThan(MODELS / 2);
});
