import { classOf } from '../../common/classes.js';
import { type JsonObject, isPlainObject } from '../../common/objects.js';
import type { Member } from '../../model/member.js';
import { foldCase } from '../../model/naming.js';
import { type Codec, type CodecSettings, preservesReferences } from '../codec.js';
import { METADATA_NAMES, reservedName } from '../container.js';
import { FAILED } from '../context.js';
import { isUntyped } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';
import { extensionCodec } from './extension-value.js';
import { flattened, nameClash } from './flatten.js';
import type { ObjectWriter } from './object-writer.js';
import { type WriteBinding, type WritePlan, isPresent, memberValue, writeMember } from './write-plan.js';

/** What the classes that are flattened into one object hand to the outermost, which writes the extension data last. */
export interface Sharing {
  readonly members: Member[];
  readonly extensions: (readonly [Member, JsonObject])[];
}

function flatten(
  { resolver }: ObjectWriter,
  { member, codec }: WriteBinding,
  owner: object,
  context: WriteContext,
  sharing: Sharing,
): JsonObject {
  const value = memberValue(member, owner, context);
  if (!isPresent(member, value ?? undefined, owner, context)) return {};
  const child = flattened(
    member,
    isUntyped(codec) && typeof value === 'object' ? resolver.codecFor(classOf(value as object)) : codec,
  );
  if (typeof value !== 'object' || !child.canWrite(value!)) {
    context.mismatch(child.expected, value);
    return {};
  }
  context.path[context.depth - 1] = undefined;
  const level = context.levelOf(value!);
  if (level < 0) return context.flatly(() => child.writerFor(value!).write(value!, context, {}, sharing));
  if (!child.acceptsNull) context.cycle(level, 'A flattened member has no identity: remove flatten.');
  return {};
}

function extensionDataOf(extension: Member, owner: object, context: WriteContext): Sharing['extensions'] {
  context.path[context.depth - 1] = undefined;
  const data = memberValue(extension, owner, context);
  if (isPlainObject(data)) return [[extension, data]];
  if (data !== undefined && data !== null && data !== FAILED) context.mismatch(`a record in ${extension.label}`, data);
  return [];
}

/** Writes members that have paths, are flattened, or have names that plain assignment would misplace. */
export function fillReshaped(
  writer: ObjectWriter,
  plan: WritePlan,
  value: object,
  target: JsonObject,
  context: WriteContext,
  outer: Sharing | undefined,
): void {
  const level = context.depth - 1;
  const sharing = outer ?? { members: [], extensions: [] };
  const flat = new Map<string, Member>();
  const place = (holder: JsonObject, name: string, json: unknown, member: Member): void => {
    if (Object.hasOwn(holder, name)) throw nameClash(flat.get(name) ?? member, name);
    context.put(holder, name, json);
  };

  for (const binding of plan.bindings) {
    const { member } = binding;
    context.path[level] = member.path[0];
    if (member.flatten) {
      const members = flatten(writer, binding, value, context, sharing);
      for (const name of context.keysOf(members)) {
        place(target, name, members[name], member);
        flat.set(name, member);
      }
      continue;
    }
    for (const segment of member.path.slice(1)) context.path[context.enter(target)] = segment;
    const json = writeMember(binding, memberValue(member, value, context), value, context);
    context.depth = level + 1;
    if (json === undefined) continue;
    let holder = target;
    for (const segment of member.path.slice(0, -1)) {
      const isFlattened = holder === target && flat.has(segment);
      if (!Object.hasOwn(holder, segment) || isFlattened) place(holder, segment, {}, member);
      holder = holder[segment] as JsonObject;
    }
    place(holder, member.name, json, member);
  }

  for (const member of plan.members) sharing.members.push(member);
  if (plan.extension) sharing.extensions.push(...extensionDataOf(plan.extension, value, context));
  for (const [extension, data] of outer ? [] : sharing.extensions) {
    const { resolver, role, model } = writer;
    const discriminator = role.writesTag ? model.discriminator : undefined;
    const { caseInsensitive = resolver.settings.caseInsensitive } = model.declaration;
    const rules = {
      settings: resolver.settings,
      caseInsensitive,
      codec: extensionCodec(extension, resolver),
      discriminator,
    };
    writeExtension(data, target, sharing.members, rules, context);
  }
}

interface ExtensionRules {
  readonly settings: CodecSettings;
  readonly caseInsensitive: boolean;
  readonly codec: Codec;
  /** The tag's name, where the hierarchy writes it. */
  readonly discriminator: string | undefined;
}

/** Writes unknown properties beside the members, and beside those on a `path` in the objects that they share. */
function writeExtension(
  data: JsonObject,
  target: JsonObject,
  members: readonly Member[],
  rules: ExtensionRules,
  context: WriteContext,
  depth: number = 0,
): void {
  const { settings } = rules;
  const fold = rules.caseInsensitive ? foldCase : String;
  const level = context.depth - 1;
  const owners = new Map<string, Member[]>();
  for (const member of members.filter((member) => !member.extensionData && !member.flatten)) {
    const names = depth === member.path.length - 1 ? [member.name, ...member.aliases] : [member.path[depth]];
    for (const name of names.map(fold)) owners.set(name, [...(owners.get(name) ?? []), member]);
  }

  for (const [key, value] of Object.entries(data)) {
    if (value === undefined || (depth === 0 && key === rules.discriminator)) continue;
    context.path[level] = key;
    const claimants = owners.get(fold(key)) ?? [];
    const nested = claimants.filter((member) => member.path.length > depth + 1);
    if (nested.length > 0 && isPlainObject(value) && rules.codec.kind === 'unknown') {
      const name = nested[0].path[depth];
      if (!Object.hasOwn(target, name)) context.put(target, name, {});
      context.enter(value);
      writeExtension(value, target[name] as JsonObject, nested, rules, context, depth + 1);
      context.depth = level + 1;
    } else if (depth === 0 && preservesReferences(settings) && METADATA_NAMES.includes(key)) {
      reservedName(context);
    } else if (Object.hasOwn(target, key) || claimants.some((member) => member.isWritten)) {
      context.fail('duplicate-property', 'the extension data has the key of a member.', 'Set the member instead.');
    } else if (claimants.length === 0) {
      context.put(target, key, context.write(rules.codec, value));
    }
  }
}
