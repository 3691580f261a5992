import {
  JsonIgnore,
  JsonProperty,
  JsonRequired,
  configure,
  deserialize,
  nullable,
  populate,
  serialize,
  signalOf,
} from 'classwire';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { issuesOf, messagesOf, modelError } from '../support.js';

// Stand-ins with the marks of the real ones, which test/ecosystem uses.
function signal<T>(value: T) {
  return Object.assign(() => value, { [Symbol('SIGNAL')]: true, set: (next: T) => void (value = next) });
}
const ref = <T>(value: T) => Object.assign(new (class Ref {})(), { __v_isRef: true, value });

describe.each([true, false])('signalOf, with compile: %s', (compile) => {
  class Profile {
    @JsonProperty('full_name', signalOf(String)) name = signal('a');
    @JsonProperty(signalOf(nullable(Date))) seen = ref<Date | null>(null);
  }

  test('writes the value, and reads into the holder that is there', () => {
    const text = '{"full_name":"Ada","seen":"1970-01-01T00:00:00.000Z"}';
    expect(serialize(deserialize(Profile, text, { compile }), { compile })).toBe(text);
    const profile = new Profile();
    const { name, seen } = profile;
    populate(profile, text, { compile });
    expect([name(), seen.value]).toEqual(['Ada', new Date(0)]);
    expect(issuesOf(() => deserialize(Profile, '{"full_name":null,"seen":1}', { compile }))).toEqual([
      'type $.full_name',
      'type $.seen',
    ]);
  });

  test('is set by populate even where its value is merged', () => {
    class Point {
      x = 1;
      y = 2;
    }
    class Cursor {
      @JsonProperty(signalOf(Point)) at = signal(new Point());
    }
    const cursor = new Cursor();
    const before = Object.assign(cursor.at(), { y: 5 });
    expect([{ ...populate(cursor, '{"at":{"x":9}}', { compile }).at() }, { ...before }]).toEqual([
      { x: 9, y: 5 },
      { x: 1, y: 5 },
    ]);
  });

  test('is named where a holder would be replaced or dropped', () => {
    class Form {
      @JsonRequired name = signal('a');
      age = signal(1);
      city = ref('');
      @JsonIgnore busy = signal(false);
    }
    const messages = [
      ...messagesOf(() => deserialize(Form, '{"name":"b","age":null,"city":"c"}', { compile })),
      ...messagesOf(() => serialize(new Form(), { compile })),
    ];
    expect(messages.map((message) => message.split(':')[0])).toEqual(
      [0, 1].flatMap(() => ['name', 'age', 'city'].map((key) => `unsupported $.${key}`)),
    );
    for (const message of messages) expect(message).toContain('signalOf(Type)');
  });
});

test('signalOf refuses a member with no holder, one that cannot be set, and any other place', () => {
  const holding = (value: unknown) => {
    class Model {
      member = value;
    }
    configure(Model, { properties: { member: { type: signalOf(Number) } } });
    return Model;
  };
  for (const value of [undefined, () => 1, Object.freeze(ref(1)), { ...ref(1), __v_isReadonly: true }]) {
    expect(modelError(() => deserialize(holding(value), '{"member":2}'))).toContain('Give it a writable signal or ref');
  }
  expect(modelError(() => serialize(new (holding(1))()))).toBe(
    'Model.member is declared with signalOf, but holds the number 1. Give it a signal or a ref as its initial value, or ignore it.',
  );
  expect(modelError(() => deserialize([signalOf(Number)], '[]'))).toContain(
    'signalOf can only be the whole type of a member',
  );
});

test('an imitation of a Map is read through a setter, and is otherwise loud', () => {
  class Observed {
    entries: unknown[] = [];
    get [Symbol.toStringTag]() {
      return 'Map';
    }
  }
  class Store {
    plain = new Observed();
    constructor() {
      const watched = new Observed();
      Object.defineProperty(this, 'watched', {
        enumerable: true,
        get: () => watched,
        set: (map) => void (watched.entries = [...map]),
      });
    }
  }
  expect((deserialize(Store, '{"watched":{"a":1}}') as any).watched.entries).toEqual([['a', 1]]);
  expect(issuesOf(() => deserialize(Store, '{"plain":{"a":1}}'))).toEqual(['unsupported $.plain']);
});

describe('fake timers', () => {
  afterEach(() => void vi.useRealTimers());
  const define = () => {
    class Event {
      at = new Date(0);
      @JsonProperty(Date) due?: Date;
    }
    return Event;
  };
  const text = '{"at":"2024-03-10T00:00:00.000Z","due":"2024-03-11T00:00:00.000Z"}';

  test.each([
    ['useFakeTimers', () => vi.useFakeTimers()],
    ['setSystemTime', () => vi.setSystemTime(0)],
  ])('a Date is read and written under %s and after it, wherever it was declared', (_, fake) => {
    const [before, unused] = [define(), define()];
    fake();
    const [during, later] = [define(), define()];
    for (const type of [before, during]) expect(serialize(deserialize(type, text))).toBe(text);
    vi.useRealTimers();
    for (const type of [before, during, unused, later]) expect(serialize(deserialize(type, text))).toBe(text);
  });
});
