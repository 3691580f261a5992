// @alone
import assert from 'node:assert/strict';
import { Int32, type SerializeOptions, configure, converter, serialize } from 'classwire';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { writers } from '../../../src/features/optimizer/compile/class-emitter.js';
import { registry } from '../../../src/model/metadata.js';
import { watchGeneratedCode } from '../../support/generated-code.js';
import { outcome } from '../../support/outcome.js';

const { few } = writers;

beforeEach(() => {
  registry().version++;
  writers.few = 0;
});

afterEach(() => {
  vi.unstubAllGlobals();
  writers.few = few;
});

function expectAgreement(make: () => unknown, options: SerializeOptions = {}) {
  assert.deepEqual(
    outcome(() => serialize(make(), options)),
    outcome(() => serialize(make(), { ...options, compile: false })),
  );
}

const newClass = () =>
  class {
    id = 1;
  };

describe('a table gives what the codecs give', () => {
  it('for members out of order, absent, ignored, computed or with a long name', () => {
    class Mixed {
      a = 1;
      hidden = 2;
      b: unknown = undefined;
      c = true;
      d = -0;
      e = [new Date(0), null];
      get sum() {
        return this.a + this.hidden;
      }
    }
    configure<any>(Mixed, {
      properties: {
        c: { order: -1, name: 'é'.repeat(600) },
        hidden: { ignore: true },
        d: { type: Int32 },
        sum: { order: -2 },
        absent: { type: String },
      },
    });
    for (const change of [{}, { b: 'x', d: 2 ** 31 }, { a: NaN, d: 1.5 }, { absent: 'here', c: () => 1 }])
      for (const options of [{}, { omit: 'default' }, { numbersAsStrings: true }, { maxDepth: 1 }] as const)
        expectAgreement(() => Object.assign(new Mixed(), change), options);
  });

  it('for getters of its own, each called once, and never that of an ignored member', () => {
    class Watched {}
    configure<any>(Watched, { properties: { hidden: { ignore: true } } });
    const called: string[] = [];
    const make = (last: () => unknown) => {
      const value = new Watched();
      for (const key of ['a', 'hidden', 'b']) {
        const get = () => (called.push(key), key === 'b' ? last() : 1);
        Object.defineProperty(value, key, { get, enumerable: true });
      }
      return value;
    };
    expect(serialize(make(() => 2))).toBe('{"a":1,"b":2}');
    expect(called).toEqual(['a', 'b']);
    expectAgreement(() => make(() => assert.fail('no value')));
  });

  it('for an object that loses a key while it is written, and for a cycle', () => {
    class Shrinking {
      a: unknown = this;
      b? = 2;
      c = 3;
    }
    expectAgreement(() => new Shrinking());
    const Remover = converter(String, { write: (owner: Shrinking) => String(delete owner.b) });
    configure<any>(Shrinking, { properties: { a: { type: Remover } } });
    expect(serialize(new Shrinking())).toBe('{"a":"true","c":3}');
  });
});

describe('which classes get code of their own', () => {
  it('the first few, until there are more', () => {
    writers.few = 2;
    const calls = watchGeneratedCode();
    const values = [newClass(), newClass(), newClass()].map((Class) => new Class());
    serialize(values.slice(0, 2));
    expect(calls).toMatchObject({ generated: 2, emit: 2 });
    // Each of the two hands over once.
    for (let turn = 0; turn < 5; turn++) expect(serialize(values)).toBe(JSON.stringify(values));
    expect(calls).toMatchObject({ generated: 2, emit: 6 });
  });

  it('then one that is busy, and none of many that share the work evenly', () => {
    const calls = watchGeneratedCode();
    const even = Array.from({ length: 40 }, () => new (newClass())());
    for (let turn = 0; turn < 1100; turn++) serialize(even);
    expect(calls.generated).toBe(0);
    const busy = Array(3000).fill(even[0]);
    expect(serialize(busy)).toBe(JSON.stringify(busy));
    expect(calls.generated).toBe(1);
    expect(calls.emit).toBeGreaterThan(1000);
  });
});
