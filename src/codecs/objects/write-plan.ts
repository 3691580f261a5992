import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import type { Declaration } from '../../model/declaration.js';
import type { Member } from '../../model/member.js';
import { hasRules } from '../../model/metadata.js';
import { lineageOf } from '../../model/type-ref.js';
import { isDigit } from '../../text/characters.js';
import type { Resolver } from '../codec.js';
import type { JsonObject } from '../read-context.js';
import { METADATA_NAMES } from '../references/container.js';
import { preservesReferences } from '../settings.js';
import type { WriteContext } from '../write-context.js';
import type { WriteBinding } from './write-member.js';

export type Fill = (value: object, target: JsonObject, context: WriteContext, level: number) => void;

/** How to write the instances of a class that have one list of own keys. */
export interface WritePlan {
  readonly keys: readonly string[];
  /** The keys as one string. */
  readonly id: string;
  readonly bindings: readonly WriteBinding[];
  readonly extension: Member | undefined;
  /** Every member, written or not. Extension data may not take their names. */
  readonly members: readonly Member[];
  /** Whether each member is one property that plain assignment puts in its place. */
  readonly isSimple: boolean;
  /** Whether the class has getters, no rules and no fields: its state is private, and `{}` would lose it. */
  readonly hidesState: boolean;
  /** Generated code for a simple plan. Null once it is known that there is none. */
  fill?: Fill | null;
}

export function bindForWriting(member: Member, model: ClassModel, resolver: Resolver): WriteBinding {
  const { settings } = resolver;
  if (preservesReferences(settings) && METADATA_NAMES.includes(member.path[0])) {
    throw new JsonModelError(
      `${member.label}: ${member.path[0]} is reserved while references are preserved. Rename it.`,
    );
  }
  return {
    member,
    codec: resolver.memberCodec(member, 'write'),
    writesNull: !member.required && !settings.strictNulls && !model.declaration.isShape,
    omitsCut: settings.references === 'ignoreCycles' && typeof member.omit === 'string',
  };
}

function hasOnlyGetters({ type }: Declaration): boolean {
  const properties = lineageOf(type).flatMap(({ prototype }) =>
    Object.values(Object.getOwnPropertyDescriptors(prototype)),
  );
  return !hasRules(type) && properties.some((property) => property.get);
}

export function planWriting(
  model: ClassModel,
  keys: readonly string[],
  isWritten: (member: Member) => boolean,
  bind: (member: Member) => WriteBinding,
): WritePlan {
  const members = model.membersFor(keys);
  const written = members.filter(isWritten);
  const hidesState = keys.length === 0 && hasOnlyGetters(model.declaration);
  return {
    keys,
    id: JSON.stringify(keys),
    bindings: written.filter((member) => !member.extensionData).map(bind),
    extension: written.find((member) => member.extensionData),
    members,
    hidesState,
    isSimple:
      !hidesState &&
      written.every(
        ({ path, name, flatten, extensionData }) =>
          path.length === 1 && !flatten && !extensionData && name !== '__proto__' && !isDigit(name.charCodeAt(0)),
      ),
    fill: undefined,
  };
}
