import {
  JsonProperty,
  type TypeRef,
  arrayOf,
  deserialize,
  literal,
  oneOf,
  optional,
  serialize,
  shape,
  validated,
} from 'classwire';
import { beforeEach, describe, expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

const preserve = { references: 'preserveObjects' } as const;

let reads = 0;
const Counted = validated(Number, () => void reads++);
beforeEach(() => void (reads = 0));

const nest = (levels: number, leaf: object, each: object = {}): object =>
  levels === 0 ? leaf : { ...each, next: nest(levels - 1, leaf, each) };

describe('a recursive oneOf', () => {
  const branch = (kind: string) => shape({ next: optional(() => Tagged), n: optional(Counted), kind: literal(kind) });
  const Tagged: TypeRef = oneOf(branch('a'), branch('b'));
  const Untagged: TypeRef = oneOf(
    shape({ next: optional(() => Untagged), data: optional([Counted]), last: Number }),
    shape({ next: optional(() => Untagged), data: optional([Counted]), last: String }),
  );

  test.each([14, 100])('refuses %i levels that omit its tags after one try of each branch', (levels) => {
    const value = nest(levels, { n: 1 });
    const { issues } = refusal(() => deserialize(Tagged, JSON.stringify(value)));
    expect(issues.map(({ code, path }) => [code, path])).toEqual([['type', '$']]);
    expect(issues[0].message).toContain('.next.kind: required property is missing');
    expect(reads).toBe(2);
    expect(issuesOf(() => serialize(value, { type: Tagged }))).toEqual(['type $']);
    expect(reads).toBe(4);
  });

  test('goes straight to the branch that fitted before', () => {
    const value = nest(30, { data: [1], last: 'x' }, { last: 'x' });
    expect(deserialize(Untagged, JSON.stringify(value))).toEqual(value);
    expect(reads).toBe(32);
  });

  test('stops before a large value has been converted hundreds of times', () => {
    const value = nest(150, { data: [1], last: 'x'.repeat(3e6) }, { last: 'x' });
    expect(refusal(() => deserialize(Untagged, JSON.stringify(value))).message).toContain('overlap too much');
    expect(reads).toBeLessThan(100);
  });

  test('tries again where a reference made the difference', () => {
    class Child {
      @JsonProperty(() => Second) parent?: unknown;
    }
    class First {
      @JsonProperty(oneOf(Child, String)) child?: unknown;
    }
    class Second {
      @JsonProperty(oneOf(Child, String)) child?: unknown;
    }
    const read = deserialize(oneOf(First, Second), '{"$id":"1","child":{"parent":{"$ref":"1"}}}', preserve);
    expect([read instanceof Second, (read.child as Child).parent === read]).toEqual([true, true]);
  });
});

describe('a definition that invalid items refer to', () => {
  class Item {
    @JsonProperty(Counted) n?: number;
    @JsonProperty(() => Item) link?: Item;
    @JsonProperty({ type: () => Item, onInvalid: 'keepDefault' }) spare?: Item;
    @JsonProperty(Number) bad?: number;
  }
  const Lists = shape({ items: arrayOf(Item, { skipInvalid: true }), strict: optional([Item]) });
  const read = (json: object) => deserialize(Lists, JSON.stringify(json), preserve);
  const many = (item: object) => Array<object>(50).fill(item);
  const invalid = { $id: '1', n: 1, bad: 'x' };

  test('is not read again and again if it is invalid', () => {
    expect(read({ items: [invalid, ...many({ $ref: '1' })] }).items).toEqual([]);
    expect(reads).toBe(3);
    expect(read({ items: many({ spare: { $ref: '1' } }), other: invalid }).items).toHaveLength(50);
    expect(reads).toBe(5);
  });

  test('still has its own issue where nothing is skipped', () => {
    const json = { items: many({ $ref: '1' }), strict: [{ $ref: '1' }], other: invalid };
    expect(issuesOf(() => read(json))).toEqual(['type $.other.bad']);
  });

  test('nor if it is valid, and it keeps its identity', () => {
    const other = { $id: '1', n: 1, link: { $id: '2', link: { $ref: '1' }, spare: { $ref: '0' } } };
    const json = { items: [{ $id: '0' }, ...many({ link: { $ref: '1' }, bad: 'x' }), { $ref: '2' }, { $ref: '1' }] };
    const [first, inner, outer] = read({ ...json, other }).items;
    expect([outer.link === inner, inner.link === outer, inner.spare === first, reads]).toEqual([true, true, true, 3]);
  });

  test('never keeps an item that was skipped', () => {
    const items = Array.from({ length: 9 }, (_, id) => ({ $id: `i${id}`, link: { $ref: '1' }, bad: 'x' }));
    for (let id = 0; id < items.length; id++) {
      const { items: kept } = read({
        items: [...items, { $ref: '1' }],
        other: { $id: '1', spare: { $ref: `i${id}` } },
      });
      expect(kept.map(({ spare }) => spare)).toEqual([undefined]);
    }
  });

  test('meets a limit if it refers back to each of them', () => {
    const Holder: TypeRef = shape({ all: arrayOf(() => Link, { skipInvalid: true }) });
    const Link: TypeRef = shape({ link: optional(Holder), bad: optional(Number) });
    const items = Array.from({ length: 150 }, (_, id) => ({ $id: `i${id}`, link: { $ref: '1' }, bad: 'x' }));
    const other = { $id: '1', all: items.map(({ $id }) => ({ $ref: $id })), padding: 'x'.repeat(4e6) };
    const type = shape({ items: arrayOf(Link, { skipInvalid: true }) });
    expect(refusal(() => deserialize(type, JSON.stringify({ items, other }), preserve)).message).toContain('too often');
  });
});
