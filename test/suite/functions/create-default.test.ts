import {
  DateOnly,
  DateTimeOffset,
  DecimalString,
  EpochMillis,
  Guid,
  Int64,
  JsonConstructor,
  JsonDerivedType,
  JsonObject,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  TimeSpan,
  type TypeRef,
  Unknown,
  converter,
  createDefault,
  deserialize,
  enumOf,
  integer,
  literal,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  serialize,
  setOf,
  shape,
  tupleOf,
  validated,
} from 'classwire';
import { expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

const List: TypeRef = oneOf(
  tupleOf(Number, () => List),
  literal('end'),
);
const Email = validated(String, (text) => (text.includes('@') ? undefined : 'expected an address'));

test.each<[string, TypeRef]>([
  ['["",0,false,0,0]', tupleOf(String, Number, Boolean, Int64, DecimalString)],
  ['[3,-3,0]', tupleOf(integer({ min: 3 }), integer({ max: -3 }), integer())],
  ['["1970-01-01T00:00:00.000Z",0,"0001-01-01","00:00:00"]', tupleOf(Date, EpochMillis, DateOnly, TimeSpan)],
  ['"0001-01-01T00:00:00+00:00"', DateTimeOffset],
  ['["00000000-0000-0000-0000-000000000000","about:blank",""]', tupleOf(Guid, URL, Uint8Array)],
  ['["b",0,"x"]', tupleOf(enumOf(['b', 'a']), enumOf({ A: 1 }, { flags: true }), literal('x'))],
  ['[[],[],{},{}]', tupleOf([Date], setOf(Date), recordOf(Date), mapOf(Number, Date))],
  ['[]', mapOf(Date, Date, { as: 'entries' })],
  ['[null,null,""]', tupleOf(nullable(Date), Unknown, oneOf(String, Number))],
  ['{"a":0}', shape({ a: Number, b: optional(Number) })],
  ['"end"', List],
  ['"(?:)"', converter(String, { read: (source) => new RegExp(source), write: (pattern) => pattern.source })],
  ['0', validated(Number, () => undefined)],
])('the empty value is written as %s and reads back', (text, type) => {
  const value = createDefault(type);
  expect(serialize(value, { type })).toBe(text);
  expect(deserialize(type, text)).toStrictEqual(value);
});

test('initial values stay, the other members are filled, and each value is fresh', () => {
  class Author {
    @JsonProperty(String) name!: string;
  }
  class Draft {
    title = 'Untitled';
    @JsonProperty([String]) tags!: string[];
    @JsonProperty(Author) author!: Author;
    @JsonProperty(() => Draft) parent?: object;
  }
  const draft = createDefault(Draft);
  expect(draft).toEqual({ title: 'Untitled', tags: [], author: { name: '' } });
  expect(draft.author).toBeInstanceOf(Author);
  expect(createDefault(Draft).tags).not.toBe(draft.tags);
});

test('a required member with no type gets a value that can be written', () => {
  class Form {
    @JsonRequired name!: string;
  }
  expect(serialize(createDefault(Form))).toBe('{"name":""}');
});

test('a base gives its first case', () => {
  @JsonDerivedType(() => Dog, 'dog')
  abstract class Pet {}
  class Dog extends Pet {}
  @JsonPolymorphic
  class Lonely {}
  expect(createDefault(Pet)).toBeInstanceOf(Dog);
  expect(issuesOf(() => createDefault(Lonely))).toEqual(['discriminator $']);
});

test("a constructor's default values count as initial values", () => {
  @JsonConstructor(['name', String], ['size', Number])
  class Paging {
    constructor(
      readonly name: string,
      readonly size: number = 20,
    ) {}
  }
  expect({ ...createDefault(Paging) }).toEqual({ name: '', size: 20 });
});

test('so do the initial values of a class with a factory', () => {
  @JsonObject({ create: () => new Paging() })
  class Paging {
    @JsonProperty(Number) size = 20;
  }
  expect(createDefault(Paging).size).toBe(20);
});

test('an empty value that a check refuses is left out, or is an issue where it is needed', () => {
  class Contact {
    @JsonProperty(Email) email?: string;
  }
  expect(createDefault(Contact).email).toBeUndefined();
  expect(issuesOf(() => createDefault(shape({ email: Email })))).toEqual(['invalid $.email']);
});

test('a constructor that throws is an issue', () => {
  class Broken {
    constructor() {
      throw new Error('no');
    }
  }
  expect(issuesOf(() => createDefault(Broken))).toEqual(['invalid $']);
});
