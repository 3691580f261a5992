import type { JsonOptions, TypeRef } from 'classwire';
import fc from 'fast-check';
import { Dice } from './random-dice.js';
import { Modeller } from './random-types.js';

export { damage } from './random-damage.js';

/** A type with fresh classes, and a value that is equal to itself after writing and reading under the options. */
export interface RandomModel {
  readonly type: TypeRef;
  readonly options: JsonOptions;
  readonly value: unknown;
}

const OPTION_VALUES = {
  naming: ['camelCase', 'PascalCase', 'snake_case', 'SNAKE_CASE', 'kebab-case', 'KEBAB-CASE'],
  references: ['preserve', 'preserve', 'preserveObjects', 'ignoreCycles'],
  caseInsensitive: [false],
  unknownProperties: ['error'],
  duplicateProperties: ['error'],
  strictNulls: [true],
  omit: ['null', 'default'],
  namedFloats: [true],
  numbersFromStrings: [true],
  emptyStringAsNull: [true],
  escape: ['html'],
  indent: [2],
} satisfies { [Name in keyof JsonOptions]: JsonOptions[Name][] };

function randomOptions(dice: Dice): JsonOptions {
  const options: Record<string, unknown> = {};
  for (const [name, values] of Object.entries<unknown[]>(OPTION_VALUES)) {
    if (dice.oneIn(values.length > 2 ? 3 : 5)) options[name] = dice.pick(values);
  }
  if (options.numbersFromStrings && dice.oneIn(2)) options.numbersAsStrings = true;
  return options;
}

/** The model of one seed. Each call makes new classes. `fixed` wins over the random options. */
export function modelOf(seed: number, depth: number, fixed: JsonOptions = {}): RandomModel {
  const dice = new Dice(seed);
  const options = { ...randomOptions(dice), ...fixed };
  const modeller = new Modeller(dice, options);
  const object = modeller.object(depth);
  const { type, text, make } = dice.oneIn(2) ? modeller.wrap(object) : object;
  const report = [`modelOf(${seed}, ${depth}): ${text} under ${JSON.stringify(options)}`, ...modeller.notes].join('\n');
  const model = { type, options, value: make({ dice, made: new Map() }) };
  return Object.assign(model, { [fc.toStringMethod]: () => report });
}

/** Random models. A failing one prints its classes and the `modelOf` call that makes it again. */
export function randomModel(fixed?: JsonOptions): fc.Arbitrary<RandomModel> {
  return fc
    .tuple(fc.noShrink(fc.noBias(fc.nat())), fc.integer({ min: 0, max: 3 }))
    .map(([seed, depth]) => modelOf(seed, depth, fixed));
}
