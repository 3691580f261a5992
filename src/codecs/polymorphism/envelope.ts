import { type JsonObject, cached, isJsonObject, isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import { styleOf } from '../../model/hierarchy.js';
import type { Member } from '../../model/member.js';
import { FAILED } from '../context.js';
import type { ObjectWriter } from '../objects/object-writer.js';
import { type WriteBinding, type WritePlan, bindForWriting, memberValue, writeMember } from '../objects/write-plan.js';
import type { ReadContext, Slot } from '../read-context.js';
import type { WriteContext } from '../write-context.js';
import type { Case, Cases } from './cases.js';
import type { TagPlace } from './find-tag.js';

/** In the `'external'` style, the tag is the only key. */
function findKey(json: JsonObject, cases: Cases): TagPlace {
  const keys = Object.keys(json).filter((key) => key !== '$id');
  const [key] = keys;
  if (keys.length !== 1) return {};
  // An untagged object may have a single member too.
  const bare = cases.untagged?.codec.reader.widestPlan.table;
  const isMember =
    bare && (!isJsonObject(json[key]) || (bare.roleOf(key) && !(cases.contract.isBase && cases.byTag.has(key))));
  return isMember ? {} : { tag: key, tagKey: key, contentKey: key };
}

/** The fallback takes an unknown tag, but neither one of another class in the hierarchy, nor a value that is no tag. */
function fallbackFor(tag: unknown, { contract, fallback }: Cases): Case | undefined {
  const isKeyed = contract.style === 'external';
  const isForeign = contract.foreignTags.some((other) => other === tag || (isKeyed && String(other) === tag));
  return isForeign || (typeof tag !== 'string' && typeof tag !== 'number') ? undefined : fallback;
}

/** Reads the members of a case whose tag stands outside them. */
function readEnvelope(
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
      Object.keys(json).some((key) => key !== tagKey && codec.reader.widestPlan.table.roleOf(key) === 'read');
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

function writeEnvelope(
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

/** The fields of an F# case. They never depend on the instance at hand, or a missing one would shift the rest. */
function positionalMembers(model: ClassModel): Member[] {
  const { constructorMembers: args = [], declared } = model.declaration;
  const place = ({ id }: Member): number => (args.includes(id) ? args.indexOf(id) : args.length);
  const members = model.members
    .filter((member) => member.isRead && member.isWritten && !declared.get(member.id)?.isBuiltIn)
    .sort((a, b) => (a.order === b.order ? place(a) - place(b) : a.order - b.order));
  const reshaped = members.find((member) => member.flatten || member.extensionData || member.path.length > 1);
  if (reshaped) {
    throw new JsonModelError(
      `${reshaped.label}: the 'fsharp' style has no names. Remove path, flatten or extension data.`,
    );
  }
  return members;
}

const fieldsByWriter = new WeakMap<ObjectWriter, readonly WriteBinding[]>();

/** How the fields of an F# case are written. None is ever left out, since that would shift the rest. */
export function positionalBindings(writer: ObjectWriter): readonly WriteBinding[] {
  const { model, resolver } = writer;
  const bind = ({ id }: Member): WriteBinding =>
    bindForWriting({ ...model.member(id), omit: undefined }, model, resolver);
  return cached(fieldsByWriter, writer, () => positionalMembers(model).map(bind));
}

function fillPositions(
  writer: ObjectWriter,
  plan: WritePlan,
  value: object,
  target: unknown[],
  context: WriteContext,
): void {
  const fields = positionalBindings(writer);
  const stray = plan.bindings.find(
    ({ member }) =>
      !member.isDeclared &&
      typeof memberValue(member, value, context) !== 'function' &&
      !fields.some((field) => field.member.id === member.id),
  );
  if (stray) {
    throw new JsonModelError(
      `${stray.member.label} has no place among the fields of its case. Add @JsonProperty to it.`,
    );
  }
  const level = context.depth - 1;
  fields.forEach((field, index) => {
    context.path[level] = index;
    target.push(writeMember(field, memberValue(field.member, value, context), value, context) ?? null);
  });
}

/** Fallbacks, and the styles whose tag stands outside the members. Only a program that can name one has this in its bundle. */
export const ENVELOPES = {
  styleOf,
  findKey,
  fallbackFor,
  read: readEnvelope,
  write: writeEnvelope,
  positional: { membersOf: positionalMembers, fill: fillPositions },
};

export type Envelopes = typeof ENVELOPES;
