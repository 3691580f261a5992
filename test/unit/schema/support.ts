import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { type JsonOptions, type TypeRef, serialize, tryDeserialize } from 'classwire';
import { type JsonSchema, type SchemaOptions, toJsonSchema } from 'classwire/schema';
import { expect } from 'vitest';

// Strict, so that an unknown keyword or format, or a keyword without its type, fails the test.
const ajv = new Ajv2020({ strict: true, strictRequired: false, ownProperties: true, code: { optimize: false } });
formats.default(ajv);

export function validatorOf(schema: JsonSchema) {
  const validate = ajv.compile(schema);
  ajv.removeSchema(schema);
  return validate;
}

export function bodyOf(type: TypeRef, options?: SchemaOptions) {
  const { $schema, ...body } = toJsonSchema(type, options);
  return body;
}

/** The reader and the input schema both take each of `good` and both refuse each of `bad`. */
export function expectInput(type: TypeRef, good: unknown[], bad: unknown[], options?: JsonOptions) {
  const validate = validatorOf(toJsonSchema(type, options));
  for (const json of [...good, ...bad]) {
    const text = JSON.stringify(json);
    const isGood = good.includes(json);
    const verdicts = { reader: tryDeserialize(type, text, options).ok, schema: validate(json) };
    expect(verdicts, text).toEqual({ reader: isGood, schema: isGood });
  }
}

/** The output schema takes what is written for each of `values`, and refuses each of `bad`. */
export function expectOutput(type: TypeRef, values: unknown[], bad: unknown[], options?: JsonOptions) {
  const validate = validatorOf(toJsonSchema(type, { ...options, direction: 'output' }));
  for (const value of values) {
    const text = serialize(value, { ...options, type });
    expect(validate(JSON.parse(text)), text).toBe(true);
  }
  for (const json of bad) expect(validate(json), JSON.stringify(json)).toBe(false);
}
