import { type JsonObject, isPlainObject } from '../common/objects.js';
import { currentKeysOf } from '../text/key-order.js';
import type { Codec } from './codec.js';
import { type ContainerCodec, hasTypeName, untypedCopies } from './container.js';
import type { Referable } from './features.js';
import type { ClassCodec } from './objects/class-codec.js';
import { findTag } from './polymorphism/find-tag.js';
import type { WriteContext } from './write-context.js';

/** The class whose members are the keys of `copy`. Undefined for a collection, and for a tag's envelope. */
function classOf(codec: Referable, copy: JsonObject): ClassCodec | undefined {
  if (codec.kind !== 'polymorphic') return codec.kind === 'class' ? codec : undefined;
  const { tag, contentKey } = findTag(copy, codec.cases, codec.settings);
  return contentKey === undefined ? codec.cases.find(tag)?.codec : undefined;
}

/** The keys of `copy` for which the typed value has no place: a tag, and what its class does not know. */
function unknownKeysOf(copy: JsonObject, codec: Referable): string[] {
  const type = classOf(codec, copy);
  if (!type) return hasTypeName(copy) ? ['$type'] : [];
  const plans = type.reader.flatPlans('widestPlan');
  const isKept = (key: string): boolean => plans.some(({ table, extension }) => extension ?? table.roleOf(key));
  return currentKeysOf(copy).filter((key) => key === type.model.discriminator || !isKept(key));
}

/**
 * An object in plain JSON that a typed member refers to is written from the typed value. This adds to that `json` what
 * only the plain JSON holds, written by `plain`.
 */
export function addUnknownKeys(
  typed: object,
  codec: ContainerCodec,
  json: unknown,
  plain: Codec,
  context: WriteContext,
): void {
  const copy = untypedCopies().get(typed);
  if (!isPlainObject(copy) || !isPlainObject(json)) return;
  const keys = unknownKeysOf(copy, codec as Referable).filter(
    (key) => !Object.hasOwn(json, key) && copy[key] !== undefined,
  );
  if (keys.length === 0) return;
  const level = context.enter(typed);
  for (const key of keys) context.put(json, key, context.write(plain, copy[(context.path[level] = key)]));
  context.depth = level;
  // .NET wants a tag right after the id, which is where it wrote it.
  const [first] = currentKeysOf(copy);
  if (keys.includes(first) && typeof copy[first] !== 'object')
    context.order(json, ['$id', first, ...context.keysOf(json).filter((key) => key !== '$id' && key !== first)]);
}
