import {
  JsonDerivedType,
  JsonIgnore,
  JsonPolymorphic,
  JsonProperty,
  deserialize,
  fromPlain,
  mapOf,
  nullable,
  presets,
  recordOf,
  serialize,
  setOf,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf, reorderKeys } from '../support.js';

@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Cat, 'cat')
class Animal {
  name = '';
  @JsonIgnore chip = 'secret';
}
@JsonDerivedType(() => Puppy, 'puppy')
class Dog extends Animal {
  breed = '';
}
class Puppy extends Dog {}
class Cat extends Animal {
  lives = 9;
}
class Stray extends Cat {
  street = '';
}

const dog = '{"$type":"dog","name":"","breed":""}';
const puppy = '{"$type":"puppy","name":"","breed":""}';
const cat = '{"$type":"cat","name":"","lives":9}';

describe('where a base is declared', () => {
  class Home {
    @JsonProperty(Animal) pet?: Animal;
  }

  test.each([
    ['the root', Animal, new Dog(), dog],
    ['the root, two levels down', Animal, new Puppy(), puppy],
    ['a middle class', [Dog], [new Dog(), new Puppy()], `[${dog},${puppy}]`],
    ['a member', Home, make(Home, { pet: new Cat() }), `{"pet":${cat}}`],
    ['nested arrays', [[nullable(Animal)]], [[new Cat(), null]], `[[${cat},null]]`],
    ['a set', setOf(Animal), new Set([new Dog()]), `[${dog}]`],
    ['a record', recordOf(Animal), { a: new Cat() }, `{"a":${cat}}`],
    ['a map', mapOf(Number, Animal), new Map([[1, new Puppy()]]), `{"1":${puppy}}`],
  ] as const)('%s round-trips, with the tag in any position', (_, type, value, text) => {
    expect(serialize(value, { type })).toBe(text);
    expect(deserialize(type, text, presets.strict)).toStrictEqual(value);
    expect(deserialize(type, reorderKeys(text), presets.strict)).toStrictEqual(value);
  });

  test.each(['"fish"', '"Dog"', '"constructor"', '"__proto__"', '""', '1', 'null', 'true', '{}', '["dog"]'])(
    'the tag %s chooses no class',
    (tag) => {
      expect(issuesOf(() => deserialize(Animal, `{"$type":${tag}}`))).toEqual(['discriminator $.$type']);
    },
  );

  test('the issues list the tags and name the fix', () => {
    expect(messagesOf(() => deserialize([Animal], '[{"$type":"fish"},{},[],"dog"]'))).toEqual([
      'discriminator $[0].$type: the string "fish" is not a tag of Animal: expected "dog", "cat" or "puppy".',
      `discriminator $[1]: the object has no tag in "$type": expected "dog", "cat" or "puppy". To read it as Animal itself, add @JsonDerivedType(() => Animal) or unknown: 'base'.`,
      'type $[2]: expected an object (Animal), found an array.',
      'type $[3]: expected an object (Animal), found the string "dog".',
    ]);
  });

  test('a tag under another key is pointed out, with a fix that works', () => {
    const text = '{"name":"Rex","type":"dog"}';
    expect(messagesOf(() => deserialize(Animal, text))[0]).toContain(
      'To read the tag, add @JsonPolymorphic({ discriminator: "type" }). To read it as Animal itself',
    );
    expect(messagesOf(() => deserialize(Animal, '{"name":"Rex","type":"fish"}'))[0]).not.toContain('@JsonPolymorphic');

    @JsonPolymorphic({ discriminator: 'type' })
    class Pet {}
    @JsonDerivedType('dog')
    class Hound extends Pet {}
    expect(deserialize(Pet, text)).toBeInstanceOf(Hound);
  });

  test('a tag chooses only a subclass of the declared class', () => {
    expect(issuesOf(() => deserialize(Dog, cat))).toEqual(['discriminator $.$type']);
    expect(issuesOf(() => serialize(new Cat(), { type: Dog }))).toEqual(['type $']);
  });

  test('the base itself is written untagged', () => {
    expect(serialize(new Animal(), { type: Animal })).toBe('{"name":""}');
    expect(serialize(new Animal())).toBe('{"name":""}');
  });

  test('an unregistered subclass or an untagged plain object is an issue', () => {
    expect(messagesOf(() => serialize([new Stray(), { ...new Cat() }, { $type: 'fish' }], { type: [Animal] }))).toEqual(
      [
        'discriminator $[0]: an instance of Stray is not registered with Animal. Add @JsonDerivedType for it.',
        'discriminator $[1]: a plain object does not say which Animal it is. Pass an instance, or put a registered tag in "$type".',
        'discriminator $[2]: a plain object does not say which Animal it is. Pass an instance, or put a registered tag in "$type".',
      ],
    );
  });

  test("a plain object with a registered tag obeys that class's contract", () => {
    expect(serialize({ ...new Cat(), $type: 'cat' }, { type: Animal })).toBe(cat);
  });

  test("fromPlain reads a driver's row, which has a class of its own", () => {
    class DriverRow {
      $type = 'cat';
      lives = 1;
    }
    expect(fromPlain([Animal], [new DriverRow()])).toStrictEqual([make(Cat, { lives: 1 })]);
    expect(issuesOf(() => fromPlain(Animal, new Date(0)))).toEqual(['type $']);
  });

  test('fromPlain keeps an instance', () => {
    const tom = new Cat();
    expect(fromPlain([Animal], [tom])[0]).toBe(tom);
  });

  test('the discriminator follows caseInsensitive, and no naming policy', () => {
    expect(deserialize(Animal, '{"$TYPE":"cat"}', { unknownProperties: 'error' })).toBeInstanceOf(Cat);
    expect(deserialize(Animal, '{"$Type":"dog","$type":"cat"}')).toBeInstanceOf(Cat);
    expect(issuesOf(() => deserialize(Animal, '{"$TYPE":"cat"}', presets.strict))).toEqual(['discriminator $']);
    expect(serialize(new Cat(), { naming: 'SNAKE_CASE' })).toBe('{"$type":"cat","NAME":"","LIVES":9}');
  });
});

describe('where a leaf or nothing is declared', () => {
  test('a declared leaf needs no tag, consumes its own and refuses any other', () => {
    expect(serialize(new Cat(), { type: Cat })).toBe('{"name":"","lives":9}');
    expect(deserialize([Cat], `[{},${cat}]`, presets.strict)).toStrictEqual([new Cat(), new Cat()]);
    expect(issuesOf(() => deserialize([Cat], `[${dog},{"$type":"fish"}]`))).toEqual([
      'discriminator $[0].$type',
      'discriminator $[1].$type',
    ]);
  });

  test('an unregistered subclass of a declared leaf is written as the leaf', () => {
    expect(serialize(new Stray(), { type: Cat })).toBe('{"name":"","lives":9}');
  });

  test('a plain object with the tag of another class is not written as a leaf', () => {
    expect(issuesOf(() => serialize({ $type: 'dog', name: '' }, { type: Cat })).map((i) => i.split(' ')[0])).toEqual([
      'discriminator',
    ]);
  });

  test('a spread copy of a leaf needs no tag', () => {
    expect(serialize({ ...new Cat() }, { type: Cat })).toBe('{"name":"","lives":9}');
  });

  test('with no declared type the tag is written', () => {
    expect(serialize(new Cat())).toBe(cat);
    expect(serialize({ pets: [new Puppy(), new Dog()] })).toBe(`{"pets":[${puppy},${dog}]}`);
  });
});

describe('registering', () => {
  test('subclasses register themselves, at any depth, beside those that the base lists', () => {
    @JsonDerivedType(() => Listed, 'listed')
    abstract class Base {}
    class Listed extends Base {}
    abstract class Middle extends Base {}
    @JsonDerivedType('deep')
    class Deep extends Middle {}
    const text = '[{"$type":"listed"},{"$type":"deep"}]';
    expect(deserialize([Base], text)).toStrictEqual([new Listed(), new Deep()]);
    expect(serialize([new Listed(), new Deep()], { type: [Base] })).toBe(text);
    expect(issuesOf(() => deserialize([Middle], text))).toEqual(['discriminator $[0].$type']);
  });

  test('a late subclass reaches members and writers that were used before', () => {
    @JsonPolymorphic
    abstract class Plugin {}
    class Host {
      @JsonProperty([Plugin]) plugins: Plugin[] = [];
    }
    const text = '{"plugins":[{"$type":"late"}]}';
    expect(messagesOf(() => deserialize(Host, text))[0]).toContain('none is registered: add @JsonDerivedType.');
    expect(serialize(new Host())).toBe('{"plugins":[]}');
    @JsonDerivedType('late')
    class Late extends Plugin {}
    expect(deserialize(Host, text).plugins).toStrictEqual([new Late()]);
    expect(serialize(make(Host, { plugins: [new Late()] }))).toBe(text);
  });

  test('integer tags are not strings, and metadata precedes integer-like keys', () => {
    @JsonDerivedType(() => Zero, 0)
    @JsonDerivedType(() => Text, '0')
    abstract class Base {
      @JsonProperty('1') one = 1;
    }
    class Zero extends Base {}
    class Text extends Base {}
    expect(serialize([new Zero(), new Text()])).toBe('[{"$type":0,"1":1},{"$type":"0","1":1}]');
    expect(serialize(new Zero(), { references: 'preserve' })).toBe('{"$id":"1","$type":0,"1":1}');
    expect(deserialize([Base], '[{"$type":0},{"$type":"0"}]')).toStrictEqual([new Zero(), new Text()]);
  });

  test('a class may have several tags: all are read and the first is written', () => {
    @JsonDerivedType(() => Sub, 'new')
    @JsonDerivedType(() => Sub, 'old')
    @JsonDerivedType(() => Sub, 'old')
    @JsonDerivedType(() => Sub)
    abstract class Base {}
    class Sub extends Base {}
    expect(serialize(deserialize(Base, '{"$type":"old"}'))).toBe('{"$type":"new"}');
  });

  test('a long list of tags is cut in the message', () => {
    abstract class Base {}
    for (let tag = 0; tag < 25; tag++) JsonDerivedType(tag)(class extends Base {});
    expect(messagesOf(() => deserialize(Base, '{"$type":99}'))[0]).toMatch(/expected 0, 1, .*, 19 or 5 more\.$/);
  });

  test('two hierarchies under one plain ancestor may use the same tag', () => {
    class Entity {
      id = 0;
    }
    @JsonPolymorphic()
    abstract class Payment extends Entity {}
    @JsonPolymorphic({ discriminator: 'kind' })
    abstract class Reward extends Entity {}
    @JsonDerivedType('card')
    class Card extends Payment {}
    @JsonDerivedType('card')
    class GiftCard extends Reward {}
    expect(serialize([new Card(), new GiftCard()])).toBe('[{"$type":"card","id":0},{"kind":"card","id":0}]');
    expect(deserialize(Entity, '{"id":1}')).toStrictEqual(make(Entity, { id: 1 }));
  });

  test.each(['constructor', '__proto__', '0'])('the discriminator may be called %s', (discriminator) => {
    @JsonPolymorphic({ discriminator })
    abstract class Base {}
    @JsonDerivedType('sub')
    class Sub extends Base {}
    const text = `{"${discriminator}":"sub"}`;
    expect(serialize(deserialize(Base, text))).toBe(text);
    expect(deserialize(Sub, '{}')).toBeInstanceOf(Sub);
    expect(issuesOf(() => deserialize(Base, '{}'))).toEqual(['discriminator $']);
  });
});

describe('unknown and missing tags', () => {
  test('a base that registers itself with no tag reads untagged objects only', () => {
    @JsonDerivedType(() => Base)
    @JsonDerivedType(() => Sub, 'sub')
    class Base {}
    class Sub extends Base {}
    expect(deserialize([Base], '[{},{"$type":"sub"}]')).toStrictEqual([new Base(), new Sub()]);
    expect(issuesOf(() => deserialize(Base, '{"$type":"x"}'))).toEqual(['discriminator $.$type']);
  });

  test('a base may have a tag of its own', () => {
    @JsonDerivedType(() => Base, 'base')
    class Base {}
    expect(serialize(deserialize(Base, '{"$type":"base"}'))).toBe('{"$type":"base"}');
  });

  test("unknown: 'base' takes unknown and missing tags, but not those of another branch", () => {
    @JsonPolymorphic({ unknown: 'base' })
    class Base {
      id = 0;
    }
    @JsonDerivedType('a')
    class A extends Base {}
    @JsonDerivedType('a2')
    class A2 extends A {}
    @JsonDerivedType('b')
    class B extends Base {}
    const text = '[{"$type":"x","id":1},{},{"$type":7},{"$type":"a2"},{"$type":"b"}]';
    expect(deserialize([Base], text, presets.strict)).toStrictEqual([
      make(Base, { id: 1 }),
      new Base(),
      new Base(),
      new A2(),
      new B(),
    ]);
    expect(issuesOf(() => deserialize([A], text))).toEqual(['discriminator $[4].$type']);
    expect(issuesOf(() => deserialize(Base, '{"$type":{}}'))).toEqual(['discriminator $.$type']);
  });

  test('a fallback class takes them, and writes back the tag that it holds', () => {
    @JsonPolymorphic({ discriminator: 'kind', unknown: () => Other })
    abstract class Event {}
    class Other extends Event {
      kind = '';
    }
    const events = deserialize([Event], '[{"kind":"new"},{}]');
    expect(events).toStrictEqual([make(Other, { kind: 'new' }), new Other()]);
    expect(serialize(events, { type: [Event] })).toBe('[{"kind":"new"},{}]');
  });

  test("a subclass may set unknown back to 'error'", () => {
    @JsonPolymorphic({ unknown: 'base' })
    class Base {}
    @JsonPolymorphic({ unknown: 'error' })
    class Strict extends Base {}
    expect(issuesOf(() => deserialize(Strict, '{"$type":"x"}'))).toEqual(['discriminator $.$type']);
  });
});

describe('a discriminator that is a real member', () => {
  @JsonPolymorphic({ discriminator: 'kind' })
  abstract class Shape {
    lineWidth = 1;
  }
  @JsonDerivedType('circle')
  class Circle extends Shape {
    readonly kind = 'circle';
  }
  @JsonDerivedType('square')
  class Square extends Shape {
    @JsonProperty get kind() {
      return 'square';
    }
  }
  @JsonDerivedType('blank')
  class Blank extends Shape {
    @JsonProperty('kind') type?: string;
  }

  test('is written once, first, and under no naming policy', () => {
    expect(serialize([new Circle(), new Square(), new Blank()], { naming: 'PascalCase' })).toBe(
      '[{"kind":"circle","LineWidth":1},{"kind":"square","LineWidth":1},{"kind":"blank","LineWidth":1}]',
    );
    expect(serialize(new Circle(), { type: Circle })).toBe('{"kind":"circle","lineWidth":1}');
  });

  test('receives the tag', () => {
    expect(deserialize([Shape], '[{"kind":"blank"},{"kind":"square"}]', presets.strict)).toStrictEqual([
      make(Blank, { type: 'blank' }),
      new Square(),
    ]);
  });

  test('lets a spread copy be written', () => {
    expect(serialize({ ...new Circle() }, { type: Shape })).toBe('{"kind":"circle","lineWidth":1}');
  });

  test("may have a name that a policy makes, as with .NET's PascalCase", () => {
    @JsonPolymorphic({ discriminator: 'Kind' })
    abstract class Tool {}
    @JsonDerivedType('saw')
    class Saw extends Tool {
      kind = 'saw';
    }
    expect(serialize(new Saw(), { naming: 'PascalCase' })).toBe('{"Kind":"saw"}');
    expect(serialize({ ...new Saw() }, { type: Tool, naming: 'PascalCase' })).toBe('{"Kind":"saw"}');
  });
});
