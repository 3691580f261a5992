// @alone
import {
  type JsonOptions,
  Unknown,
  configure,
  deserialize,
  fromPlain,
  recordOf,
  serialize,
  shape,
  toPlain,
} from 'classwire';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { watchGeneratedCode } from '../../support/generated-code.js';
import { issuesOf } from '../../support/issues.js';
import { AT_ONCE, setPacing } from '../../support/pacing.js';

beforeEach(() => setPacing(AT_ONCE));

afterEach(() => {
  vi.unstubAllGlobals();
});

describe.each<JsonOptions>([{ compile: true }, { compile: false }])('with %j', (options) => {
  it.each([serialize, toPlain])("an object's own getter that throws is an issue at its member: %#", (write) => {
    const type = shape({ a: Number, b: Number, c: Number });
    const value = {
      a: 1,
      get b() {
        throw new Error('not loaded');
      },
      c: 'three',
    };
    expect(issuesOf(() => write([value], { ...options, type: [type] }))).toEqual(['invalid $[0].b', 'type $[0].c']);
  });

  it.each([recordOf(Number), Unknown])('a getter that throws in plain data is an issue at its key: %#', (type) => {
    const value = {
      a: 1,
      get b() {
        throw new Error('not loaded');
      },
    };
    expect(issuesOf(() => serialize(value, { ...options, type }))).toEqual(['invalid $.b']);
    expect(issuesOf(() => fromPlain(type, value, options))).toEqual(['invalid $.b']);
  });

  it('the path of a member that is only written still needs an object', () => {
    class Item {
      id = 1;
      hash = '';
    }
    configure(Item, { properties: { hash: { path: ['meta', 'hash'], ignore: 'reading' } } });
    expect(issuesOf(() => deserialize(Item, '{"id":1,"meta":5}', options))).toEqual(['type $.meta']);
  });

  it('a constructor may freeze only some of its instances', () => {
    class Entry {
      size = 0;
      constructor(readonly isFinal: boolean) {
        if (isFinal) Object.freeze(this);
      }
    }
    configure(Entry, { constructorMembers: ['isFinal'] });
    const read = (size: number) =>
      deserialize([Entry], `[{"isFinal":false},{"isFinal":false},{"isFinal":true,"size":${size}}]`, options);
    expect(read(0)[2]).toEqual(new Entry(true));
    expect(issuesOf(() => read(1))).toEqual(['invalid $[2].size']);
  });

  it('a tag longer than the buffer leaves no comma behind', () => {
    class Base {}
    class Empty extends Base {}
    const tag = 't'.repeat(200_000);
    configure(Base, { derivedTypes: [[Empty, tag]] });
    expect(serialize(new Empty(), options)).toBe(`{"$type":"${tag}"}`);
  });

  it('an instance that serves as a dictionary gets no generated code', () => {
    class Bag {}
    const entries = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`k${index}`, index]));
    const calls = watchGeneratedCode();
    expect(serialize(Object.assign(new Bag(), entries), options)).toBe(JSON.stringify(entries));
    expect(calls.generated).toBe(0);
  });
});
