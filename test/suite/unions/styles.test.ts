import { JsonDerivedType, JsonPolymorphic, type UnionStyle, deserialize, populate, serialize } from 'classwire';
import { expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

function pets(style: UnionStyle, unknown?: 'base') {
  @JsonPolymorphic({ style, unknown, discriminator: 'kind' })
  class Pet {
    name = '';
  }
  @JsonDerivedType('dog')
  class Dog extends Pet {
    tricks = 0;
  }
  @JsonDerivedType(2)
  class Cat extends Pet {}
  return { Pet, Dog, Cat };
}

test.each<[UnionStyle, string, string]>([
  ['adjacent', '{"value":{}}', 'discriminator $'],
  ['adjacent', '{"kind":"fish","value":{}}', 'discriminator $.kind'],
  ['adjacent', '{"kind":"dog","value":[]}', 'type $.value'],
  ['adjacent', '{"kind":"dog","value":{"tricks":"x"}}', 'type $.value.tricks'],
  ['adjacent', '{"kind":"dog","value":{},"other":1}', 'unknown-property $.other'],
  ['external', '{}', 'discriminator $'],
  ['external', '{"dog":{},"2":{}}', 'discriminator $'],
  ['external', '{"fish":{}}', 'discriminator $.fish'],
  ['external', '{"dog":null}', 'type $.dog'],
  ['external', '[]', 'type $'],
  ['fsharp', '{"kind":"dog"}', 'type $'],
])('the %s style refuses %s', (style, text, issue) => {
  expect(issuesOf(() => deserialize(pets(style).Pet, text, { unknownProperties: 'error' }))).toEqual([issue]);
});

test('members that stand beside an adjacent tag are not lost in silence', () => {
  expect(issuesOf(() => deserialize(pets('adjacent').Pet, '{"kind":"dog","tricks":1}'))).toEqual(['required $']);
});

test.each<[UnionStyle, string]>([
  ['adjacent', '{"kind":2,"value":{"name":"Tom"}}'],
  ['external', '{"2":{"name":"Tom"}}'],
  ['fsharp', '{"kind":2,"Fields":["Tom"]}'],
])('in the %s style a leaf takes its own tag or none, and a tagged copy is written as its class', (style, text) => {
  const { Pet, Dog, Cat } = pets(style);
  const tom = Object.assign(new Cat(), { name: 'Tom' });
  expect(serialize({ ...tom, kind: 2 }, { type: Pet })).toBe(text);
  expect(serialize(tom, { type: Cat })).toBe('{"name":"Tom"}');
  expect(deserialize([Cat], `[${text},{"name":"Tom"}]`)).toStrictEqual([tom, tom]);
  expect(issuesOf(() => deserialize(Dog, text))).toEqual([expect.stringMatching(/^discriminator/)]);
  expect(populate(new Cat(), '{"name":"Tom"}')).toStrictEqual(tom);
});

test.each<[UnionStyle, string, string]>([
  ['adjacent', '{"kind":"fish","value":{"name":"Nemo"}}', 'Nemo'],
  ['external', '{"fish":{"name":"Nemo"}}', 'Nemo'],
  ['external', '{"name":"Nemo"}', 'Nemo'],
  ['fsharp', '{"kind":"fish","Fields":["Nemo"]}', ''],
])("in the %s style with unknown: 'base', %s is the base", (style, text, name) => {
  const { Pet } = pets(style, 'base');
  const pet = deserialize(Pet, text);
  expect(pet).toStrictEqual(Object.assign(new Pet(), { name }));
  expect(serialize(pet, { type: Pet })).toBe(`{"name":"${name}"}`);
});

test.each<UnionStyle>(['adjacent', 'external', 'fsharp'])('the %s style keeps identity in any key order', (style) => {
  const { Pet, Dog } = pets(style);
  const options = { references: 'preserveObjects' } as const;
  const dog = new Dog();
  const reversed = JSON.stringify(JSON.parse(serialize([dog, dog], options)).reverse());
  const [first, second] = deserialize([Pet], reversed, options);
  expect(first).toStrictEqual(dog);
  expect(second).toBe(first);
});
