import type { Codec } from '../codecs/codec.js';
import type { ClassCodec } from '../codecs/objects/class-codec.js';
import { flattened } from '../codecs/objects/flatten.js';
import { mustBePresent } from '../codecs/objects/presence.js';
import type { WriteBinding } from '../codecs/objects/write-plan.js';
import { positionalBindings } from '../codecs/polymorphism/envelope.js';
import { bareCore, isUntyped, unwrap } from '../codecs/unwrap.js';
import type { Class } from '../common/classes.js';
import type { Member } from '../model/member.js';
import { definitionNameOf } from './definitions.js';
import { type JsonSchema, allOf, orNull } from './json-schema.js';
import { Layout } from './layout.js';
import { type Walk, metadataOf, referable } from './walk.js';

/** A member in the walk's direction. */
export interface Field {
  readonly member: Member;
  readonly codec: Codec;
  /** Whether the member takes `null` even when its type does not. */
  readonly takesNull: boolean;
  /** Whether it is always there. */
  readonly isRequired: boolean;
}

/** A member with no type is written by its value, of which its initial value is the best evidence. */
function writingCodec({ member, codec }: WriteBinding, learned: readonly Member[], { engine }: Walk): Codec {
  const typed = learned.find(({ id, typeSource }) => id === member.id && typeSource === 'initial');
  if (!typed || !isUntyped(codec)) return codec;
  const inferred = engine.resolver.memberCodec(typed, 'write');
  if (bareCore(inferred)?.kind !== 'class' || member.flatten) return inferred;
  const blank = Object.create((typed.type as Class).prototype) as object;
  return unwrap(engine.resolver.runtimeCodec(blank), 'write').core.kind === 'toJSON' ? codec : inferred;
}

export function fieldsOf(codec: ClassCodec, walk: Walk): Field[] {
  if (walk.isInput) {
    return walk.planOf(codec).bindings.map(({ member, codec: type }) => {
      const isRequired = mustBePresent(member, codec.model);
      return { member, codec: type, isRequired, takesNull: member.keepsNull || (member.nullAsAbsent && !isRequired) };
    });
  }
  const { positional } = codec.role;
  const { members: learned, keys = [] } = walk.outlineOf(codec);
  const bindings = positional ? positionalBindings(codec.writer) : codec.writer.planFor(keys).bindings;
  const isAlwaysWritten = ({ required, needsValue, omit }: Member): boolean => required || (needsValue && !omit);
  return bindings
    .filter(({ member }) => member.isWritten)
    .map((binding) => ({
      isRequired: isAlwaysWritten(binding.member),
      member: binding.member,
      codec: writingCodec(binding, learned, walk),
      // An F# field that has no value keeps its place with a null.
      takesNull: positional
        ? !isAlwaysWritten(binding.member)
        : binding.writesNull && typeof binding.member.omit !== 'string',
    }));
}

export function fieldSchema({ member, codec, takesNull }: Field, walk: Walk): JsonSchema {
  const schema = walk.of(codec);
  if (takesNull) return orNull(schema);
  // On writing, the null may be the end of a cycle or the result of a `toJSON`.
  return walk.isInput && member.required && isUntyped(codec) ? allOf(schema, { not: { type: 'null' } }) : schema;
}

/** Output is never closed: an instance is written with whatever fields it has. */
export const refusesUnknown = ({ model }: ClassCodec, { isInput }: Walk): boolean =>
  isInput && model.unknownProperties === 'error';

function addField(layout: Layout, field: Field, isClosed: boolean, walk: Walk): void {
  const { path, name, aliases } = field.member;
  const { isRequired: required } = field;
  const names = walk.isInput ? [...new Set([name, ...aliases])] : [name];
  const holder = layout.at(path.slice(0, -1), required, isClosed).add(names, fieldSchema(field, walk), required);
  if (walk.engine.settings.duplicateProperties === 'error') holder.allowOneOf(names);
}

/**
 * Reading skips these members, but still needs objects along their paths. A closed schema must let those that are written
 * through, and they show that a flattened class is present. Hidden ones stay unnamed.
 */
function addSkipped(layout: Layout, codec: ClassCodec, isClosed: boolean, isFlattened: boolean, walk: Walk): void {
  const namesWritten = isClosed || isFlattened || !!layout.others;
  for (const { isRead, isWritten, flatten, extensionData, path, name } of walk.outlineOf(codec).members) {
    if (isRead || flatten || extensionData) continue;
    const holder = layout.at(path.slice(0, -1), false, isClosed);
    if (namesWritten && isWritten && !holder.properties.has(name)) holder.add([name], { readOnly: true }, false);
  }
}

/** `outer` are the classes that this one is flattened into. The outermost decides about unknown properties. */
function fill(layout: Layout, codec: ClassCodec, walk: Walk, outer: readonly ClassCodec[]): Layout {
  const knowsEveryMember = walk.outlineOf(codec).keys !== undefined || codec.model.declaration.members === 'decorated';
  const taker = layout.isClosed && knowsEveryMember ? codec.reader.plan.extension : undefined;
  // Typed extension data opens only the object itself, and none on a member's path.
  const isClosed = layout.isClosed && knowsEveryMember && (!taker || !!taker.extensionType);
  layout.isClosed = isClosed && !taker;
  for (const field of fieldsOf(codec, walk)) {
    const { member } = field;
    if (!member.flatten) {
      addField(layout, field, isClosed, walk);
    } else if (!isUntyped(field.codec)) {
      const child = flattened(member, field.codec);
      if (outer.includes(child)) continue;
      // A flattened member that ends a cycle is left out.
      const isRequired = field.isRequired && (walk.isInput || !child.acceptsNull);
      layout.absorb(fill(new Layout(isClosed), child, walk, [...outer, codec]), isRequired);
    }
  }
  const extension = codec.model.membersFor([]).find((member) => member.extensionType);
  if (extension && knowsEveryMember && (walk.isInput ? extension.isRead : extension.isWritten))
    layout.others = walk.of(codec.resolver.codecFor(extension.extensionType!));
  if (walk.isInput) addSkipped(layout, codec, isClosed, outer.length > 0, walk);
  return layout;
}

/** The members of a class, after the properties that `start` has. */
export function layoutOf(codec: ClassCodec, walk: Walk, start?: JsonSchema): Layout {
  return fill(new Layout(refusesUnknown(codec, walk), start), codec, walk, []);
}

export function classSchema(codec: ClassCodec, walk: Walk): JsonSchema {
  const { definitions } = walk;
  const build = (): JsonSchema => layoutOf(codec, walk, metadataOf(walk)).toSchema(walk.isInput);
  const schema = codec.model.declaration.isShape
    ? definitions.inline(codec, build)
    : definitions.named(codec, definitionNameOf(codec.model), codec.type, build);
  return referable(schema, codec, walk);
}
