import { reachedFrom } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import type { Precision } from '../text/parse.js';
import type { Codec, CoreCodec, Direction } from './codec.js';
import type { ConverterCodec } from './wrappers/converter.js';
import type { ValidatedCodec } from './wrappers/validated.js';

/** A codec with its wrappers taken off, and what they added. */
export interface Unwrapped {
  readonly core: CoreCodec;
  readonly isNullable: boolean;
  /** From the outermost in. */
  readonly checks: readonly ValidatedCodec[];
  /** The outermost converter. With one, `core` describes the wire and not the value. */
  readonly converter: ConverterCodec | undefined;
}

/** The one way to look through wrappers. */
export function unwrap(codec: Codec, direction: Direction = 'read'): Unwrapped {
  const checks: ValidatedCodec[] = [];
  let isNullable = false;
  let converter: ConverterCodec | undefined;
  for (let layers = 0; layers < 1000; layers++) {
    switch (codec.kind) {
      case 'nullable':
        isNullable = true;
        break;
      case 'validated':
        checks.push(codec);
        break;
      case 'converter':
        converter ??= codec;
        codec = codec.functions[direction] ? codec.wire : codec.otherwise;
        continue;
      case 'toJSON':
        if (direction === 'write' && codec.isUsual) return { core: codec, isNullable, checks, converter };
        break;
      case 'lazy':
      case 'adapted':
        break;
      default:
        return { core: codec, isNullable, checks, converter };
    }
    codec = codec.inner;
  }
  throw new JsonModelError('A type is defined as itself. Put it inside an array or a shape.');
}

/** The core, if it alone decides about a value that is not null: none of the user's functions stands in between. */
export function bareCore(codec: Codec): CoreCodec | undefined {
  const { core, checks, converter } = unwrap(codec);
  return converter || checks.length > 0 ? undefined : core;
}

const SCALARS = ['string', 'boolean', 'text', 'date', 'number', 'literal', 'enum'] as const;

export type ScalarCodec = Extract<Codec, { kind: (typeof SCALARS)[number] }>;

/** Whether a codec has no parts and its values no identity. Most switches treat all of these alike. */
export const isScalar = (codec: Codec): codec is ScalarCodec => (SCALARS as readonly string[]).includes(codec.kind);

export const isUntyped = (codec: Codec): boolean => (codec.kind === 'adapted' ? codec.inner : codec).kind === 'any';

const RISING: readonly Precision[] = ['value', 'magnitude', 'digits', 'order'];

/** How much the parser must keep for anything that `roots` may read. */
export function precisionOf(roots: readonly Codec[]): Precision {
  const needs = reachedFrom(roots, (codec) => codec.parts?.()).map(({ precision }) => precision);
  return RISING.findLast((precision) => needs.includes(precision)) ?? 'value';
}
