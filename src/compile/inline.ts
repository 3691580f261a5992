import type { Codec, Direction } from '../codecs/codec.js';
import type { NumberForm } from '../codecs/scalars/number.js';
import { bareCore } from '../codecs/unwrap.js';
import { type Code, NOTHING, type Unit, code } from './code.js';

/** A test under which a codec gives back the very value that it was given, which is then of this JSON type. */
export type Passthrough = readonly [type: 'string' | 'number' | 'boolean', test: Code];

/** The cases in which `value` needs no call to its codec. Null is never among them. */
export function passthroughs(given: Codec, value: Code, direction: Direction): Passthrough[] {
  const codec = bareCore(given);
  const finite: Passthrough = ['number', code`typeof ${value} === "number" && ${value} - ${value} === 0`];
  const typed = (type: 'string' | 'boolean'): Passthrough => [type, code`typeof ${value} === ${type}`];
  switch (codec?.kind) {
    case 'string':
    case 'boolean':
      return [typed(codec.kind)];
    case 'number': {
      const { type, minimum, maximum } = codec.form.schema;
      if (codec.form.value !== 'number' || (direction === 'write' && codec.settings.numbersAsStrings)) return [];
      if (type === 'number') return [finite];
      const inRange = code`${value} >= ${minimum!} && ${value} <= ${maximum!} && !Object.is(${value}, -0)`;
      return [['number', code`Number.isInteger(${value}) && ${inRange}`]];
    }
    case 'any': {
      if (direction === 'read') return [typed('string'), finite, typed('boolean')];
      return Object.values(codec.primitives).flatMap((primitive) => passthroughs(primitive!, value, direction));
    }
    case 'text':
    case 'date':
    case 'literal':
    case 'enum':
    case 'list':
    case 'tuple':
    case 'dictionary':
    case 'class':
    case 'polymorphic':
    case 'oneOf':
    case 'taggedUnion':
    case 'unknown':
    case 'unsupported':
    case 'toJSON':
    case 'custom':
    case undefined:
      return [];
  }
}

export const isBigIntIn = (range: NumberForm['range'], value: Code, unit: Unit): Code =>
  code`typeof ${value} === "bigint"${range ? code` && ${value} >= ${unit.use(range[0])} && ${value} <= ${unit.use(range[1])}` : NOTHING}`;
