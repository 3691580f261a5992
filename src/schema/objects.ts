import type { ClassCodec } from '../codecs/objects/class-codec.js';
import { flattened } from '../codecs/objects/flatten.js';
import { type Field, fieldSchema, fieldsOf, sampleOf } from './fields.js';
import type { JsonSchema } from './json-schema.js';
import { Layout } from './layout.js';
import { definitionNameOf } from './names.js';
import { metadataOf, referable } from './references.js';
import type { Walk } from './walk.js';

/** Output is never closed: an instance is written with whatever fields it has. */
export const refusesUnknown = ({ model }: ClassCodec, { isInput }: Walk): boolean =>
  isInput && model.unknownProperties === 'error';

function addField(layout: Layout, field: Field, isClosed: boolean, walk: Walk): void {
  const { path, name, aliases, required } = field.member;
  const names = walk.isInput ? [...new Set([name, ...aliases])] : [name];
  const holder = layout.at(path.slice(0, -1), required, isClosed).add(names, fieldSchema(field, walk), required);
  if (walk.engine.settings.duplicateProperties === 'error') holder.allowOneOf(names);
}

/**
 * Reading skips these members, but still needs objects along their paths. A closed schema must let those that are written
 * through, and they show that a flattened class is present. Hidden ones stay unnamed.
 */
function addSkipped(layout: Layout, { model }: ClassCodec, isClosed: boolean, isFlattened: boolean): void {
  const namesWritten = isClosed || isFlattened;
  for (const { isRead, isWritten, flatten, extensionData, path, name } of model.membersFrom(model.sample)) {
    if (isRead || flatten || extensionData) continue;
    const holder = layout.at(path.slice(0, -1), false, isClosed);
    if (namesWritten && isWritten && !holder.properties.has(name)) holder.add([name], { readOnly: true }, false);
  }
}

/** `outer` are the classes that this one is flattened into. The outermost decides about unknown properties. */
function fill(layout: Layout, codec: ClassCodec, walk: Walk, outer: readonly ClassCodec[]): Layout {
  const knowsEveryMember = sampleOf(codec, walk) !== undefined || codec.model.declaration.members === 'decorated';
  const isClosed = (layout.isClosed &&= knowsEveryMember && !codec.reader.plan.extension);
  for (const field of fieldsOf(codec, walk)) {
    const { member } = field;
    if (!member.flatten) {
      addField(layout, field, isClosed, walk);
    } else if (field.codec.kind !== 'any') {
      const child = flattened<ClassCodec>(member, field.codec);
      if (outer.includes(child)) continue;
      // A flattened member that ends a cycle is left out.
      const isRequired = member.required && (walk.isInput || !child.acceptsNull);
      layout.absorb(fill(new Layout(isClosed), child, walk, [...outer, codec]), isRequired);
    }
  }
  if (walk.isInput) addSkipped(layout, codec, isClosed, outer.length > 0);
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
