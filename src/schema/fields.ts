import type { Codec } from '../codecs/codec.js';
import { defaultOf } from '../codecs/default-value.js';
import type { ClassCodec } from '../codecs/objects/class-codec.js';
import type { WriteBinding } from '../codecs/objects/write-member.js';
import type { Member } from '../model/member.js';
import type { Sample } from '../model/sample.js';
import type { Class } from '../model/type-ref.js';
import { startReading } from '../serializer/run.js';
import { allOf, orNull } from './combine.js';
import type { JsonSchema } from './json-schema.js';
import type { Walk } from './walk.js';

/** A member in the walk's direction. */
export interface Field {
  readonly member: Member;
  readonly codec: Codec;
  /** Whether the member takes `null` even when its type does not. */
  readonly takesNull: boolean;
}

/** A class that takes arguments gets the values that `createDefault` would give it, so that its fields show. */
export function sampleOf(codec: ClassCodec, { engine }: Walk): Sample | undefined {
  const { model } = codec;
  if (model.isDefaultConstructed || model.sample) return model.tryProbe();
  try {
    defaultOf(codec, startReading(engine, {}, false));
  } catch {
    // A class with no default value still has its declared members, and reports its own mistakes when it is planned.
  }
  return model.sample;
}

/** A member with no type is written by its value, of which its initial value is the best evidence. */
function writingCodec({ member, codec }: WriteBinding, learned: readonly Member[], { engine }: Walk): Codec {
  const typed = learned.find(({ id, typeSource }) => id === member.id && typeSource === 'initial');
  if (!typed || codec.kind !== 'any') return codec;
  const inferred = engine.resolver.memberCodec(typed, 'write');
  if (inferred.kind !== 'class' || member.flatten) return inferred;
  const blank = Object.create((typed.type as Class).prototype) as object;
  return engine.resolver.runtimeCodec(blank).kind === 'toJSON' ? codec : inferred;
}

export function fieldsOf(codec: ClassCodec, walk: Walk): Field[] {
  const sample = sampleOf(codec, walk);
  if (walk.isInput) {
    return codec.reader.plan.bindings.map(({ member, codec }) => ({ member, codec, takesNull: member.keepsNull }));
  }
  const { isPositional } = codec.tagging;
  const learned = codec.model.membersFrom(sample);
  const bindings = isPositional ? codec.writer.fields : codec.writer.planFor(sample?.keys ?? []).bindings;
  return bindings.map((binding) => ({
    member: binding.member,
    codec: writingCodec(binding, learned, walk),
    // An F# field that has no value keeps its place with a null.
    takesNull: isPositional ? !binding.member.required : binding.writesNull && typeof binding.member.omit !== 'string',
  }));
}

export function fieldSchema({ member, codec, takesNull }: Field, walk: Walk): JsonSchema {
  const schema = walk.of(codec);
  if (takesNull) return orNull(schema);
  // On writing, the null may be the end of a cycle or the result of a `toJSON`.
  return walk.isInput && member.required && codec.kind === 'any' ? allOf(schema, { not: { type: 'null' } }) : schema;
}
