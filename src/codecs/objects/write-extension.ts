import type { Member } from '../../model/member.js';
import { foldCase } from '../../model/naming.js';
import type { Codec } from '../codec.js';
import { isPlainObject } from '../json-kinds.js';
import type { JsonObject } from '../read-context.js';
import { METADATA_NAMES, reservedName } from '../references/container.js';
import { type CodecSettings, preservesReferences } from '../settings.js';
import type { WriteContext } from '../write-context.js';

export interface ExtensionRules {
  readonly settings: CodecSettings;
  readonly codec: Codec;
  /** The tag's name, where the hierarchy writes it. */
  readonly discriminator: string | undefined;
}

/** Writes unknown properties beside the members, and beside those on a `path` in the objects that they share. */
export function writeExtension(
  data: JsonObject,
  target: JsonObject,
  members: readonly Member[],
  rules: ExtensionRules,
  context: WriteContext,
  depth: number = 0,
): void {
  const { settings } = rules;
  const fold = settings.caseInsensitive ? foldCase : String;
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
    if (nested.length > 0 && isPlainObject(value)) {
      const name = nested[0].path[depth];
      if (!Object.hasOwn(target, name)) context.put(target, name, {});
      context.enter(value);
      writeExtension(value, target[name] as JsonObject, nested, rules, context, depth + 1);
      context.depth = level + 1;
    } else if (depth === 0 && preservesReferences(settings) && METADATA_NAMES.includes(key)) {
      reservedName(context);
    } else if (Object.hasOwn(target, key) || claimants.some((member) => member.isWritten)) {
      context.fail('duplicate-property', 'the extension data has the key of a member. Set the member instead.');
    } else if (claimants.length === 0) {
      context.put(target, key, rules.codec.write(value, context));
    }
  }
}
