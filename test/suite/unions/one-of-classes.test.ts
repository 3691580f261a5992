import { describe, expect, it } from 'vitest';
import { JsonDerivedType, JsonPolymorphic, deserialize, nullable, oneOf, serialize } from 'classwire';

describe('a oneOf of classes', () => {
  it.each([
    ['internal', '{"$type":"cat","lives":3}'],
    ['adjacent', '{"$type":"cat","value":{"lives":3}}'],
    ['external', '{"cat":{"lives":3}}'],
    ['fsharp', '{"Case":"cat","Fields":[3]}'],
  ] as const)('writes the tag in the %s style, so that a later branch reads back', (style, text) => {
    @JsonPolymorphic({ style })
    abstract class Animal {}
    @JsonDerivedType('dog')
    class Dog extends Animal {
      breed = '';
    }
    @JsonDerivedType('cat')
    class Cat extends Animal {
      lives = 9;
    }
    const type = oneOf(Dog, Cat);
    const cat = Object.assign(new Cat(), { lives: 3 });
    expect(serialize(cat, { type })).toBe(text);
    expect(deserialize(type, text)).toStrictEqual(cat);
  });

  it("writes an instance as its own class, even after its base's branch", () => {
    class Base {
      a = 1;
    }
    class Derived extends Base {
      b = 2;
    }
    expect(serialize(new Derived(), { type: oneOf(Base, Derived) })).toBe('{"a":1,"b":2}');
  });
});

it('a class inside a branch writes its tag too', () => {
  class Pet {}
  @JsonDerivedType('dog')
  class Dog extends Pet {}
  @JsonDerivedType('cat')
  class Cat extends Pet {}
  const type = oneOf([Dog], [nullable(Cat)]);
  const text = serialize([new Cat()], { type });
  expect(text).toBe('[{"$type":"cat"}]');
  expect(deserialize(type, text)).toStrictEqual([new Cat()]);
  expect(serialize([new Cat()], { type: [nullable(Cat)] })).toBe('[{}]');
});
