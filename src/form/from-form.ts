import { matchInstance } from '../codecs/objects/instance-matcher.js';
import { ReadContext } from '../codecs/read-context.js';
import { builtInTag } from '../common/classes.js';
import { isJsonObject } from '../common/objects.js';
import { describe } from '../errors/wording.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import { engineFor } from '../serializer/engine.js';
import type { JsonOptions } from '../serializer/options.js';
import { type JsonResult, attempt, fromPlain } from '../serializer/read.js';
import { errorFrom, guarded, rootCodec, subjectOf } from '../serializer/run.js';
import { treeOf } from './field-tree.js';
import { fileConverters } from './field-values.js';
import { Typing } from './typing.js';

/**
 * The fields of a form: a `URLSearchParams`, a `FormData`, or the object that a framework has parsed a query into.
 *
 * @group Functions
 */
export type FormInput = object;

function fieldsIn(input: unknown): Iterable<readonly [string, unknown]> | undefined {
  if (['URLSearchParams', 'FormData'].includes(builtInTag(input))) return input as Iterable<[string, unknown]>;
  return isJsonObject(input) ? Object.entries(input) : undefined;
}

/**
 * Reads a form or a query as a type. Text becomes the declared scalar, one value fills a list, and the names `a.b`, `a[b]`,
 * `a[]` and `a[0]` nest. An empty field of a type that is not text is `null` if that is nullable, and otherwise absent. A
 * file passes to a member that is declared `File` or `Blob`.
 *
 * @throws {@link JsonError} for bad data.
 *
 * @example
 * ```ts
 * class Search {
 *   page = 1;
 *   @JsonProperty([String]) tags: string[] = [];
 * }
 * fromForm(Search, new URLSearchParams('page=2&tags=tea')); // Search { page: 2, tags: ['tea'] }
 * ```
 *
 * @group Functions
 */
export function fromForm<const R extends TypeRef>(type: R, input: FormInput, options?: JsonOptions): Infer<R> {
  const { converters = [] } = engineFor('fromForm', options).settings;
  const withFiles = { ...options, converters: [...fileConverters(), ...converters] };
  const engine = engineFor('fromForm', withFiles);
  const codec = rootCodec('fromForm', engine, type, input);
  const context = new ReadContext(engine.settings);
  context.matchInstance = matchInstance;
  const json = guarded(context, () => {
    const fields = fieldsIn(input);
    if (fields) return new Typing(context).of(codec, treeOf(fields, engine.settings.maxBytes, context));
    const remedy = typeof input === 'string' ? 'Pass new URLSearchParams(text).' : '';
    return context.fail('type', `expected the fields of a form, found ${describe(input)}.`, remedy);
  });
  if (context.problems.length > 0) throw errorFrom(context.problems, `reading ${subjectOf(type)}`);
  return fromPlain(type, json, withFiles);
}

/**
 * {@link fromForm}, with bad data returned instead of thrown.
 *
 * @example
 * ```ts
 * const result = tryFromForm(shape({ page: Int32 }), { page: 'last' });
 * if (!result.ok) console.log(result.error.path); // $.page
 * ```
 *
 * @group Functions
 */
export function tryFromForm<const R extends TypeRef>(
  type: R,
  input: FormInput,
  options?: JsonOptions,
): JsonResult<Infer<R>> {
  return attempt(() => fromForm(type, input, options));
}
