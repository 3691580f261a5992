import type { Codec, Direction } from '../../../codecs/codec.js';
import type { NumberForm } from '../../../codecs/scalars/number.js';
import { bareCore } from '../../../codecs/unwrap.js';
import { cached } from '../../../common/objects.js';
import { type Code, NOTHING, type Unit, code } from './code.js';

/** The values that a codec gives back as they are, so that they need no call to it. Null is never among them. */
export interface Passed {
  readonly strings: boolean;
  readonly booleans: boolean;
  /** Every finite one. */
  readonly numbers: boolean;
  /** The whole numbers in this range, but for -0. */
  readonly range: readonly [min: number, max: number] | undefined;
}

const known = { read: new WeakMap<Codec, Passed>(), write: new WeakMap<Codec, Passed>() };

export function passedBy(codec: Codec, direction: Direction): Passed {
  return cached(known[direction], codec, () => workOut(codec, direction));
}

function workOut(given: Codec, direction: Direction): Passed {
  const codec = bareCore(given);
  const isAny = codec?.kind === 'any';
  const coreOf = (type: string): Codec | undefined =>
    isAny && direction === 'write' ? bareCore(codec.primitives[type]!) : codec;
  const takesAll = isAny && direction === 'read';
  const number = coreOf('number');
  const isPlain =
    number?.kind === 'number' &&
    number.form.value === 'number' &&
    (direction === 'read' || !number.settings.numbersAsStrings);
  const schema = isPlain ? number.form.schema : undefined;
  return {
    strings: takesAll || coreOf('string')?.kind === 'string',
    booleans: takesAll || coreOf('boolean')?.kind === 'boolean',
    numbers: takesAll || schema?.type === 'number',
    range: schema?.type === 'integer' ? [schema.minimum!, schema.maximum!] : undefined,
  };
}

export const passesNumber = ({ numbers, range }: Passed, value: number): boolean =>
  numbers
    ? value - value === 0
    : range !== undefined && Number.isInteger(value) && value >= range[0] && value <= range[1] && !Object.is(value, -0);

/** A test under which a value passes, and is then of this JSON type. */
export type Passthrough = readonly [type: 'string' | 'number' | 'boolean', test: Code];

/** The same as source. */
export function passthroughs(codec: Codec, value: Code, direction: Direction): Passthrough[] {
  const { strings, booleans, numbers, range } = passedBy(codec, direction);
  const tests: Passthrough[] = [];
  if (strings) tests.push(['string', code`typeof ${value} === "string"`]);
  if (numbers) tests.push(['number', code`typeof ${value} === "number" && ${value} - ${value} === 0`]);
  if (range) {
    const inRange = code`${value} >= ${range[0]} && ${value} <= ${range[1]} && !Object.is(${value}, -0)`;
    tests.push(['number', code`Number.isInteger(${value}) && ${inRange}`]);
  }
  if (booleans) tests.push(['boolean', code`typeof ${value} === "boolean"`]);
  return tests;
}

export const isBigIntIn = (range: NumberForm['range'], value: Code, unit: Unit): Code =>
  code`typeof ${value} === "bigint"${range ? code` && ${value} >= ${unit.use(range[0])} && ${value} <= ${unit.use(range[1])}` : NOTHING}`;
