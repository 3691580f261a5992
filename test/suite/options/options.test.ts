import {
  DateOnly,
  JsonConstructor,
  JsonDerivedType,
  JsonIgnore,
  JsonProperty,
  JsonRequired,
  configure,
  contractOf,
  createSerializer,
  deserialize,
  presets,
  serialize,
  setOf,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, modelError } from '../support.js';

class User {
  firstName = 'a';
  age = 0;
}

describe('checking', () => {
  test.each<[string, unknown]>([
    ['naming', 'camelcase'],
    ['caseInsensitive', 'false'],
    ['unknownProperties', true],
    ['omit', null],
    ['references', 'Preserve'],
    ['assumeTimeZone', 'Europe/Berlin'],
    ['indent', 11],
    ['indent', -1],
    ['indent', '2'],
    ['indent', [2]],
    ['escape', 'ascii'],
    ['encoding', 'utf-9'],
    ['converters', [[User, {}]]],
    ['groups', 'admin'],
    ['version', NaN],
    ['maxDepth', 0],
    ['maxIssues', 1.5],
    ['maxBytes', '1mb'],
    ['compile', 0],
  ])('%s: %o is refused every time', (name, value) => {
    expect(modelError(() => serialize(1, { [name]: value }))).toContain(`serialize: ${name} must be `);
    expect(modelError(() => deserialize(Number, '1', { [name]: value }))).toContain(`deserialize: ${name} must be `);
  });

  test('a value that holds itself is refused like any other', () => {
    const naming: any = {};
    naming.self = naming;
    expect(modelError(() => serialize(1, { naming }))).toContain('naming must be');
  });

  test('a wrong type option is refused, also when the other options are cached', () => {
    serialize(1, { indent: 1 });
    expect(modelError(() => serialize(1, { indent: 1, type: 'User' as any }))).toContain('found the string "User"');
  });

  test('undefined means the default', () => {
    expect(serialize(new User(), { naming: undefined, maxDepth: undefined, type: undefined })).toBe(
      '{"firstName":"a","age":0}',
    );
  });

  test('presets are frozen plain objects', () => {
    expect(presets).toStrictEqual({
      strict: { unknownProperties: 'error', duplicateProperties: 'error', caseInsensitive: false, strictNulls: true },
      web: { naming: 'camelCase', caseInsensitive: true, numbersFromStrings: true },
      lenient: { allowComments: true, allowTrailingCommas: true, numbersFromStrings: true },
    });
    expect(Object.values(presets).every(Object.isFrozen)).toBe(true);
  });
});

describe('caching', () => {
  function counted() {
    const naming = Object.assign((key: string) => (naming.calls++, key), { calls: 0 });
    return naming;
  }

  test('inline options and types cost no rebuild, whatever their order or the text options', () => {
    const naming = counted();
    serialize(deserialize(setOf(User), '[{}]', { naming, groups: ['a'] }), { naming, groups: ['a'] });
    const { calls } = naming;
    serialize(deserialize(setOf(User), '[{}]', { groups: ['a'], naming }), { naming, groups: ['a'], indent: 2 });
    expect(calls).toBeGreaterThan(0);
    expect(naming.calls).toBe(calls);
  });

  test('the cache is bounded', () => {
    const naming = counted();
    serialize(new User(), { naming });
    const { calls } = naming;
    for (let version = 0; version < 1000; version++) serialize(1, { version });
    serialize(new User(), { naming });
    expect(naming.calls).toBe(calls * 2);
  });

  test('a change to an options object is seen', () => {
    class Row {
      @JsonProperty({ groups: ['a'] }) inA = 1;
    }
    const options = { groups: ['b'], indent: 0 };
    expect(serialize(new Row(), options)).toBe('{}');
    options.groups.push('a');
    options.indent = 1;
    expect(serialize(new Row(), options)).toBe('{\n "inA": 1\n}');
    expect(serialize(new Row(), { groups: ['b'], indent: 0 })).toBe('{}');
  });

  test('a change to the rules of a base that is in use is seen, by a bound serializer too', () => {
    class Base {
      hash = 'h';
    }
    class Sub extends Base {}
    const json = createSerializer({ omit: 'null' });
    expect(json.serialize(new Sub())).toBe('{"hash":"h"}');
    configure(Base, { properties: { hash: { ignore: true } } });
    expect(json.serialize(new Sub())).toBe('{}');
  });

  test('a call inside a call keeps its own state', () => {
    class Outer {
      @JsonProperty get inner() {
        return serialize([new User()], { references: 'preserve', omit: 'default' });
      }
      @JsonProperty({ type: User, order: 1 }) user = new User();
    }
    expect(JSON.parse(serialize(new Outer(), { references: 'preserve', omit: 'default' }))).toEqual({
      $id: '1',
      inner: '{"$id":"1","$values":[{"$id":"2","firstName":"a"}]}',
      user: { $id: '2', firstName: 'a' },
    });
  });
});

describe('createSerializer', () => {
  const json = createSerializer({ naming: 'snake_case', omit: 'default' });
  const text = '{"first_name":"b"}';
  const user = make(User, { firstName: 'b' });

  test('binds every function, and they need no `this`', () => {
    const { serialize, serializeToBytes, toPlain, deserialize, fromPlain, tryDeserialize, tryFromPlain } = json;
    expect([serialize(user), Buffer.from(serializeToBytes(user)).toString()]).toEqual([text, text]);
    expect(toPlain(user)).toEqual({ first_name: 'b' });
    expect([deserialize(User, text), fromPlain(User, toPlain(user))]).toStrictEqual([user, user]);
    expect(tryDeserialize(User, text)).toEqual({ ok: true, value: user });
    expect(tryFromPlain(User, toPlain(user))).toEqual({ ok: true, value: user });
    expect(json.populate(new User(), text)).toEqual(user);
    expect(json.createDefault(User)).toStrictEqual(new User());
    expect(json.contractOf(User).members[0].name).toBe('first_name');
  });

  test("a call's options lie over the bound ones", () => {
    expect(json.serialize(user, { naming: 'kebab-case' })).toBe('{"first-name":"b"}');
    expect(json.serialize(user)).toBe(text);
    expect(modelError(() => json.serialize(user, 1 as any))).toContain('the options must be an object');
  });

  test('its options are a frozen copy', () => {
    const options = { ...presets.strict, groups: ['a'] };
    const strict = createSerializer(options);
    options.groups.push('b');
    expect(strict.options).toEqual({ ...presets.strict, groups: ['a'] });
    expect(Object.isFrozen(strict.options)).toBe(true);
    expect(issuesOf(() => strict.deserialize(User, '{"x":1}'))).toEqual(['unknown-property $.x']);
    expect(createSerializer().options).toEqual({});
  });

  test('a single value is not mistaken for swapped arguments', () => {
    expect(issuesOf(() => json.serialize(function handler() {}))).toEqual(['unsupported $']);
  });
});

describe('contractOf', () => {
  @JsonDerivedType(() => Dog, 'dog')
  abstract class Animal {
    @JsonRequired @JsonProperty('born_on', DateOnly) bornOn?: DateOnly = undefined;
    @JsonIgnore cache = new Map();
    petName = '';
    note = null;
  }
  class Dog extends Animal {}

  test('shows the members under the options', () => {
    expect(contractOf(Dog, { naming: 'kebab-case', unknownProperties: 'error' })).toMatchObject({
      type: Dog,
      isComplete: true,
      unknownProperties: 'error',
      members: [
        { key: 'bornOn', name: 'born_on', type: DateOnly, typeSource: 'declared', required: true, keepsNull: false },
        { key: 'cache', isRead: false, isWritten: false },
        { key: 'petName', name: 'pet-name', path: ['pet-name'], type: String, typeSource: 'initial' },
        { key: 'note', type: undefined, typeSource: 'none', keepsNull: true },
      ],
    });
  });

  test('shows the hierarchy', () => {
    const derivedTypes = [{ type: Dog, tag: 'dog' }];
    expect(contractOf(Animal).polymorphism).toMatchObject({ isBase: true, discriminator: '$type', derivedTypes });
    expect(contractOf(Dog).polymorphism).toMatchObject({ isBase: false, derivedTypes });
    expect(contractOf(User).polymorphism).toBeUndefined();
  });

  test('is read-only throughout', () => {
    const thawed = (value: unknown): boolean =>
      typeof value === 'object' && value !== null && (!Object.isFrozen(value) || Object.values(value).some(thawed));
    class Lists {
      @JsonProperty({ type: [[Number]], aliases: ['b'] }) a: number[][] = [];
    }
    expect([contractOf(Animal), contractOf(Lists)].map(thawed)).toEqual([false, false]);
  });

  test('says when undecorated fields cannot be known, whatever was read before', () => {
    @JsonConstructor('id')
    class Row {
      label = '';
      constructor(readonly id: number) {}
    }
    expect(contractOf(Row)).toMatchObject({ isComplete: false, constructorMembers: ['id'], members: [{ key: 'id' }] });
    deserialize(Row, '{"id":1}');
    expect(contractOf(Row)).toMatchObject({ isComplete: false, members: [{ key: 'id' }] });
  });
});
