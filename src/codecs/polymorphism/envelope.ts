import { classOf, inheritedProperty } from '../../common/classes.js';
import { type JsonObject, isJsonObject, isPlainObject } from '../../common/objects.js';
import { foldCase } from '../../model/naming.js';
import type { CodecSettings } from '../codec.js';
import { FAILED } from '../context.js';
import type { ReadContext, Slot } from '../read-context.js';
import type { WriteContext } from '../write-context.js';
import type { Case, Cases } from './cases.js';

/** The key under which `json` holds `name`, if it does. */
export function keyOf(
  json: JsonObject,
  name: string,
  { caseInsensitive }: Pick<CodecSettings, 'caseInsensitive'>,
): string | undefined {
  const isThere = Object.hasOwn(json, name) || (!isPlainObject(json) && inheritedProperty(classOf(json), name)?.get);
  if (isThere && json[name] !== undefined) return name;
  if (!caseInsensitive) return undefined;
  const folded = foldCase(name);
  return Object.keys(json).findLast((key) => key.length === name.length && foldCase(key) === folded);
}

/** Where an object keeps its tag and its members. With no `contentKey` they are absent, or stand beside the tag. */
export interface TagPlace {
  readonly tag?: unknown;
  readonly tagKey?: string;
  readonly contentKey?: string;
}

export function findTag(json: JsonObject, cases: Cases, options: CodecSettings): TagPlace {
  const settings = { caseInsensitive: cases.caseInsensitive ?? options.caseInsensitive };
  const { style, discriminator, content } = cases.contract;
  if (style !== 'external') {
    const tagKey = keyOf(json, discriminator, settings);
    if (tagKey === undefined) return {};
    return { tag: json[tagKey], tagKey, contentKey: style === 'internal' ? undefined : keyOf(json, content, settings) };
  }
  const keys = Object.keys(json).filter((key) => key !== '$id');
  const [key] = keys;
  if (keys.length !== 1) return {};
  // An untagged object may have a single member too.
  const bare = cases.untagged?.codec.reader.likelyPlan.table;
  const isMember =
    bare && (!isJsonObject(json[key]) || (bare.roleOf(key) && !(cases.contract.isBase && cases.byTag.has(key))));
  return isMember ? {} : { tag: key, tagKey: key, contentKey: key };
}

/** Reads the members of a case whose tag stands outside them. */
export function readEnvelope(
  json: JsonObject,
  parts: TagPlace,
  { codec, isFallback }: Case,
  isFields: boolean,
  context: ReadContext,
  slot?: Slot,
): unknown {
  const { tagKey, contentKey } = parts;
  let ok = true;
  if (codec.model.unknownProperties === 'error') {
    for (const key of Object.keys(json)) {
      if (key === tagKey || key === contentKey || (slot && key === '$id')) continue;
      ok =
        context.fail('unknown-property', 'only the tag and its content may stand here.', undefined, [key]) !== FAILED;
    }
  }
  // The fields of an unknown F# case have no names to match.
  const content = contentKey === undefined || (isFields && isFallback) ? undefined : json[contentKey];
  const level = context.enter(json);
  context.path[level] = contentKey;
  let value: unknown;
  if (isFields && !isFallback) {
    const fields = content ?? [];
    const count = codec.reader.plan.bindings.length;
    if (!Array.isArray(fields)) value = context.mismatch('an array of fields', fields);
    else if (fields.length === count) value = codec.reader.interpret(fields as unknown as JsonObject, context, slot);
    else value = context.fail('type', `expected ${count} field${count === 1 ? '' : 's'}, found ${fields.length}.`);
  } else if (content === undefined || isJsonObject(content)) {
    const isLost =
      content === undefined &&
      ok &&
      Object.keys(json).some((key) => key !== tagKey && codec.reader.likelyPlan.table.roleOf(key) === 'read');
    value = isLost
      ? context.fail(
          'required',
          'the members stand beside the tag, not in its content.',
          "Use style: 'internal' for that.",
        )
      : codec.bind(content ?? {}, context, slot);
  } else {
    value = context.fail('type', `expected ${codec.expected} as the content of the tag.`);
  }
  context.depth = level;
  return ok ? value : FAILED;
}

export function writeEnvelope(
  value: object,
  { tag, codec }: Case,
  cases: Cases,
  context: WriteContext,
  target: JsonObject,
): JsonObject {
  const { style, discriminator, content } = cases.contract;
  const key = style === 'external' ? String(tag) : content;
  if (style !== 'external') context.put(target, discriminator, tag);
  const level = context.enter(value);
  context.path[level] = key;
  // A plain object's tag only served to choose its class.
  const { [discriminator]: _tag, ...untagged } = isPlainObject(value) ? value : {};
  const source = isPlainObject(value) && !codec.model.declaration.declared.has(discriminator) ? untagged : value;
  const members = codec.writerFor(source).write(source, context, style === 'fsharp' ? ([] as unknown[]) : {});
  context.depth = level;
  // F# leaves out the content of a case that has none, and refuses an empty one.
  if (style === 'external' || Object.keys(members).length > 0) context.put(target, key, members);
  return target;
}
