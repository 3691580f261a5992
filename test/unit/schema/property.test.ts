import { serialize, tryDeserialize } from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSweep } from '../docs/install.js';
import { damage, randomModel } from '../../support/random-model.js';
import { validatorOf } from './support.js';

const RUNS = { seed: 8, numRuns: isSweep ? 120 : 40 };
const STRUCTURAL = ['type', 'required', 'unknown-property', 'discriminator'];

/** Ajv skips `__proto__` in `properties` and the empty name in `required`, so schema and data both get other names. */
const STAND_INS: Partial<Record<string, string>> = { '"__proto__"': '"proto"', '""': '"none"' };
const forAjv = (text: string) => JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"/g, (name) => STAND_INS[name] ?? name));
const compile = (schema: object) => validatorOf(forAjv(JSON.stringify(schema)));

test('what is written fits the output schema and the input schema', { timeout: 120_000 }, () => {
  const property = fc.property(randomModel(), ({ type, options, value }) => {
    const schemas = (['output', 'input'] as const).map((direction) => toJsonSchema(type, { ...options, direction }));
    const text = serialize(value, { ...options, type, escape: 'minimal' });
    for (const validate of schemas.map(compile)) {
      validate(forAjv(text));
      expect(validate.errors, text).toBeNull();
    }
  });
  fc.assert(property, RUNS);
});

test('a structural fault that reading refuses fails the input schema', { timeout: 120_000 }, () => {
  let faults = 0;
  // A schema names each member in one case.
  const models = randomModel({ caseInsensitive: false });
  const harms = fc.noShrink(fc.array(damage, { minLength: 25, maxLength: 25 }));
  const property = fc.property(models, harms, ({ type, options, value }, harms) => {
    const validate = compile(toJsonSchema(type, options));
    const tree = JSON.parse(serialize(value, { ...options, type }));
    for (const harm of harms) {
      const text = JSON.stringify(harm(tree));
      const result = tryDeserialize(type, text, options);
      const issues = result.ok ? [] : result.error.issues;
      // No schema can follow a $ref in the data to see what it stands for.
      if (text.includes('"$ref"')) continue;
      const fault = issues.find(({ code }) => STRUCTURAL.includes(code));
      if (!fault) continue;
      faults++;
      expect(validate(forAjv(text)), `${fault.path}: ${fault.message}\n${text}`).toBe(false);
    }
  });
  fc.assert(property, RUNS);
  expect(faults).toBeGreaterThan(RUNS.numRuns * 5);
});
