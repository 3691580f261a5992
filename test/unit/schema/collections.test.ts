import {
  DateOnly,
  Double,
  Guid,
  Int32,
  type TypeRef,
  arrayOf,
  constrained,
  converter,
  enumOf,
  literal,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  setOf,
  shape,
  tupleOf,
  validated,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { bodyOf, expectInput, expectOutput } from './support.js';

test('arrays, sets and tuples', () => {
  expectInput([Int32], [[], [1]], [[null], ['1'], {}, null]);
  expectInput(setOf(String), [['a', 'a']], [[1]]);
  expectOutput(setOf(String), [new Set(['a', 'b'])], [['a', 'a']]);
  expectOutput(setOf(Date), [new Set([new Date(0), new Date(0)])], [[0]]);
  expectInput(tupleOf(String, Int32), [['a', 1]], [['a'], ['a', 1, 2], [1, 'a']]);
  expectInput(tupleOf(), [[]], [[1]]);
  expectInput(mapOf([Int32], String, { as: 'entries' }), [[[[1], 'a']]], [[[1, 'a']], {}]);
});

test('an untyped collection reads scalars and arrays of them, and writes anything', () => {
  expectInput(Array, [[1, 'a', null, [[true]]]], [[{}], [[{}]]]);
  expectInput(Map, [{ a: [1] }], [{ a: {} }]);
  expectOutput(Array, [[{ a: new Date(0) }]], [{}]);
});

describe('keys', () => {
  enum Level {
    Low,
    VeryHigh = 5,
  }
  const keyed = (...keys: string[]) => keys.map((key) => ({ [key]: 1 }));
  const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';

  test.each<[string, TypeRef, unknown[], string[], string[]]>([
    ['Int32', Int32, [-1], ['1'], ['1.5', 'x']],
    ['Double', Double, [1e21, NaN], ['1.5', 'NaN'], ['x']],
    ['Boolean', Boolean, [true, false], ['True', 'false'], ['yes']],
    ['Guid', Guid, [guid], [guid], ['x']],
    ['DateOnly', DateOnly, [DateOnly.parse('2024-03-10')], ['2024-03-10'], ['2024-13-10']],
    ['an enum', enumOf(Level), [0, 5], ['VeryHigh', '5'], ['Middle', '1']],
    ['flags', enumOf({ A: 1, B: 2 }, { flags: true }), [0, 3], ['A, B', '3'], ['C']],
    ['a union', oneOf(literal('all'), literal(true), Int32), ['all', true, 1], ['all', 'True', '1'], ['none']],
    ['a converted type', converter(Int32, { read: String, write: Number }), ['1'], ['1'], ['x']],
  ])('of %s', (_, key, values, good, bad) => {
    const type = mapOf(key, Number);
    expectInput(type, keyed(...good), keyed(...bad), { namedFloats: true });
    expectOutput(
      type,
      values.map((value) => new Map([[value, 1]])),
      keyed(...bad),
      { namedFloats: true },
    );
  });

  test('follow dictionaryKeyNaming', () => {
    const type = mapOf(enumOf(Level), Number);
    expectOutput(type, [new Map([[5, 1]])], keyed('VeryHigh'), { dictionaryKeyNaming: 'snake_case' });
  });

  test('of an enum go by name under a check too', () => {
    for (const key of [validated(enumOf(Level), () => undefined), constrained(enumOf(Level), { maximum: 9 })]) {
      expectInput(mapOf(key, Number), keyed('VeryHigh', '5'), keyed('Other'));
      expectOutput(mapOf(key, Number), [new Map([[5, 1]])], keyed('Other'));
    }
  });

  test('of a record are free', () => {
    expect(bodyOf(recordOf(Boolean))).toEqual({ type: 'object', additionalProperties: { type: 'boolean' } });
  });
});

describe('a type that contains itself', () => {
  test('points at the root', () => {
    const Tree: TypeRef = shape({ name: String, children: optional(() => [Tree]) });
    expect(bodyOf(Tree).properties?.children).toEqual({ type: 'array', items: { $ref: '#' } });
    expectInput(Tree, [{ name: 'a', children: [{ name: 'b' }] }], [{ name: 'a', children: [{}] }]);
  });

  test('gets a definition when it is not the root', () => {
    const Nested: TypeRef = oneOf(
      Int32,
      () => [Nested],
      () => recordOf(nullable(Nested)),
    );
    const type = tupleOf(Nested, Nested);
    expectInput(type, [[1, [[{ a: null, b: [2] }]]]], [[1, [[{ a: 'x' }]]]]);
    expect(Object.keys(bodyOf(type).$defs!)).toEqual(['Recursive']);
  });
});

describe('references', () => {
  const Point = shape({ x: Number });
  const point = { x: 1 };

  test.each(['preserve', 'preserveObjects'] as const)('%s reads every form', (references) => {
    expectInput(
      [Point],
      [[point], { $values: [point] }, { $id: '1', $values: [{ $id: '2', x: 1 }, { $ref: '2' }] }],
      [[{ $id: 1, x: 1 }], [{ $ref: '1', x: 1 }], [{ $values: [], x: 1 }], { $id: '1' }, { $values: [], x: 1 }],
      { references },
    );
    expectInput(mapOf(Int32, Boolean), [{ $id: '1', 2: true }], [{ $id: true }, { x: true }], { references });
    expectInput(Array, [[{ $id: '1', $values: [1] }, { $ref: '1' }]], [[{ $id: '1' }]], { references });
  });

  test('are written only in the form that the option asks for', () => {
    const twice = [point, point];
    expectOutput([Point], [twice], [[], { $values: [] }, { $id: '1', $values: [point] }], { references: 'preserve' });
    expectOutput([Point], [twice], [{ $id: '1', $values: [] }], { references: 'preserveObjects' });
    expectOutput(arrayOf(Point, { preserve: false }), [twice], [{ $ref: '1' }], { references: 'preserve' });
    expectOutput(mapOf(Int32, Point), [new Map(twice.entries())], [{}], { references: 'preserve' });
  });

  test('ignoreCycles allows null for a class or a collection', () => {
    expectInput([Point], [null, [null]], [[{ x: null }]], { references: 'ignoreCycles' });
    expectInput(mapOf(Int32, Point, { as: 'entries' }), [[[1, null]]], [[null]], { references: 'ignoreCycles' });
  });
});
