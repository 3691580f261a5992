import type { AnyCodec } from '../codecs/any.js';
import type { Codec } from '../codecs/codec.js';
import type { DictionaryCodec } from '../codecs/collections/dictionary.js';
import type { ListCodec } from '../codecs/collections/list.js';
import { isPlainObject } from '../codecs/json-kinds.js';
import type { ClassCodec } from '../codecs/objects/class-codec.js';
import type { PolymorphicCodec } from '../codecs/polymorphism/polymorphic-codec.js';
import type { NullableCodec } from '../codecs/wrappers/nullable.js';
import { type Class, classOf } from '../model/type-ref.js';
import { ClassEmitter } from './class-emitter.js';
import type { Linker } from './evaluate.js';
import { putCloser, putMark, putOpener, reserve, putDate } from './output.js';
import { type Emit, putKey, putTree } from './put-tree.js';
import type { Emitter } from './text-writer.js';

/**
 * Gives each codec a way to write text with no tree in between. Each takes the common case and leaves the rest, and every
 * issue, to the codec. They serve only where references are not tracked.
 */
export class Emitters {
  readonly #emitters = new WeakMap<Codec, Emitter>();

  constructor(readonly link: Linker) {}

  readonly of = (codec: Codec): Emitter => {
    let emitter = this.#emitters.get(codec);
    if (!emitter) this.#emitters.set(codec, (emitter = this.#build(codec)));
    return emitter;
  };

  /** Each untyped place remembers the class that it saw last, so it gets an emitter of its own. */
  readonly #forPlace = (codec: Codec): Emitter => (codec.kind === 'any' ? this.#build(codec) : this.of(codec));

  #build(codec: Codec): Emitter {
    const general = generalEmit(codec);
    switch (codec.kind) {
      case 'any':
        return { emit: this.#any(codec as AnyCodec, general) };
      case 'class':
        return new ClassEmitter(codec as ClassCodec, '{', general, this.#forPlace, this.link);
      case 'polymorphic': {
        const byPrototype = this.casesOf(codec as PolymorphicCodec);
        return {
          emit(value, context, at) {
            const emitter =
              typeof value === 'object' && value !== null && byPrototype.get(Object.getPrototypeOf(value));
            return emitter ? emitter.emit(value, context, at) : general(value, context, at);
          },
        };
      }
      case 'array':
        return { emit: arrayEmit(this.#forPlace((codec as ListCodec).element), general) };
      case 'record': {
        const { settings, value } = codec as DictionaryCodec;
        return { emit: settings.dictionaryKeyNaming ? general : recordEmit(this.#forPlace(value), general) };
      }
      case 'nullable': {
        const inner = this.of((codec as NullableCodec).inner);
        return {
          emit: (value, context, at) => (value === null ? general(value, context, at) : inner.emit(value, context, at)),
        };
      }
      case 'date':
        return {
          emit(value, context, at) {
            const next = value instanceof Date ? putDate(at, value.getTime()) : -1;
            return next < 0 ? general(value, context, at) : next;
          },
        };
      default:
        return { emit: general };
    }
  }

  /** The classes of a hierarchy whose text starts with a constant. */
  casesOf(codec: PolymorphicCodec): Map<unknown, ClassEmitter> {
    const { cases, leaf } = codec;
    const emitter = (of: ClassCodec, opening: string): [unknown, ClassEmitter] => [
      of.type.prototype,
      new ClassEmitter(of, opening, generalEmit(codec), this.#forPlace, this.link),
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
    let last: Emitter;
    return (value, context, at) => {
      if (typeof value !== 'object' || value === null) return general(value, context, at);
      if (!lastClass || value.constructor !== lastClass || !(value instanceof lastClass)) {
        const codec = resolver.runtimeCodec(value);
        last = this.of(codec);
        // Plain objects share a class, but not a codec.
        const type = classOf(value);
        lastClass = type === Object ? undefined : type;
      }
      return last.emit(value, context, at);
    };
  }
}

function generalEmit(codec: Codec): Emit {
  return (value, context, at) => putTree(codec.write(value, context), context, at);
}

function arrayEmit(element: Emitter, general: Emit): Emit {
  return (value, context, at) => {
    if (!Array.isArray(value) || context.levelOf(value) >= 0) return general(value, context, at);
    const level = context.enter(value);
    at = putOpener(at, 91);
    for (let index = 0; index < value.length; index++) {
      context.path[level] = index;
      at = putMark(element.emit(value[index], context, reserve(at)), 44);
    }
    context.depth = level;
    return putCloser(at, 93);
  };
}

function recordEmit(item: Emitter, general: Emit): Emit {
  return (value, context, at) => {
    if (!isPlainObject(value) || context.levelOf(value) >= 0) return general(value, context, at);
    const level = context.enter(value);
    at = putOpener(at, 123);
    for (const key of Object.keys(value)) {
      const child = value[key];
      if (child === undefined) continue;
      context.path[level] = key;
      at = putMark(item.emit(child, context, putKey(at, key)), 44);
    }
    context.depth = level;
    return putCloser(at, 125);
  };
}
