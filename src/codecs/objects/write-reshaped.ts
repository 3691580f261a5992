import { classOf } from '../../common/classes.js';
import type { JsonObject } from '../../common/objects.js';
import type { Member } from '../../model/member.js';
import { isUntyped } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';
import { flattened, nameClash } from './flatten.js';
import { extensionOf } from './leftovers.js';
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
  if (plan.extension) sharing.extensions.push(...extensionOf(plan.extension).dataOf(plan.extension, value, context));
  for (const [member, data] of outer ? [] : sharing.extensions)
    extensionOf(member).write(member, data, target, sharing.members, writer, context);
}
