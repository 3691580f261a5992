import type { Codec } from '../codecs/codec.js';
import { WriteContext } from '../codecs/write-context.js';
import { type Class, isClass } from '../common/classes.js';
import { isPlainObject } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { isTypeRef } from '../model/type-ref.js';
import { stringifyJson } from '../text/stringify.js';
import type { JsonValue } from '../text/tree.js';
import type { Engine, EngineFor } from './engine.js';
import type { SerializeOptions } from './options.js';
import { errorFrom, guarded, rootCodec, writing } from './run.js';
import { OPTION_CHECKS } from './settings.js';

export function refuseSwapped(where: string, value: unknown, options: unknown): void {
  if (options === undefined) return;
  const isSwapped =
    isClass(value) && !(isPlainObject(options) && Object.keys(options).every((name) => name in OPTION_CHECKS));
  const type = isSwapped ? value : options;
  if (!isSwapped && !isTypeRef(type)) return;
  const fault = isSwapped ? 'the value comes first' : 'the type is an option';
  throw new JsonModelError(
    `${where}: ${fault}. Write ${where}(value, { type: ${isClass(type) ? nameOf(type) : 'T'} }).`,
  );
}

export function writingCodec(where: string, engine: Engine, options: SerializeOptions | undefined): Codec {
  return options?.type === undefined ? engine.resolver.any : rootCodec(where, engine, options.type);
}

function check(context: WriteContext, value: unknown, options: SerializeOptions | undefined): void {
  if (context.problems.length === 0) return;
  throw errorFrom(context.problems, writing(value, options?.type));
}

/** The text of a value. It means nothing if the context has problems afterwards. */
export function writeText(
  { settings, textCompiler }: Engine,
  codec: Codec,
  value: unknown,
  context: WriteContext,
): string {
  try {
    const text = textCompiler?.text(codec, value, context);
    if (text !== undefined) return text;
    const tree = codec.write(value, context) as JsonValue;
    return context.problems.length > 0 ? '' : stringifyJson(tree, settings, context.isExact, context.keyOrder);
  } catch (error) {
    context.abandon(error);
    return '';
  }
}

export function serializeWith(engineFor: EngineFor, value: unknown, options?: SerializeOptions): string {
  refuseSwapped('serialize', value, options);
  const engine = engineFor('serialize', options);
  const context = new WriteContext(engine.settings);
  const text = writeText(engine, writingCodec('serialize', engine, options), value, context);
  check(context, value, options);
  return text;
}

export function serializeToBytesWith(
  engineFor: EngineFor,
  value: unknown,
  options?: SerializeOptions,
): Uint8Array<ArrayBuffer> {
  refuseSwapped('serialize', value, options);
  const engine = engineFor('serialize', options);
  const context = new WriteContext(engine.settings);
  const codec = writingCodec('serialize', engine, options);
  const direct = guarded(context, () => engine.textCompiler?.bytes(codec, value, context));
  const text = direct || context.problems.length > 0 ? '' : writeText(engine, codec, value, context);
  check(context, value, options);
  return direct ?? new TextEncoder().encode(text);
}

/** The JSON tree of a value. Instances of the classes in `keep` stand in it as they are. */
export function writeTree(
  engineFor: EngineFor,
  value: unknown,
  options?: SerializeOptions,
  keep?: readonly Class[],
): unknown {
  const engine = engineFor('toPlain', options);
  const codec = writingCodec('toPlain', engine, options);
  const context = new WriteContext(engine.settings);
  context.keep = keep;
  const tree = guarded(context, () => context.write(codec, value));
  check(context, value, options);
  return tree;
}
