// The walker generates code for an object's properties once it has met many like it. That must change no result.
import 'reflect-metadata';
import * as theirs from 'class-transformer';
import { Expose, Transform, Type } from 'class-transformer';
import * as ours from 'classwire/class-transformer';
import { createTransformerPackage } from 'classwire/nestjs';
import { beforeEach, describe, expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';
import { setPacing } from '../../support/pacing.js';

const keep = await createTransformerPackage({ mismatches: 'keep' });

describe.each([
  ['interpreted', Infinity],
  ['generated', 0],
])('%s steps', (_, busy) => {
  beforeEach(() => setPacing({ busy }));

  test("a getter or a setter that throws is an issue, and under 'keep' is let through", () => {
    class Closed {
      @Expose() get code(): string {
        throw new RangeError('closed');
      }
      set code(_) {
        throw new RangeError('closed');
      }
      @Type(() => Number) count: unknown = 'x';
    }
    const plain = { code: 'a', count: 'x' };
    expect(issuesOf(() => ours.plainToInstance(Closed, plain))).toEqual(['format $.count', 'invalid $.code']);
    expect(issuesOf(() => ours.instanceToPlain(new Closed()))).toEqual(['format $.count', 'invalid $.code']);
    expect(() => keep.plainToInstance(Closed, plain)).toThrow(RangeError);
    expect(() => keep.classToPlain(new Closed())).toThrow(RangeError);
  });

  test("what a getter in the input throws is the issue's cause", () => {
    class Empty {}
    const cause = new RangeError('closed');
    const plain = {
      get extra() {
        throw cause;
      },
    };
    expect(() => ours.plainToInstance(Empty, plain)).toThrow(
      expect.objectContaining({ issues: [expect.objectContaining({ code: 'invalid', cause })] }),
    );
  });

  test('a constructor that throws later on hides no other issue, and reference metadata is refused', () => {
    let isOpen = true;
    class Shop {
      count = 0;
      constructor() {
        if (!isOpen) throw new Error('closed');
      }
    }
    expect(issuesOf(() => ours.plainToInstance(Shop, { $ref: '1' }))).toEqual(['reference $']);
    isOpen = false;
    expect(issuesOf(() => ours.plainToInstance(Shop, { count: 'x' }))).toEqual(['invalid $', 'type $.count']);
  });

  test("a transform that adds a key to the input is seen under 'keep', as in class-transformer", () => {
    class Person {
      @Transform(({ value, obj }) => (obj.slug = value.toLowerCase()) && value) name!: string;
      @Expose() slug!: string;
    }
    expect(keep.plainToInstance(Person, { name: 'Ada' })).toEqual({ name: 'Ada', slug: 'ada' });
    expect(theirs.plainToInstance(Person, { name: 'Ada' })).toEqual({ name: 'Ada', slug: 'ada' });
    expect(ours.plainToInstance(Person, { name: 'Ada' })).toEqual({ name: 'Ada', slug: undefined });
  });

  test('keys stay text, in their order, past any number that is remembered', async () => {
    class Bag {
      callback = () => 1;
    }
    const keys = ['"]; throw 1; //', '\u2028', '`${0}`', 'k'.repeat(200)];
    const many = Object.fromEntries(Array.from({ length: 6000 }, (_, index) => [`k${index}`, index]));
    const inputs = [keys, keys.slice(0, 3), keys.slice(0, 3).reverse()].map((names) =>
      Object.fromEntries([...names, 'callback'].map((name) => [name, name])),
    );
    const plain = [...inputs, many, ...inputs];
    const expected = JSON.stringify(theirs.plainToInstance(Bag, plain));
    for (const { plainToInstance, classToPlain } of [keep, await createTransformerPackage()]) {
      expect(JSON.stringify(plainToInstance(Bag, plain))).toBe(expected);
      expect(JSON.stringify(classToPlain(plain))).toBe(JSON.stringify(plain));
    }
  });
});
