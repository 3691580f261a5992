import { DecimalString, Double, Int32, Int64, JsonProperty, nullable } from 'classwire';
import { make, type Cases } from '../support/case.js';

class Mixed {
  count = 0;
  @JsonProperty(Int64) id = 0n;
  @JsonProperty(DecimalString) price = '0';
  ratio = 0;
  @JsonProperty([Int32]) sizes: number[] = [];
}

class PerMember {
  @JsonProperty({ type: Int64, numbersAsStrings: true, numbersFromStrings: true }) id = 0n;
  count = 0;
}

const longMax = 2n ** 63n - 1n;
const decimalMax = String(2n ** 96n - 1n);
const named = () => [NaN, Infinity, -Infinity, 1.5];
const namedFloats = { namedFloats: true };
const fromStrings = { numbersFromStrings: true };
const quoted = { numbersFromStrings: true, numbersAsStrings: true };

export const numbers: Cases = {
  'int limits': { type: [Int32], value: () => [-(2 ** 31), 0, 2 ** 31 - 1], exact: true },
  'long limits': { type: [Int64], value: () => [-longMax - 1n, longMax], exact: true },
  'long around 2^53': {
    type: [Int64],
    value: () => [2n ** 53n - 1n, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 53n) - 1n],
    exact: true,
  },
  'ulong limits': { type: [BigInt], value: () => [0n, 2n ** 64n - 1n], exact: true },
  'Int128 limits': { type: [BigInt], value: () => [-(2n ** 127n), 2n ** 127n - 1n], exact: true },
  'decimal limits': {
    type: [DecimalString],
    value: () => [`-${decimalMax}`, decimalMax, `0.${'0'.repeat(27)}1`],
    exact: true,
  },
  'decimal keeps its scale': {
    type: [DecimalString],
    value: () => ['19.90', '0.00', '-1.000', '100', `7.${decimalMax.slice(1)}`],
    exact: true,
  },
  'double limits': { type: [Number], value: () => [-Number.MAX_VALUE, Number.MAX_VALUE, Number.MIN_VALUE] },
  'double fractions': { type: [Number], value: () => [0.1 + 0.2, 1 / 3, -1.5, 1e-5, 1e-7] },
  'large whole doubles': { type: [Number], value: () => [1e15, 2 ** 53 + 2, 1.2345678901234568e20, 1e21] },
  float: { type: [Number], value: () => [0.1, 3.4028235e38] },
  'the spelling of a double': { type: Number, value: () => 1e-7, writes: '1e-7', difference: 'Spelling of doubles' },
  'negative zero': { type: Number, value: () => -0, writes: '0', verdict: 'different', difference: 'Negative zero' },
  'nullable numbers': { type: [nullable(Int32)], value: () => [1, null] },
  'Json.NET doubles': { type: [Number], value: () => [1, 1e21, 0.5] },

  'named floats': { type: [Number], options: namedFloats, value: named },
  'Json.NET named floats': { type: [Double], options: namedFloats, value: named },
  'named floats among quoted numbers': { type: [Number], options: { ...quoted, ...namedFloats }, value: named },
  'NaN where numbers are quoted': {
    type: Number,
    options: quoted,
    value: () => NaN,
    refused: 'type $',
    unwritable: 'range $',
    difference: 'Quoted NaN',
  },
  'NaN by default': { type: Number, value: () => NaN, unwritable: 'range $' },
  'NaN when strings are only read': { type: Number, options: fromStrings, value: () => NaN, unwritable: 'range $' },
  'NaN where strings are read': { type: Number, options: fromStrings, refused: 'type $', difference: 'Quoted NaN' },
  'NaN unasked': { type: Number, refused: 'type $' },
  'NaN in lower case': { type: Number, options: namedFloats, refused: 'type $' },
  'a quoted number under named floats': { type: Number, options: namedFloats, refused: 'type $' },

  'quoted numbers': {
    type: Mixed,
    options: quoted,
    value: () => make(Mixed, { count: 1, id: longMax, price: '19.90', ratio: 0.5, sizes: [2, 3] }),
  },
  'one quoted member': { type: PerMember, value: () => make(PerMember, { id: longMax, count: 1 }) },
  'quoting does not imply reading quotes': {
    type: Int32,
    options: { numbersAsStrings: true },
    value: () => 1,
    refused: 'type $',
  },
  'a quoted exponent': { type: Number, options: fromStrings, value: () => 100 },
  'a quoted number that is not JSON': {
    type: Int32,
    options: fromStrings,
    refused: 'format $',
    difference: 'Loosely quoted numbers',
  },
  'an empty string': { type: Number, options: fromStrings, refused: 'format $' },
  'a padded string': { type: Number, options: fromStrings, refused: 'format $' },
  'a quoted long unasked': { type: Int64, value: () => 1n, difference: 'Quoted long and decimal' },
  'a quoted decimal unasked': { type: DecimalString, value: () => '1.10', difference: 'Quoted long and decimal' },

  'int overflow': { type: Int32, refused: 'range $' },
  'long overflow': { type: Int64, refused: 'range $' },
  'a fraction as an int': { type: Int32, refused: 'type $' },
  '1.0 as an int': { type: Int32, value: () => 1, difference: 'Whole numbers with a point' },
  'double overflow': { type: Number, refused: 'range $', difference: 'Numbers that a double cannot hold' },
  'a long integer as a double': { type: Double, value: () => 2 ** 53 },
  'a long integer as a Number': { type: Number, refused: 'range $', difference: 'Numbers that a double cannot hold' },
  'more digits than a decimal holds': {
    type: DecimalString,
    value: () => '0.12345678901234567890123456789012',
    difference: 'Long decimals',
  },
};
