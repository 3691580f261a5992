import { describe, expect, it } from 'vitest';
import {
  JsonObject,
  JsonProperty,
  Unknown,
  configure,
  deserialize,
  generic,
  literal,
  nullable,
  oneOf,
  optional,
  populate,
  recordOf,
  serialize,
  shape,
} from 'classwire';

describe('what the manual says to declare where inference falls short', () => {
  it('reads either side of a union whose initial value shows one', () => {
    class Row {
      @JsonProperty(oneOf(String, Number)) id: string | number = '';
    }
    expect(deserialize([Row], '[{"id":1},{"id":"a"}]').map((row) => row.id)).toEqual([1, 'a']);
  });

  it('tells classes apart by a literal member', () => {
    class Circle {
      @JsonProperty(literal('circle')) readonly kind = 'circle';
    }
    class Square {
      @JsonProperty(literal('square')) readonly kind = 'square';
    }
    expect(deserialize(oneOf(Circle, Square), '{"kind":"square"}')).toBeInstanceOf(Square);
  });

  it('merges into an object literal that has a shape', () => {
    class Settings {
      @JsonProperty(shape({ width: Number, height: Number })) size = { width: 1, height: 2 };
    }
    expect(populate(new Settings(), '{"size":{"width":5}}').size).toEqual({ width: 5, height: 2 });
  });

  it('applies naming and omit to an object literal that has a shape', () => {
    const type = shape({ firstName: String, lastName: optional(nullable(String)) });
    const text = serialize({ firstName: 'Ada', lastName: null }, { type, naming: 'snake_case', omit: 'null' });
    expect(text).toBe('{"first_name":"Ada"}');
  });

  it('takes any object, and only an object, as a record of Unknown', () => {
    class Event {
      @JsonProperty(recordOf(Unknown)) data: Record<string, unknown> = {};
    }
    expect(deserialize(Event, '{"data":{"a":{"b":1}}}').data).toEqual({ a: { b: 1 } });
    expect(() => deserialize(Event, '{"data":1}')).toThrow('$.data');
  });

  it('gives a factory the decorated members in a spread', () => {
    @JsonObject({ create: (members) => new Square({ ...members } as { side: number }) })
    class Square {
      @JsonProperty(Number) readonly side: number;
      readonly area: number;
      constructor({ side }: { side: number }) {
        this.side = side;
        this.area = side * side;
      }
    }
    expect(deserialize(Square, '{"side":3}').area).toBe(9);
  });

  it('ignores a private field through configure', () => {
    class Account {
      name = 'Ada';
      private hash = 'secret';
      matches(hash: string) {
        return hash === this.hash;
      }
    }
    configure<any>(Account, { properties: { hash: { ignore: true } } });
    expect(serialize(new Account())).toBe('{"name":"Ada"}');
    expect(deserialize(Account, '{"hash":"mine"}').matches('secret')).toBe(true);
  });

  it('keeps the type argument of a generic class in its methods', () => {
    class User {
      name = '';
    }
    class Page<T> {
      items: T[] = [];
      first(): T {
        return this.items[0]!;
      }
    }
    const first = deserialize(generic(Page<User>, { items: [User] }), '{"items":[{}]}').first();
    expect(first).toBeInstanceOf(User);
    // @ts-expect-error A User has no age, which `any` would hide.
    expect(first.age).toBeUndefined();
  });
});
