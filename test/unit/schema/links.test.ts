import { JsonContract, JsonProperty, configure, create, linkTo, nullable, taggedUnion } from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { expect, test } from 'vitest';
import { Board, Cat, Dog, Pet, User } from '../../suite/links/models.js';
import { bodyOf, expectInput, expectOutput, validatorOf } from './support.js';

const ada = create(User, { id: 1 });
ada.boss = ada;

test('an object with an identity may be its id, except as the whole document', () => {
  expectInput(
    User,
    [
      { id: 1, boss: 1 },
      { id: 1, staff: [2, { id: 2 }] },
    ],
    [1, { id: 1, boss: 'a' }, { boss: { id: 1 } }],
  );
  expectOutput([nullable(User)], [[ada, null, ada]], [['a'], [1.5]]);
  expect(bodyOf(User).properties!.boss).toEqual({ anyOf: [{ $ref: '#' }, bodyOf(User).properties!.id] });
});

test('a link is only the id', () => {
  expectInput(Board, [{ tasks: [{ owner: 1 }], users: [{ id: 1 }] }], [{ tasks: [{ owner: { id: 1 } }] }]);
  expectOutput(
    Board,
    [create(Board, { tasks: [{ owner: ada }], users: [ada, ada] })],
    [{ tasks: [{ owner: {} }], users: [] }],
  );
});

test('in a hierarchy and a tagged union, the id stands beside the choices', () => {
  const dog = create(Dog, { name: 'Rex' });
  dog.mother = dog;
  dog.friend = create(Cat, { name: 'Tom', friend: dog });
  expectOutput([Pet], [[dog, dog.friend]], [[1]]);
  expectInput([Pet], [['Tom', { $type: 'cat', name: 'Tom' }]], [[1]]);
  expect(validatorOf(toJsonSchema(Dog, { direction: 'output' }))('Rex')).toBe(false);
  expect(bodyOf(Dog, { direction: 'output' }).properties!.mother).toEqual({
    anyOf: [{ $ref: '#' }, { type: 'string' }],
  });

  @JsonContract()
  class Other {
    @JsonProperty(Number) size = 1;
  }
  const Either = taggedUnion('t', [
    ['user', User],
    ['other', Other],
  ]);
  expectInput([Either], [[1, { t: 'user', id: 1 }]], [['a']]);
});

test('a link is never null, though the id may be', () => {
  class Draft {}
  configure<any>(Draft, { contract: true, identity: 'id', properties: { id: { type: nullable(Number) } } });
  expect(bodyOf(linkTo(Draft))).toEqual({ type: 'number' });
  expectInput([Draft], [[{ id: null }]], [[null]]);
});
