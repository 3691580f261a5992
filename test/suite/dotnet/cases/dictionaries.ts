import { DateOnly, enumOf, Guid, Int32, Int64, mapOf, recordOf, TimeSpan } from 'classwire';
import { Access, Color } from '../models/enums.js';
import type { Case, Cases, Options } from '../support/case.js';

/** A map with the keys in order, and the values 1, 2, 3 and so on. */
function keys(type: any, ...list: unknown[]): Case {
  return { type: mapOf(type, Int32), value: () => new Map(list.map((key, i) => [key, i + 1])), exact: true };
}

const words = keys(String, 'FirstKey', 'URLValue', 'two words');
const upper: Options = { dictionaryKeyNaming: 'SNAKE_CASE' };
const colorName = enumOf(Color, { as: 'name' });

function policy(dictionaryKeyNaming: Options['dictionaryKeyNaming'], ...converted: string[]): Case {
  return { ...words, options: { dictionaryKeyNaming }, readsAs: keys(String, ...converted).value };
}

function record(...list: string[]): Case {
  return { type: recordOf(Int32), value: () => Object.fromEntries(list.map((key, i) => [key, i + 1])), exact: true };
}

export const dictionaries: Cases = {
  'the naming policy leaves keys alone': { ...words, options: { naming: 'camelCase' } },
  'camelCase keys': policy('camelCase', 'firstKey', 'urlValue', 'two words'),
  'snake_case keys': policy('snake_case', 'first_key', 'url_value', 'two_words'),
  'SNAKE_CASE keys': policy('SNAKE_CASE', 'FIRST_KEY', 'URL_VALUE', 'TWO_WORDS'),
  'kebab-case keys': policy('kebab-case', 'first-key', 'url-value', 'two-words'),
  'KEBAB-CASE keys': policy('KEBAB-CASE', 'FIRST-KEY', 'URL-VALUE', 'TWO-WORDS'),
  'keys that collide under the policy': {
    ...keys(String, 'aB', 'a_b'),
    options: upper,
    readsAs: () => new Map([['A_B', 2]]),
    unwritable: 'duplicate-property $.A_B',
    difference: 'One name twice',
  },
  'keys that mean something to JavaScript': record('__proto__', 'constructor', 'toJSON', ''),
  'keys that start with $': record('$schema', '$id', '$type'),
  'a key named $ref': record('$ref'),

  'integer keys out of order': keys(Int32, 10, -1, 2),
  'long keys': keys(Int64, 2n ** 63n - 1n, -(2n ** 63n)),
  'double keys': keys(Number, 1.5, -0.25),
  'boolean keys': { ...keys(Boolean, true, false), options: upper },
  'Guid keys': { ...keys(Guid, 'abcdef01-2345-6789-abcd-ef0123456789'), options: upper },
  'DateOnly keys': { ...keys(DateOnly, new DateOnly(2024, 2, 29)), options: upper },
  'DateTime keys': {
    ...keys(Date, new Date(Date.UTC(2024, 0, 2, 3, 4, 5, 678))),
    options: { dictionaryKeyNaming: 'snake_case' },
  },
  'TimeSpan keys': keys(TimeSpan, TimeSpan.from({ days: 1, hours: 2, minutes: 3, seconds: 4 })),
  'enum keys': keys(enumOf(Color), Color.DarkRed, Color.Blue),
  'enum keys with the string converter': keys(colorName, Color.DarkRed, Color.Blue),
  'flags keys': keys(enumOf(Access, { as: 'name', flags: true }), Access.Read | Access.Execute, Access.None),
  'enum keys under camelCase': { ...keys(colorName, Color.DarkRed), options: { dictionaryKeyNaming: 'camelCase' } },
  'enum keys under SNAKE_CASE': { ...keys(colorName, Color.DarkRed), options: upper, difference: 'Renamed enum keys' },

  'lower-case boolean keys': keys(Boolean, true, false),
  'enum keys as numbers': keys(enumOf(Color), Color.Blue),
  'a word as an integer key': { type: mapOf(Int32, Int32), refused: 'format $.one' },
  'an empty integer key': { type: mapOf(Int32, Int32), refused: 'format $[""]' },
};
