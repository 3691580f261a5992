import {
  Int32,
  JsonConverter,
  JsonDerivedType,
  JsonExtensionData,
  JsonPolymorphic,
  JsonProperty,
  type TypeRef,
  JsonIgnore,
  generic,
  converter,
  createDefault,
  deserialize,
  mapOf,
  nullable,
  oneOf,
  recordOf,
  serialize,
  setOf,
  shape,
  tupleOf,
  validated,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf } from '../support.js';

describe('a oneOf of a class and its subclass', () => {
  class Base {
    a = 1;
  }
  class Sub extends Base {
    b = 2;
  }
  class Box<T> {
    item?: T;
  }
  const sub = make(Sub, { b: 5 });

  test.each<[string, (type: TypeRef) => TypeRef, (value: object) => unknown]>([
    ['nothing', (type) => type, (value) => value],
    ['nullable', nullable, (value) => value],
    ['validated', (type) => validated(type, () => undefined), (value) => value],
    ['a function', (type) => () => type, (value) => value],
    ['another union', (type) => oneOf(String, type), (value) => value],
    ['an array', (type) => [type], (value) => [value]],
    ['a set', setOf, (value) => new Set([value])],
    ['a record', recordOf, (value) => ({ key: value })],
    ['a map', (type) => mapOf(Number, type), (value) => new Map([[1, value]])],
    ['a tuple', (type) => tupleOf(Number, type), (value) => [1, value]],
    ['a generic class', (type) => generic(Box, { item: type }), (item) => make(Box, { item })],
    ['a shape', (type) => shape({ item: type }), (value) => ({ item: value })],
  ])('keeps each in its own class, inside %s', (_, wrap, around) => {
    for (const references of ['error', 'preserve'] as const) {
      const options = { type: oneOf(wrap(Base), wrap(Sub)), references };
      for (const value of [around(sub), around(new Base())]) {
        expect(deserialize(options.type, serialize(value, options), options)).toStrictEqual(value);
      }
    }
  });

  test('writes an unlisted subclass as the nearest class, and a plain object as the first', () => {
    class Lower extends Sub {
      c = 3;
    }
    expect(serialize([new Lower(), { ...sub }], { type: [oneOf(Base, nullable(Sub))] })).toBe(
      '[{"a":1,"b":2},{"a":1}]',
    );
  });

  test("writes a subclass through its own class's converter", () => {
    @JsonConverter(converter(String, { write: () => 'short' }))
    class Short extends Base {}
    expect(serialize(new Short(), { type: oneOf(Base, Short) })).toBe('"short"');
  });

  test('still reads the first that fits where no other keeps all, or only one that keeps anything', () => {
    class Hiding extends Base {
      @JsonIgnore b = 0;
      @JsonIgnore c = 0;
    }
    class Open {
      @JsonExtensionData rest: Record<string, unknown> = {};
    }
    for (const type of [oneOf(Base, shape({ b: Number, c: Number })), oneOf(Base, Open), oneOf(Base, Hiding)]) {
      expect(deserialize(type, '{"a":1,"b":2,"c":3}')).toStrictEqual(new Base());
    }
    expect(issuesOf(() => deserialize(oneOf(Base, Sub), '{"a":1,"b":"no number"}'))).toEqual(['type $']);
  });

  test('reads the subclass although the input has a key that neither knows', () => {
    expect(deserialize(oneOf([Base], [Sub]), '[{"a":1,"b":5,"traceId":"t"}]')).toStrictEqual([sub]);
    expect(deserialize(oneOf(Base, Sub), '{"a":1,"traceId":"t"}')).toStrictEqual(new Base());
  });

  test('sees the members of a tagged case', () => {
    @JsonPolymorphic
    class Pet {}
    @JsonDerivedType('dog')
    class Dog extends Pet {
      a = 1;
      tricks = 0;
    }
    const type = oneOf(Base, Pet);
    expect(deserialize(type, serialize(new Dog(), { type }))).toStrictEqual(new Dog());
  });
});

describe('a converter with no read', () => {
  const Iso = converter(String, { write: (date: Date) => date.toISOString() });

  test('never passes its wire form off as the value', () => {
    class Event {
      @JsonProperty(Iso) at: Date | undefined;
    }
    expect(messagesOf(() => deserialize(Iso, '"2024"'))).toEqual([
      'unsupported $: the converter has no read, and its write does not take the string "2024". Give it a read function.',
    ]);
    expect(issuesOf(() => deserialize(Event, '{"at":"2024"}'))).toEqual(['unsupported $.at']);
    expect(issuesOf(() => deserialize([converter(Number, { write: (url: URL) => url.port?.length })], '[1]'))).toEqual([
      'unsupported $[0]',
    ]);
    expect(issuesOf(() => createDefault(Iso))).toEqual(['unsupported $']);
  });

  test('reads its wire form where that is the value', () => {
    expect(deserialize(converter(String, { write: (text) => text.trim() }), '" a "')).toBe(' a ');
  });
});

describe('a converter whose wire type mentions its class', () => {
  test('gets the built-in there', () => {
    const Loose = converter(oneOf(Boolean, Int32), { read: Boolean, write: (flag) => flag });
    const converters = [[Boolean, Loose]] as const;
    expect(deserialize([Boolean], '[true,0,1]', { converters })).toEqual([true, false, true]);
    expect(serialize([false], { converters })).toBe('[false]');
  });

  test('also inside a class, and through another converter', () => {
    class Boxed {
      @JsonProperty('$date', Date) at = new Date(0);
    }
    const boxing = {
      converters: [[Date, converter(Boxed, { read: ({ at }) => at, write: (at) => make(Boxed, { at }) })]],
    } as const;
    const text = serialize(new Date(5), boxing);
    expect([text, deserialize(Date, text, boxing)]).toEqual(['{"$date":"1970-01-01T00:00:00.005Z"}', new Date(5)]);
    const converters = [
      [Number, converter(String, { read: Number, write: String })],
      [String, converter(oneOf(String, Number), { read: String, write: (text) => text })],
    ] as const;
    expect(deserialize([Number], '["1",2]', { converters })).toEqual([1, 2]);
  });

  test("gets a class's members where it is the same value, and itself where it is a part", () => {
    class Tree {
      name = '';
    }
    const wire = oneOf(nullable(String), Tree, [Tree]);
    const read = (given: string | null | Tree | Tree[]) =>
      make(Tree, {
        name: [given]
          .flat()
          .map((part) => (part instanceof Tree ? part.name : part))
          .join('+'),
      });
    const converters = [[Tree, converter(wire, { read })]] as const;
    expect(deserialize(Tree, '["a",{"name":"b"},["c"]]', { converters }).name).toBe('a+b+c');
  });
});

test.each([true, false])('a class under two tags writes the one that it holds, with compile: %s', (compile) => {
  @JsonPolymorphic({ discriminator: 'kind' })
  @JsonDerivedType(() => Dog, 'dog')
  @JsonDerivedType(() => Dog, 'hound')
  @JsonDerivedType(() => Cat, 'cat')
  class Pet {
    kind = '';
  }
  class Dog extends Pet {}
  class Cat extends Pet {}
  const dogs = ['hound', 'dog', 'cat', 'wolf', ''].map((kind) => make(Dog, { kind }));
  for (const type of [[Pet], [Dog], undefined] as const) {
    expect(JSON.parse(serialize(dogs, { type, compile })).map(({ kind }: Pet) => kind)).toEqual([
      'hound',
      'dog',
      'dog',
      'dog',
      'dog',
    ]);
  }
});
