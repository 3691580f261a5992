// @modes legacy no-eval
import * as cw from 'classwire';
import { JsonContract, JsonDerivedType, JsonPolymorphic, JsonProperty, configure, contractOf } from 'classwire';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { ways } from '../contracts/ways.js';

// Each of these functions stands for a module, and a second call for its reload. test/frontends uses the real Vite.
function loadAnimal(style: cw.UnionStyle = 'internal') {
  @JsonContract()
  @JsonPolymorphic({ style })
  class Animal {
    @JsonProperty(String) name = 'Rex';
  }
  return Animal;
}
type AnimalClass = ReturnType<typeof loadAnimal>;

function loadDog(Animal: AnimalClass, tag: cw.Tag = 'dog') {
  @JsonDerivedType(tag)
  class Dog extends Animal {}
  return Dog;
}

function loadPuppy(Dog: AnimalClass) {
  @JsonDerivedType('puppy')
  class Puppy extends Dog {}
  return Puppy;
}

function loadOrder() {
  @JsonContract()
  class Order {
    @JsonProperty(Number) id = 1;
  }
  return Order;
}

const DOG = '{"$type":"dog","name":"Rex"}';
const NAMESAKE = 'Two classes have one name, as after a hot reload. Make the instance again.';

afterEach(() => void vi.unstubAllEnvs());

describe.each(ways)('in development, with $way', ({ json }) => {
  beforeEach(() => void vi.stubEnv('NODE_ENV', 'development'));

  test.each(['internal', 'adjacent', 'external', 'fsharp'] as const)('the newest class is read: %s', (style) => {
    const Animal = loadAnimal(style);
    const text = json.serialize(new (loadDog(Animal))(), { type: Animal });
    for (let reloads = 0; reloads < 3; reloads++) {
      const Dog = loadDog(Animal);
      expect(json.deserialize(Animal, text)).toBeInstanceOf(Dog);
      expect(json.serialize(new Dog(), { type: Animal })).toBe(text);
      expect(contractOf(Animal).polymorphism!.derivedTypes).toEqual([{ type: Dog, tag: 'dog' }]);
    }
  });

  test('a class that was saved with a mistake is gone once it is mended', () => {
    const Animal = loadAnimal();
    configure(loadDog(Animal), { properties: { name: { type: String }, tricks: {} } } as any);
    expect(() => json.deserialize(Animal, DOG)).toThrow(cw.JsonModelError);
    const Dog = loadDog(Animal);
    expect(json.deserialize(Animal, DOG)).toBeInstanceOf(Dog);
  });

  test('classes at any depth are replaced, with or without their parents', () => {
    const Animal = loadAnimal();
    loadPuppy(loadDog(Animal));
    const Dog = loadDog(Animal);
    const Puppy = loadPuppy(Dog);
    expect(json.deserialize(Animal, '{"$type":"puppy"}')).toBeInstanceOf(Puppy);
    const NewerPuppy = loadPuppy(Dog);
    for (const base of [Animal, Dog]) expect(json.deserialize(base, '{"$type":"puppy"}')).toBeInstanceOf(NewerPuppy);
  });

  test('so is a class that registers itself through configure', () => {
    const Animal = loadAnimal();
    const load = () => {
      class Dog extends Animal {}
      configure(Dog, { tag: 7 });
      return Dog;
    };
    load();
    const Dog = load();
    expect(json.deserialize(Animal, '{"$type":7}')).toBeInstanceOf(Dog);
  });

  test('an older instance keeps its tag, and where its base is declared the cause is named', () => {
    const Animal = loadAnimal();
    const old = new (loadDog(Animal))();
    loadDog(Animal);
    expect([json.serialize(old), JSON.stringify(old)]).toEqual([DOG, DOG]);
    expect(() => json.serialize(old, { type: Animal })).toThrow(NAMESAKE);
  });

  test('a class with another name may still not take the tag', () => {
    const Animal = loadAnimal();
    loadDog(Animal);
    @JsonDerivedType('dog')
    class Wolf extends Animal {}
    loadDog(Animal);
    expect(() => json.serialize(new Wolf(), { type: Animal })).toThrow('Wolf and Dog both have the tag "dog"');
  });

  test('nor may a base list two classes under one', () => {
    const Animal = loadAnimal();
    const twins = [1, 2].map(() => [class Dog extends Animal {}, 'dog'] as const);
    configure(Animal, { derivedTypes: twins });
    expect(() => json.deserialize(Animal, DOG)).toThrow('Dog and Dog both have the tag "dog"');
  });

  test('classes with one name and different tags all stay', () => {
    const Animal = loadAnimal();
    const classes = [loadDog(Animal, 1), loadDog(Animal, '1')];
    const read = json.deserialize([Animal], '[{"$type":1},{"$type":"1"}]');
    expect(read.map((dog) => classes.indexOf(dog.constructor as any))).toEqual([0, 1]);
  });
});

test.each(['production', 'test', undefined])('where NODE_ENV is %s, a repeated name and tag is refused', (mode) => {
  vi.stubEnv('NODE_ENV', mode);
  const Animal = loadAnimal();
  loadDog(Animal);
  loadDog(Animal);
  expect(() => cw.deserialize(Animal, DOG)).toThrow('Dog and Dog both have the tag "dog"');
});

describe.each(ways)('an instance of an older class of the same name, with $way', ({ json }) => {
  const [OldOrder, Order] = [loadOrder(), loadOrder()];
  const old = new OldOrder();

  test('is written where no type is declared', () => expect(json.serialize([old])).toBe('[{"id":1}]'));

  test.each<[string, cw.TypeRef]>([
    ['the class', Order],
    ['nullable', cw.nullable(Order)],
    ['a mapped type', cw.PickType(Order, ['id'])],
    ['oneOf', cw.oneOf(String, cw.oneOf(Order, [Order]))],
    ['taggedUnion', cw.taggedUnion('kind', [['order', Order]])],
    [
      'taggedUnion with a type for unknown tags',
      cw.taggedUnion('kind', [['order', Order]], { unknown: cw.JsonElement }),
    ],
  ])('is refused with the cause under %s, and written once it is made again', (_, type) => {
    expect(() => json.serialize(old, { type })).toThrow(NAMESAKE);
    expect(() => json.toPlain([old], { type: [type] })).toThrow(NAMESAKE);
    expect(json.serialize(cw.create(Order, { ...old }), { type })).toContain('"id":1');
  });

  test('is refused with the cause where its base was reloaded too', () => {
    const dog = new (loadDog(loadAnimal()))();
    expect(() => json.serialize(dog, { type: loadAnimal() })).toThrow(NAMESAKE);
  });

  test('is refused with the cause as a link', () => {
    const Linked = loadOrder();
    configure(Linked, { identity: 'id' });
    expect(() => json.serialize(old, { type: cw.linkTo(Linked) })).toThrow(NAMESAKE);
  });

  test('is refused with the cause by create', () => {
    @JsonContract()
    class Cart {
      @JsonProperty([Order]) orders: InstanceType<typeof Order>[] = [];
    }
    expect(() => cw.create(Cart, { orders: [old] })).toThrow(NAMESAKE);
  });

  test('is not what other refusals are blamed on', () => {
    const Animal = loadAnimal();
    class Stray extends loadDog(Animal) {}
    expect(() => json.serialize(new Stray(), { type: Animal })).toThrow(/Add @JsonDerivedType for it\.$/);
    expect(() => json.serialize(new Stray(), { type: Order })).toThrow(/found an instance of Stray\.$/);
    expect(() => json.serialize(old, { type: class extends Order {} })).toThrow(/found an instance of Order\.$/);
  });
});
