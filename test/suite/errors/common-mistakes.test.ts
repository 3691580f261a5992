import { describe, expect, it } from 'vitest';
import {
  JsonModelError,
  JsonObject,
  JsonProperty,
  converter,
  dateOnly,
  deserialize,
  fromPlain,
  integer,
  serialize,
} from 'classwire';
import { issuesOf } from '../../support/issues.js';

describe('a common mistake', () => {
  it('an asynchronous converter is a model error', () => {
    const type = converter(String, { read: (text) => Promise.resolve(text) });
    expect(() => deserialize(type, '"a"')).toThrow(JsonModelError);
  });

  it('text given to fromPlain names deserialize', () => {
    class User {
      name = '';
    }
    expect(() => fromPlain(User, '{"name":"Ada"}')).toThrow('Use deserialize');
  });

  it('a builder that was not called has its defaults', () => {
    expect(deserialize(dateOnly, '"2020-01-01"')).toEqual(new Date('2020-01-01'));
    expect(deserialize(integer, '1')).toBe(1);
  });

  it('a class of undecorated getters says to decorate them', () => {
    class Counter {
      #count = 1;
      get count() {
        return this.#count;
      }
    }
    expect(() => serialize(new Counter())).toThrow('only when it is decorated');
  });

  it('a factory that copies undecorated members says what a spread holds', () => {
    @JsonObject({ create: (members) => new Point(members) })
    class Point {
      x = 0;
      constructor(members: object) {
        Object.freeze(Object.assign(this, members));
      }
    }
    expect(() => deserialize(Point, '{"x":1}')).toThrow('only the decorated ones');
  });

  it('a scalar on the path of a required member is one issue', () => {
    class Customer {
      @JsonProperty({ path: ['plan', 'seats'], required: true }) seats = 1;
    }
    expect(issuesOf(() => deserialize(Customer, '{"plan":3}'))).toEqual(['type $.plan']);
  });
});
