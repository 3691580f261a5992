import type { Codec } from '../../../codecs/codec.js';
import type { ClassCodec } from '../../../codecs/objects/class-codec.js';
import { MOST_OPTIMIZED } from '../../../codecs/objects/object-writer.js';
import { tagMemberOf } from '../../../codecs/polymorphism/polymorphic-codec.js';
import type { InferringWriter } from '../../inference/writer.js';
import type { Linker } from './evaluate.js';
import type { Emit } from './output.js';
import { tableWriter } from './table-writer.js';
import { type Emitter, type TextWriterParts, compileTextWriter } from './text-writer.js';

/** Up to so many writers, each is generated at once. No result depends on it, which tests show by changing it. */
export const writers = { few: 100 };

/** With more, one is generated when its table has written so many objects, and such a share of what all tables wrote. */
const BUSY = 1024;
const SHARE = 1 / 32;

const HOT = { isCrowded: false };

/** What the class emitters of one set of options share. */
export class Traffic {
  learned = 0;
  isCrowded = false;
  /** How many objects were written from tables, modulo 2^30. */
  objects = 0;

  constructor(readonly link: Linker) {}
}

/** Writes one class as text, through a chain of functions: one for each list of own keys that turns up. */
export class ClassEmitter implements Emitter {
  emit: Emit;
  readonly #tried = new Set<string>();
  #hasUnearned = false;

  /** `general` writes whatever no such function takes. */
  constructor(
    readonly codec: ClassCodec,
    readonly opening: string,
    general: Emit,
    readonly emitterOf: (codec: Codec) => Emitter,
    readonly traffic: Traffic,
  ) {
    const { prototype } = codec.type;
    const last: Emit = (value, context, at) => {
      if (this.#hasUnearned && traffic.isCrowded) {
        this.#hasUnearned = false;
        this.#tried.clear();
        this.emit = last;
      }
      const isInstance = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === prototype;
      const isLearned = isInstance && this.#tried.size < MOST_OPTIMIZED && this.learn(Object.keys(value));
      return isLearned ? this.emit(value, context, at) : general(value, context, at);
    };
    this.emit = last;
  }

  /** Adds a function for these keys, and says whether there is a new one. With `mustGenerate`, it is never a table. */
  learn(keys: readonly string[], mustGenerate: boolean = false): boolean {
    const { codec, opening, emitterOf, traffic } = this;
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

    const parts = { plan, prototype: codec.type.prototype, opening, otherwise: this.emit, emitterOf };
    traffic.isCrowded ||= ++traffic.learned > writers.few;
    const generated = traffic.isCrowded && !mustGenerate ? undefined : compileTextWriter(parts, traffic, traffic.link);
    this.#hasUnearned ||= generated !== undefined;
    this.emit = generated ?? this.#tableFor(parts);
    return true;
  }

  #tableFor(parts: TextWriterParts): Emit {
    const { traffic } = this;
    let uses = 0;
    let since = traffic.objects;
    return tableWriter(parts, () => {
      traffic.objects = (traffic.objects + 1) & 0x3fffffff;
      if (uses < 0 || ++uses < BUSY) return;
      const isBusy = ((traffic.objects - since) & 0x3fffffff) * SHARE <= BUSY;
      uses = isBusy ? -1 : 0;
      since = traffic.objects;
      if (isBusy) this.emit = compileTextWriter({ ...parts, otherwise: this.emit }, HOT, traffic.link) ?? this.emit;
    });
  }
}
