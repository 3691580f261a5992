import {
  JsonConstructor,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonProperty,
  type JsonOptions,
  Unknown,
  arrayOf,
  deserialize,
  fromPlain,
  mapOf,
  nullable,
  oneOf,
  populate,
  recordOf,
  serialize,
  setOf,
  shape,
  toPlain,
  tupleOf,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { deepFreeze, issuesOf, make, messagesOf, reorderKeys } from '../support.js';

const preserve: JsonOptions = { references: 'preserve' };
const preserveObjects: JsonOptions = { references: 'preserveObjects' };
const ignoreCycles: JsonOptions = { references: 'ignoreCycles' };

class Node {
  @JsonProperty name?: string;
  @JsonProperty(() => Node) next?: Node | null;
  @JsonProperty(() => [Node]) items?: Node[];
  @JsonIgnore cache?: unknown;
}

function family() {
  const parent = make(Node, { name: 'p' });
  const child = make(Node, { name: 'c', next: parent });
  parent.items = [child, child];
  return parent;
}

describe('by default', () => {
  test('a cycle shows its path and names the option', () => {
    expect(messagesOf(() => serialize({ root: family() }))[0]).toBe(
      "cycle $.root.items[0].next: this refers back to $.root, which makes a cycle. Set references to 'preserve' or 'ignoreCycles'.",
    );
  });

  test.each<[string, () => object, string]>([
    ['an array', (list: unknown[] = []) => (list.push(list), list), '$[0]'],
    ['a plain object', (plain: any = {}) => (plain.self = plain), '$.self'],
    ['a Map', (map = new Map()) => map.set('self', map), '$.self'],
    ['a Set', (set = new Set()) => set.add(set), '$[0]'],
  ])('a cycle through %s is found', (_, build, path) => {
    expect(issuesOf(() => serialize(build()))).toEqual([`cycle ${path}`]);
    expect(serialize(build(), ignoreCycles)).toMatch(/^(\[null\]|\{"self":null\})$/);
    expect(serialize(build(), preserve)).toContain('{"$ref":"1"}');
  });

  @JsonDerivedType(() => Base, 'base')
  class Base {}

  test.each([
    [Node, '{"$ref":"1"}', '$ref'],
    [Node, '{"$id":"1","$values":[]}', '$values'],
    [Base, '{"$ref":"1"}', '$ref'],
    [[Node], '{"$id":"1","$values":[]}', '$values'],
    [setOf(String), '{"$ref":"1"}', '$ref'],
    [recordOf(String), '{"$ref":"1"}', '$ref'],
    [mapOf(String, Unknown), '{"$id":"1","$values":[]}', '$values'],
  ] as const)('reference metadata is refused: %#', (type, text, name) => {
    for (const options of [undefined, ignoreCycles]) {
      expect(messagesOf(() => deserialize(type, text, options))).toEqual([
        `reference $: found ${name}, which is reference metadata. Set references to 'preserve' to read it.`,
      ]);
    }
  });

  test.each([true, false])('a $ref that is no id is data, or an unknown property, with compile: %s', (compile) => {
    const pointer = { $ref: '#/a' };
    const type = recordOf(Unknown);
    expect(deserialize(type, serialize(pointer, { type, compile }), { compile })).toEqual(pointer);
    expect(deserialize(mapOf(String, String), '{"$ref":"a.json"}', { compile }).get('$ref')).toBe('a.json');

    const Titled = shape({ title: String });
    const text = '{"$ref":"#/a","title":"t"}';
    expect(deserialize(Titled, text, { compile })).toEqual({ title: 't' });
    expect(issuesOf(() => deserialize(Titled, text, { compile, unknownProperties: 'error' }))).toEqual([
      'unknown-property $.$ref',
    ]);
    expect(deserialize(oneOf(Node, shape({ $ref: String })), '{"$ref":"#/a","note":1}', { compile })).toEqual(pointer);

    class Open {
      title = '';
      @JsonExtensionData rest = {};
    }
    expect(deserialize(Open, '{"$ref":"#/a"}', { compile }).rest).toEqual(pointer);
    expect(populate(new Open(), text, { compile })).toEqual({ title: 't', rest: pointer });
    for (const link of ['{"$ref":"#/a"}', '{"$ref":"1","title":"t"}'])
      expect(issuesOf(() => deserialize(Node, link, { compile }))).toEqual(['reference $']);
  });

  test('$ref beside other keys of a record, or inside Unknown, is data', () => {
    expect(deserialize(recordOf(String), '{"$ref":"#/a","title":"t"}')).toEqual({ $ref: '#/a', title: 't' });
    expect(deserialize(Unknown, '{"$ref":"#/a"}', preserve)).toEqual({ $ref: '#/a' });
  });
});

describe('ignoreCycles', () => {
  test('writes null at the point of return, and repeats what is merely shared', () => {
    expect(serialize(family(), ignoreCycles)).toBe(
      '{"name":"p","items":[{"name":"c","next":null},{"name":"c","next":null}]}',
    );
    expect(serialize(family(), { ...ignoreCycles, omit: 'null' })).toBe(
      '{"name":"p","items":[{"name":"c"},{"name":"c"}]}',
    );
  });

  test('accepts null for any class or collection, and for no scalar', () => {
    const options = { ...ignoreCycles, strictNulls: true };
    expect(deserialize([Node], '[null,{"next":null,"items":null}]', options)).toEqual([
      null,
      { next: null, items: null },
    ]);
    expect(issuesOf(() => deserialize([Date], '[null]', options))).toEqual(['type $[0]']);
  });

  test('cuts a cycle inside Unknown, which the other modes refuse', () => {
    const plain: any = {};
    plain.self = plain;
    expect(serialize(plain, { ...ignoreCycles, type: Unknown })).toBe('{"self":null}');
    expect(issuesOf(() => serialize(plain, { ...preserve, type: Unknown }))).toEqual(['cycle $.self']);
  });
});

describe('preserving', () => {
  const wrapped =
    '{"$id":"1","name":"p","items":{"$id":"2","$values":[{"$id":"3","name":"c","next":{"$ref":"1"}},{"$ref":"3"}]}}';
  const bare = '{"$id":"1","name":"p","items":[{"$id":"2","name":"c","next":{"$ref":"1"}},{"$ref":"2"}]}';

  test('each mode writes its form', () => {
    expect(serialize(family(), preserve)).toBe(wrapped);
    expect(serialize(family(), preserveObjects)).toBe(bare);
    expect(toPlain(family(), preserve)).toEqual(JSON.parse(wrapped));
  });

  test.each([wrapped, bare, reorderKeys(wrapped), reorderKeys(bare)])('both modes read %s', (text) => {
    for (const mode of [preserve, preserveObjects]) {
      const options = { ...mode, unknownProperties: 'error' } as const;
      for (const parent of [deserialize(Node, text, options), fromPlain(Node, deepFreeze(JSON.parse(text)), options)]) {
        expect(parent.items![0]).toBe(parent.items![1]);
        expect(parent.items![0].next).toBe(parent);
      }
    }
  });

  test('ids start again with each call, and scalars and dates get none', () => {
    const date = new Date(0);
    const text = '{"$id":"1","$values":["1970-01-01T00:00:00.000Z","1970-01-01T00:00:00.000Z"]}';
    expect([serialize([date, date], preserve), serialize([date, date], preserve)]).toEqual([text, text]);
  });

  test.each([
    ['arrays', [Number], [1]],
    ['sets', setOf(Number), new Set([1])],
    ['records', recordOf(Number), { 7: 1, a: 2 }],
    ['maps', mapOf(Number, Number), new Map([[7, 1]])],
    ['untyped arrays', Array, [1, [2]]],
  ] as const)('%s keep their identity', (_, type, value) => {
    const text = serialize([value, value], { ...preserve, type: [type] });
    expect(text).toMatch(/^\{"\$id":"1","\$values":\[\{"\$id":"2",.*,\{"\$ref":"2"\}\]\}$/);
    const reversed = JSON.stringify(JSON.parse(text).$values.reverse());
    for (const [first, second] of [text, reversed].map((input) => deserialize([type], input, preserve))) {
      expect(first).toStrictEqual(value);
      expect(second).toBe(first);
    }
  });

  test('untyped members share arrays, and refuse a $ref to an object', () => {
    class Loose {
      a: unknown = null;
      b: unknown = null;
      @JsonProperty(Node) node?: Node;
    }
    const read = deserialize(Loose, '{"a":{"$ref":"1"},"b":{"$id":"1","$values":[1]}}', preserve);
    expect(read.a).toEqual([1]);
    expect(read.a).toBe(read.b);
    expect(issuesOf(() => deserialize(Loose, '{"a":{"$ref":"1"},"node":{"$id":"1"}}', preserve))).toEqual(['type $.a']);
  });

  test('preserve: false leaves one array bare', () => {
    const type = arrayOf(Node, { preserve: false });
    expect(serialize([new Node()], { ...preserve, type })).toBe('[{"$id":"1"}]');
  });

  test('a cycle through bare collections alone is an issue', () => {
    const list: unknown[] = [];
    list.push(list);
    expect(messagesOf(() => serialize(list, preserveObjects))[0]).toMatch(/^cycle \$\[0\]: .*references: 'preserve'/);
  });

  test('a bare array may be met again beyond an object that has an id', () => {
    const items: Node[] = [];
    items.push(make(Node, { items }));
    expect(serialize(items, preserveObjects)).toBe('[{"$id":"1","items":[{"$ref":"1"}]}]');
  });

  test.each(['$id', '$ref', '$values'])('the dictionary key %s cannot be written', (key) => {
    expect(issuesOf(() => serialize({ [key]: 1 }, preserve))).toEqual([`reference $.${key}`]);
  });
});

describe('forward references', () => {
  test.each([
    ['an unknown property', '{"next":{"$ref":"9"},"other":[{"deep":{"$id":"9","name":"n"}}]}'],
    ['an ignored member', '{"cache":{"$id":"9","name":"n"},"next":{"$ref":"9"}}'],
  ])('the $id may lie in %s', (_, text) => {
    expect(deserialize(Node, text, preserve)).toStrictEqual(make(Node, { next: make(Node, { name: 'n' }) }));
  });

  test('an issue in the target is reported once, where the target stands', () => {
    const text = '[{"$ref":"1"},{"next":{"$id":"1","name":{}}},{"$ref":"1"}]';
    expect(issuesOf(() => deserialize([Node], text, preserve))).toEqual(['type $[1].next.name']);
  });

  test('a reference to a skipped item is skipped too, or refused', () => {
    class Page {
      @JsonProperty(arrayOf(Node, { skipInvalid: true })) items: Node[] = [];
      @JsonProperty(Node) first?: Node;
    }
    const items = '"items":[{"$id":"1","next":1},{"$ref":"1"},{"$id":"2"}]';
    expect(deserialize(Page, `{${items}}`, preserve).items).toHaveLength(1);
    expect(issuesOf(() => deserialize(Page, `{${items},"first":{"$ref":"1"}}`, preserve))).toEqual([
      'type $.items[0].next',
    ]);
  });

  @JsonDerivedType(() => Link, 'link')
  abstract class Chain {
    @JsonProperty(() => Chain) next?: Chain;
  }
  class Link extends Chain {}

  test.each([Node, Chain])('a ring of 5,000 forward references needs no deep stack: %o', (type) => {
    const size = 5000;
    const ring = Array.from({ length: size }, (_, at) => ({
      $id: `${at}`,
      $type: 'link',
      next: { $ref: `${(at + 1) % size}` },
    }));
    const nodes = deserialize([type], JSON.stringify(ring), preserve);
    expect(nodes.filter((node, at) => node.next === nodes[(at + 1) % size])).toHaveLength(size);
  });

  test('a long chain through an ignored part is read to its end', () => {
    const cache = Array.from({ length: 3000 }, (_, at) => ({ $id: `${at}`, items: [{ $ref: `${at + 1}` }] }));
    const plain = { items: [{ $ref: '0' }], cache: [...cache, { $id: '3000', name: 'end' }] };
    let node = fromPlain(Node, plain, preserve);
    while (node.items) node = node.items[0];
    expect(node.name).toBe('end');
  });
});

describe('one value under two declared types', () => {
  class Person {
    name = '';
  }
  class Employee extends Person {
    salary = 0;
  }
  @JsonDerivedType(() => Dog, 'dog')
  abstract class Animal {}
  class Dog extends Animal {
    breed = '';
  }

  test('a $ref may name a subclass, whichever member is declared first', () => {
    class Team {
      @JsonProperty(Person) contact?: Person;
      @JsonProperty(Employee) boss?: Employee;
    }
    const team = deserialize(Team, '{"boss":{"$id":"1","salary":5},"contact":{"$ref":"1"}}', preserve);
    expect(team.boss).toStrictEqual(make(Employee, { salary: 5 }));
    expect(team.contact).toBe(team.boss);
  });

  test('a $ref at a base may name an untagged leaf, whatever the key order', () => {
    class Home {
      @JsonProperty(Dog) dog?: Dog;
      @JsonProperty(Animal) pet?: Animal;
    }
    const rex = new Dog();
    const type = recordOf(Home);
    const text = serialize({ a: make(Home, { dog: rex }), b: make(Home, { pet: rex }) }, { ...preserve, type });
    for (const homes of [text, reorderKeys(text)].map((input) => deserialize(type, input, preserve))) {
      expect(homes.a.dog).toBeInstanceOf(Dog);
      expect(homes.b.pet).toBe(homes.a.dog);
    }
  });

  test('a forward $ref finds the type of its target through tuples, wrapped arrays and tags', () => {
    @JsonDerivedType(() => Firm, 'firm')
    abstract class Party {}
    class Firm extends Party {
      @JsonProperty([nullable(Employee)]) staff: (Employee | null)[] = [];
    }
    const text = '[{"$ref":"1"},{"$type":"firm","staff":{"$values":[{"$id":"1","salary":5}]}}]';
    const [contact, firm] = deserialize(tupleOf(Person, Party), text, preserve);
    expect(contact).toStrictEqual(make(Employee, { salary: 5 }));
    expect((firm as Firm).staff[0]).toBe(contact);
  });

  class Lists {
    @JsonProperty([Employee]) staff?: Employee[];
    @JsonProperty([nullable(Person)]) people?: (Person | null)[];
    @JsonProperty([Dog]) dogs?: Dog[];
    @JsonProperty([[Number]]) grid?: number[][];
    @JsonProperty([[nullable(Number)]]) sparse?: (number | null)[][];
    loose: unknown = null;
    @JsonProperty([String]) words?: string[];
    @JsonProperty(setOf(String)) set?: Set<string>;
    @JsonProperty(recordOf(Employee)) byName?: Record<string, Employee>;
    @JsonProperty(recordOf(Person)) directory?: Record<string, Person>;
    @JsonProperty(mapOf(String, Person)) map?: Map<string, Person>;
  }
  const sharing = (first: string, json: string, second: string) =>
    deserialize(Lists, `{"${first}":{"$id":"1",${json}},"${second}":{"$ref":"1"}}`, preserve) as any;

  test.each([
    ['staff', '"$values":[{}]', 'people'],
    ['grid', '"$values":[[1]]', 'sparse'],
    ['loose', '"$values":["a"]', 'words'],
    ['byName', '"a":{}', 'directory'],
    ['staff', '"$values":[]', 'dogs'],
  ])('%s holding %s may also stand at %s', (first, json, second) => {
    const lists = sharing(first, json, second);
    expect(lists[first]).toBeTypeOf('object');
    expect(lists[second]).toBe(lists[first]);
  });

  test.each([
    ['staff', '"$values":[{}]', 'dogs'],
    ['loose', '"$values":[1]', 'words'],
    ['words', '"$values":["a"]', 'set'],
    ['byName', '"a":{}', 'map'],
  ])('%s holding %s may not stand at %s', (first, json, second) => {
    const [message] = messagesOf(() => sharing(first, json, second));
    expect(message).toContain(`reference $.${second}: `);
    expect(message).not.toMatch(/expected (.*), but the id "1" is \1\.$/);
  });
});

describe('reference issues', () => {
  test.each([
    ['{"next":{"$ref":"9"}}', 'reference $.next: no object has the $id "9" that $ref names.'],
    ['{"next":{"$ref":"__proto__"}}', 'reference $.next: no object has the $id "__proto__" that $ref names.'],
    ['{"$id":"1","next":{"$id":"1"}}', 'reference $.next: more than one object has the $id "1".'],
    [
      '{"next":{"$ref":"1"},"cache":[{"$id":"1"},{"$id":"1"}]}',
      'reference $.next: more than one object has the $id "1".',
    ],
    ['{"$id":"1","items":{"$ref":"1"}}', 'reference $.items: expected an array, but the id "1" is an object (Node).'],
    ['{"$id":1}', 'reference $: $id must be a string, found the number 1.'],
    ['{"next":{"$ref":null}}', 'reference $.next: $ref must be a string, found null.'],
    [
      '{"$id":"1","next":{"$ref":"1","name":"a"}}',
      'reference $.next: an object with $ref may have no other property, since it would be lost.',
    ],
    [
      '{"items":{"$values":[],"size":0}}',
      'reference $.items: an object with $values may have no other property than $id.',
    ],
    ['{"items":{"$id":"1","$values":1}}', 'type $.items.$values: expected an array, found the number 1.'],
    ['{"items":{"$id":"1"}}', 'type $.items: expected an array, found an object.'],
    ['{"items":{"$values":[1]}}', 'type $.items.$values[0]: expected an object (Node), found the number 1.'],
    ['{"next":{"$id":"1","$values":[]}}', 'type $.next: expected an object, found $values, which stands for an array.'],
  ])('%s', (text, message) => {
    expect(messagesOf(() => deserialize(Node, text, preserve))).toEqual([message]);
  });

  test('a forward $ref to a value of another type blames the $ref, not the value', () => {
    const text = '{"next":{"$ref":"1"},"items":{"$id":"1","$values":[]}}';
    expect(issuesOf(() => deserialize(Node, text, preserve))).toEqual(['reference $.next']);
  });

  test('a wrapped array is not a dictionary', () => {
    expect(issuesOf(() => deserialize(recordOf(Unknown), '{"$id":"1","$values":[]}', preserve))).toEqual(['type $']);
  });

  test('a cycle through constructor arguments', () => {
    @JsonConstructor(['inner', () => Wrapper])
    class Wrapper {
      constructor(readonly inner?: unknown) {}
    }
    expect(messagesOf(() => deserialize(Wrapper, '{"$id":"1","inner":{"$ref":"1"}}', preserve))).toEqual([
      `reference $.inner: $ref "1" makes a cycle through a constructor's arguments. Take the member out of @JsonConstructor or create.`,
    ]);
  });
});
