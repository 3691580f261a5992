import type { AnyCodec } from '../codecs/any.js';
import type { Codec } from '../codecs/codec.js';
import type { IntegerCodec } from '../codecs/scalars/integer.js';
import type { NumberCodec } from '../codecs/scalars/number.js';
import type { NullableCodec } from '../codecs/wrappers/nullable.js';
import { type Code, code } from './code.js';

/** A test under which a codec gives back the very value that it was given, which is then of this JSON type. */
export type Passthrough = readonly [type: 'string' | 'number' | 'boolean', test: Code];

export const withoutNull = (codec: Codec): Codec =>
  codec.kind === 'nullable' ? (codec as NullableCodec).inner : codec;

/** The cases in which `value` needs no call to its codec. Null is never among them. */
export function passthroughs(given: Codec, value: Code, direction: 'read' | 'write'): Passthrough[] {
  const codec = withoutNull(given);
  const isQuoted = direction === 'write' && (codec as NumberCodec).settings?.numbersAsStrings;
  const finite: Passthrough = ['number', code`typeof ${value} === "number" && ${value} - ${value} === 0`];
  const typed = (type: 'string' | 'boolean'): Passthrough => [type, code`typeof ${value} === ${type}`];
  switch (codec.kind) {
    case 'string':
    case 'boolean':
      return [typed(codec.kind)];
    case 'number':
      return isQuoted ? [] : [finite];
    case 'integer': {
      const { min, max } = codec as IntegerCodec;
      const inRange = code`${value} >= ${min} && ${value} <= ${max} && !Object.is(${value}, -0)`;
      return isQuoted ? [] : [['number', code`Number.isInteger(${value}) && ${inRange}`]];
    }
    case 'any': {
      if (direction === 'read') return [typed('string'), finite, typed('boolean')];
      const { primitives } = codec as AnyCodec;
      return ['string', 'number', 'boolean'].flatMap((type) =>
        primitives[type]!.kind === type ? passthroughs(primitives[type]!, value, direction) : [],
      );
    }
    default:
      return [];
  }
}
