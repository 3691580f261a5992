import { defaultOf } from '../codecs/default-value.js';
import { valueFrom } from '../codecs/objects/create.js';
import { KEEP } from '../codecs/objects/read-member.js';
import { ReadContext } from '../codecs/read-context.js';
import { isJsonObject } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import type { JsonNumber } from '../values/json-number.js';
import type { EngineFor } from './engine.js';
import type { JsonOptions } from './options.js';
import { errorFrom, guarded, rootCodec, startReading, subjectOf } from './run.js';

export function createDefaultWith<const R extends TypeRef>(
  engineFor: EngineFor,
  type: R,
  options?: JsonOptions,
): Infer<R> {
  const engine = engineFor('createDefault', options);
  const codec = rootCodec('createDefault', engine, type);
  const context = startReading(engine, undefined, false);
  const value = guarded(context, () => defaultOf(codec, context));
  if (context.problems.length > 0) throw errorFrom(context.problems, `creating ${subjectOf(type)}`);
  if (value === KEEP) throw new JsonModelError('createDefault: the type always holds itself. Make one place nullable.');
  return value as Infer<R>;
}

/** Values that stay as they are, though they are objects. */
type Opaque = Date | URL | RegExp | JsonNumber | { readonly [Symbol.toStringTag]: string };

/**
 * What `create` takes for a `T`: its members, with a plain object wherever an instance may stand. The compiler cannot see
 * which have an initial value, so it lets each be left out.
 *
 * @group Type helpers
 */
export type MemberValues<T> = T extends readonly unknown[]
  ? { readonly [Index in keyof T]: MemberValues<T[Index]> }
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Key, MemberValues<Value>>
    : T extends ReadonlySet<infer Item>
      ? ReadonlySet<MemberValues<Item>>
      : T extends Opaque | string | number | bigint | boolean
        ? T
        : T extends object
          ? {
              readonly [
                Key in keyof T as unknown extends T[Key]
                  ? Key
                  : T[Key] extends (...args: never) => unknown
                    ? never
                    : Key
              ]?: MemberValues<T[Key]>;
            }
          : T;

export function createWith<const R extends TypeRef>(
  engineFor: EngineFor,
  type: R,
  members: MemberValues<Infer<R>>,
  options?: JsonOptions,
): Infer<R> {
  const engine = engineFor('create', options);
  const codec = rootCodec('create', engine, type, members);
  const context = new ReadContext(engine.settings);
  const value = guarded(context, () => valueFrom(codec, isJsonObject(members) ? { ...members } : members, context));
  if (context.problems.length > 0) throw errorFrom(context.problems, `creating ${subjectOf(type)}`);
  return value as Infer<R>;
}
