import { Ajv } from 'ajv';
import formats from 'ajv-formats';
import * as c from 'classwire';
import { type JsonSchema, toJsonSchema } from 'classwire/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toOpenApi30 } from '../../../src/schema/openapi-3.0.js';
import { damage, randomModel } from '../../support/random-model.js';
import { validatorOf } from './support.js';

const target = 'openapi-3.0';
const NULL = { type: 'object', nullable: true, enum: [null] };

class Node {
  @c.JsonRequired name = '';
  @c.JsonProperty(c.nullable(() => Node)) next: Node | null = null;
}

test.each<[c.TypeRef, JsonSchema]>([
  [c.nullable(String), { type: 'string', nullable: true }],
  [c.nullable(c.literal('a')), { type: 'string', nullable: true, enum: ['a', null] }],
  [c.literal(null), NULL],
  [Uint8Array, { type: 'string', format: 'byte' }],
  [
    c.tupleOf(String, Boolean),
    { type: 'array', items: { anyOf: [{ type: 'string' }, { type: 'boolean' }] }, minItems: 2, maxItems: 2 },
  ],
  [c.tupleOf(), { type: 'array', items: {}, minItems: 0, maxItems: 0 }],
  [c.mapOf(c.Int32, String), { type: 'object', additionalProperties: { type: 'string' } }],
])('type %# has its 3.0 form', (type, schema) => {
  expect(toJsonSchema(type, { target })).toEqual(schema);
});

test('what 3.0 spells otherwise is respelled', () => {
  expect(toOpenApi30({ type: 'number', exclusiveMinimum: 0, minimum: 1, exclusiveMaximum: 5 })).toEqual({
    type: 'number',
    minimum: 0,
    exclusiveMinimum: true,
    maximum: 5,
    exclusiveMaximum: true,
    allOf: [{ minimum: 1 }],
  });
  expect(toOpenApi30({ $ref: '#/a', readOnly: true })).toEqual({ readOnly: true, allOf: [{ $ref: '#/a' }] });
  expect(toOpenApi30({ type: ['string', 'number', 'null'] })).toEqual({
    anyOf: [{ allOf: [{ anyOf: [{ type: 'string' }, { type: 'number' }] }] }, NULL],
  });
});

test('classes are components, and the root stands at the top unless components are asked for', () => {
  const $ref = '#/components/schemas/Node';
  const node = {
    type: 'object',
    properties: { name: { type: 'string' }, next: { anyOf: [{ $ref }, NULL] } },
    required: ['name'],
  };
  const components = { schemas: { Node: node } };
  expect(toJsonSchema(Node, { target })).toEqual({ ...node, components });
  expect(toJsonSchema(Node, { target, definitions: 'components' })).toEqual({ $ref, components });
  expect(() => toJsonSchema(Node, { target, definitions: '$defs' })).toThrow('OpenAPI 3.0 has no $defs');
});

/** Ajv knows only the later spelling of an exclusive bound. */
const withNumericBounds = (schema: JsonSchema) =>
  JSON.parse(JSON.stringify(schema), (_, part) => {
    if (part?.exclusiveMinimum) part.exclusiveMinimum = part.minimum;
    if (part?.exclusiveMaximum) part.exclusiveMaximum = part.maximum;
    return part;
  });

test('it takes what 2020-12 takes, and refuses the same where it has the words', () => {
  // Strict, with only the keywords that OpenAPI 3.0 has.
  const ajv = new Ajv({
    strict: true,
    meta: false,
    validateSchema: false,
    strictTypes: false,
    strictRequired: false,
    ownProperties: true,
    code: { optimize: false },
  });
  formats.default(ajv);
  ajv.addVocabulary(['components', 'discriminator'].filter((word) => !ajv.getKeyword(word)));
  for (const word of ['const', 'if', 'then', 'propertyNames']) ajv.removeKeyword(word);
  let refused = 0;
  const harms = fc.noShrink(fc.array(damage, { minLength: 10, maxLength: 10 }));
  const property = fc.property(randomModel(), harms, ({ type, options, value }, harms) => {
    const [modern, old] = [toJsonSchema(type, options), toJsonSchema(type, { ...options, target })];
    expect(JSON.stringify(old)).not.toMatch(/"type":(\[|"null")/);
    // Ajv misreads these two names.
    if (/"(__proto__)?"[:,\]]/.test(JSON.stringify(modern))) return;
    const isLoose = /prefixItems|propertyNames/.test(JSON.stringify(modern));
    const [before, after] = [validatorOf(modern), ajv.compile(withNumericBounds(old))];
    const tree = JSON.parse(c.serialize(value, { ...options, type }));
    for (const json of [tree, ...harms.map((harm) => harm(tree))]) {
      const fits = before(json);
      if (fits || !isLoose) expect(after(json), JSON.stringify(json)).toBe(fits);
      if (!fits && !isLoose) refused++;
    }
  });
  fc.assert(property, { seed: 8, numRuns: 40 });
  expect(refused).toBeGreaterThan(20);
});
