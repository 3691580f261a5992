import {
  Guid,
  Int32,
  Int64,
  JsonContract,
  JsonDerivedType,
  JsonIdentity,
  JsonPolymorphic,
  JsonProperty,
  type TypeRef,
  create,
  deserialize,
  linkTo,
  nullable,
  recordOf,
  serialize,
} from 'classwire';
import { expect, test } from 'vitest';
import { testHabits } from '../habits.js';

@JsonContract()
@JsonIdentity('id')
class User {
  @JsonProperty(String) name!: string;
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty(nullable(() => User)) boss: User | null = null;
  @JsonProperty(() => [User]) staff: User[] = [];
}

@JsonContract()
class Task {
  @JsonProperty(linkTo(User)) owner!: User;
  @JsonProperty([linkTo(User)]) watchers: User[] = [];
}

@JsonContract()
class Board {
  @JsonProperty([Task]) tasks: Task[] = [];
  @JsonProperty(recordOf(User)) users: Record<string, User> = {};
}

@JsonContract()
@JsonIdentity('key')
@JsonPolymorphic({ discriminator: 'kind' })
abstract class Pet {
  @JsonProperty(Guid) key!: string;
  @JsonProperty(nullable(() => Pet)) friend: Pet | null = null;
}

@JsonDerivedType('dog')
class Dog extends Pet {
  @JsonProperty(String) breed = 'collie';
}

@JsonDerivedType('cat')
class Cat extends Pet {
  @JsonProperty(Int32) lives = 9;
}

function user(id: bigint, name: string, boss: User | null) {
  const made = create(User, { id, name, boss });
  boss?.staff.push(made);
  return made;
}

const ada = user(9007199254740993n, 'Ada', null);
const bob = user(9007199254740992n, 'Bob', ada);
const cy = user(3n, 'Cy', bob);
const board = create(Board, { tasks: [{ owner: cy, watchers: [bob, ada] }], users: { lead: ada, new: cy } });
const dog = create(Dog, { key: '0f8fad5b-d9cb-469f-a165-70867728950e' });
dog.friend = create(Cat, { key: '7c9e6679-7425-40de-944b-e07fc1f90ae7', friend: dog });

const graphs: { name: string; type: TypeRef; value: unknown }[] = [
  { name: 'fromTheTop', type: [User], value: [ada, bob, cy] },
  { name: 'fromTheBottom', type: User, value: cy },
  { name: 'linksFirst', type: Board, value: board },
  { name: 'hierarchy', type: [Pet], value: [dog, dog.friend, dog] },
];

const printed = testHabits('jackson/Identity', graphs);

// Two copies of an object would be refused on writing, so this shows that each was read as one.
test.each(graphs)("writes Jackson's very text for $name, also after reading it", ({ name, type, value }) => {
  const text = printed.text(name);
  expect(serialize(value, { type })).toBe(text);
  expect(serialize(deserialize(type, text), { type })).toBe(text);
});
