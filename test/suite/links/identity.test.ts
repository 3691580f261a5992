// @modes legacy scanned
import * as main from 'classwire';
import {
  Guid,
  Int64,
  JsonConstructor,
  JsonContract,
  JsonDerivedType,
  JsonIdentity,
  JsonOnDeserialized,
  JsonProperty,
  configure,
  contractOf,
  converter,
  deserialize,
  deserializeStream,
  fromForm,
  fromPlain,
  literal,
  nullable,
  oneOf,
  optional,
  populate,
  serialize,
  serializeStream,
  shape,
  taggedUnion,
} from 'classwire';
import * as core from 'classwire/core';
import { JsonDocument } from 'classwire/document';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf, modelError } from '../support.js';
import { Cat, Dog, Pet, User } from './models.js';

function team() {
  const ada = make(User, { id: 1, name: 'Ada' });
  const bob = make(User, { id: 2, name: 'Bob', boss: ada });
  ada.staff = [bob];
  return [ada, bob];
}
const TEAM = '[{"id":1,"name":"Ada","staff":[{"id":2,"name":"Bob","boss":1}]},2]';

describe.each([{ entry: main }, { entry: core }])('an identity', ({ entry }) => {
  test('is written whole once, with its id first, and as its id after that', () => {
    for (let run = 0; run < 3; run++) {
      expect(entry.serialize(team())).toBe(TEAM);
      expect(entry.serialize(team(), { type: [User] })).toBe(TEAM);
      expect(entry.toPlain(team())).toEqual(JSON.parse(TEAM));
    }
    expect(JSON.stringify(team()[1])).toBe('{"id":2,"name":"Bob","boss":{"id":1,"name":"Ada","staff":[2]}}');
  });

  test.each([TEAM, '[1,{"name":"Bob","boss":{"staff":[2],"name":"Ada","ID":1},"id":2}]'])('reads %s', (text) => {
    for (const [ada, bob] of [entry.deserialize([User], text), entry.fromPlain([User], JSON.parse(text))]) {
      expect([ada, bob]).toStrictEqual(team());
      expect(bob.boss).toBe(ada);
      expect(ada.staff![0]).toBe(bob);
    }
  });

  test('belongs to one call', () => {
    entry.deserialize([User], TEAM);
    expect(issuesOf(() => entry.deserialize(User, '1'))).toEqual(['reference $']);
  });
});

describe('ids', () => {
  test('of 64 bits keep every digit', () => {
    @JsonContract()
    @JsonIdentity('id')
    class Row {
      @JsonProperty(Int64) id!: bigint;
    }
    const text = '[9007199254740993,{"id":9007199254740992},{"id":9007199254740993},9007199254740992]';
    const [a, b, c, d] = deserialize([Row], text);
    expect([a === c, b === d, a.id, b.id]).toEqual([true, true, 9007199254740993n, 9007199254740992n]);
    expect(serialize([a, c])).toBe('[{"id":9007199254740993},9007199254740993]');
    expect(serialize([a, c], { numbersAsStrings: true })).toBe('[{"id":"9007199254740993"},"9007199254740993"]');
  });

  test('match in any spelling that their type takes', () => {
    @JsonContract()
    @JsonIdentity('key')
    class Row {
      @JsonProperty('row_key', Guid) key!: string;
    }
    const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';
    const [a, b] = deserialize([Row], `["${guid.toUpperCase()}",{"row_key":"${guid}"}]`);
    expect(a).toBe(b);
    const twins = [guid, guid.toUpperCase()].map((key) => make(Row, { key }));
    expect(issuesOf(() => serialize(twins))).toEqual(['reference $[1].row_key']);
    const users = deserialize([User], '["1",{"id":1},1.0]', { numbersFromStrings: true });
    expect(new Set(users).size).toBe(1);
  });

  test('may have a converter, which runs once for each whole object', () => {
    class Key {
      constructor(readonly text: string) {}
    }
    const calls: string[] = [];
    const KeyText = converter(String, {
      read: (text) => (calls.push('read'), new Key(text)),
      write: (key) => (calls.push('write'), key.text),
    });
    @JsonContract()
    @JsonIdentity('id')
    class Row {
      @JsonProperty(KeyText) id!: Key;
    }
    const [a, b] = deserialize([Row], '["k",{"id":"k"}]');
    expect([a === b, a.id, serialize([a])]).toEqual([true, new Key('k'), '[{"id":"k"}]']);
    expect(calls).toEqual(['read', 'write']);
  });

  test('of different classes do not meet', () => {
    class Tag {
      label = '';
      id = 0;
    }
    configure(Tag, { identity: 'id' });
    const Both = shape({ user: User, tag: Tag, users: [User], tags: [Tag] });
    const read = deserialize(Both, '{"user":1,"tag":1,"users":[{"id":1}],"tags":[{"id":1,"label":"a"}]}');
    expect([read.user === read.users[0], read.tag === read.tags[0]]).toEqual([true, true]);
    expect(serialize([read.tag, read.tag])).toBe('[{"id":1,"label":"a"},1]');
    expect(contractOf(Tag).identity).toBe('id');
  });
});

describe('a wrong id is an issue with its path', () => {
  test.each([
    ['[{"id":1,"boss":9}]', 'reference $[0].boss: no User has the id "9".'],
    ['[{"id":1},{"id":1}]', 'reference $[1].id: another User has the id "1" too.'],
    ['[1,{"id":1},{"id":1}]', 'reference $[2].id: another User has the id "1" too.'],
    ['[{"id":1,"boss":{"id":1}}]', 'reference $[0].boss.id: another User'],
    ['[{"name":"a"}]', 'required $[0].id'],
    ['[{"id":"x"}]', 'type $[0].id'],
    ['["x"]', 'type $[0]'],
    ['[true]', 'type $[0]'],
    ['[null]', 'type $[0]'],
    ['[1,1,{"id":1,"name":2}]', 'type $[2].name'],
    [
      '[1,{"id":2,"more":{"id":1}}]',
      'reference $[0]: no User has the id "1". It must stand whole in a part of the input that is read',
    ],
  ])('%s', (text, message) => {
    expect(messagesOf(() => deserialize([User], text))).toEqual([expect.stringContaining(message)]);
  });

  test('for one of the wrong class, before or after it', () => {
    const cat = '{"$type":"cat","name":"Tom"}';
    const dog = '{"$type":"dog","name":"Rex","mother":"Tom"}';
    const message = 'expected an object (Dog), but the id "Tom" is an instance of Cat.';
    expect(messagesOf(() => deserialize([Pet], `[${cat},${dog}]`))).toEqual([`reference $[1].mother: ${message}`]);
    expect(messagesOf(() => deserialize([Pet], `[${dog},${cat}]`))).toEqual([`reference $[0].mother: ${message}`]);
  });

  test('for two instances with one id, on writing', () => {
    expect(issuesOf(() => serialize([make(User, { id: 1 }), make(User, { id: 1 })]))).toEqual(['reference $[1].id']);
    expect(issuesOf(() => serialize([make(Cat, { name: 'a' }), make(Dog, { name: 'a' })]))).toEqual([
      'reference $[1].name',
    ]);
  });

  test('where an initial value would stand in for the id, or omit would drop it', () => {
    @JsonIdentity('id')
    class Row {
      id?: number = 0;
    }
    expect(issuesOf(() => deserialize([Row], '[{}]'))).toEqual(['required $[0].id']);
    expect(issuesOf(() => serialize(make(Row, { id: undefined })))).toEqual(['required $.id']);
    expect(messagesOf(() => serialize(new Row(), { omit: 'default' }))).toEqual([
      expect.stringMatching(/^required \$\.id.*'never'/),
    ]);
  });

  test('but an optional id may be absent until something links to the object', () => {
    @JsonContract()
    @JsonIdentity('id')
    class Draft {
      @JsonProperty(optional(nullable(Number))) id?: number | null;
    }
    const drafts = deserialize([Draft], '[{},{},{"id":null},{"id":null}]');
    expect(serialize(drafts)).toBe('[{},{},{"id":null},{"id":null}]');
    expect(issuesOf(() => serialize([drafts[0], drafts[0], drafts[2], drafts[2]]))).toEqual([
      'reference $[1]',
      'reference $[3]',
    ]);
  });

  test('and a very long one is over a limit', () => {
    expect(issuesOf(() => deserialize([Pet], JSON.stringify(['x'.repeat(1001)])))).toEqual(['limit $[0]']);
  });
});

describe('in a hierarchy or a union', () => {
  test.each(['internal', 'adjacent', 'external', 'fsharp'] as const)('links work in the %s style', (style) => {
    @JsonContract()
    @JsonIdentity('id')
    abstract class Node {
      @JsonProperty(nullable(() => Node)) next: Node | null = null;
      @JsonProperty(Number) id = 0;
    }
    configure(Node, { polymorphic: { style } });
    @JsonDerivedType('a')
    class A extends Node {}
    @JsonDerivedType('b')
    class B extends Node {}
    const a = make(A, { id: 1 });
    a.next = make(B, { id: 2, next: a });
    const [whole, link] = JSON.parse(serialize([a, a.next], { type: [Node] }));
    expect(link).toBe(2);
    const [b, copy] = deserialize([Node], JSON.stringify([link, whole]));
    expect([b instanceof B, copy instanceof A, copy.next === b, b.next === copy]).toEqual([true, true, true, true]);
    expect(issuesOf(() => serialize([new A(), new B()], { type: [Node] }))).toEqual([
      expect.stringMatching(/^reference \$\[1\]\./),
    ]);
  });

  test('only some classes need have the identity', () => {
    abstract class Actor {}
    @JsonDerivedType('robot')
    class Robot extends Actor {}
    @JsonDerivedType('person')
    @JsonIdentity('id')
    class Person extends Actor {
      id = 1;
    }
    const [robot, person] = [new Robot(), new Person()];
    const Tagged = taggedUnion('$type', [
      ['robot', Robot],
      ['person', Person],
    ]);
    for (const type of [Actor, Tagged]) {
      const text = serialize([robot, robot, person, person], { type: [type] });
      expect(text).toBe('[{"$type":"robot"},{"$type":"robot"},{"$type":"person","id":1},1]');
      const [first, second] = deserialize([type], '[1,{"$type":"person","id":1}]');
      expect([first === second, first instanceof Person]).toEqual([true, true]);
    }
  });

  test('a bare id must have only one meaning', () => {
    const user = make(User, { id: 1 });
    expect(modelError(() => serialize(user, { type: oneOf(User, Number) }))).toMatch(
      /bare id could also stand for a number/,
    );
    expect(modelError(() => deserialize(oneOf(nullable(User), Cat), '1'))).toMatch(
      /Put one @JsonIdentity on a base of both/,
    );
    expect(
      modelError(() =>
        deserialize(
          taggedUnion('t', [
            ['u', User],
            ['c', Cat],
          ]),
          '1',
        ),
      ),
    ).toMatch(/A union holds User/);
    const Choice = oneOf(User, literal('nobody'));
    expect(deserialize([Choice], '[1,"nobody",{"id":1}]')).toStrictEqual([user, 'nobody', user]);
  });
});

describe('with the other ways to read and write', () => {
  test('a cycle may pass through objects and arrays that have no identity', () => {
    const staff: User[] = [];
    staff.push(make(User, { id: 1, staff }));
    expect(serialize(staff)).toBe('[{"id":1,"name":"","staff":[1]}]');
  });

  test('the references option numbers the rest', () => {
    for (const references of ['preserve', 'preserveObjects', 'ignoreCycles'] as const) {
      const [ada, bob] = deserialize([User], serialize(team(), { references }), { references });
      expect([bob.boss === ada, ada.staff![0] === bob]).toEqual([true, true]);
    }
    const [link, whole] = deserialize([User], '{"$id":"1","$values":[5,{"$id":"2","id":5}]}', {
      references: 'preserve',
    });
    expect(link).toBe(whole);
  });

  test('a constructor and a hook get whole objects, whatever the order', () => {
    const seen: string[] = [];
    @JsonContract()
    @JsonIdentity('id')
    @JsonConstructor('id', 'parent')
    class Folder {
      @JsonProperty(String) readonly id: string;
      @JsonProperty(nullable(() => Folder)) readonly parent: Folder | null;
      readonly path: string;
      constructor(id: string, parent: Folder | null) {
        [this.id, this.parent, this.path] = [id, parent, `${parent?.path ?? ''}/${id}`];
        Object.freeze(this);
      }
      @JsonOnDeserialized note() {
        seen.push(this.path);
      }
    }
    deserialize([Folder], '[{"id":"c","parent":"b"},{"id":"b","parent":"a"},{"id":"a","parent":null}]');
    expect(seen).toEqual(['/a', '/a/b', '/a/b/c']);
    for (const text of ['[{"id":"a","parent":"a"}]', '["a",{"id":"a","parent":"b"},{"id":"b","parent":"a"}]'])
      expect(messagesOf(() => deserialize([Folder], text))).toEqual([
        expect.stringMatching(/cycle through a constructor/),
      ]);
  });

  test('an array that is streamed is one document, in which a link cannot name a later element', async () => {
    expect(await new Response(serializeStream(team())).text()).toBe(TEAM);
    const read = async (text: string, format?: 'ndjson') => {
      const users: User[] = [];
      for await (const user of deserializeStream(User, new Response(text), { format })) users.push(user);
      return users;
    };
    const [ada, bob] = await read(TEAM);
    expect(ada.staff![0]).toBe(bob);
    await expect(read('[{"id":1,"boss":2},{"id":2}]')).rejects.toThrow(/\$\[0\]\.boss.*same element or an earlier one/);
    await expect(read('[{"id":1},{"id":1}]')).rejects.toThrow(/\$\[1\]\.id .*another User/);
    await expect(read('[{"id":1},{"id":2,"boss":3,"staff":[{"id":3,"name":4}]}]')).rejects.toThrow(
      /\$\[1\]\.staff\[0\]\.name/,
    );
    expect(await read('{"id":1}\n{"id":1}\n', 'ndjson')).toHaveLength(2);
  });

  test('populate links to its instance, and replaces a linked one in place of changing it', () => {
    const [ada, bob] = team();
    populate(bob, '{"boss":{"id":3,"name":"Cy","staff":[2]}}');
    expect([ada.id, ada.name, bob.boss!.name]).toEqual([1, 'Ada', 'Cy']);
    expect(bob.boss!.staff![0]).toBe(bob);
    populate(ada, '{"id":8,"boss":9,"staff":[8,{"id":9}]}');
    expect([ada.staff![0] === ada, ada.staff![1] === ada.boss]).toEqual([true, true]);
  });

  test('fromPlain takes one object in two places, a cycle, and rows that have getters', () => {
    const shared: Record<string, unknown> = { id: 1 };
    shared.boss = shared;
    class Row {
      get id() {
        return 2;
      }
    }
    const [link, a, b, row] = fromPlain([User], [2, shared, shared, new Row()]);
    expect([a === b, a.boss === a, link === row]).toEqual([true, true, true]);
  });

  test('a form may name an id', () => {
    const user = fromForm(User, new URLSearchParams('id=1&boss=2&staff[0].id=2&staff[0].boss=1'));
    expect([user.boss === user.staff![0], user.boss!.boss === user]).toEqual([true, true]);
  });

  test("a document's matches may link to each other", () => {
    const [link, whole] = JsonDocument.parse('{"a":1,"b":{"id":1}}').query('$.*', User);
    expect(link).toBe(whole);
  });
});

test('an id that cannot serve is a model error', () => {
  @JsonContract()
  @JsonIdentity('id')
  class Pair {
    @JsonProperty([Number]) id = [1];
  }
  expect(modelError(() => serialize(new Pair()))).toMatch(/^Pair\.id is the identity .* string or a number/);
  @JsonContract()
  @JsonIdentity('id')
  class Hidden {
    @JsonProperty({ type: Number, groups: ['admin'] }) id = 1;
  }
  expect(modelError(() => serialize(new Hidden()))).toMatch(/must be written/);
  expect(modelError(() => deserialize(Hidden, '{}'))).toMatch(/must be read/);
  expect(modelError(() => JsonIdentity(User as never))).toMatch(/the key of the id must be a string/);
});

describe('a cycle that a link leads into', () => {
  const ring = (length: number) =>
    JSON.stringify(
      Array.from({ length }, (_, id) => ({ id, prev: (id + length - 1) % length, next: (id + 1) % length })),
    );

  test.each([3, 3000])('of %d objects shows each hook the ids of its neighbours', (length) => {
    @JsonContract()
    @JsonIdentity('id')
    class Item {
      @JsonProperty(Number) id = -1;
      @JsonProperty(() => Item) prev!: Item;
      @JsonProperty(() => Item) next!: Item;
      seen: number[] = [];
      @JsonOnDeserialized look() {
        this.seen = [this.prev.id, this.next.id];
      }
    }
    const items = deserialize([Item], ring(length));
    expect(items.map(({ seen }) => seen)).toEqual(items.map(({ prev, next }) => [prev.id, next.id]));
  });

  test('may be long, and of a class that takes its id as an argument', () => {
    let made = 0;
    @JsonContract()
    @JsonIdentity('id')
    @JsonConstructor('id')
    class Item {
      @JsonProperty(Number) readonly id: number;
      @JsonProperty(() => Item) prev!: Item;
      @JsonProperty(() => Item) next!: Item;
      constructor(id: number) {
        this.id = id;
        made++;
      }
    }
    const items = deserialize([Item], ring(3000));
    expect(items.every((item, id) => item.id === id && item.next.prev === item)).toBe(true);
    expect(made).toBe(3000);
  });
});

test('a long chain of links may pass through converters', () => {
  const Boxed = converter(
    main.linkTo(() => Item),
    { read: (item) => [item], write: ([item]: Item[]) => item },
  );
  @JsonContract()
  @JsonIdentity('id')
  class Item {
    @JsonProperty(Number) id!: number;
    @JsonProperty(optional(() => Boxed)) next?: unknown[];
  }
  const items = deserialize(
    [Item],
    JSON.stringify(Array.from({ length: 3000 }, (_, id) => ({ id, next: id < 2999 ? id + 1 : undefined }))),
  );
  expect(items[2998].next![0]).toBe(items[2999]);
});

test("a link to a generic class's instance needs the same member types", () => {
  @JsonIdentity('id')
  class Box {
    id = 0;
    value: unknown;
  }
  const [Text, Day] = [main.generic(Box, { value: String }), main.generic(Box, { value: Date })];
  const text = '[{"id":1,"value":"a"},1]';
  expect(issuesOf(() => deserialize(main.tupleOf(Text, Day), text))).toEqual(['reference $[1]']);
  const [whole, link] = deserialize([Text], text);
  expect(link).toBe(whole);
});

test('an object that comes again with another id is an issue', async () => {
  function* rows() {
    const row = new User();
    for (row.id = 1; row.id < 3; row.id++) yield row;
  }
  await expect(new Response(serializeStream(rows())).text()).rejects.toThrow(
    /\$\[1\].*written before, with the id "1"/,
  );
});

test('an instance under Unknown neither takes nor gives a link', () => {
  const user = make(User, { id: 1 });
  const whole = '{"id":1,"name":""}';
  const type = main.tupleOf(main.Unknown, User, main.Unknown, User);
  expect(serialize([user, user, user, user], { type })).toBe(`[${whole},${whole},${whole},1]`);
});

test('a union is refused wherever a bare id has two meanings', () => {
  for (const type of [
    oneOf([Number], [User]),
    oneOf(User, main.Unknown),
    oneOf(main.recordOf(User), main.recordOf(Pet)),
  ])
    expect(modelError(() => deserialize(type, '1'))).toMatch(/A union holds User/);
  expect(modelError(() => deserialize(oneOf(User, String), '"1"', main.presets.web))).toMatch(/A union holds User/);
  expect(deserialize(oneOf(User, String), '"1"')).toBe('1');
});

test('fromPlain knows the ids of the instances that it is given', () => {
  const user = make(User, { id: 1 });
  expect(fromPlain([User], [1, user, 1, user]).map((one) => one === user)).toEqual([true, true, true, true]);
  expect(issuesOf(() => fromPlain([User], [user, make(User, { id: 1 }), { id: 1 }]))).toEqual([
    'reference $[1]',
    'reference $[2].id',
  ]);

  @JsonContract()
  @JsonIdentity('id')
  class Account {
    @JsonProperty(Number) id = 1;
    @JsonProperty({ type: String, groups: ['admin'] }) role = 'none';
  }
  const given = make(Account, { role: 'root' });
  const [link, copy] = fromPlain([Account], [1, given]);
  expect([link === copy, copy.role]).toEqual([true, 'none']);
});

test('an id that is too long is not written either', () => {
  expect(issuesOf(() => serialize(make(Cat, { name: 'x'.repeat(1001) })))).toEqual(['limit $']);
});
