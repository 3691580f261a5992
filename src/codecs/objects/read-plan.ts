import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import { ERROR_MESSAGE, saysHowToWrite } from '../../model/declaration.js';
import type { Fields } from '../../features/inference/fields.js';
import type { Member } from '../../model/member.js';
import type { Precision } from '../../text/parse.js';
import { type Resolver, preservesReferences } from '../codec.js';
import { extensionCodec } from './extension-value.js';
import type { InstanceMatcher } from './instance-matcher.js';
import type { LeftoverRules } from './leftovers.js';
import { NameTable } from './name-table.js';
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
  /** The members are the items of an array, as in an F# union. */
  readonly isPositional?: boolean;
}

/** All that reading a class needs, worked out once. */
export interface ReadPlan {
  readonly fields: Fields | undefined;
  /** The members that are read, in order. Their indexes are their places in a `Match`. */
  readonly bindings: readonly ReadBinding[];
  /** The index of each constructor argument, or -1 for one that is not read. */
  readonly args: readonly number[];
  readonly table: NameTable;
  readonly extension: Member | undefined;
  readonly leftovers: LeftoverRules;
  /** Whether it has no members, and nothing says that this is meant. */
  readonly seemsEmpty: boolean;
  /** The names of the classes that are flattened into it. */
  readonly flatNames: readonly string[];
  /** The names of the members that go neither way. */
  readonly hiddenNames: readonly string[];
  /** Whether its `toJSON`, and not its members, may be what the input was written by. */
  readonly mayBeOpaque: boolean;
  /** For `fromPlain`, by the prototype of the instance that it is given. */
  matchers: WeakMap<object, InstanceMatcher> | undefined;
  /** What its members need the parser to keep, once that was asked. */
  precision: Precision | undefined;
}

export const noVisibleMembers = (name: string): JsonModelError =>
  new JsonModelError(
    `${name} has no visible members, so its properties would be lost. Without useDefineForClassFields a field needs an initialiser or @JsonProperty to be seen. If the class is meant to be empty, say @JsonObject({ members: 'decorated' }).`,
  );

/** The fields of an F# case. They never depend on the instance at hand, or a missing one would shift the rest. */
export function positionalMembers(model: ClassModel): Member[] {
  const { constructorMembers: args = [], declared } = model.declaration;
  const place = ({ id }: Member): number => (args.includes(id) ? args.indexOf(id) : args.length);
  const members = model
    .membersFrom(model.survey.fields)
    .filter((member) => member.isRead && member.isWritten && declared.get(member.id) !== ERROR_MESSAGE)
    .sort((a, b) => (a.order === b.order ? place(a) - place(b) : a.order - b.order));
  const reshaped = members.find((member) => member.flatten || member.extensionData || member.path.length > 1);
  if (reshaped) {
    throw new JsonModelError(
      `${reshaped.label}: the 'fsharp' style has no names. Remove path, flatten or extension data.`,
    );
  }
  return members;
}

export function planReading(
  model: ClassModel,
  resolver: Resolver,
  role: CaseRole,
  fields: Fields | undefined,
  flatNamesOf: (binding: ReadBinding) => string[],
): ReadPlan {
  const { settings } = resolver;
  if (model.declaration.readFault) throw new JsonModelError(model.declaration.readFault);
  const all = model.membersFrom(fields);
  const extension = all.find((member) => member.extensionData && member.isRead);
  const members = role.isPositional
    ? positionalMembers(model)
    : all.filter((member) => member.isRead && !member.extensionData);
  const bindings = members.map((member, index) => {
    const codec = resolver.memberCodec(member, 'read');
    const isField = fields?.arePlain && !member.isAccessor && !member.access;
    const direct = isField ? directKindOf(codec) : undefined;
    return { member, codec, segment: role.isPositional ? index : member.name, direct };
  });

  const flatNames = bindings.filter(({ member }) => member.flatten).flatMap(flatNamesOf);
  const skipped = all
    .filter((member) => !member.isRead && !member.extensionData && !flatNames.includes(member.path[0]))
    .flatMap(({ path, aliases }) => [path, ...aliases.map((alias) => [...path.slice(0, -1), alias])]);
  if (model.discriminator !== undefined && !(role.keepsTag && extension)) skipped.push([model.discriminator]);
  if (preservesReferences(settings)) skipped.push(['$id']);
  const names = members.map((member, index) =>
    role.isPositional ? { path: [String(index)], aliases: [] } : member.flatten ? { path: [], aliases: [] } : member,
  );
  const table = new NameTable(names, skipped, model.declaration.caseInsensitive ?? settings.caseInsensitive);

  return {
    fields,
    precision: undefined,
    matchers: undefined,
    flatNames,
    hiddenNames: all.flatMap(({ isRead, isWritten, name }) => (isRead || isWritten ? [] : name)),
    mayBeOpaque: !role.mayBeEmpty && 'toJSON' in model.declaration.type.prototype && !saysHowToWrite(model.declaration),
    bindings,
    args: (model.declaration.constructorMembers ?? []).map((id) => members.findIndex((member) => member.id === id)),
    table,
    extension,
    leftovers: {
      owner: model.declaration.name,
      refusesUnknown: model.unknownProperties === 'error',
      refusesRepeats: settings.duplicateProperties === 'error',
      extension: extension && extensionCodec(extension, resolver),
      names: (parents) => [...table.names(parents), ...(parents.length > 0 ? [] : flatNames)],
    },
    seemsEmpty: all.length === 0 && !role.mayBeEmpty && model.declaration.members !== 'decorated',
  };
}
