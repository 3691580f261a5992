import {
  DecimalString,
  JsonDerivedType,
  JsonOnDeserialized,
  JsonProperty,
  type SerializeOptions,
  createSerializer,
  deserialize,
  deserializeAsync,
  deserializeStream,
  nullable,
  serialize,
  serializeStream,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { byteByByte, collect, outcome, placesOf, textOf } from '../../unit/stream/support.js';

@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Cat, 'cat')
abstract class Animal {
  fullName = '';
  @JsonProperty(BigInt) chip: bigint = 0n;
  @JsonProperty(DecimalString) fee: string = '0';
  @JsonProperty(() => [Animal]) friends: Animal[] = [];
}
class Dog extends Animal {
  born = new Date(0);
}
class Cat extends Animal {
  lives = 9;
}

class Person {
  name = '';
  @JsonProperty(() => Person) boss?: Person;
  @JsonProperty(() => [Person]) team?: Person[];
}

function pets() {
  const rex = Object.assign(new Dog(), { fullName: 'Réx <😀>\n', chip: 2n ** 63n - 1n, fee: '19.90' });
  return [rex, Object.assign(new Cat(), { friends: [rex] }), rex];
}

const preserve = { references: 'preserve' } as const;

describe.each<SerializeOptions>([
  {},
  { indent: 2 },
  { indent: '\t', naming: 'snake_case', escape: 'html' },
  preserve,
  { ...preserve, indent: 4 },
  { references: 'preserveObjects', indent: 1 },
  { references: 'ignoreCycles', omit: 'default' },
])('with %j', (options) => {
  test.each([0, 1, 3])('%i elements are written as serialize writes them', async (count) => {
    const list = pets().slice(0, count);
    expect(await textOf(serializeStream(list, options))).toBe(serialize(list, options));
    expect(await textOf(serializeStream(list.values(), { ...options, type: Animal }))).toBe(
      serialize(list, { ...options, type: [Animal] }),
    );
  });

  test('an array is read as deserialize reads it', async () => {
    const text = serialize(pets(), options);
    expect(await collect(deserializeStream(Animal, byteByByte(text), options))).toStrictEqual(pets());
    expect(await collect(deserializeStream(Animal, text, options))).toStrictEqual(pets());
    expect(await deserializeAsync([Animal], byteByByte(text), options)).toStrictEqual(pets());
  });

  test('NDJSON has each element as a document of its own', async () => {
    const text = await textOf(serializeStream(pets(), { ...options, format: 'ndjson' }));
    const lines = pets().map((pet) => `${serialize(pet, { ...options, indent: 0 })}\n`);
    expect(text).toBe(lines.join(''));
    expect(await collect(deserializeStream(Animal, text, { ...options, format: 'ndjson' }))).toStrictEqual(pets());
  });
});

test('a serializer binds its options to the stream functions', async () => {
  const api = createSerializer({ naming: 'snake_case' });
  const text = await textOf(api.serializeStream(pets()));
  expect(text).toContain('"full_name"');
  expect(await api.deserializeAsync([Animal], text)).toStrictEqual(pets());
  expect(await collect(api.deserializeStream(Animal, `{"a":${text}}`, { at: ['a'] }))).toStrictEqual(pets());
});

test('user code runs once for an element, and only when it is asked for', async () => {
  const seen: number[] = [];
  class Row {
    n = 0;
    @JsonOnDeserialized note() {
      seen.push(this.n);
    }
  }
  const rows = deserializeStream(Row, '[{"n":1},{"n":2},{"n":3,},{"n":4}]');
  await rows.next();
  expect(seen).toEqual([1]);
  expect(placesOf((await outcome(rows)).error)).toEqual(['syntax $[2] 1:24']);
  expect(seen).toEqual([1, 2]);
});

describe('references', () => {
  const read = (text: string, more = {}) => outcome(deserializeStream(Person, text, { ...preserve, ...more }));

  test('reach back across elements', async () => {
    const [rex, tom, again] = await collect(deserializeStream(Animal, serialize(pets(), preserve), preserve));
    expect(again).toBe(rex);
    expect(tom.friends[0]).toBe(rex);
  });

  test('reach the array itself, both ways', async () => {
    const people = [new Person(), new Person()];
    people[0].team = people;
    const text = await textOf(serializeStream(people, preserve));
    expect(text).toBe(serialize(people, preserve));
    const { values } = await read(text);
    expect(values[0].team!.map((person) => values.indexOf(person))).toEqual([0, 1]);
  });

  test('reach a part of an earlier element that the model ignores', async () => {
    const text = '[{"old":{"$id":"1","name":"Ada","boss":{"$id":"2","name":"Bo"}}},{"$ref":"2"},{"$ref":"1"}]';
    const { values, error } = await read(text);
    expect(error).toBeUndefined();
    expect(values).toStrictEqual(deserialize([Person], text, preserve));
    expect(values[2].boss).toBe(values[1]);
  });

  test('report an issue in such a part with its own path', async () => {
    const { error } = await read('[{"old":{"$id":"1","name":5}},\n{"$ref":"1"}]');
    expect(placesOf(error)).toEqual(['type $[0].old.name 2:1']);
  });

  test('reach forward inside an element, with whole paths', async () => {
    const { error } = await read('{"a":[{},{"boss":{"$ref":"1"},"x":{"$id":"1","name":5}}]}', { at: ['a'] });
    expect(placesOf(error)).toEqual(['type $.a[1].x.name 1:53']);
  });

  test('do not reach a later element, or another line', async () => {
    expect((await read('[{"boss":{"$ref":"1"}},{"$id":"1"}]')).error?.message).toContain('or an earlier one');
    const { values, error } = await read('{"$id":"1"}\n{"$id":"1"}\n{"$ref":"1"}', { format: 'ndjson' });
    expect([values.length, placesOf(error)]).toEqual([2, ['reference $[2] 3:1']]);
    expect(error?.message).toContain('on the same line');
  });

  test.each([
    ['[{"$id":"1"},{"$id":"1"}]', 'reference $[1] 1:14'],
    ['[{"x":{"$id":"1"}},{"x":{"$id":"1"}},{"$ref":"1"}]', 'reference $[2] 1:38'],
    ['{"$id":"1","$values":[{"$id":"1"}]}', 'reference $.$values[0] 1:23'],
    ['{"$id":1,"$values":[]}', 'reference $ 1:1'],
    ['{"$values":[],"more":1}', 'reference $ 1:1'],
    ['{"$values":{}}', 'type $.$values 1:12'],
    ['{"$ref":"1"}', 'reference $ 1:1'],
    ['{"$id":"1"}', 'type $ 1:1'],
    ['{"$values":[],"$values":[]}', 'duplicate-property $.$values 1:15'],
  ])('%s is refused', async (text, place) => {
    expect(placesOf((await read(text)).error)).toEqual([place]);
  });

  test('$values may come before $id, and lie on the way to the array', async () => {
    expect((await read('{"$values":[{}],"$id":"1"}')).values).toHaveLength(1);
    const text = '{"$id":"1","$values":[0,{"$id":"2","$values":[1,null]}]}';
    expect(await collect(deserializeStream(nullable(Number), text, { ...preserve, at: [1] }))).toEqual([1, null]);
  });

  test('$values names the option that it needs', async () => {
    const { error } = await outcome(deserializeStream(Person, '{"$id":"1","$values":[]}'));
    expect(error?.message).toContain("Set references to 'preserve'");
  });
});
