import {
  JsonConstructor,
  JsonExtensionData,
  JsonIgnore,
  JsonProperty,
  Unknown,
  configure,
  contractOf,
  converter,
  createSerializer,
  deserialize,
  mapOf,
  serialize,
  toPlain,
  tupleOf,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, modelError } from '../support.js';

describe('keep', () => {
  class Sentinel {}
  class Increment extends Sentinel {
    by = 2;
  }
  const increment = new Increment();

  test.each([true, false])('passes instances through wherever they stand, with compile: %s', (compile) => {
    class Doc {
      @JsonProperty(Number) count = increment as any;
      @JsonProperty([Date]) days = [new Date(0)];
      @JsonProperty(mapOf(Date, tupleOf(Number))) byDay = new Map([[new Date(0), [increment as any] as [number]]]);
      @JsonProperty(Unknown) any: unknown = { increment };
      @JsonProperty(converter(Unknown, { write: (_: number) => increment })) converted = 1;
      @JsonExtensionData rest: Record<string, unknown> = { extra: increment };
      untyped = { toJSON: () => increment };
    }
    const doc = new Doc();
    const plain = toPlain(doc, { keep: [Sentinel, Date], compile });
    const kept = [
      plain.count,
      plain.byDay['1970-01-01T00:00:00.000Z'][0],
      plain.any.increment,
      plain.converted,
      plain.extra,
      plain.untyped,
    ];
    for (const value of [...kept, toPlain(increment, { keep: [Sentinel] })]) expect(value).toBe(increment);
    expect(plain.days[0]).toBe(doc.days[0]);
    expect(issuesOf(() => toPlain(doc, { keep: [Date], compile }))).toEqual([
      'type $.count',
      'type $.byDay["1970-01-01T00:00:00.000Z"][0]',
    ]);
  });

  test('holds in typed extension data', () => {
    class Log {
      @JsonExtensionData(Date) days: Record<string, Date> = { first: new Date(0) };
    }
    const log = new Log();
    expect(toPlain(log, { keep: [Date] }).first).toBe(log.days.first);
  });

  test("is only toPlain's, and takes classes", () => {
    expect(createSerializer({ naming: 'snake_case' }).toPlain([increment], { keep: [Sentinel] })[0]).toBe(increment);
    expect(modelError(() => serialize(1, { keep: [Date] } as any))).toContain('unknown option "keep"');
    expect(modelError(() => toPlain(1, { keep: Date } as any))).toBe(
      'toPlain: keep must be an array of classes, but it is a function.',
    );
  });
});

describe("untyped: 'error'", () => {
  const options = { untyped: 'error' } as const;

  test.each<[unknown, string]>([
    [undefined, 'the type of Model.member'],
    [null, 'the type of Model.member'],
    ...[[], {}, new Map(), new Set()].map((initial): [unknown, string] => [
      initial,
      'the type of what Model.member holds',
    ]),
  ])('refuses a member that starts as %j, with any data, until it is declared', (initial, what) => {
    class Model {
      member = initial;
    }
    for (const use of [
      () => deserialize([Model], '[{}]', options),
      () => serialize(new Model(), options),
      () => contractOf(Model, options),
    ]) {
      expect(modelError(use)).toBe(
        `untyped is 'error', and ${what} is not known. Declare it with @JsonProperty(Type), or ignore the member.`,
      );
    }
    expect(deserialize(Model, '{}')).toBeInstanceOf(Model);
    configure(Model, { properties: { member: { type: Unknown } } });
    expect(deserialize(Model, '{"member":1}', options).member).toBe(1);
  });

  test('sees a bare collection inside a declared type', () => {
    class Model {
      @JsonProperty([Map]) maps: Map<unknown, unknown>[] = [];
    }
    expect(modelError(() => deserialize(Model, '{}', options))).toContain('what Model.maps holds');
  });

  test('takes a class whose members all have types, and refuses a key that it does not show', () => {
    class Model {
      at = new Date(0);
      @JsonProperty([String]) tags: string[] = [];
      @JsonIgnore cache = null;
      @JsonExtensionData rest: Record<string, unknown> = {};
      onChange = () => {};
    }
    const text = '{"at":"1970-01-01T00:00:00.000Z","tags":["a"],"x":1}';
    expect(serialize(deserialize(Model, text, options), options)).toBe(text);
    expect(modelError(() => serialize(make(Model, { late: 1 } as any), options))).toContain('Model.late');
  });

  test('looks at arguments, and at the fields that their instance shows', () => {
    class Row {
      #label = '';
      note: unknown = null;
      constructor(readonly id: number) {}
      get label() {
        return this.#label;
      }
      set label(label) {
        this.#label = label;
      }
    }
    JsonConstructor('id')(Row);
    configure(Row, { properties: { label: {} } });
    expect(modelError(() => serialize(new Row(1), options))).toContain('Row.id');
    configure(Row, { properties: { id: { type: Number } } });
    expect(modelError(() => deserialize(Row, '{"id":1}', options))).toContain('Row.note');
    configure(Row, { properties: { note: { type: Unknown } } });
    expect(deserialize(Row, '{"id":1}', options).id).toBe(1);
  });
});
