// @modes legacy scanned
import * as main from 'classwire';
import {
  Int64,
  JsonContract,
  JsonExtensionData,
  JsonIdentity,
  JsonProperty,
  arrayOf,
  converter,
  create,
  createDefault,
  deserialize,
  fromForm,
  fromPlain,
  linkTo,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  serialize,
  setOf,
  shape,
  taggedUnion,
  tupleOf,
  validated,
} from 'classwire';
import * as core from 'classwire/core';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf, modelError, refusal } from '../support.js';
import { Board, Cat, Dog, Pet, Task, User } from './models.js';

const ada = make(User, { id: 1, name: 'Ada' });

describe.each([{ entry: main }, { entry: core }])('linkTo', ({ entry }) => {
  test('is always the id, and finds its object later in the document', () => {
    const text = entry.serialize(entry.create(Board, { tasks: [{ owner: ada }, { owner: ada }], users: [ada] }));
    expect(text).toBe('{"tasks":[{"owner":1},{"owner":1}],"users":[{"id":1,"name":"Ada"}]}');
    const { tasks, users } = entry.deserialize(Board, text);
    expect(tasks.map(({ owner }) => owner === users[0])).toEqual([true, true]);
  });

  test('refuses what is not the id of an object in the input', () => {
    expect(
      messagesOf(() => entry.deserialize([Task], '[{"owner":1},{"owner":{"id":1}},{"owner":null},{"owner":"1"}]')),
    ).toEqual([
      expect.stringMatching(/^reference \$\[0\]\.owner: no User has the id "1".*resolve/),
      expect.stringMatching(/^type \$\[1\]\.owner: expected the id of User, found an object.*declare the class/),
      expect.stringMatching(/^type \$\[2\]\.owner: .*nullable/),
      expect.stringMatching(/^type \$\[3\]\.owner/),
    ]);
    const owners = [1, new Cat(), new User()] as never[];
    expect(issuesOf(() => entry.serialize(owners, { type: [linkTo(User)] }))).toEqual([
      'type $[0]',
      'type $[1]',
      'reference $[2]',
    ]);
  });
});

describe('resolve', () => {
  test('is asked once for each id that the document lacks, with the converted id and the context', () => {
    @JsonContract()
    @JsonIdentity('id')
    class Row {
      @JsonProperty(Int64) id!: bigint;
    }
    const asked: unknown[][] = [];
    const resolve = (...args: [bigint]) => (asked.push(args), make(Row, { id: args[0] }));
    const type = shape({ links: [linkTo(Row, { resolve })], rows: [Row] });
    const text = '{"links":[1,2,2],"rows":[{"id":1}]}';
    const { links, rows } = deserialize(type, text, { context: 'db' });
    expect([links[0] === rows[0], links[1] === links[2]]).toEqual([true, true]);
    deserialize(type, text);
    expect(asked).toEqual([[2n, 'db'], [2n]]);
  });

  test('may find nothing, give the wrong class or throw', () => {
    const cause = new Error('down');
    const found: Record<string, unknown> = { none: undefined, nil: null, cat: new Cat() };
    const resolve = (id: string) => {
      if (id in found) return found[id] as Dog;
      throw cause;
    };
    const { issues } = refusal(() => deserialize([linkTo(Dog, { resolve })], '["none","nil","cat","x"]'));
    expect(issues.map(({ code, message }) => `${code} ${message}`)).toEqual([
      'reference no Pet has the id "none".',
      'reference no Pet has the id "nil".',
      'reference expected an object (Dog), but the id "cat" is an instance of Cat.',
      'invalid resolve threw: down.',
    ]);
    expect(issues[3].cause).toBe(cause);
    expect(modelError(() => deserialize(linkTo(User, { resolve: (async () => ada) as never }), '1'))).toMatch(
      /promise/,
    );
  });

  test('serves a form, and the keys of a Map', () => {
    const Owner = linkTo(User, { resolve: (id, users: User[]) => users.find((user) => user.id === id) });
    const context = [ada];
    const type = shape({ a: Owner, b: nullable(Owner), c: [Owner] });
    expect(fromForm(type, new URLSearchParams('a=1&b=&c=1'), { context })).toStrictEqual({ a: ada, b: null, c: [ada] });
    const scores = mapOf(Owner, Number);
    expect(serialize(new Map([[ada, 5]]), { type: scores })).toBe('{"1":5}');
    expect(deserialize(scores, '{"1":5}', { context }).get(ada)).toBe(5);
  });
});

describe('a link looks ahead', () => {
  const user = '{"id":1,"name":"Ada"}';
  @JsonContract()
  class Reshaped {
    @JsonProperty({ type: optional(User), path: ['a', 'b'] }) deep?: User;
    @JsonProperty({ type: optional(shape({ lead: User })), flatten: { prefix: 'x_' } }) flat?: { lead: User };
    @JsonExtensionData(User) rest: Record<string, User> = {};
  }

  test.each<[string, main.TypeRef, string]>([
    ['a set', setOf(User), `[${user}]`],
    ['a tuple', tupleOf(Number, User), `[1,${user}]`],
    ['a record', recordOf(nullable(User)), `{"a":null,"b":${user}}`],
    ["a Map's entries", mapOf(User, Number, { as: 'entries' }), `[[${user},1]]`],
    ['a check', validated(User, () => undefined), user],
    ['a converter', converter([User], { read: ([first]) => first, write: (one) => [one] }), `[${user}]`],
    ['a union', oneOf(String, shape({ pet: Pet }), shape({ users: [User] })), `{"users":[${user}]}`],
    [
      'a tagged union',
      taggedUnion('t', [
        ['a', shape({})],
        ['b', shape({ user: User })],
      ]),
      `{"t":"b","user":${user}}`,
    ],
    ['a path', Reshaped, `{"a":{"b":${user}}}`],
    ['a flattened member', Reshaped, `{"x_lead":${user}}`],
    ['extension data', Reshaped, `{"other":${user}}`],
  ])('into %s', (_, type, text) => {
    const both = tupleOf(linkTo(User), type);
    const value = deserialize(both, `[1,${text}]`);
    expect(value[0]).toStrictEqual(ada);
    value[0].name = 'changed';
    expect(serialize(value, { type: both })).toBe(`[1,${text.replace('Ada', 'changed')}]`);
    expect(fromPlain(both, JSON.parse(`[1,${text}]`))[0]).toStrictEqual(ada);

    const wrong = `[1,${text.replace('"Ada"', '0')}]`;
    const [path] = issuesOf(() => deserialize(tupleOf(Number, type), wrong));
    expect(issuesOf(() => deserialize(both, wrong))[0]).toContain(path.replace(/^\w+ /, ''));
  });

  test('through a long array', () => {
    const name = 'x'.repeat(200);
    const users = Array.from({ length: 6000 }, (_, id) => ({ id, name, boss: (id + 1) % 6000 }));
    const text = JSON.stringify(users);
    for (let run = 0; run < 2; run++) {
      const read = deserialize([User], text);
      expect(read.every((one, index) => one.boss === read[(index + 1) % 6000] && one.name === name)).toBe(true);
    }
  });
});

describe('what is skipped', () => {
  const lenient = <T extends main.TypeRef>(type: T) => arrayOf(type, { skipInvalid: true });

  test('takes the items that link to it along, in any order', () => {
    const items = ['{"id":1,"name":0}', '{"id":2,"boss":1}', '{"id":3,"boss":4}', '{"id":4}'];
    for (const order of [items, items.toReversed()]) {
      const ids = deserialize(lenient(User), `[${order}]`).map(({ id }) => id);
      expect(ids.sort()).toEqual([3, 4]);
    }
    expect(deserialize(lenient(User), '[1,{"id":1,"boss":2},{"id":2,"boss":1,"name":0},{"id":5}]')).toHaveLength(1);
  });

  test('cannot be linked to from outside', () => {
    const type = shape({ first: optional(User), users: lenient(User), last: optional(User) });
    const users = '"users":[{"id":1,"name":0,"boss":{"id":2}}]';
    for (const key of ['first', 'last']) {
      expect(messagesOf(() => deserialize(type, `{${users},"${key}":2}`))).toEqual([
        expect.stringMatching(/^reference \$\.users\[0\]\.boss: a link names this User .* skipped/),
      ]);
    }
    const failed = shape({ first: User, users: lenient(User), second: lenient(User) });
    expect(issuesOf(() => deserialize(failed, '{"first":{"id":1,"name":0},"users":[1],"second":[]}'))).toEqual([
      'type $.first.name',
    ]);
  });

  test('leaves no trace in the branch of a union that is taken', () => {
    const type = [oneOf(shape({ user: User, n: Number }), shape({ user: User, n: String }))] as const;
    const value = [
      { user: ada, n: 'a' },
      { user: ada, n: 'b' },
    ];
    const text = serialize(value, { type });
    expect(text).toBe('[{"user":{"id":1,"name":"Ada"},"n":"a"},{"user":1,"n":"b"}]');
    for (const [a, b] of [deserialize(type, text), deserialize(type, JSON.stringify(JSON.parse(text).reverse()))])
      expect(a.user).toBe(b.user);
  });

  test('may not read one large object again without end', () => {
    const big = { id: 0, name: 'x'.repeat(500_000) };
    const type = tupleOf(lenient(shape({ user: User, n: Number })), User);
    const text = JSON.stringify([Array(500).fill({ user: 0, n: 'x' }), big]);
    expect(messagesOf(() => deserialize(type, text))).toEqual([expect.stringMatching(/^limit .*too often/)]);
  });
});

test('fromPlain and create take an instance for a link', () => {
  expect(fromPlain(Task, { owner: ada }).owner).toBe(ada);
  expect(create(Task, { owner: ada }).owner).toBe(ada);
  expect(create(Task, { owner: { id: 1, name: 'Ada' } }).owner).toStrictEqual(ada);
  expect(issuesOf(() => create(Task, { owner: 1 as never }))).toEqual(['type $.owner']);
});

test('a link needs a class with an identity, and has no default', () => {
  expect(modelError(() => deserialize(linkTo(Task), '1'))).toMatch(/Task has no id\. Name it with @JsonIdentity/);
  expect(modelError(() => deserialize(linkTo([User] as never), '1'))).toMatch(/must be a class/);
  expect(modelError(() => linkTo(User, { resolver: () => ada } as never))).toMatch(/unknown option/);
  expect(modelError(() => createDefault(Task))).toMatch(/A link to User has no default/);
});
