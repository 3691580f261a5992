import type { Codec } from '../../../codecs/codec.js';
import type { ClassCodec } from '../../../codecs/objects/class-codec.js';
import { tagMemberOf } from '../../../codecs/polymorphism/polymorphic-codec.js';
import type { InferringWriter } from '../../inference/writer.js';
import { MOST_OPTIMIZED, pacing } from '../pacing.js';
import { type Linker, waitFor } from './evaluate.js';
import type { Emit } from './output.js';
import { tableWriter } from './table-writer.js';
import { type Emitter, compileTextWriter } from './text-writer.js';

/** A busy class also has this share of what all tables write. Hundreds of functions are slower than the tables, which share one. */
const SHARE = 1 / 64;

/** What the class emitters of one set of options share. */
export interface EmitterGroup {
  readonly link: Linker;
  readonly emitterOf: (codec: Codec) => Emitter;
  /** How many objects were written from tables, modulo 2^30. */
  objects: number;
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
    readonly group: EmitterGroup,
  ) {
    const { prototype } = codec.type;
    this.emit = (value, context, at) => {
      const isInstance = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === prototype;
      const isLearned = isInstance && this.#tried.size < MOST_OPTIMIZED && this.learn(Object.keys(value));
      return isLearned ? this.emit(value, context, at) : general(value, context, at);
    };
  }

  /** Adds a function for these keys, and says whether there is a new one. Unless it `mustGenerate`, it is a table until it is busy. */
  learn(keys: readonly string[], mustGenerate: boolean = false): boolean {
    const { codec, opening, group } = this;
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

    const parts = { plan, prototype: codec.type.prototype, opening, emitterOf: group.emitterOf };
    const generate = (): Emit | undefined => compileTextWriter({ ...parts, otherwise: this.emit }, group.link);
    const busy = mustGenerate ? 0 : waitFor(pacing.busyTable);
    let uses = 0;
    let since = group.objects;
    const onUse = (): void => {
      group.objects = (group.objects + 1) & 0x3fffffff;
      if (++uses !== busy) return;
      if (((group.objects - since) & 0x3fffffff) * SHARE <= busy) this.emit = generate() ?? this.emit;
      else [uses, since] = [0, group.objects];
    };
    this.emit = (busy === 0 && generate()) || tableWriter({ ...parts, otherwise: this.emit }, onUse);
    return true;
  }
}
