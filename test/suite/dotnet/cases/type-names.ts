import { Int32, Unknown, mapOf, recordOf, setOf, shape, tupleOf } from 'classwire';
import { twice, type Case, type Cases } from '../support/case.js';

const unnamed = (type: unknown, value: () => unknown, writes: string, more?: Partial<Case>): Case => ({
  type,
  value,
  writes,
  difference: 'Type names',
  ...more,
});
const options = { references: 'preserve' } as const;

export const typeNames: Cases = {
  'a dictionary': unnamed(recordOf(String), () => ({ a: 'x' }), '{"a":"x"}'),
  'a dictionary by number': unnamed(mapOf(Int32, String), () => new Map([[1, 'x']]), '{"1":"x"}'),
  'a dictionary of objects': unnamed(recordOf(Unknown), () => ({ a: 'x' }), '{"a":"x"}'),
  'a Hashtable': unnamed(mapOf(String, String), () => new Map([['a', 'x']]), '{"a":"x"}'),
  'a subclass of a dictionary': unnamed(recordOf(Int32), () => ({ a: 1 }), '{"a":1}'),
  'an entry named $type': { type: recordOf(String), value: () => ({ a: 'x', $type: 'Shop.Tool, Shop' }), exact: true },
  'a set': unnamed(setOf(Int32), () => new Set([1]), '[1]'),
  'a list of lists': unnamed([[Int32]], () => [[1], []], '[[1],[]]'),
  'an array': unnamed(tupleOf(Int32, Int32), () => [1, 2], '[1,2]'),
  'an array of two dimensions': unnamed(
    [[Int32]],
    () => [
      [1, 2],
      [3, 4],
    ],
    '[[1,2],[3,4]]',
  ),
  'an immutable list': unnamed(Array, () => [1], '[1]'),
  bytes: unnamed(Uint8Array, () => Uint8Array.of(1, 2), '"AQI="'),
  'a class with no hierarchy': unnamed(shape({ x: Int32, y: Int32 }), () => ({ x: 1, y: 2 }), '{"x":1,"y":2}'),
  'a shared list': unnamed(
    [[Int32]],
    () => twice([1]),
    '{"$id":"1","$values":[{"$id":"2","$values":[1]},{"$ref":"2"}]}',
    { options },
  ),
  'a shared dictionary': unnamed(
    [recordOf(String)],
    () => twice({ a: 'x' }),
    '{"$id":"1","$values":[{"$id":"2","a":"x"},{"$ref":"2"}]}',
    { options },
  ),
  'a set behind an interface': unnamed([Int32], () => [1], '[1]', { verdict: 'different' }),
  'a list behind object': {
    type: Unknown,
    value: () => ({
      $type: 'System.Collections.Generic.List`1[[System.Int32, System.Private.CoreLib]], System.Private.CoreLib',
      $values: [1],
    }),
    exact: true,
  },
};
