// @modes legacy metadata assign
import { DateOnly, JsonProperty, contractOf, dateOnly, deserialize, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, mode } from '../support.js';

class Address {
  city = '';
}
interface Point {
  x: number;
}
enum Level {
  Low,
}
class Person {
  @JsonProperty name?: string;
  @JsonProperty level?: Level;
  @JsonProperty id?: bigint;
  @JsonProperty born?: Date;
  @JsonProperty day?: DateOnly;
  @JsonProperty home?: Address;
  @JsonProperty tags?: string[];
  @JsonProperty scores?: Map<string, number>;
  @JsonProperty(dateOnly()) joined?: Date;
  @JsonProperty point?: Point;
  @JsonProperty either: Date | string = new Date(0);
  @JsonProperty pattern?: RegExp;
}
const sources = () => Object.fromEntries(contractOf(Person).members.map(({ key, typeSource }) => [key, typeSource]));

describe.runIf(mode === 'metadata')('with emitted metadata', () => {
  test('the declared type wins, then an informative emitted one, then the initial value', () => {
    expect(sources()).toMatchObject({ joined: 'declared', born: 'emitted', either: 'initial', point: 'none' });
  });

  test('emitted types are read', () => {
    const text = '{"id":1,"born":"2024-03-10","day":"2024-03-10","home":{},"tags":["a"],"scores":{"a":1},"level":0}';
    expect(deserialize(Person, text)).toStrictEqual(
      make(Person, {
        id: 1n,
        born: new Date('2024-03-10'),
        day: DateOnly.parse('2024-03-10'),
        home: new Address(),
        tags: ['a'],
        scores: new Map([['a', 1]]),
        level: Level.Low,
      }),
    );
  });

  test('they are checked both ways, and the contents of a collection stay untyped', () => {
    const bad = '{"name":1,"level":"Low","tags":[{}],"point":{"x":1},"pattern":"a"}';
    expect(issuesOf(() => deserialize(Person, bad))).toEqual([
      'type $.name',
      'type $.level',
      'type $.tags[0]',
      'type $.point',
      'unsupported $.pattern',
    ]);
    expect(issuesOf(() => serialize(make(Person, { born: 'soon' as any, pattern: /a/ })))).toEqual([
      'type $.born',
      'unsupported $.pattern',
    ]);
  });

  test('a subclass inherits them', () => {
    class Employee extends Person {}
    expect(deserialize(Employee, '{"home":{}}').home).toBeInstanceOf(Address);
  });
});

test.runIf(mode !== 'metadata')('without emitted metadata an object is refused, never left plain', () => {
  expect(sources()).toMatchObject({ joined: 'declared', born: 'none', either: 'initial' });
  expect(issuesOf(() => deserialize(Person, '{"home":{}}'))).toEqual(['type $.home']);
});

test.each([
  ['an enum object', Level, 0, 'initial'],
  ['Number for a bigint', Number, 0n, 'initial'],
  ['undefined', undefined, null, 'none'],
  ['Function', Function, null, 'none'],
])('%s, which some compilers emit, is not informative', (_, emitted, initial, source) => {
  class Row {
    @JsonProperty value: unknown = initial;
  }
  Reflect.defineMetadata('design:type', emitted, Row.prototype, 'value');
  expect(contractOf(Row).members[0].typeSource).toBe(source);
});

test.each([
  [Date, 0, '1970-01-01T00:00:00.000Z'],
  [URL, 'https://example.com/?token=1', 'https://example.com/?token=1'],
  [Uint8Array, [1, 2], 'AQI='],
])("an emitted %o gives way to a subclass's toJSON", (builtIn: any, argument, usual) => {
  class Masked extends builtIn {
    toJSON() {
      return 'hidden';
    }
  }
  class Row {
    @JsonProperty value: unknown;
  }
  Reflect.defineMetadata('design:type', builtIn, Row.prototype, 'value');
  expect(serialize(make(Row, { value: Reflect.construct(Masked, [argument]) }))).toBe('{"value":"hidden"}');
  expect(serialize(make(Row, { value: new builtIn(argument) }))).toBe(`{"value":"${usual}"}`);
});
