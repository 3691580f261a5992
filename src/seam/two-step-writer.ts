import { WriteContext } from '../codecs/write-context.js';
import { serialize } from '../entries/main/writing.js';
import { engineFor } from '../features/all.js';
import type { SerializeOptions } from '../serializer/options.js';
import { errorFrom, guarded, writing } from '../serializer/run.js';
import { writingCodec } from '../serializer/write.js';

/** `serialize` in two steps, with plain data in between. It remembers the order of integer-like keys, which that data cannot. */
export class TwoStepWriter {
  readonly #orders = new Map<object, readonly string[]>();

  toPlain(value: unknown, options: SerializeOptions): unknown {
    const engine = engineFor('serialize', options);
    const codec = writingCodec('serialize', engine, options);
    const context = new WriteContext(engine.settings);
    const plain = guarded(context, () => context.write(codec, value));
    if (context.problems.length > 0) throw errorFrom(context.problems, writing(value, options.type));
    for (const [object, keys] of context.keyOrder ?? []) this.#orders.set(object, keys);
    return plain;
  }

  /** The data may have been edited since, or put inside something else. */
  toText(plain: unknown, options: SerializeOptions): string {
    const ordered = [...this.#orders].filter(([object]) => !Object.hasOwn(object, 'toJSON'));
    for (const [object, keys] of ordered) {
      // A Map is written in its order. Entries that are gone hold undefined, and are left out.
      const toJSON = (): Map<string, unknown> =>
        new Map([...keys.map((key) => [key, undefined] as const), ...Object.entries(object)]);
      Reflect.defineProperty(object, 'toJSON', { value: toJSON, configurable: true });
    }
    try {
      return serialize(plain, options);
    } finally {
      for (const [object] of ordered) Reflect.deleteProperty(object, 'toJSON');
    }
  }
}
