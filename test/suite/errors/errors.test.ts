import {
  JsonError,
  JsonModelError,
  JsonProperty,
  JsonRequired,
  type TypeRef,
  Unknown,
  deserialize,
  fromPlain,
  mapOf,
  recordOf,
  serialize,
  toPlain,
  tryDeserialize,
  tryFromPlain,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { deepFreeze, issuesOf, make, messagesOf, refusal } from '../support.js';

class Line {
  @JsonProperty('qty') quantity = 0;
}
class Order {
  @JsonProperty([Line]) lines: Line[] = [];
  @JsonRequired customer?: string = '';
}

describe('JsonError', () => {
  const text = '{\n  "lines": [\n    { "qty": "3" }\n  ]\n}';
  const wrongType = 'expected a number, found the string "3". Set numbersFromStrings to accept it.';

  test('lists every issue with its wire path, line and column', () => {
    const error = refusal(() => deserialize(Order, text));
    expect(error.message).toBe(
      `2 problems reading Order
  $.lines[0].qty (line 3, column 14): ${wrongType}
  $.customer (line 1, column 1): required property is missing.`,
    );
    expect(error.issues).toStrictEqual([
      { code: 'type', path: '$.lines[0].qty', message: wrongType, line: 3, column: 14 },
      { code: 'required', path: '$.customer', message: 'required property is missing.', line: 1, column: 1 },
    ]);
    expect([error.name, error.path]).toEqual(['JsonError', '$.lines[0].qty']);
    expect([error instanceof Error, error instanceof JsonModelError]).toEqual([true, false]);
  });

  test('has the same positions for bytes and for Windows line ends, and none for plain data', () => {
    const { issues } = refusal(() => deserialize(Order, text));
    expect(refusal(() => deserialize(Order, Buffer.from(text.replaceAll('\n', '\r\n')))).issues).toEqual(issues);
    expect(refusal(() => fromPlain(Order, JSON.parse(text))).issues).toStrictEqual(
      issues.map(({ line, column, ...issue }) => issue),
    );
  });

  test('on writing it lists every issue too', () => {
    const order = make(Order, { lines: [make(Line, { quantity: NaN })], customer: undefined });
    expect(refusal(() => serialize(order)).message).toBe(
      `2 problems writing Order
  $.lines[0].qty: NaN is not a JSON number. Set namedFloats to use the string "NaN" for it.
  $.customer: required property is missing.`,
    );
  });

  test.each<[string, () => unknown]>([
    ['1 problem reading Order[]', () => deserialize([Order], '[')],
    ['1 problem reading Unknown', () => deserialize(Unknown, '')],
    ['1 problem reading JSON', () => deserialize(recordOf(Order), '1')],
    ['1 problem writing Line[]', () => toPlain(1, { type: [Line] })],
    ['1 problem writing JSON', () => serialize(undefined)],
  ])('starts with %j', (heading, action) => {
    expect(refusal(action).message.split('\n')[0]).toBe(heading);
  });

  test('quotes at most 40 characters of the offending value, and nothing else of the payload', () => {
    const payload = JSON.stringify({ lines: ['x'.repeat(500), { qty: { token: 'secret' } }], customer: 'secret' });
    for (const input of [payload, payload.slice(0, -1), `${payload}]`]) {
      expect(refusal(() => deserialize(Order, input)).message).not.toMatch(/x{41}|secret/);
    }
  });

  test('cuts a long path in the message only', () => {
    const key = 'k'.repeat(1000);
    const error = refusal(() => fromPlain(recordOf(Number), { [key]: true }));
    expect(error.path).toBe(`$.${key}`);
    expect(error.message.length).toBeLessThan(300);
  });

  test('names the usual mix-ups', () => {
    expect(messagesOf(() => deserialize(Order, '[]'))).toEqual([
      'type $: expected an object (Order), found an array. Declare [T] to read an array.',
    ]);
    expect(messagesOf(() => deserialize(Order, JSON.stringify('{"customer":"a"}')))[0]).toContain('encoded twice');
  });

  test('stops at maxIssues, and says so', () => {
    const nulls = (count: number) => Array<null>(count).fill(null);
    expect(issuesOf(() => fromPlain([String], nulls(2), { maxIssues: 2 }))).toEqual(['type $[0]', 'type $[1]']);
    for (const action of [
      () => fromPlain([String], nulls(9), { maxIssues: 2 }),
      () => serialize(nulls(9), { type: [String], maxIssues: 2 }),
    ]) {
      expect(messagesOf(action).slice(2)).toEqual([
        'limit $[2]: stopped after 2 problems. Raise maxIssues to see more.',
      ]);
    }
    expect(issuesOf(() => fromPlain([String], nulls(500))).filter((issue) => issue.startsWith('type'))).toHaveLength(
      100,
    );
  });

  test("what the user's code throws is an issue with a cause", () => {
    const cause = new RangeError('too\nyoung');
    class Person {
      @JsonProperty get age(): number {
        throw cause;
      }
      set age(_) {
        throw cause;
      }
    }
    const error = refusal(() => fromPlain(Person, { age: 1 }));
    expect(error.issues).toEqual([
      { code: 'invalid', path: '$.age', message: 'setting Person.age threw: too young.', cause },
    ]);
    expect(error.cause).toBe(cause);
    expect(messagesOf(() => serialize(new Person()))).toEqual(['invalid $.age: getting Person.age threw: too young.']);
  });

  test.each([
    ['text', 'toJSON threw: text.'],
    [null, 'toJSON threw: null.'],
    [new Error('x'.repeat(500)), `toJSON threw: ${'x'.repeat(200)}…`],
    [refusal(() => fromPlain(String, 1)), 'toJSON threw: expected a string, found the number 1.'],
  ])('anything may be thrown, and its words are cut: %#', (cause, message) => {
    const toJSON = () => {
      throw cause;
    };
    expect(refusal(() => serialize({ toJSON })).issues).toEqual([{ code: 'invalid', path: '$', message, cause }]);
  });

  test('a subclass of it matches only its own instances', () => {
    class HttpError extends JsonError {}
    expect([new HttpError([]) instanceof JsonError, new JsonError([]) instanceof HttpError]).toEqual([true, false]);
  });

  test('a plain object whose getter throws gives no bare error', () => {
    const plain = Object.defineProperty({}, 'lines', { enumerable: true, get: () => (null as any).x });
    expect(refusal(() => serialize(plain)).cause).toBeInstanceOf(TypeError);
    expect(refusal(() => fromPlain(Order, plain)).cause).toBeInstanceOf(TypeError);
  });

  test('the try functions return it', () => {
    expect(tryDeserialize(Line, '{"qty":1}')).toStrictEqual({ ok: true, value: make(Line, { quantity: 1 }) });
    expect(tryFromPlain(Line, { qty: 1 })).toStrictEqual({ ok: true, value: make(Line, { quantity: 1 }) });
    expect(tryDeserialize(Line, '{')).toEqual({ ok: false, error: expect.any(JsonError) });
    expect(tryFromPlain(Line, undefined)).toEqual({ ok: false, error: expect.any(JsonError) });
  });
});

describe('maxDepth', () => {
  class Link {
    @JsonProperty(() => Link) next?: Link;
  }
  const Nested = (): TypeRef => [Nested];
  const Folder = (): TypeRef => recordOf(Folder);
  const arrays = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
  const objects = (depth: number) => `${'{"next":'.repeat(depth - 1)}{}${'}'.repeat(depth - 1)}`;
  const codes = (action: () => unknown) => refusal(action).issues.map(({ code }) => code);

  describe.each<[string, TypeRef, (depth: number) => string]>([
    ['classes', Link, objects],
    ['records', Folder, objects],
    ['arrays', Nested, arrays],
    ['untyped arrays', Array, arrays],
    ['Unknown', Unknown, objects],
  ])('over %s', (_, type, nest) => {
    test.each([undefined, 3])('holds exactly, both ways, at %s', (maxDepth) => {
      const limit = maxDepth ?? 512;
      expect(serialize(deserialize(type, nest(limit), { maxDepth }), { type, maxDepth })).toBe(nest(limit));
      const deeper = nest(limit + 1);
      const value = deserialize(type, deeper, { maxDepth: limit + 1 });
      for (const action of [
        () => deserialize(type, deeper, { maxDepth }),
        () => fromPlain(type, JSON.parse(deeper), { maxDepth }),
        () => serialize(value, { type, maxDepth }),
        () => toPlain(value, { maxDepth }),
      ]) {
        expect(refusal(action).issues).toMatchObject([
          { code: 'limit', message: `nesting is deeper than ${limit} levels. Raise maxDepth to accept it.` },
        ]);
      }
    });

    test('without a limit, the end of the stack is an issue too', () => {
      const text = nest(30_000);
      expect(codes(() => deserialize(type, text, { maxDepth: Infinity }))).toEqual(['limit']);
      expect(codes(() => serialize(JSON.parse(text), { type, maxDepth: Infinity, references: 'preserve' }))).toEqual([
        'limit',
      ]);
    });
  });

  test('ends a cycle in the input of fromPlain, and an endless toJSON', () => {
    const plain: any = {};
    plain.next = plain;
    const endless = (): object => ({ toJSON: () => [endless()] });
    expect(codes(() => fromPlain(Link, plain))).toEqual(['limit']);
    expect(codes(() => serialize(endless()))).toEqual(['limit']);
  });

  test('what is written within it under preserve can be read within it', () => {
    const options = { type: Nested, references: 'preserve', maxDepth: 4 } as const;
    expect(deserialize(Nested, serialize([[]], options), options)).toEqual([[]]);
    expect(codes(() => serialize([[[]]], options))).toEqual(['limit']);
  });
});

describe("the caller's data", () => {
  const text = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';

  test.each<[string, TypeRef]>([
    ['a record', recordOf(Unknown)],
    ['a map', mapOf(String, Unknown)],
    ['Unknown', Unknown],
  ])('__proto__ is an ordinary key of %s', (_, type) => {
    for (const value of [deserialize(type, text), fromPlain(type, JSON.parse(text))]) {
      expect(serialize(value)).toBe(text);
      expect(JSON.stringify(toPlain(value, { type }))).toBe(text);
      expect(value).not.toHaveProperty('polluted');
    }
    expect({}).not.toHaveProperty('polluted');
  });

  test('an own __proto__ key on an instance changes no prototype', () => {
    const line = Object.defineProperty(new Line(), '__proto__', { value: { a: 1 }, enumerable: true });
    expect(Object.getPrototypeOf(toPlain(line))).toBe(Object.prototype);
  });

  test('is neither changed nor shared', () => {
    class Bag {
      list: unknown[] = [];
      record = {};
      @JsonProperty(Unknown) any: unknown;
    }
    const plain = deepFreeze({ list: [[1]], record: { a: [1] }, any: { a: {} } });
    const bag: any = fromPlain(Bag, plain);
    const parts = ({ list, record, any }: any) => [list, list[0], record, record.a, any, any.a];
    expect(parts(bag).some(Object.isFrozen)).toBe(false);
    const written = toPlain(deepFreeze(bag));
    expect(written).toEqual(plain);
    expect(parts(written).some(Object.isFrozen)).toBe(false);
  });

  test('an initial value that instances share is replaced, not filled', () => {
    const shared = deepFreeze({ list: [1], line: new Line() });
    class Cart {
      list = shared.list;
      line = shared.line;
    }
    expect(deserialize(Cart, '{"list":[2],"line":{"qty":2}}')).toEqual({ list: [2], line: { quantity: 2 } });
  });
});
