// @alone
import assert from 'node:assert/strict';
import {
  Int32,
  Int64,
  tupleOf,
  type SerializeOptions,
  configure,
  converter,
  deserialize,
  toPlain,
  serialize,
} from 'classwire';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

import { ObjectWriter } from '../../../src/codecs/objects/object-writer.js';
import { registry } from '../../../src/model/metadata.js';
import { watchGeneratedCode } from '../../support/generated-code.js';
import { outcome } from '../../support/outcome.js';

beforeEach(() => {
  registry().version++;
});

afterEach(() => {
  vi.unstubAllGlobals();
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
  it('none that is used a few times, and one that is busy even within a single call', () => {
    const calls = watchGeneratedCode();
    const Class = newClass();
    const use = (count: number) => {
      const text = JSON.stringify(Array(count).fill({ id: 2 }));
      const values = deserialize([Class], text);
      expect([serialize(values), JSON.stringify(toPlain(values))]).toEqual([text, text]);
    };
    use(100);
    expect(calls.generated).toBe(0);
    use(2000);
    expect(calls.generated).toBe(3);
    expect(Math.min(calls.read, calls.fill, calls.emit)).toBeGreaterThan(1000);
  });

  it('none of many that share the work evenly, until one of them is busy', () => {
    const calls = watchGeneratedCode();
    const even = Array.from({ length: 80 }, () => new (newClass())());
    for (let turn = 0; turn < 1100; turn++) serialize(even);
    expect(calls.generated).toBe(0);
    const busy = Array(3000).fill(even[0]);
    expect(serialize(busy)).toBe(JSON.stringify(busy));
    expect(calls.generated).toBe(1);
    expect(calls.emit).toBeGreaterThan(1000);
  });
});

describe('text that is mostly trees which the codecs made', () => {
  it.each([
    ['goes to JSON.stringify', 7n, [false, true]],
    ['stays with the text writer if it holds exact numbers', 9007199254740993n, [false, false]],
  ])('%s', (_, id, expected) => {
    const type = [tupleOf(Int64, String)] as const;
    const native = vi.spyOn(JSON, 'stringify');
    const usesNative = () => {
      native.mockClear();
      const text = serialize([[id, 'a']], { type });
      const isUsed = native.mock.calls.some(([value]) => Array.isArray(value) && Array.isArray(value[0]));
      expect(text).toBe(`[[${id},"a"]]`);
      return isUsed;
    };
    expect([usesNative(), usesNative()]).toEqual(expected);
    native.mockRestore();
  });
});

describe('text that is mostly long strings', () => {
  it('is left to JSON.stringify for a while, for that class alone', () => {
    class Post {
      body = 'a "long" text\n'.repeat(50);
    }
    const [posts, others] = [[new Post(), new Post()], [new (newClass())()]];
    const trees = vi.spyOn(ObjectWriter.prototype, 'write');
    const usesTree = (value: unknown) => {
      trees.mockClear();
      expect(serialize(value)).toBe(JSON.stringify(value));
      return trees.mock.calls.length > 0;
    };
    expect([posts, posts, others].map(usesTree)).toEqual([false, true, false]);
    for (const post of posts) post.body = 'short';
    expect(Array(100).fill(posts).map(usesTree).slice(70)).not.toContain(true);
  });
});
