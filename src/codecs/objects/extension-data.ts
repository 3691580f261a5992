import { type JsonObject, isPlainObject, setOwn } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { describe } from '../../errors/wording.js';
import { type Member, getMember } from '../../model/member.js';
import { foldCase } from '../../model/naming.js';
import { type Codec, type Resolver, preservesReferences } from '../codec.js';
import { METADATA_NAMES, reservedName } from '../container.js';
import { FAILED } from '../context.js';
import { LinkedExtensionCodec } from '../linked-json.js';
import type { ReadContext } from '../read-context.js';
import { VerbatimCodec } from '../unknown.js';
import type { WriteContext } from '../write-context.js';
import { otherNamesOf } from './name-table.js';
import type { ObjectWriter } from './object-writer.js';
import { assignMember } from './read-member.js';
import { memberValue } from './write-plan.js';
import type { Sharing } from './write-reshaped.js';

/** Adds to the entries that the member has. An initial record may be shared, so it is only changed as a last resort. */
function keepExtensionData(member: Member, instance: object, data: JsonObject, context: ReadContext): boolean {
  const current = getMember(member, instance);
  if (current === undefined || current === null) return assignMember(member, instance, data, context, false);
  if (!isPlainObject(current)) {
    throw new JsonModelError(`${member.label} takes extension data, but holds ${describe(current)}. Make it a record.`);
  }
  if (!Object.isFrozen(instance)) return assignMember(member, instance, { ...current, ...data }, context, false);
  for (const [key, value] of Object.entries(data)) setOwn(current, key, value);
  return true;
}

/** Writes unknown properties beside the members, and beside those on a `path` in the objects that they share. */
function write(
  extension: Member,
  data: JsonObject,
  target: JsonObject,
  members: readonly Member[],
  writer: ObjectWriter,
  context: WriteContext,
  depth: number = 0,
): void {
  const { resolver, role, model } = writer;
  const { settings } = resolver;
  const codec = codecOf(extension, resolver);
  const fold = (model.declaration.caseInsensitive ?? settings.caseInsensitive) ? foldCase : String;
  const level = context.depth - 1;
  const owners = new Map<string, Member[]>();
  for (const member of members.filter((member) => !member.extensionData && !member.flatten)) {
    const names = depth === member.path.length - 1 ? [member.name, ...member.aliases] : [member.path[depth]];
    for (const name of names.map(fold)) owners.set(name, [...(owners.get(name) ?? []), member]);
  }

  for (const [key, value] of Object.entries(data)) {
    if (value === undefined || (depth === 0 && role.writesTag && key === model.discriminator)) continue;
    context.path[level] = key;
    const isOtherName = depth === 0 && otherNamesOf(model.declaration.type)?.(key, value, target);
    const claimants = isOtherName ? [] : (owners.get(fold(key)) ?? []);
    const nested = claimants.filter((member) => member.path.length > depth + 1);
    if (nested.length > 0 && isPlainObject(value) && codec.kind === 'unknown') {
      const name = nested[0].path[depth];
      if (!Object.hasOwn(target, name)) context.put(target, name, {});
      context.enter(value);
      write(extension, value, target[name] as JsonObject, nested, writer, context, depth + 1);
      context.depth = level + 1;
    } else if (depth === 0 && preservesReferences(settings) && METADATA_NAMES.includes(key)) {
      reservedName(context);
    } else if (Object.hasOwn(target, key) || claimants.some((member) => member.isWritten)) {
      context.fail('duplicate-property', 'the extension data has the key of a member.', 'Set the member instead.');
    } else if (claimants.length === 0) {
      context.put(target, key, context.write(codec, value));
    }
  }
}

function codecOf({ extensionType }: Member, resolver: Resolver): Codec {
  if (extensionType) return resolver.codecFor(extensionType);
  const { settings } = resolver;
  return preservesReferences(settings) ? new LinkedExtensionCodec(resolver) : new VerbatimCodec(resolver);
}

function extensionDataOf(extension: Member, owner: object, context: WriteContext): Sharing['extensions'] {
  context.path[context.depth - 1] = undefined;
  const data = memberValue(extension, owner, context);
  if (isPlainObject(data)) return [[extension, data]];
  if (data !== undefined && data !== null && data !== FAILED) context.mismatch(`a record in ${extension.label}`, data);
  return [];
}

function setNested(target: JsonObject, path: readonly string[], value: unknown): void {
  for (const key of path.slice(0, -1)) {
    if (!Object.hasOwn(target, key)) setOwn(target, key, {});
    target = target[key] as JsonObject;
  }
  setOwn(target, path.at(-1)!, value);
}

/** Only a program that can declare extension data has this in its bundle. */
export const EXTENSION_DATA = { codecOf, dataOf: extensionDataOf, keep: keepExtensionData, setNested, write };
