// @modes no-eval
import * as c from 'classwire';
import { JsonProperty, deserialize, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';

const preserve = { references: 'preserve' } as const;

class Collar {
  size = 0;
}

@c.JsonDerivedType(() => Dog, 'dog')
class Animal {
  @JsonProperty(c.optional(String)) name?: string;
  @c.JsonIgnore secret = '';
}
class Dog extends Animal {
  @JsonProperty(Collar) collar?: Collar;
}

const holderOf = (type: c.TypeRef, plain: c.TypeRef = c.Unknown) => c.shape({ plain, typed: type });
const textOf = (plain: string, id = 2) => `{"$id":"1","plain":{"$id":"2",${plain}},"typed":{"$ref":"${id}"}}`;

describe('an object in plain JSON that a typed member refers to', () => {
  test.each<[string, c.TypeRef, string, number?]>([
    ['its tag', Dog, '"$type":"dog","name":"Rex"'],
    ['its tag once', Animal, '"$type":"dog","name":"Rex","age":3'],
    ["Json.NET's type name", Collar, '"$type":"Shop.Collar, Shop","size":1'],
    ['the name of a dictionary', c.recordOf(Number), '"$type":"System.Collections.Hashtable, mscorlib","a":1'],
    ['the name of a list', [Number], '"$type":"System.Int32[], mscorlib","$values":[1]'],
    ['unknown keys with their links', Collar, '"size":1,"maker":{"$id":"3","of":{"$ref":"2"}},"tag":"a"'],
    [
      'those of an object inside it',
      Dog,
      '"$type":"dog","collar":{"$id":"3","$type":"Shop.Collar, Shop","size":1,"x":2}',
    ],
    ['its tag, deeper in the plain JSON', Dog, '"pet":{"$id":"3","$type":"dog","name":"Rex"}', 3],
  ])('keeps %s', (_, typed, plain, id) => {
    for (const type of [holderOf(typed), holderOf(typed, c.JsonElement)]) {
      const text = textOf(plain, id);
      const read = deserialize(type, text, preserve);
      expect(serialize(read, { ...preserve, type })).toBe(text);
      expect(c.toPlain(read, { ...preserve, type })).toEqual(JSON.parse(text));
    }
  });

  test('has its members from the typed value, which gains nothing where it is written alone', () => {
    const type = holderOf(Dog);
    const read = deserialize(type, textOf('"$type":"dog","NAME":"Rex","secret":"s","age":3'), preserve);
    const dog = read.typed as Dog;
    dog.name = undefined;
    expect(serialize(read, { ...preserve, type })).toBe(textOf('"$type":"dog","age":3'));
    expect(serialize(dog, { ...preserve, type: Dog })).toBe('{"$id":"1"}');
  });
});
