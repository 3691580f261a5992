import type { Codec } from '../../../codecs/codec.js';
import type { Optimizer, TextScanner } from '../../../codecs/features.js';
import type { Bind, ObjectReader } from '../../../codecs/objects/object-reader.js';
import type { ObjectWriter } from '../../../codecs/objects/object-writer.js';
import type { ReadPlan } from '../../../codecs/objects/read-plan.js';
import type { Fill, WritePlan } from '../../../codecs/objects/write-plan.js';
import type { Build } from '../../../codecs/read-context.js';
import type { WriteContext } from '../../../codecs/write-context.js';
import { classOf } from '../../../common/classes.js';
import type { ParseOptions } from '../../../text/exact-parser.js';
import { DirectReader } from '../direct/direct-reader.js';
import { MOST_OPTIMIZED, pacing } from '../pacing.js';
import { Emitters } from './emitters.js';
import { type Linker, canLink, defaultLinker, waitFor } from './evaluate.js';
import { isMostlyWaste, startBytes, takeBytes, takeText } from './output.js';
import { compileBuilder, compileReader } from './reader.js';
import { compileTreeWriter } from './tree-writer.js';

let isBufferInUse = false;

/** What a call writes. Where no type is declared, the class of the value or of its first item stands for one. */
function restKeyOf(codec: Codec, value: unknown): object {
  if (codec.kind !== 'any') return codec;
  return classOf(Object(Array.isArray(value) ? value[0] : value) as object);
}

/** Generates faster ways to the results that the codecs give. */
export class Compiler implements Optimizer {
  readonly emitters: Emitters;
  readonly #fills = new WeakMap<ObjectWriter, number>();
  /** By `restKeyOf`, how many more calls are left to `JSON.stringify`. */
  #rests: WeakMap<object, number> | undefined;
  readonly #plans = new WeakMap<ObjectReader, ReadPlan>();

  constructor(readonly link: Linker = defaultLinker) {
    this.emitters = new Emitters(link);
  }

  watch(reader: ObjectReader): ObjectReader['offer'] {
    // Generated code would not note the ids.
    if (reader.identity) return undefined;
    let uses = 0;
    return (plan) => {
      if (!plan.isComplete) return false;
      if (uses === 0) this.#plans.set(reader, plan);
      if (uses++ < waitFor(pacing.busy)) return false;
      reader.offer = undefined;
      const bind = this.reader(reader, plan);
      if (bind) reader.bind = bind;
      return !!bind;
    };
  }

  noteWriting(writer: ObjectWriter, plan: WritePlan): void {
    if (plan.uses++ < waitFor(pacing.busy)) return;
    const count = this.#fills.get(writer) ?? 0;
    const isFit = plan.isSimple && !writer.role.positional && count < MOST_OPTIMIZED;
    if (isFit) this.#fills.set(writer, count + 1);
    plan.fill = (isFit && this.writer(plan)) || null;
  }

  reader(reader: ObjectReader, plan: ReadPlan): Bind | undefined {
    return canLink() ? compileReader(reader, plan, this.link) : undefined;
  }

  /**
   * For a class that the codecs have met. It is tried only once. It does not wait until the class is busy, since the scanner
   * does not look into what it cannot draft, and a long text may have a single object at its root.
   */
  builderOf(reader: ObjectReader): { plan: ReadPlan; build: Build } | undefined {
    const plan = this.#plans.get(reader);
    if (!plan) return undefined;
    this.#plans.delete(reader);
    const build = canLink() ? compileBuilder(reader, plan, this.link) : undefined;
    return build && { plan, build };
  }

  writer(plan: WritePlan): Fill | undefined {
    return canLink() ? compileTreeWriter(plan, this.link) : undefined;
  }

  scanner(options: ParseOptions): TextScanner {
    return new DirectReader(this, options);
  }

  /** Compact text, or undefined when a tree has to serve: as it does for a converter that calls `serialize` itself. */
  text(codec: Codec, value: unknown, context: WriteContext): string | undefined {
    const rest = this.#rests?.get(restKeyOf(codec, value));
    if (!rest) return this.#write(codec, value, context, takeText);
    this.#rests!.set(restKeyOf(codec, value), rest - 1);
    return undefined;
  }

  /** The same as UTF-8. */
  bytes(codec: Codec, value: unknown, context: WriteContext): Uint8Array<ArrayBuffer> | undefined {
    return this.#write(codec, value, context, takeBytes, startBytes);
  }

  #write<T>(
    codec: Codec,
    value: unknown,
    context: WriteContext,
    take: (end: number) => T,
    start?: () => void,
  ): T | undefined {
    if (isBufferInUse || !canLink()) return undefined;
    isBufferInUse = true;
    let end = 0;
    let written: T;
    start?.();
    try {
      end = this.emitters.of(codec).emit(value, context, 0);
      if (isMostlyWaste(end)) (this.#rests ??= new WeakMap()).set(restKeyOf(codec, value), pacing.restAfterWaste);
    } finally {
      isBufferInUse = false;
      written = take(end);
    }
    return written;
  }
}
