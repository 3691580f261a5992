import type { AnyCodec } from '../../../codecs/any.js';
import type { Codec } from '../../../codecs/codec.js';
import type { ClassCodec } from '../../../codecs/objects/class-codec.js';
import type { PolymorphicCodec } from '../../../codecs/polymorphism/polymorphic-codec.js';
import { ENTRY_SIZE } from '../../../codecs/repetition.js';
import { isScalar } from '../../../codecs/unwrap.js';
import { type Class, classOf } from '../../../common/classes.js';
import { type WithToJson, cached, hasToJson, isPlainObject } from '../../../common/objects.js';
import { Char } from '../../../values/char.js';
import { arrayEmit } from './array-emit.js';
import { ClassEmitter, type EmitterGroup } from './class-emitter.js';
import type { Linker } from './evaluate.js';
import { type Emit, copyTree, putCloser, putDate, putKey, putMark, putOpener, putTree } from './output.js';
import type { Emitter } from './text-writer.js';

/**
 * Gives each codec a way to write text with no tree in between. Each takes the common case and leaves the rest, and every
 * issue, to the codec. They serve only where references are not tracked.
 */
export class Emitters {
  readonly #emitters = new WeakMap<Codec, Emitter>();

  readonly #group: EmitterGroup;

  constructor(link: Linker) {
    this.#group = { link, emitterOf: this.#forPlace, objects: 0 };
  }

  readonly of = (codec: Codec): Emitter => cached(this.#emitters, codec, () => this.#build(codec));

  /** Each untyped place remembers the class that it saw last, so it gets an emitter of its own. */
  readonly #forPlace = (codec: Codec): Emitter => (codec.kind === 'any' ? this.#build(codec) : this.of(codec));

  #build(codec: Codec): Emitter {
    const general = generalEmit(codec);
    if ((codec.kind === 'class' || codec.kind === 'polymorphic') && codec.links) return { emit: general };
    if (isScalar(codec)) return { emit: codec.kind === 'date' ? dateEmit(general) : general };
    switch (codec.kind) {
      case 'any':
        return { emit: this.#any(codec, general) };
      case 'class':
        return new ClassEmitter(codec, '{', general, this.#group);
      case 'polymorphic': {
        const byPrototype = this.casesOf(codec);
        return {
          emit(value, context, at) {
            const emitter =
              typeof value === 'object' && value !== null && byPrototype.get(Object.getPrototypeOf(value));
            return emitter ? emitter.emit(value, context, at) : general(value, context, at);
          },
        };
      }
      case 'list':
        return {
          emit:
            codec.list.name === 'array' ? arrayEmit(codec.element, this.#forPlace(codec.element), general) : general,
        };
      case 'dictionary': {
        const isPlain = codec.form === 'record' && !codec.settings.dictionaryKeyNaming;
        return { emit: isPlain ? recordEmit(this.#forPlace(codec.value), general) : general };
      }
      case 'nullable': {
        const inner = this.of(codec.inner);
        return {
          emit: (value, context, at) => (value === null ? general(value, context, at) : inner.emit(value, context, at)),
        };
      }
      case 'toJSON': {
        const inner = this.of(codec.inner);
        return {
          emit: (value, context, at) =>
            hasToJson(value) && value.toJSON !== Date.prototype.toJSON
              ? general(value, context, at)
              : inner.emit(value, context, at),
        };
      }
      case 'tuple':
      case 'oneOf':
      case 'taggedUnion':
      case 'unknown':
      case 'unsupported':
      case 'custom':
      case 'lazy':
      case 'validated':
      case 'converter':
      case 'adapted':
        return { emit: (value, context, at) => copyTree(codec.write(value, context), context, at) };
    }
  }

  /** The classes of a hierarchy whose text starts with a constant. */
  casesOf(codec: PolymorphicCodec): Map<unknown, ClassEmitter> {
    const { cases, leaf } = codec;
    const emitter = (of: ClassCodec, opening: string): [unknown, ClassEmitter] => [
      of.type.prototype,
      new ClassEmitter(of, opening, generalEmit(codec), this.#group),
    ];
    if (leaf) return new Map([emitter(leaf, '{')]);
    const { style, discriminator } = cases.contract;
    return new Map(
      [...cases.byPrototype.values()]
        .filter(
          ({ tag, codec: of }) => style === 'internal' && tag !== undefined && of.type !== cases.fallback?.codec.type,
        )
        .map(({ tag, codec: of }) => emitter(of, `{${JSON.stringify(discriminator)}:${JSON.stringify(tag)},`)),
    );
  }

  #any({ resolver }: AnyCodec, general: Emit): Emit {
    let lastClass: Class | undefined;
    let lastPrototype: object;
    let lastToJson: unknown;
    let last: Emitter;
    return (value, context, at) => {
      if (typeof value !== 'object' || value === null) return general(value, context, at);
      const { toJSON } = value as Partial<WithToJson>;
      if (
        !lastClass ||
        value.constructor !== lastClass ||
        toJSON !== lastToJson ||
        !Object.prototype.isPrototypeOf.call(lastPrototype, value)
      ) {
        const codec = resolver.runtimeCodec(value);
        last = this.of(codec);
        // Plain objects share a class, but not a codec.
        const type = classOf(value);
        lastClass = type === Object ? undefined : type;
        lastPrototype = type.prototype;
        lastToJson = toJSON;
      }
      return last.emit(value, context, at);
    };
  }
}

function generalEmit(codec: Codec): Emit {
  return (value, context, at) => putTree(codec.write(value, context), context, at);
}

function dateEmit(general: Emit): Emit {
  return (value, context, at) => {
    const next = value instanceof Date ? putDate(at, value.getTime()) : -1;
    return next < 0 ? general(value, context, at) : next;
  };
}

function recordEmit(item: Emitter, general: Emit): Emit {
  return (value, context, at) => {
    if (!isPlainObject(value) || context.levelOf(value) >= 0) return general(value, context, at);
    const keys = Object.keys(value);
    const level = context.enter(value, keys.length * ENTRY_SIZE);
    at = putOpener(at, Char.openBrace);
    for (const key of keys) {
      context.path[level] = key;
      const child = value[key];
      if (child !== undefined) at = putMark(item.emit(child, context, putKey(at, key)), Char.comma);
    }
    context.depth = level;
    return putCloser(at, Char.closeBrace);
  };
}
