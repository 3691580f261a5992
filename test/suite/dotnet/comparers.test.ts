import { describe, expect, test } from 'vitest';
import { twice } from './support/case.js';
import { shapeOf } from './support/shape-of.js';
import { wireOf } from './support/wire-of.js';

describe('wireOf', () => {
  test.each([
    ['{"a":1,"b":2}', '{ "b": 2, "a": 1 }'],
    ['[1E+21,1E-07,2.0,0.0]', '[1e+21,1e-7,2,0]'],
    ['"\\u003C\\/"', '"</"'],
  ])('takes %s and %s as the same', (a, b) => {
    expect(wireOf(a)).toStrictEqual(wireOf(b));
  });

  test.each([
    ['9007199254740993', '9007199254740992'],
    ['10', '1'],
    ['-0', '0'],
    ['1', '"1"'],
    ['{}', '[]'],
    ['{"a":null}', '{}'],
    ['{"a":1,"a":1}', '{"a":1}'],
    ['{"$id":"1","2":1}', '{"2":1,"$id":"1"}'],
    ['{"$id":"1","$type":"a"}', '{"$type":"a","$id":"1"}'],
  ])('tells %s from %s', (a, b) => {
    expect(wireOf(a)).not.toStrictEqual(wireOf(b));
  });
});

describe('shapeOf', () => {
  class Empty {}

  test.each<[string, unknown, unknown]>([
    ['a shared object from two equal ones', twice({}), [{}, {}]],
    ['an instance from a plain object', new Empty(), {}],
    ['the order of a set', new Set([1, 2]), new Set([2, 1])],
    ['a number key from a string key', new Map([[1, 1]]), new Map([['1', 1]])],
    ['dates a millisecond apart', new Date(0), new Date(1)],
    ['two URLs', new URL('https://example.com/a'), new URL('https://example.com/b')],
  ])('tells %s', (_name, a, b) => {
    expect(shapeOf(a)).not.toStrictEqual(shapeOf(b));
  });
});
