import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import {
  Int32,
  JsonIgnore,
  JsonModelError,
  JsonProperty,
  JsonRequired,
  type TypeRef,
  converter,
  enumOf,
  generic,
  nullable,
  setOf,
  shape,
  tupleOf,
  validated,
} from 'classwire';
import { type SchemaOptions, toJsonSchema } from 'classwire/schema';
import { describe, expect, test } from 'vitest';
import { bodyOf, expectInput } from './support.js';

class User {
  @JsonRequired name = '';
  @JsonProperty(() => User) boss?: User;
  @JsonIgnore hash = '';
}

class Page<T> {
  items: T[] = [];
}

const namesIn = (type: TypeRef, options?: SchemaOptions) => Object.keys(bodyOf([type], options).$defs!);

describe('definitions', () => {
  test('go under OpenAPI components, with both directions in one document', () => {
    const { components: read, ...request } = toJsonSchema(User, { definitions: 'components' });
    const { components: written, ...response } = toJsonSchema([User], {
      definitions: 'components',
      direction: 'output',
    });
    expect(request).toEqual({ $ref: '#/components/schemas/User' });
    expect(response).toEqual({ type: 'array', items: { $ref: '#/components/schemas/UserOutput' } });

    const components = { schemas: { ...read!.schemas, ...written!.schemas } };
    const validate = new Ajv2020({ keywords: ['components'] }).compile({ ...response, components });
    expect(validate([{ name: 'a', boss: { name: 'b' } }])).toBe(true);
    expect(validate([{ name: 'a', boss: {} }])).toBe(false);
  });

  test('of a generic class are named after its types', () => {
    const Deep: TypeRef = setOf(() => Deep);
    const never = () => expect.unreachable('a function of the user was called');
    const uses: TypeRef[] = [
      [User],
      () => [nullable(Int32)],
      generic(Page, { items: [User] }),
      Deep,
      validated(Date, never),
      converter(URL, { read: never }),
      enumOf(['a'], { naming: (name) => name.toUpperCase() }),
    ];
    expect(uses.map((items) => namesIn(generic(Page, { items }))[0])).toEqual([
      'PageOfUser',
      'PageOfNullableInteger',
      'PageOfPageUser',
      'PageOfSetOf',
      'PageOfValidatedDate',
      'PageOfConverterURL',
      'PageOfEnumOf',
    ]);
  });

  test('of two classes with one name stay apart', () => {
    const other = class User {
      id = 0;
    };
    expect(namesIn(tupleOf(User, other))).toEqual(['User', 'User2']);
    expectInput(tupleOf(User, other), [[{ name: 'a' }, { id: 1 }]], [[{ id: 1 }, { name: 'a' }]]);
  });

  test('can be renamed, to any text', () => {
    expect(namesIn(User, { definitionName: (name, type) => (type === User ? `v1.${name}` : '') })).toEqual(['v1.User']);
    const names = ['a/b#~', '', '__proto__'].flatMap((name) => namesIn(User, { definitionName: () => name }));
    expect(names).toEqual(['a_b__', '_', '__proto__']);
  });
});

test('draft-07 has its own words for tuples and definitions', () => {
  const schema = toJsonSchema(tupleOf(String, User), { target: 'draft-07' });
  expect(schema.items).toEqual([{ type: 'string' }, { $ref: '#/definitions/User' }]);
  const validate = new Ajv({ strict: true }).compile(schema);
  expect([validate(['a', { name: 'a' }]), validate(['a', {}]), validate(['a'])]).toEqual([true, false, false]);
});

test('no part of a schema is shared', () => {
  class Address {
    @JsonProperty({ aliases: ['zip'] }) postcode = '';
  }
  const { postcode, zip } = toJsonSchema(Address).properties!;
  expect(zip).toEqual(postcode);
  expect(zip).not.toBe(postcode);
});

test.each<[unknown, unknown, string]>([
  [{ name: String }, undefined, 'toJsonSchema: expected a type'],
  [User, { directon: 'input' }, 'unknown option "directon". Did you mean "direction"?'],
  [User, { direction: 'both' }, "direction must be 'input' or 'output'"],
  [User, { naming: 'upper' }, 'naming must be'],
  [User, { definitions: 'components', target: 'draft-07' }, 'components are not draft-07'],
  [[User], { definitionName: () => undefined }, 'definitionName: its result must be a string'],
  [shape({ pattern: RegExp }), undefined, 'RegExp has no JSON form'],
])('a mistake is a model error: %#', (type, options, message) => {
  const call = () => toJsonSchema(type as TypeRef, options as SchemaOptions);
  expect(call).toThrow(JsonModelError);
  expect(call).toThrow(message);
});

test.each([undefined, 'components'] as const)(
  'a name in another script is its own in any document: %s',
  (definitions) => {
    class Заказ {}
    class Товар {}
    const [order, item] = [Заказ, Товар].map((type) => (toJsonSchema([type], { definitions }).items as any).$ref);
    expect(order).toMatch(/\/_u0417_u0430_u043A_u0430_u0437$/);
    expect(item).toMatch(/\/_u0422\w+$/);
  },
);
