// @modes legacy
import * as main from 'classwire';
import {
  DateOnly,
  Int32,
  Int64,
  JsonConstructor,
  JsonContract,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonOnDeserialized,
  JsonProperty,
  JsonRequired,
  constrained,
  converter,
  literal,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  setOf,
  shape,
  taggedUnion,
  tupleOf,
} from 'classwire';
import * as core from 'classwire/core';
import { describe, expect, test } from 'vitest';
import { deepFreeze, issuesOf, make, messagesOf } from '../support.js';

@JsonContract()
class Line {
  @JsonProperty(String) sku!: string;
  @JsonProperty('qty', Int32) quantity = 1;
}

@JsonContract()
class Order {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty('due_on', optional(DateOnly)) dueOn?: DateOnly;
  @JsonProperty([Line]) lines: Line[] = [];
  @JsonIgnore margin = 0.2;
  cache = '';
}

const tea = make(Line, { sku: 'tea' });

describe.each([{ entry: main }, { entry: core }])('create', ({ entry: { create } }) => {
  test('makes instances from keys and values, and changes nothing that it is given', () => {
    const dueOn = new DateOnly(2024, 3, 10);
    const order = create(Order, deepFreeze({ id: 1n, dueOn, lines: [{ sku: 'tea' }], margin: 0.5 }));
    expect(order).toStrictEqual(make(Order, { id: 1n, dueOn, lines: [tea], margin: 0.5 }));
  });

  test('keeps the instances that it is given', () => {
    expect(create(Order, { id: 1n, lines: [tea] }).lines[0]).toBe(tea);
    expect(create(Line, tea)).not.toBe(tea);
  });

  test('refuses a member that is missing, wrong, in its wire form or unknown, by its key', () => {
    const given = { dueOn: '2024-03-10', lines: [{ quantity: 1.5 }, null, { sku: '', qty: 1 }], cache: '' };
    expect(issuesOf(() => create(Order, given as never))).toEqual([
      'unknown-property $.cache',
      'required $.id',
      'type $.dueOn',
      'required $.lines[0].sku',
      'type $.lines[0].quantity',
      'type $.lines[1]',
      'unknown-property $.lines[2].qty',
    ]);
    expect(messagesOf(() => create(Line, { sku: '', quantty: 1 } as never))[0]).toContain('Did you mean "quantity"?');
    expect(issuesOf(() => create(Line, 'tea' as never))).toEqual(['type $']);
  });

  test('builds inside every collection', () => {
    const type = shape({
      set: setOf(Line),
      map: mapOf(Int32, Line),
      pairs: mapOf(String, Line, { as: 'entries' }),
      record: recordOf(nullable(Line)),
      tuple: tupleOf(Line, Number),
    });
    const of = <T>(line: T) => ({
      set: new Set([line]),
      map: new Map([[1, line]]),
      pairs: new Map([['a', line]]),
      record: { a: line, b: null },
      tuple: [line, 1] as [T, number],
    });
    expect(create(type, of({ sku: 'tea' }))).toStrictEqual(of(tea));
    expect(issuesOf(() => create(type, of({})))).toEqual(
      ['set[0]', 'map["1"]', 'pairs[0][1]', 'record.a', 'tuple[0]'].map((place) => `required $.${place}.sku`),
    );
    expect(
      issuesOf(() =>
        create(type, { set: [], map: new Map([['1', tea]]), pairs: {}, record: [], tuple: [tea] } as never),
      ),
    ).toEqual(['type $.set', 'type $.map["1"]', 'type $.pairs', 'type $.record', 'type $.tuple']);
  });

  test('chooses among the branches of a union', () => {
    @JsonContract()
    class Gift {
      @JsonProperty(literal('gift')) kind = 'gift' as const;
      @JsonProperty(String) from!: string;
    }
    const gift = make(Gift, { from: 'Ada' });
    expect(create([oneOf(Line, Gift, Number)], [{ from: 'Ada' }, { sku: 'tea' }, 1])).toStrictEqual([gift, tea, 1]);
    expect(
      create(
        [
          taggedUnion('kind', [
            ['gift', Gift],
            ['line', Line],
          ]),
        ],
        [{ kind: 'gift', from: 'Ada' }, tea],
      ),
    ).toStrictEqual([gift, tea]);
    expect(issuesOf(() => create([oneOf(Line, Gift)], [{}]))).toEqual(['type $[0]']);
  });

  test('makes a class of a hierarchy, but guesses none for its base', () => {
    @JsonContract()
    @JsonDerivedType(() => Dog, 'dog')
    abstract class Animal {}
    class Dog extends Animal {
      @JsonProperty(Number) tricks = 0;
    }
    const dog = create(Dog, { tricks: 2 });
    expect(create([Animal], [dog, { $type: 'dog', tricks: 2 }])).toStrictEqual([dog, dog]);
    expect(issuesOf(() => create([Animal], [{}, { $type: 'cat' }]))).toEqual([
      'discriminator $[0]',
      'discriminator $[1].$type',
    ]);
  });

  test('runs constructors, checks and hooks, and takes what a converter stands for', () => {
    @JsonContract()
    @JsonConstructor(
      ['tags', constrained([String], { minItems: 1 })],
      ['pattern', converter(String, { read: (text) => new RegExp(text), write: ({ source }) => source })],
    )
    class Rule {
      constructor(
        readonly tags: string[],
        readonly pattern: RegExp,
      ) {
        Object.freeze(this);
      }
      @JsonOnDeserialized check() {
        if (this.pattern.test('')) throw new Error('it matches anything');
      }
    }
    expect(create(Rule, { tags: ['a'], pattern: /a/ })).toStrictEqual(new Rule(['a'], /a/));
    expect(issuesOf(() => create(Rule, { tags: [] }))).toEqual(['range $.tags', 'required $.pattern']);
    expect(issuesOf(() => create(Rule, { tags: ['a'], pattern: /a*/ }))).toEqual(['invalid $']);
  });

  test('sets the members that go only one way, and needs none of them', () => {
    @JsonContract()
    class Account {
      @JsonProperty({ type: Number, ignore: 'reading' }) id!: number;
      @JsonProperty({ type: Number, groups: ['admin'] }) salary!: number;
      @JsonRequired @JsonProperty(String) name = '';
      @JsonExtensionData rest!: Record<string, unknown>;
    }
    expect(create(Account, { name: 'a' }).rest).toEqual({});
    expect(create(Account, { id: 1, salary: 2, name: 'a', rest: { b: [1] } })).toEqual({
      id: 1,
      salary: 2,
      name: 'a',
      rest: { b: [1] },
    });
    expect(issuesOf(() => create(Account, { salary: '2' } as never))).toEqual(['type $.salary', 'required $.name']);
  });

  test('needs no required tag that has its only value already', () => {
    @JsonContract()
    class Card {
      @JsonRequired @JsonProperty(literal('card')) method = 'card' as const;
    }
    @JsonContract()
    class Bare {
      @JsonRequired @JsonProperty(literal('bare')) method!: 'bare';
    }
    expect(create(Card, {}).method).toBe('card');
    expect(issuesOf(() => create(Bare, {}))).toEqual(['required $.method']);
    expect(issuesOf(() => main.deserialize(Card, '{}'))).toEqual(['required $.method']);
  });

  test('stops at a literal that holds itself', () => {
    @JsonContract()
    class Node {
      @JsonProperty(() => optional(Node)) next?: Node;
    }
    const node: { next?: object } = {};
    node.next = node;
    expect(issuesOf(() => create(Node, node, { maxDepth: 3 }))).toEqual(['limit $.next.next.next']);
  });
});

test('the main entry also creates a class that is no contract', () => {
  class Loose {
    size = 0;
    line = new Line();
    @JsonProperty(Date) at?: Date | null;
  }
  expect(main.create(Loose, { line: { sku: 'tea' }, at: null })).toEqual({ size: 0, line: tea, at: null });
  expect(issuesOf(() => main.create(Loose, { size: '1' } as never))).toEqual(['type $.size']);
});
