import type { Codec } from '../codecs/codec.js';
import { INSTANCES } from '../codecs/objects/given-instances.js';
import { ReadContext } from '../codecs/read-context.js';
import { builtInTag } from '../common/classes.js';
import { isJsonObject } from '../common/objects.js';
import { describe, quote } from '../errors/wording.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import type { EngineFor } from '../serializer/engine.js';
import type { JsonOptions } from '../serializer/options.js';
import { fromPlainWith } from '../serializer/read.js';
import { errorFrom, guarded, rootCodec, subjectOf } from '../serializer/run.js';
import { type FieldTree, treeOf } from './field-tree.js';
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

function jsonOf(codec: Codec, { root, clashes }: FieldTree, context: ReadContext): unknown {
  const typing = new Typing(context);
  const json = typing.of(codec, root);
  for (const { name, way } of clashes) {
    if (way.some(([holder, key]) => typing.skips(holder, key))) continue;
    const reason = `the field ${quote(name)} does not fit the others of its name.`;
    context.fail('duplicate-property', reason, 'Send a value, a list or an object.', [way[0][1]]);
  }
  return json;
}

export function fromFormWith<const R extends TypeRef>(
  engineFor: EngineFor,
  type: R,
  input: FormInput,
  options?: JsonOptions,
): Infer<R> {
  const { converters = [] } = engineFor('fromForm', options).settings;
  const withFiles = { ...options, converters: [...fileConverters(), ...converters] };
  const engine = engineFor('fromForm', withFiles);
  const codec = rootCodec('fromForm', engine, type, input);
  const context = new ReadContext(engine.settings);
  context.instances = INSTANCES;
  const json = guarded(context, () => {
    const fields = fieldsIn(input);
    if (fields) return jsonOf(codec, treeOf(fields, engine.settings.maxBytes, context), context);
    const remedy = typeof input === 'string' ? 'Pass new URLSearchParams(text).' : '';
    return context.fail('type', `expected the fields of a form, found ${describe(input)}.`, remedy);
  });
  if (context.problems.length > 0) throw errorFrom(context.problems, `reading ${subjectOf(type)}`);
  return fromPlainWith(engineFor, type, json, withFiles);
}
