import {
  DateOnly,
  JsonConstructor,
  JsonConverter,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonOnDeserialized,
  JsonOnDeserializing,
  JsonOnSerialized,
  JsonOnSerializing,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  JsonModelError,
  configure,
  contractOf,
  converter,
  createSerializer,
  deserialize,
  serialize,
  shape,
  type Class,
} from 'classwire';
import { expect, test } from 'vitest';

const Upper = converter(String, { write: (text: string) => text.toUpperCase() });
const Point = shape({ x: Number });
const create = (_: unknown, type: Class) => new (type as new () => any)();
const sizes = { type: Number, groups: ['a'], since: 1, until: 3, order: -1, onInvalid: 'keepDefault' } as const;
const counts = { type: Number, path: ['a', 'b'], numbersFromStrings: true, numbersAsStrings: true } as const;

function decorated() {
  @JsonObject({ naming: 'snake_case', members: 'decorated', unknownProperties: 'error' })
  @JsonPolymorphic({ discriminator: 'kind', style: 'adjacent', content: 'data', unknown: 'base' })
  @JsonDerivedType(() => Listed, 'listed')
  class Base {
    @JsonRequired @JsonProperty({ type: String, name: 'n', aliases: ['m'] }) name = '';
    @JsonProperty(sizes) boxSize = 0;
    @JsonProperty(counts) count = 0;
    @JsonProperty({ type: Point, flatten: true }) point = { x: 0 };
    @JsonConverter(Upper) @JsonProperty(String) code = '';
    @JsonIgnore({ when: 'default' }) @JsonProperty(Boolean) flag = false;
    @JsonIgnore cache: unknown = null;
    @JsonExtensionData rest: Record<string, unknown> = {};
    @JsonOnSerializing @JsonOnSerialized @JsonOnDeserializing @JsonOnDeserialized touch() {}
  }
  @JsonConstructor(['day', DateOnly])
  class Listed extends Base {
    constructor(readonly day: DateOnly) {
      super();
    }
  }
  @JsonDerivedType(2)
  @JsonObject({ create, required: true })
  class Joined extends Base {}
  @JsonConverter(Upper)
  class Code {}
  return [Base, Listed, Joined, Code];
}

function configured() {
  class Base {
    name = '';
    boxSize = 0;
    count = 0;
    point = { x: 0 };
    code = '';
    flag = false;
    cache: unknown = null;
    rest: Record<string, unknown> = {};
    touch() {}
  }
  class Listed extends Base {
    constructor(readonly day: DateOnly) {
      super();
    }
  }
  class Joined extends Base {}
  class Code {}
  configure(Base, {
    naming: 'snake_case',
    members: 'decorated',
    unknownProperties: 'error',
    polymorphic: { discriminator: 'kind', style: 'adjacent', content: 'data', unknown: 'base' },
    derivedTypes: [[Listed, 'listed']],
    properties: {
      name: { type: String, name: 'n', aliases: ['m'], required: true },
      boxSize: sizes,
      count: counts,
      point: { type: Point, flatten: true },
      code: { type: String, converter: Upper },
      flag: { type: Boolean, ignore: 'default' },
      cache: { ignore: true },
      rest: { extensionData: true },
    },
    hooks: { onDeserialized: ['touch'], onDeserializing: ['touch'], onSerialized: ['touch'], onSerializing: ['touch'] },
  });
  configure(Listed, { constructorMembers: [['day', DateOnly]] });
  configure(Joined, { tag: 2, create, required: true });
  configure(Code, { converter: Upper });
  return [Base, Listed, Joined, Code];
}

/** The two sets of classes are distinct objects, so each stands as its place in its set. */
function contracts(classes: Class[]) {
  const normal = (value: any): unknown => {
    if (classes.includes(value)) return `class ${classes.indexOf(value)}`;
    if (Array.isArray(value)) return value.map(normal);
    if (value?.constructor !== Object || 'kind' in value) return value;
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, normal(child)]));
  };
  return classes.map((type) => normal(contractOf(type, { groups: ['a'], version: 2 })));
}

test('decorators and configure give equal contracts', () => {
  const expected = contracts(decorated());
  expect(expected[1]).toMatchObject({ type: 'class 1', constructorMembers: ['day'], members: { length: 9 } });
  expect(contracts(configured())).toEqual(expected);
});

test('configuring after first use takes effect, in holders, subclasses and bound serializers too', () => {
  class User {
    name = 'a';
    hash = 'h';
  }
  class Admin extends User {}
  const type = shape({ admin: Admin });
  const json = createSerializer({ naming: 'PascalCase' });
  const write = () => json.serialize({ admin: new Admin() }, { type });
  expect(json.deserialize(type, write()).admin.hash).toBe('h');
  configure(User, { properties: { hash: { ignore: true }, name: { name: 'login' } } });
  expect(write()).toBe('{"Admin":{"login":"a"}}');
  expect({ ...json.deserialize(type, '{"Admin":{"login":"b","Hash":"x"}}').admin }).toEqual({ name: 'b', hash: 'h' });
});

test('calls add up, later ones win, and they win over decorators', () => {
  class Item {
    @JsonProperty('a', String) id = '1';
    @JsonIgnore note = 'n';
  }
  configure(Item, { properties: { id: { name: 'b', aliases: ['old'] }, note: { ignore: false } } });
  configure(Item, { properties: { id: { path: ['c', 'd'] } } });
  expect(serialize(deserialize(Item, '{"c":{"old":"2"}}'))).toBe('{"c":{"d":"2"},"note":"n"}');
});

test('a constructor function of plain JavaScript can be configured', () => {
  function Legacy(this: any, born: Date) {
    this.born = born;
  }
  configure(Legacy, { constructorMembers: [['born', Date]] });
  const read = deserialize(Legacy as Class, '{"born":"1970-01-01"}');
  expect(read).toBeInstanceOf(Legacy);
  expect(serialize(read)).toBe('{"born":"1970-01-01T00:00:00.000Z"}');
});

test('a hook that names no method is a mistake in the model', () => {
  class Order {
    total = 0;
    check() {}
  }
  expect(() => {
    configure(Order, { hooks: { onDeserialized: ['chekc' as 'check'] } });
    deserialize(Order, '{}');
  }).toThrow(JsonModelError);
});
