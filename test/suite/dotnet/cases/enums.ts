import { enumOf } from 'classwire';
import { Access, Color } from '../models/enums.js';
import { range, type Cases } from '../support/case.js';

enum Overlap {
  C = 4,
  A = 1,
  B = 2,
  CD = 12,
  BC = 6,
  D = 8,
  E = 16,
  ADE = 25,
}

enum Wide {
  Low = 1,
  Sign = 1 << 31,
}

enum Stage {
  InReview = 'in-review',
  Done = 'done',
}

const names = { as: 'name' } as const;
const flagNames = { as: 'name', flags: true } as const;
const color = enumOf(Color, names);
const access = enumOf(Access, flagNames);
const colors = () => [Color.DarkRed, Color.Blue, Color.RGBMix];
const everyAccess = () => range(16);

export const enums: Cases = {
  numbers: { type: [enumOf(Color)], value: colors },
  names: { type: [color], value: colors },
  'camelCase names': { type: [enumOf(Color, { ...names, naming: 'camelCase' })], value: colors },
  'KEBAB-CASE names': { type: [enumOf(Color, { ...names, naming: 'KEBAB-CASE' })], value: colors },
  'an alias takes the first name': { type: color, value: () => Color.Azure },
  'custom names': { type: [enumOf(Stage)], value: () => [Stage.InReview, Stage.Done] },
  'a number is not quoted by WriteAsString': {
    type: enumOf(Color),
    options: { numbersAsStrings: true },
    value: () => Color.Blue,
  },
  'a value that is no member': {
    type: enumOf(Color),
    value: () => 9,
    refused: 'invalid $',
    unwritable: 'invalid $',
    difference: 'Undefined enum values',
  },

  'flags as numbers': { type: [enumOf(Access, { flags: true })], value: everyAccess },
  'flags as names': { type: [access], value: everyAccess },
  'flags as snake_case names': { type: [enumOf(Access, { ...flagNames, naming: 'snake_case' })], value: everyAccess },
  'flags that overlap': { type: [enumOf(Overlap, flagNames)], value: () => range(31, 1) },
  'no flags, and no name for that': { type: enumOf(Overlap, flagNames), value: () => 0 },
  'a flag in the sign bit': { type: enumOf(Wide, flagNames), value: () => Wide.Low | Wide.Sign },
  'a bit that is no flag': {
    type: access,
    value: () => 17,
    refused: 'invalid $',
    unwritable: 'invalid $',
    difference: 'Undefined enum values',
  },

  'a name in another case': { type: color, value: () => Color.DarkRed },
  'the declared name under a policy': {
    type: enumOf(Color, { ...names, naming: 'snake_case' }),
    value: () => Color.DarkRed,
  },
  'a number where names are written': { type: color, value: () => Color.Blue },
  'a quoted number where names are written': { type: color, value: () => Color.Blue },
  'flags in any order and spacing': { type: access, value: () => Access.Read | Access.Execute },
  'an unknown name': { type: color, refused: 'invalid $' },
  'a name where numbers are written': { type: enumOf(Color), refused: 'invalid $' },
  'an empty list of flags': { type: access, refused: 'invalid $' },
  'an unknown flag': { type: access, refused: 'invalid $' },
};
