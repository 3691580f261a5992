import { A_FUNCTION, checkOptions } from '../../common/check-options.js';
import { type Class, isClass } from '../../common/classes.js';
import { JsonModelError } from '../../errors/model-error.js';
import { describe, nameOf } from '../../errors/wording.js';
import type { Overrides } from '../../model/declaration.js';
import type { CallContext, Converter } from '../../model/rules.js';
import {
  type Infer,
  type TypeRef,
  argumentsOf,
  checkType,
  isBareCollection,
  isDescriptor,
  resolveType,
} from '../../model/type-ref.js';
import { builtInCodec } from '../built-in.js';
import { callWithContext } from '../call.js';
import { type Codec, type CodecBase, type Descriptor, type Resolver, defineType } from '../codec.js';
import { FAILED, refusePromise } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { noteConversion } from '../repetition.js';
import { WriteContext } from '../write-context.js';

/**
 * The two directions of a `converter`, between values of type `T` and their wire form.
 *
 * @group Type options
 */
export interface ConverterFunctions<T, Wire, Output = Wire> {
  /** Makes a value from its wire form, which has been checked already. */
  readonly read?: (wire: Wire, context?: CallContext) => T;
  /** Makes the wire form, which is then checked. */
  readonly write?: (value: T, context?: CallContext) => Output;
}

/** Reading makes bytes in a buffer of their own, but any bytes can be written, those of a `Buffer` too. */
type Written<Wire> = Wire extends Uint8Array
  ? Uint8Array
  : Wire extends readonly unknown[] | Record<string, unknown>
    ? { [Key in keyof Wire]: Written<Wire[Key]> }
    : Wire extends Map<infer Key, infer Value>
      ? Map<Key, Written<Value>>
      : Wire extends Set<infer Item>
        ? Set<Written<Item>>
        : Wire;

/** What a converter stands in for. */
export interface Replaced {
  /** The codec that would serve without it. Asked for only when a direction is missing. */
  readonly codec?: (() => Codec) | undefined;
  /** The class, where its instances may be handed to `fromPlain`. */
  readonly type?: Class<unknown>;
  /** Whether `read` must give an instance of `type`: a base's converter may not know the subclass. */
  readonly isInherited?: boolean;
}

/** A converter makes its own codecs. `usual` gives the codec that would serve without it. */
export interface ConverterDescriptor extends Converter {
  /** In the place of a class, everywhere. The converter is that of `owner`, which may be a base. */
  forClass(type: Class, owner: Class, usual: () => Codec, resolver: Resolver): Codec;
  /** In the place of one member's type. There is no `usual` where the member has no type of its own. */
  forMember(type: TypeRef | undefined, usual: (() => Codec) | undefined, resolver: Resolver): Codec;
}

export class ConverterCodec implements CodecBase {
  readonly kind = 'converter';
  /** What serves a direction that has no function. */
  readonly otherwise: Codec;
  readonly #hasOwnType: boolean;

  constructor(
    readonly wire: Codec,
    readonly functions: ConverterFunctions<unknown, unknown>,
    readonly replaced: Replaced = {},
  ) {
    const own = functions.read && functions.write ? undefined : replaced.codec?.();
    this.otherwise = own ?? wire;
    this.#hasOwnType = own !== undefined;
  }

  get #source(): Codec {
    return this.functions.read ? this.wire : this.otherwise;
  }

  get expected(): string {
    return this.#source.expected;
  }

  get acceptsNull(): boolean {
    return this.#source.acceptsNull;
  }

  get scalar(): CodecBase['scalar'] {
    return this.#source.scalar;
  }

  parts(): readonly Codec[] {
    return [this.#source];
  }

  holds(value: unknown): boolean {
    const { type } = this.replaced;
    return type !== undefined && value instanceof type;
  }

  read(json: unknown, context: ReadContext): unknown {
    if (!this.functions.read && this.#hasOwnType) return this.otherwise.read(json, context);
    if (!context.isFromText && this.holds(json)) return json;
    const wire = this.wire.read(json, context);
    return wire === FAILED ? wire : this.convert(wire, context);
  }

  convert(wire: unknown, context: ReadContext): unknown {
    const { read } = this.functions;
    if (!read) return this.#hasOwnType ? wire : this.#unconverted(wire, context);
    let value: unknown;
    try {
      value = callWithContext(read, wire, context);
    } catch (error) {
      return context.threw('the converter', error);
    }
    refusePromise(value, 'converter: read');
    if (!this.replaced.isInherited || this.holds(value)) return value;
    const name = nameOf(this.replaced.type!);
    throw new JsonModelError(`${name} inherits a converter that reads ${describe(value)}. Give it one of its own.`);
  }

  /** With no `read` and no other type, the wire form is the value only if `write` takes it for one. */
  #unconverted(wire: unknown, context: ReadContext): unknown {
    const trial = new WriteContext(context.limits);
    this.write(wire, trial);
    if (trial.problems.length === 0) return wire;
    return context.fail(
      'unsupported',
      `the converter has no read, and its write does not take ${describe(wire)}.`,
      'Give it a read function.',
    );
  }

  write(value: unknown, context: WriteContext): unknown {
    const { write } = this.functions;
    if (!write) return this.otherwise.write(value, context);
    if (value === null && !this.wire.acceptsNull) return context.mismatch('a value', null);
    let wire: unknown;
    try {
      wire = callWithContext(write, value, context);
    } catch (error) {
      return context.threw('the converter', error);
    }
    refusePromise(wire, 'converter: write');
    noteConversion(context, value, wire);
    return context.write(this.wire, wire);
  }
}

/**
 * A type with a conversion of your own, to and from a wire type. What either function throws becomes an issue with the
 * path and the `cause`. Where one is left out, that direction uses the member's or class's own type, or else the wire type.
 *
 * - With no `read` and no other type, reading calls `write` to check that it takes the value.
 * - It sees `null` only if its wire type is `nullable`.
 * - The wire type may mention the class that it replaces, as in `oneOf(Boolean, Int32)` for `Boolean`.
 * - In a hierarchy, the converter goes on the base.
 *
 * @example
 * ```ts
 * const Pattern = converter(String, {
 *   read: (source) => new RegExp(source),
 *   write: (pattern) => pattern.source,
 * });
 * deserialize([Pattern], '["^a+$"]')[0].test('aa'); // true
 * ```
 *
 * @group Types
 */
export function converter<const R extends TypeRef, T = Infer<R>>(
  wire: R,
  functions: ConverterFunctions<T, Infer<R>, Infer<R> | Written<Infer<R>>>,
): Converter<T> {
  checkType('converter', wire);
  const checked = checkOptions('converter', functions, { read: A_FUNCTION, write: A_FUNCTION });
  if (!checked.read && !checked.write) throw new JsonModelError('converter: give it read, write or both.');
  const over = (codec: Codec, replaced?: Replaced): Codec =>
    new ConverterCodec(codec, checked as ConverterFunctions<unknown, unknown>, replaced);
  const places: Omit<ConverterDescriptor, keyof Converter> = {
    forClass(type, owner, usual, resolver) {
      // A built-in scalar has no parts, so anywhere in its wire type it can only be itself.
      const hasNoParts = !isBareCollection(type) && builtInCodec(type, resolver.settings, resolver.any);
      const unconverted = [...(resolver.settings.unconverted ?? []), owner];
      const codec = wireCodec(wire, type, usual, hasNoParts ? resolver.copyWith({ unconverted }) : resolver);
      return over(codec, { type, codec: usual, isInherited: owner !== type });
    },
    forMember(type, usual, resolver) {
      const own = isClass(type) && !isBareCollection(type) ? type : undefined;
      return over(resolver.codecFor(wire), { type: own, codec: usual });
    },
  };
  const type = defineType<T>('converter', [wire, checked], (resolver) => over(resolver.codecFor(wire)), places);
  return type as unknown as Converter<T>;
}

const WRAPPERS = ['nullable', 'optional', 'oneOf', 'validated', 'constrained', 'converter'];

/**
 * The codec of a class's wire type. Where that mentions the class with no container in between, the converter could only
 * meet its own value again, so `unconverted` serves there. Inside a container it is a part, and is converted in its turn.
 */
function wireCodec(wire: TypeRef, type: Class<unknown>, unconverted: () => Codec, resolver: Resolver): Codec {
  const around = (outer: Resolver): Resolver => {
    const inner = {
      settings: outer.settings,
      get inUnion() {
        return outer.inUnion === outer ? inner : around(outer.inUnion);
      },
      codecFor(given: TypeRef): Codec {
        const part = resolveType('converter', given);
        if (part === type) return unconverted();
        const [target, overrides] =
          isDescriptor(part) && part.kind === 'generic' ? (argumentsOf(part) as [TypeRef, Overrides]) : [];
        if (target && resolveType('generic', target) === type) return outer.classCodec(type as Class, overrides);
        return isDescriptor(part) && WRAPPERS.includes(part.kind)
          ? (part as Descriptor).build(inner)
          : outer.codecFor(part);
      },
    } as Resolver;
    return inner;
  };
  return around(resolver).codecFor(wire);
}
