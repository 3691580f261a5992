import {
  type ClassRules,
  type JsonOptions,
  configure,
  converter,
  deserialize,
  serialize,
  validated,
  Unknown,
  oneOf,
  shape,
  JsonProperty,
  JsonConstructor,
  JsonOnDeserialized,
  JsonOnSerializing,
  JsonModelError,
  JsonExtensionData,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../support/issues.js';

const cause = new Error('no good');
const fail = (): never => {
  throw cause;
};

function itemWith(rules: ClassRules<any>) {
  class Item {
    n = 1;
    constructor(n?: number) {
      if (n !== undefined) fail();
    }
    get trap() {
      return fail();
    }
    set trap(_) {
      fail();
    }
    fail() {
      fail();
    }
  }
  configure(Item, rules);
  return Item;
}

describe('an exception becomes an issue with its path and cause', () => {
  const expectIssues = (action: () => unknown, below: string, what: string) => {
    const error = refusal(action);
    const message = `${what} threw: no good.`;
    expect(error.issues).toMatchObject(
      [0, 1].map((at) => ({ code: 'invalid', path: `$[${at}]${below}`, message, cause })),
    );
    expect(error.cause).toBe(cause);
  };
  const checked = { properties: { n: { type: validated(Number, fail) } } };

  test.each<[string, string, ClassRules<any>]>([
    ['the converter', '.n', { properties: { n: { converter: converter(Number, { read: fail }) } } }],
    ['the converter', '', { converter: converter(Unknown, { read: fail }) }],
    ['the check', '.n', checked],
    ['the constructor of Item', '', { constructorMembers: ['n'] }],
    ['the create function of Item', '', { create: fail }],
    ['setting Item.trap', '.trap', { properties: { trap: {} } }],
    ['the onDeserializing hook of Item', '', { hooks: { onDeserializing: ['fail'] } }],
    ['the onDeserialized hook of Item', '', { hooks: { onDeserialized: ['fail'] } }],
  ])('reading: %s at $[i]%s', (what, below, rules) => {
    expectIssues(() => deserialize([itemWith(rules)], '[{"n":1,"trap":1},{"n":1,"trap":1}]'), below, what);
  });

  test.each<[string, string, ClassRules<any>]>([
    ['the converter', '.n', { properties: { n: { converter: converter(Number, { write: fail }) } } }],
    ['the check', '.n', checked],
    ['getting Item.trap', '.trap', { properties: { trap: {} } }],
    ['the ignore condition of Item.n', '.n', { properties: { n: { ignore: fail } } }],
    ['the onSerializing hook of Item', '', { hooks: { onSerializing: ['fail'] } }],
    ['the onSerialized hook of Item', '', { hooks: { onSerialized: ['fail'] } }],
  ])('writing: %s at $[i]%s', (what, below, rules) => {
    const Item = itemWith(rules);
    expectIssues(() => serialize([new Item(), new Item()]), below, what);
  });

  test('writing: toJSON', () => {
    expectIssues(() => serialize([{ toJSON: fail }, { toJSON: fail }]), '', 'toJSON');
  });

  test('a getter of a plain object', () => {
    const value = Object.defineProperty({}, 'a', { get: fail, enumerable: true });
    expect(refusal(() => serialize([value])).issues).toMatchObject([{ code: 'invalid', cause }]);
  });

  test('the closest branch of oneOf', () => {
    const type = oneOf(String, converter(Number, { read: fail }));
    expect(refusal(() => deserialize(type, '1')).cause).toBe(cause);
  });

  test.each([
    ['text', 'text.'],
    [undefined, 'undefined.'],
    [{ code: 1 }, 'an object.'],
    [new Error(`two\nlines ${'x'.repeat(500)}`), `two lines ${'x'.repeat(190)}…`],
  ])('whatever is thrown gives one short line (%#)', (thrown, reason) => {
    const type = converter(Number, {
      read() {
        throw thrown;
      },
    });
    expect(refusal(() => deserialize(type, '1')).issues).toMatchObject([
      { message: `the converter threw: ${reason}`, cause: thrown },
    ]);
  });

  test('a converter may call the library itself', () => {
    const Embedded = converter(String, {
      read: (text) => deserialize([Number], text),
      write: (list) => serialize(list),
    });
    expect(serialize(deserialize([Embedded], '["[1]"]'), { type: [Embedded] })).toBe('["[1]"]');
    expect(refusal(() => deserialize([Embedded], '["[true]"]')).issues).toMatchObject([
      { path: '$[0]', message: 'the converter threw: expected a number, found true.' },
    ]);
  });
});

test('an asynchronous hook is a mistake in the model, since nothing could wait for it', () => {
  class Order {
    id = 0;
    @JsonOnDeserialized async check() {}
  }
  expect(() => deserialize(Order, '{}')).toThrow(JsonModelError);
});

describe('no user code runs twice for one value', () => {
  function counted() {
    const calls: string[] = [];
    const note = <T>(name: string, value: T) => (calls.push(name), value);
    const Counted = validated(converter(Number, { read: (n) => note('read', n), write: (n) => note('write', n) }), () =>
      note('check', undefined),
    );
    @JsonConstructor(['id', Counted])
    class Item {
      @JsonProperty(BigInt) big = 0n;
      @JsonExtensionData rest: Record<string, unknown> = {};
      constructor(readonly id: number) {
        note('new', 0);
      }
      @JsonProperty(Number) set size(value: number) {
        note('set', value);
      }
      @JsonOnDeserialized @JsonOnSerializing hook() {
        note('hook', 0);
      }
    }
    return { calls, Item, type: shape({ first: Item, second: oneOf(Item, Number) }) };
  }
  const once = ['read', 'check', 'new', 'set', 'hook'];

  test.each<[string, string, JsonOptions?]>([
    ['plain input', '{"first":{"id":1,"size":1},"second":1}'],
    ['a long integer', '{"first":{"id":1,"size":1,"big":9007199254740993},"second":1}'],
    ['digits to keep', '{"first":{"id":1,"size":1,"x":1.50},"second":1}'],
    ['a comment at the end', '{"first":{"id":1,"size":1},"second":1} // end', { allowComments: true }],
    ['a forward reference', '{"first":{"$ref":"1"},"second":{"$id":"1","id":1,"size":1}}', { references: 'preserve' }],
  ])('reading %s', (_, text, options) => {
    const { calls, type } = counted();
    for (let use = 0; use < 2; use++) {
      deserialize(type, text, options);
      expect(calls.splice(0)).toEqual(once);
    }
  });

  test('reading input that is refused further on', () => {
    const { calls, type } = counted();
    for (let use = 0; use < 2; use++) {
      expect(refusal(() => deserialize(type, '{"first":{"id":1,"size":1},"second":true}')).issues[0].column).toBe(37);
      expect(calls.splice(0)).toEqual(once);
    }
  });

  test('writing, also when the exact writer is needed or the value is refused further on', () => {
    const { calls, Item, type } = counted();
    const first = Object.assign(new Item(1), { big: 2n ** 70n });
    calls.length = 0;
    serialize({ first, second: 1 }, { type });
    refusal(() => serialize({ first, second: true }, { type }));
    serialize({ first, second: first }, { type, references: 'preserve' });
    expect(calls).toEqual(Array(3).fill(['hook', 'write', 'check']).flat());
  });

  test('a class with no arguments is constructed once more in all, and never for writing', () => {
    let count = 0;
    class Item {
      n = count++;
    }
    serialize(new Item());
    expect(count).toBe(1);
    deserialize([Item], '[{},{}]');
    deserialize(Item, '{}', { naming: 'snake_case' });
    expect(count).toBe(5);
  });
});
