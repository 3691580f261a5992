import type { ContainerCodec } from '../../codecs/container.js';
import type { IdWriter } from '../../codecs/features.js';
import type { WriteContext } from '../../codecs/write-context.js';

/** Numbers values in the order in which they are written, as .NET does. */
export class ReferenceWriter implements IdWriter {
  readonly #ids = new Map<object, string>();
  readonly #identified: object[] = [];
  readonly avoided = new Set<string>();
  amend: IdWriter['amend'] = undefined;

  /** New ids follow `lastId`. */
  constructor(readonly lastId: number = 0) {}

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
    let id = String(this.last + 1);
    while (this.avoided.has(id)) id = String(Number(id) + 1);
    this.#identified.push(value);
    this.#ids.set(value, id);
    return id;
  }

  get last(): number {
    return Number(this.#ids.get(this.#identified.at(-1)!) ?? this.lastId);
  }

  checkpoint(): () => void {
    const count = this.#identified.length;
    return () => this.#identified.splice(count).forEach((value) => this.#ids.delete(value));
  }
}
