import type { Codec } from '../../../codecs/codec.js';
import type { ClassCodec } from '../../../codecs/objects/class-codec.js';
import { tagMemberOf } from '../../../codecs/polymorphism/polymorphic-codec.js';
import type { InferringWriter } from '../../inference/writer.js';
import { MOST_OPTIMIZED, pacing } from '../pacing.js';
import { type Linker, waitFor } from './evaluate.js';
import type { Emit } from './output.js';
import { tableWriter } from './table-writer.js';
import { type Emitter, compileTextWriter } from './text-writer.js';

/** What the class emitters of one set of options share. */
export interface Workshop {
  readonly link: Linker;
  readonly emitterOf: (codec: Codec) => Emitter;
  /** How many writers have been generated. */
  generated: number;
}

/** Writes one class as text, through a chain of functions: one for each list of own keys that turns up. */
export class ClassEmitter implements Emitter {
  emit: Emit;
  readonly #tried = new Set<string>();

  /** `general` writes whatever no such function takes. */
  constructor(
    readonly codec: ClassCodec,
    readonly opening: string,
    general: Emit,
    readonly workshop: Workshop,
  ) {
    const { prototype } = codec.type;
    this.emit = (value, context, at) => {
      const isInstance = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === prototype;
      const isLearned = isInstance && this.#tried.size < MOST_OPTIMIZED && this.learn(Object.keys(value));
      return isLearned ? this.emit(value, context, at) : general(value, context, at);
    };
  }

  /** Adds a function for these keys, and says whether there is a new one. Unless it `mustGenerate`, it is a table until it is busy. */ learn(
    keys: readonly string[],
    mustGenerate: boolean = false,
  ): boolean {
    const { codec, opening, workshop } = this;
    // A hook may change the keys.
    if (codec.model.declaration.hooks.some(([name]) => name === 'onSerializing' || name === 'onSerialized'))
      return false;
    if ((codec.writer as InferringWriter).mayKeepStore) return false;
    const plan = codec.writer.planFor(keys);
    const id = JSON.stringify(plan.keys ?? null);
    if (this.#tried.has(id)) return false;
    this.#tried.add(id);
    if (!plan.isSimple || ((!codec.role.writesTag || codec.role.hasSeveralTags) && tagMemberOf(codec, keys)))
      return false;

    const parts = { plan, prototype: codec.type.prototype, opening, emitterOf: workshop.emitterOf };
    const generate = (): Emit | undefined =>
      mustGenerate || workshop.generated++ < pacing.mostWriters
        ? compileTextWriter({ ...parts, otherwise: this.emit }, workshop.link)
        : undefined;
    let wait = mustGenerate ? 0 : waitFor(pacing.busyTable);
    const onUse = (): void => {
      if (wait > 0 && --wait === 0) this.emit = generate() ?? this.emit;
    };
    this.emit = (wait === 0 && generate()) || tableWriter({ ...parts, otherwise: this.emit }, onUse);
    return true;
  }
}
