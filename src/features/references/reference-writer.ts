import type { ContainerCodec } from '../../codecs/container.js';
import type { IdWriter } from '../../codecs/features.js';
import type { WriteContext } from '../../codecs/write-context.js';

/** Numbers values in the order in which they are written, as .NET does. */
export class ReferenceWriter implements IdWriter {
  readonly #ids = new Map<object, string>();
  readonly #identified: object[] = [];
  readonly avoided = new Set<string>();
  amend: IdWriter['amend'] = undefined;

  /** New ids follow `last`. */
  constructor(public last: number = 0) {}

  write(value: object, codec: ContainerCodec, context: WriteContext): unknown {
    const id = this.idOf(value);
    if (id !== undefined) {
      context.links++;
      return { $ref: id };
    }
    const json = codec.unbind(value, context, { $id: this.identify(value) });
    this.amend?.(value, codec, json);
    return json;
  }

  idOf(value: object): string | undefined {
    return this.#ids.get(value);
  }

  identify(value: object): string {
    let id = String(++this.last);
    while (this.avoided.has(id)) id = String(++this.last);
    this.#identified.push(value);
    this.#ids.set(value, id);
    return id;
  }

  checkpoint(): () => void {
    const [count, last] = [this.#identified.length, this.last];
    return () => {
      for (const value of this.#identified.splice(count)) this.#ids.delete(value);
      this.last = last;
    };
  }
}
