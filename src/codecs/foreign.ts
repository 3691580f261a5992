import { describe } from '../errors/wording.js';
import type { Codec } from './codec.js';
import type { Context } from './context.js';

const unsupported = (value: unknown, context: Context): unknown =>
  context.fail('unsupported', `${describe(value)} has no JSON form. Ignore the member, or give it a converter.`);

/** For a promise, a `RegExp` and the like, which `JSON.stringify` would write as `{}`. */
export function unsupportedCodec(name: string): Codec {
  return {
    kind: 'unsupported',
    expected: name,
    acceptsNull: false,
    read: (_, context) =>
      context.fail('unsupported', `${name} cannot be read from JSON. Ignore the member, or give it a converter.`),
    write: unsupported,
  };
}

/** The values whose `toJSON` is running. One that calls `toPlain(this)` must get the members, not itself again. */
const converting = new Set<object>();

/** Writes a value of a class that has no rules through its `toJSON`. `otherwise` is the codec of that class. */
export function toJsonCodec(any: Codec, otherwise: Codec): Codec {
  return {
    ...unsupportedCodec('toJSON'),
    kind: 'toJSON',
    write(value: { toJSON(key: string): unknown }, context) {
      if (converting.has(value)) return otherwise.write(value, context);
      let json: unknown;
      converting.add(value);
      try {
        json = value.toJSON(String(context.path[context.depth - 1] ?? ''));
      } catch (error) {
        return context.threw('toJSON', error);
      } finally {
        converting.delete(value);
      }
      return (json === value ? otherwise : any).write(json, context);
    },
  };
}
