import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import { type Codec, preservesReferences } from '../codec.js';
import type { Envelopes } from '../polymorphism/envelope.js';
import { flattenedReader } from './flatten.js';
import type { InstanceMatcher } from './instance-matcher.js';
import { extensionOf } from './leftovers.js';
import { NameTable, otherNamesOf } from './name-table.js';
import type { ObjectReader } from './object-reader.js';
import { type ReadBinding, directKindOf } from './read-member.js';

/** How a class is used inside a polymorphic hierarchy. */
export interface CaseRole {
  /** It may well have no members, as one case of a union may. */
  readonly mayBeEmpty?: boolean;
  /** The tag is written by the hierarchy, so a member of that name is not written again. */
  readonly writesTag?: boolean;
  /** An unknown tag chose the class, so its extension data keeps the tag. */
  readonly keepsTag?: boolean;
  /** It has several tags, so a member that is the discriminator says which one to write. */
  readonly hasSeveralTags?: boolean;
  /** An integration decides what an instance holds, so only its own keys are read. */
  readonly takesOwnKeys?: boolean;
  /** Present where the members are the items of an array, as in an F# union. */
  readonly positional?: Envelopes['positional'] | undefined;
}

/** All that reading a class needs, worked out once. */
export interface ReadPlan {
  readonly model: ClassModel;
  /** Whether these are all the members that the class has. */
  readonly isComplete: boolean;
  /** Every member, read or not. */
  readonly members: readonly Member[];
  /** The members that are read, in order. Their indexes are their places in a `Match`. */
  readonly bindings: readonly ReadBinding[];
  /** The index of each constructor argument, or -1 for one that is not read. */
  readonly args: readonly number[];
  readonly table: NameTable;
  readonly extension: Member | undefined;
  /** Reads the values of extension data, where the class takes it. */
  readonly extensionCodec: Codec | undefined;
  readonly refusesRepeats: boolean;

  /** The names of the classes that are flattened into it. */
  readonly flatNames: readonly string[];

  /** For `fromPlain`, by the prototype of the instance that it is given. */
  matchers: WeakMap<object, InstanceMatcher> | undefined;
}

export function planReading(
  { model, resolver, role }: ObjectReader,
  all: readonly Member[],
  isComplete: boolean,
): ReadPlan {
  const { settings } = resolver;
  if (model.declaration.readFault) throw new JsonModelError(model.declaration.readFault);

  const extension = all.find((member) => member.extensionData && member.isRead);
  const members = role.positional?.membersOf(model) ?? all.filter((member) => member.isRead && !member.extensionData);
  const bindings = members.map((member, index) => {
    const codec = resolver.memberCodec(member, 'read');
    const direct = member.isAccessor || member.access ? undefined : directKindOf(codec);
    return { member, codec, segment: role.positional ? index : member.name, direct };
  });

  const flatNames = bindings
    .filter(({ member }) => member.flatten)
    .flatMap((binding) =>
      flattenedReader(binding)
        .flatPlans()
        .flatMap(({ table }) => table.names()),
    );
  const skipped = all
    .filter((member) => !member.isRead && !member.extensionData && !flatNames.includes(member.path[0]))
    .flatMap(({ path, aliases }) => [path, ...aliases.map((alias) => [...path.slice(0, -1), alias])]);
  if (model.discriminator !== undefined && !(role.keepsTag && extension)) skipped.push([model.discriminator]);
  if (preservesReferences(settings)) skipped.push(['$id']);
  const names = members.map((member, index) =>
    role.positional ? { path: [String(index)], aliases: [] } : member.flatten ? { path: [], aliases: [] } : member,
  );
  const { caseInsensitive = settings.caseInsensitive, type } = model.declaration;
  const table = new NameTable(names, skipped, caseInsensitive, otherNamesOf(type));

  return {
    model,
    isComplete,
    members: all,
    matchers: undefined,
    flatNames,

    bindings,
    args: (model.declaration.constructorMembers ?? []).map((id) => members.findIndex((member) => member.id === id)),
    table,
    extension,
    extensionCodec: extension && extensionOf(extension).codecOf(extension, resolver),
    refusesRepeats: settings.duplicateProperties === 'error',
  };
}
