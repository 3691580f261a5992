import type { Codec } from '../codecs/codec.js';
import type { ClassCodec } from '../codecs/objects/class-codec.js';
import { MOST_OPTIMIZED } from '../codecs/objects/object-writer.js';
import { tagMemberOf } from '../codecs/polymorphism/polymorphic-codec.js';
import type { Linker } from './evaluate.js';
import type { Emit } from './put-tree.js';
import { type Emitter, compileTextWriter } from './text-writer.js';

/** Writes one class as text, through a chain of generated functions: one for each list of own keys that turns up. */
export class ClassEmitter implements Emitter {
  emit: Emit;
  readonly #tried = new Set<string>();

  /** `general` writes whatever no generated function takes. */
  constructor(
    readonly codec: ClassCodec,
    readonly opening: string,
    general: Emit,
    readonly emitterOf: (codec: Codec) => Emitter,
    readonly link: Linker,
  ) {
    const { prototype } = codec.type;
    this.emit = (value, context, at) => {
      const isInstance = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === prototype;
      const isLearned = isInstance && this.#tried.size < MOST_OPTIMIZED && this.learn(Object.keys(value));
      return isLearned ? this.emit(value, context, at) : general(value, context, at);
    };
  }

  /** Adds a function for these keys, and says whether there is a new one. */
  learn(keys: readonly string[]): boolean {
    const { codec, opening, emitterOf } = this;
    // A hook may change the keys.
    if (codec.model.declaration.hooks.some(([name]) => name === 'onSerializing' || name === 'onSerialized'))
      return false;
    const plan = codec.writer.planFor(keys);
    if (this.#tried.has(plan.id)) return false;
    this.#tried.add(plan.id);
    const parts = { plan, prototype: codec.type.prototype, opening, otherwise: this.emit, emitterOf };
    const needsTag = !codec.tagging.writesTag && tagMemberOf(codec, keys);
    const emit = plan.isSimple && !needsTag ? compileTextWriter(parts, this.link) : undefined;
    this.emit = emit ?? this.emit;
    return emit !== undefined;
  }
}
