import {
  Int32,
  JsonDerivedType,
  JsonExtensionData,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  type PolymorphicOptions,
  deserialize,
  tupleOf,
} from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { describe, expect, test } from 'vitest';
import { bodyOf, expectInput, expectOutput } from './support.js';

const closed = { unknownProperties: 'error' } as const;

function pets(options: PolymorphicOptions = {}) {
  @JsonPolymorphic(options)
  class Pet {}
  @JsonDerivedType('dog')
  class Dog extends Pet {
    @JsonRequired name = '';
    @JsonProperty(Int32) age?: number;
  }
  @JsonDerivedType('fish')
  class Fish extends Pet {}
  return { Pet, Dog, Fish };
}

describe('the internal style', () => {
  test('needs a known tag at a base', () => {
    const { Pet, Dog, Fish } = pets();
    expectInput(Pet, [{ $type: 'dog', name: 'a' }, { $type: 'fish' }], [{}, { $type: 'cat' }, { $type: 'dog' }]);
    expectInput(Pet, [{ $type: 'fish' }], [{ $type: 'fish', name: 'a' }], closed);
    expectOutput(Pet, [new Dog(), new Fish(), new Pet()], [{ $type: 'cat' }, { $type: 'dog' }]);
    expect(bodyOf(Pet).oneOf).toEqual([{ $ref: '#/$defs/PetDog' }, { $ref: '#/$defs/PetFish' }]);
  });

  test('takes only its own tag, or none, at a leaf', () => {
    const { Pet, Dog } = pets();
    expectInput(Dog, [{ name: 'a' }, { $type: 'dog', name: 'a' }], [{ $type: 'fish', name: 'a' }], closed);
    expectOutput(Dog, [new Dog()], [{}]);
    expect(Object.keys(bodyOf(tupleOf(Dog, Pet)).$defs!)).toEqual(['Dog', 'Pet', 'PetDog', 'PetFish']);
  });

  test("writes a leaf's own tag in a member of the discriminator's name", () => {
    @JsonPolymorphic({ discriminator: 'kind' })
    class Message {
      kind = 0;
    }
    @JsonDerivedType(7)
    class Ping extends Message {}
    expectOutput(Ping, [new Ping()], [{ kind: '7' }, { kind: 0 }], { numbersAsStrings: true });
  });

  test('has integer tags, several tags for a class, and an untagged base', () => {
    @JsonDerivedType(() => Shape)
    @JsonDerivedType(() => Circle, 1)
    @JsonDerivedType(() => Circle, 'circle')
    class Shape {
      label = '';
    }
    class Circle extends Shape {
      radius = 0;
    }
    expectInput(
      Shape,
      [{}, { $type: 1 }, { $type: 'circle' }],
      [{ $type: '1' }, { $type: null }, { $type: 1, radius: '' }],
    );
  });

  test('gives a fallback the unknown tags, but not those of another branch', () => {
    @JsonPolymorphic({ discriminator: 'kind', unknown: 'base' })
    class Message {
      kind = '';
    }
    @JsonDerivedType('ping')
    class Ping extends Message {
      count = 0;
    }
    @JsonDerivedType('alert')
    class Alert extends Message {}
    @JsonDerivedType('fire')
    class Fire extends Alert {}
    expectInput(Message, [{}, { kind: 'new', count: '' }], [{ kind: 'ping', count: '' }, { kind: 1 }, { kind: true }]);
    expectInput(Alert, [{ kind: 'new' }, { kind: 'fire' }], [{ kind: 'ping' }]);
    const values = [new Message(), new Ping(), new Fire(), deserialize(Message, '{"kind":"new"}')];
    expectOutput(Message, values, [{ kind: 'ping', count: '' }]);
  });

  test('lets a tagged fallback write an unknown tag back', () => {
    @JsonPolymorphic({ unknown: () => Other })
    class Message {}
    @JsonDerivedType('other')
    class Other extends Message {
      @JsonExtensionData rest: Record<string, unknown> = {};
    }
    expectOutput(Message, [new Other(), deserialize(Message, '{"$type":7,"a":1}')], [{ $type: true }]);
  });

  test('reads nothing when no class is registered', () => {
    @JsonPolymorphic()
    class Plugin {}
    expectInput(Plugin, [], [{}, { $type: 'a' }]);
  });
});

describe('the adjacent style', () => {
  const dog = { $type: 'dog', value: { name: 'a' } };

  test('keeps the members in the content', () => {
    const { Pet, Dog, Fish } = pets({ style: 'adjacent' });
    expectInput(Pet, [dog, { $type: 'fish' }], [{ $type: 'dog', name: 'a' }, { $type: 'fish', value: [] }, {}]);
    expectInput(Pet, [dog], [{ ...dog, other: 1 }], closed);
    expectInput(Dog, [dog, dog.value], [{ $type: 'fish', name: 'a' }]);
    expectOutput(Pet, [new Dog(), new Fish(), new Pet()], [{ $type: 'dog' }, { $type: 'cat' }]);
  });

  test('needs no content for a case whose members are all absent', () => {
    const { Pet } = pets({ style: 'adjacent' });
    @JsonDerivedType('cat')
    class Cat extends Pet {
      @JsonProperty(Int32) lives?: number;
    }
    expectInput(Pet, [{ $type: 'cat' }, { $type: 'cat', other: 1 }], [{ $type: 'cat', lives: 9 }]);
    expectOutput(Pet, [new Cat()], [{ $type: 'cat', value: { lives: '9' } }]);
  });

  test('has a fallback', () => {
    const { Pet } = pets({ style: 'adjacent', unknown: 'base' });
    expectInput(
      Pet,
      [dog, {}, { $type: 'cat', value: {} }],
      [
        { $type: 'dog', value: {} },
        { $type: 'cat', value: 1 },
      ],
    );
  });
});

describe('the external style', () => {
  const dog = { dog: { name: 'a' } };

  test('has the tag as its only key', () => {
    const { Pet, Dog } = pets({ style: 'external' });
    expectInput(Pet, [dog, { fish: {} }], [{}, { ...dog, fish: {} }, { dog: {} }, { cat: {} }]);
    expectInput(Pet, [{ $id: '1', ...dog }], [{ $id: '1' }, { fish: { $values: [] } }], { references: 'preserve' });
    expectInput(Dog, [dog, dog.dog], [{ fish: {} }]);
    expectOutput(Pet, [new Dog()], [{}], { references: 'preserve' });
  });

  test.each(['error', 'preserve'] as const)('tells a tag from a lone member, with references: %s', (references) => {
    class Owner {
      id = 0;
    }
    @JsonPolymorphic({ style: 'external', unknown: 'base' })
    class Asset {
      owner = new Owner();
    }
    @JsonDerivedType('car')
    class Car extends Asset {
      seats = 0;
    }
    const good = [{}, { owner: { id: 1 } }, { boat: { owner: {} } }, { car: { seats: 1 } }];
    const bad = [{ owner: { id: '' } }, { boat: { owner: 1 } }, { car: { seats: '' } }];
    expectInput(Asset, good, bad, { references });
    expectOutput(Asset, [new Car(), new Asset()], [{ $id: '1', car: { seats: '' } }], { references });
  });
});

describe('the fsharp style', () => {
  test('has fields by position', () => {
    const { Pet, Dog, Fish } = pets({ style: 'fsharp' });
    const dog = (...Fields: unknown[]) => ({ Case: 'dog', Fields });
    expectInput(
      Pet,
      [dog('a', 1), dog('a', null), { Case: 'fish' }, { Case: 'fish', Fields: [] }],
      [dog('a'), dog(null, 1), dog('a', 1, 2), { Case: 'dog' }],
    );
    expectOutput(Pet, [new Dog(), new Fish()], [dog('a'), dog(null, 1)], { strictNulls: true });
  });

  test('skips the fields of an unknown case', () => {
    const unknown = { Case: 'cat', Fields: [1] };
    expectInput(pets({ style: 'fsharp', unknown: 'base' }).Pet, [unknown, {}], [{ Case: 'dog', Fields: [1] }]);
    @JsonPolymorphic({ style: 'fsharp', unknown: 'base' })
    class Named {
      @JsonRequired name = '';
    }
    expectInput(Named, [{ name: 'a' }], [unknown]);
  });
});

test("OpenAPI's discriminator maps text tags that stand in a property", () => {
  const discriminatorOf = (type: new () => object) =>
    toJsonSchema(type, { definitions: 'components' }).components!.schemas[type.name].discriminator;
  expect(discriminatorOf(pets().Pet)).toEqual({
    propertyName: '$type',
    mapping: { dog: '#/components/schemas/PetDog', fish: '#/components/schemas/PetFish' },
  });
  expect(discriminatorOf(pets({ style: 'external' }).Pet)).toBeUndefined();
  @JsonDerivedType(() => Numbered, 1)
  class Numbered {}
  expect(discriminatorOf(Numbered)).toBeUndefined();
});

test("every choice of OpenAPI's discriminator carries its tag", () => {
  const schemasOf = (type: new () => object, direction: 'input' | 'output') =>
    toJsonSchema(type, { definitions: 'components', direction, definitionName: (name) => name.replace('Output', '') })
      .components!.schemas;
  const [dog, fish] = ['#/components/schemas/PetDog', '#/components/schemas/PetFish'];
  const union = {
    oneOf: [{ $ref: dog }, { $ref: fish }],
    discriminator: { propertyName: '$type', mapping: { dog, fish } },
  };
  const written = schemasOf(pets().Pet, 'output');
  expect(written.Pet).toEqual(union);
  expect(Object.keys(written)).toEqual(['Pet', 'PetDog', 'PetFish']);
  for (const direction of ['input', 'output'] as const) {
    const { Pet } = schemasOf(pets({ unknown: 'base' }).Pet, direction);
    expect(Pet).toEqual({ anyOf: [union, { $ref: '#/components/schemas/PetUnknown' }] });
  }
});
