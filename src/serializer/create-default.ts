import { defaultOf } from '../codecs/default-value.js';
import { KEEP } from '../codecs/objects/read-member.js';
import { JsonModelError } from '../errors/model-error.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import { engineFor } from './engine.js';
import type { JsonOptions } from './options.js';
import { errorFrom, guarded, rootCodec, startReading, subjectOf } from './run.js';

/**
 * Makes a fresh, valid value of a type. A member has its initial value, or else the empty value of its type.
 *
 * @throws {@link JsonError} where a converter or a check refuses the empty value.
 *
 * @example
 * ```ts
 * class Draft {
 *   title = 'Untitled';
 *   @JsonProperty([String]) tags!: string[];
 * }
 * createDefault(Draft); // title 'Untitled', tags []
 * ```
 *
 * @group Functions
 */
export function createDefault<const R extends TypeRef>(type: R, options?: JsonOptions): Infer<R> {
  const engine = engineFor('createDefault', options);
  const codec = rootCodec('createDefault', engine, type);
  const context = startReading(engine, undefined, false);
  const value = guarded(context, () => defaultOf(codec, context));
  if (context.problems.length > 0) throw errorFrom(context.problems, `creating ${subjectOf(type)}`);
  if (value === KEEP) throw new JsonModelError('createDefault: the type always holds itself. Make one place nullable.');
  return value as Infer<R>;
}
