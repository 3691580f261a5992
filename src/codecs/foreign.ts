import { describe } from '../errors/wording.js';
import type { Codec, CodecBase } from './codec.js';
import type { Context } from './context.js';
import type { ReadContext } from './read-context.js';
import type { WriteContext } from './write-context.js';

const REMEDY = 'Ignore the member, or give it a converter.';

/** For a promise, a `RegExp` and the like, which `JSON.stringify` would write as `{}`. */
export class UnsupportedCodec implements CodecBase {
  readonly kind = 'unsupported';
  readonly acceptsNull = false;

  constructor(readonly expected: string) {}

  read(_: unknown, context: Context): unknown {
    return context.fail('unsupported', `${this.expected} cannot be read from JSON. ${REMEDY}`);
  }

  write(value: unknown, context: Context): unknown {
    return context.fail('unsupported', `${describe(value)} has no JSON form. ${REMEDY}`);
  }
}

/** The values whose `toJSON` is running. One that calls `toPlain(this)` must get the members, not itself again. */
const converting = new Set<object>();

/** Writes a value of a class that has no rules through its `toJSON`. `otherwise` is the codec of that class. */
export class ToJsonCodec implements CodecBase {
  readonly kind = 'toJSON';
  readonly expected = 'an object with toJSON';
  readonly acceptsNull = false;

  constructor(
    readonly any: Codec,
    readonly otherwise: Codec,
  ) {}

  read(json: unknown, context: ReadContext): unknown {
    return this.otherwise.read(json, context);
  }

  write(value: { toJSON(key: string): unknown }, context: WriteContext): unknown {
    if (converting.has(value)) return this.otherwise.write(value, context);
    let json: unknown;
    converting.add(value);
    try {
      json = value.toJSON(String(context.path[context.depth - 1] ?? ''));
    } catch (error) {
      return context.threw('toJSON', error);
    } finally {
      converting.delete(value);
    }
    return (json === value ? this.otherwise : this.any).write(json, context);
  }
}
