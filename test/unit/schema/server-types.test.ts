import * as cw from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { expect, test } from 'vitest';
import { bodyOf, expectInput, expectOutput } from './support.js';

test('DateTime may have a zone or none, and guid hyphens or none', () => {
  expectInput(cw.DateTime, ['2024-03-10T08:00:00Z', '2024-03-10T08:00:00.5', '2024-03-10T08:00:00+01:00'], ['soon', 1]);
  const digits = '0f8fad5bd9cb469fa16570867728950E';
  expectInput(
    cw.guid({ hyphens: 'optional' }),
    [digits, '0f8fad5b-d9cb-469f-a165-70867728950e'],
    [`0f8fad5b-${digits.slice(8)}`],
  );
  expect(cw.guid()).toBe(cw.Guid);
});

test('an open enum lists its values beside their type', () => {
  expect(bodyOf(cw.enumOf(['a', 'b'], { open: true }))).toEqual({
    anyOf: [{ type: 'string', enum: ['a', 'b'] }, { type: 'string' }],
  });
  expectInput(cw.enumOf({ A: 1 }, { open: true }), [1, 7, '7'], [1.5, 'A'], { numbersFromStrings: true });
  expectInput(cw.mapOf(cw.enumOf({ A: 1 }, { open: true }), Number), [{ A: 1, 7: 1 }], [{ B: 1 }]);
});

test('flags list what is left of All', () => {
  const members = { A: 1, All: -1 };
  expectInput(cw.enumOf(members, { flags: true }), [0, 1, -1, -2], [2]);
  expectOutput(cw.enumOf(members, { as: 'name', flags: true }), [0, 1, -1, -2], ['B']);
});

test('constrained shows its keywords, and the tighter of two', () => {
  const Age = cw.constrained(cw.constrained(cw.nullable(cw.Int32), { minimum: 0, multipleOf: 2 }), { multipleOf: 3 });
  expect(bodyOf(Age)).toEqual({
    type: ['integer', 'null'],
    format: 'int32',
    minimum: 0,
    maximum: 2147483647,
    multipleOf: 2,
    allOf: [{ type: ['integer', 'null'], multipleOf: 3 }],
  });
  expectInput(Age, [null, 6], [-6, 2, 3]);
  const Mixed = cw.constrained(cw.oneOf(String, [Number]), {
    maxLength: 1,
    pattern: 'a',
    maxItems: 2,
    uniqueItems: true,
  });
  expectInput(Mixed, ['a', [1, 2]], ['b', 'aa', [1, 1], [1, 2, 3]]);
  expectInput(Mixed, [{ $values: [1] }], [{ $values: [1, 1] }], { references: 'preserve' });
  expectInput(cw.constrained(cw.Unknown, { minimum: 1 }), [1, 'a', {}], [0]);
});

class Card {
  @cw.JsonRequired last4 = '';
}
class Other {
  by = '';
}
const pairs = [
  ['card', Card],
  ['cash', cw.shape({ change: Number })],
] as const;

test('taggedUnion is a oneOf, with a mapping for OpenAPI', () => {
  const good = [
    { by: 'card', last4: '1' },
    { by: 'cash', change: 1 },
  ];
  const bad = [{ by: 'card' }, { last4: '1' }, { by: null }, 1];
  expectInput(cw.taggedUnion('by', pairs), good, [...bad, { by: 'gift' }, { ...good[0], more: 1 }], cw.presets.strict);
  for (const unknown of [cw.Unknown, Other])
    expectInput(cw.taggedUnion('by', pairs, { unknown }), [...good, { by: 'gift' }], bad);
  expectInput(cw.taggedUnion('by', [...pairs, ['card', Other]]), [...good, { by: 'card' }], [{ by: 'cash' }]);
  expectOutput(cw.taggedUnion('by', pairs), [new Card(), good[1]], bad);
  expect(toJsonSchema(cw.taggedUnion('by', [pairs[0]]), { definitions: 'components' }).discriminator).toEqual({
    propertyName: 'by',
    mapping: { card: '#/components/schemas/Card' },
  });
});

test('typed extension data is additionalProperties', () => {
  class Counts {
    name = '';
    @cw.JsonProperty(String) get label(): string {
      return this.name;
    }
    @cw.JsonExtensionData(cw.Int32) rest: Record<string, number> = {};
  }
  expectInput(Counts, [{ name: 'a', label: 'a', b: 1 }], [{ b: 'x' }]);
  expectOutput(Counts, [Object.assign(new Counts(), { rest: { b: 1 } })], [{ b: 'x' }]);
});

test('dateFormat is a pattern, and namedFloats on a member lists its names', () => {
  expectInput(
    cw.dateFormat(Date, "d.MM.yyyy '('HH')'K"),
    ['1.04.2024 (08)', '21.04.2024 (08)Z'],
    ['21-04-2024 (08)', '1.4.2024 (08)'],
  );
  @cw.JsonObject({ strictNulls: true })
  class Stats {
    @cw.JsonProperty({ type: Number, namedFloats: true }) mean?: number;
  }
  expectInput(Stats, [{ mean: 'NaN' }, { mean: 'INF' }], [{ mean: null }]);
  expectOutput(Stats, [Object.assign(new Stats(), { mean: Infinity })], [{ mean: 'INF' }, { mean: null }]);
});

test('ProblemDetails shows the members of the RFC', () => {
  expect(Object.keys(bodyOf(cw.ProblemDetails).properties!)).toEqual([
    'type',
    'title',
    'status',
    'detail',
    'instance',
    'errors',
  ]);
});
