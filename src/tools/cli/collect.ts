import { type Codec, preservesReferences } from '../../codecs/codec.js';
import { CodecResolver } from '../../codecs/codec-resolver.js';
import { defaultOf, examplePlan } from '../../codecs/default-value.js';
import type { ClassCodec } from '../../codecs/objects/class-codec.js';
import { ReadContext } from '../../codecs/read-context.js';
import { JsonModelError, within } from '../../errors/model-error.js';
import type { ClassEmitter } from '../../features/optimizer/compile/class-emitter.js';
import { Compiler } from '../../features/optimizer/compile/compiler.js';
import { compileBuilder } from '../../features/optimizer/compile/reader.js';
import type { TypeRef } from '../../model/type-ref.js';
import type { Settings } from '../../serializer/settings.js';

/**
 * The lists of own keys that instances are likely to have: as constructed, and with every member set. A class whose
 * constructor takes arguments shows its fields only once it is made, so it is made from empty values.
 */
function likelyKeys(codec: ClassCodec, settings: Settings): (readonly string[])[] {
  const { model } = codec;
  // A contract is written alike whatever keys it has.
  if (model.declaration.isContract) return [[]];
  const lists: (readonly string[])[] = [];
  try {
    if (model.isDefaultConstructed && !model.declaration.isShape) {
      lists.push(Object.keys(new (codec.type as new () => object)()));
    }
    const filled = defaultOf(codec, new ReadContext(settings));
    if (typeof filled === 'object' && filled !== null) lists.push(Object.keys(filled));
  } catch {
    // A class that cannot be made here is left to the codecs, which report any fault when it is used.
  }
  const fields = examplePlan(codec, settings)
    .bindings.filter(({ member }) => !member.isAccessor)
    .map(({ member }) => member.key);
  return [...lists, [...new Set([...(model.declaration.isShape ? [] : (lists[0] ?? [])), ...fields])]];
}

export interface Collected {
  readonly sources: Set<string>;
  /** The classes that could not be made, so that reading them is not precompiled. */
  readonly skipped: Set<string>;
}

/** Adds the source of every function that `roots`, and all that they reach, would generate under these settings. */
export function collect(
  roots: ReadonlyMap<string, TypeRef>,
  settings: Settings,
  { sources, skipped }: Collected,
): void {
  const compiler = new Compiler((source) => void sources.add(source));
  const resolver = new CodecResolver(settings);
  const reached = new Set<Codec>();

  const visit = (codec: Codec): void => {
    if (reached.has(codec)) return;
    reached.add(codec);
    if (codec.kind === 'class') {
      const example = examplePlan(codec, settings);
      for (const keys of likelyKeys(codec, settings)) {
        const plan = codec.writer.planFor(keys);
        if (plan.isSimple) compiler.writer(plan);
        if (settings.references === 'error' && !codec.role.writesTag)
          (compiler.emitters.of(codec) as ClassEmitter).learn(keys, true);
        plan.bindings.forEach((binding) => visit(binding.codec));
      }
      compiler.reader(codec.reader, example);
      if (!preservesReferences(settings)) compileBuilder(codec.reader, example, compiler.link);
      if (!example.isComplete) skipped.add(codec.model.declaration.name);
      example.bindings.forEach((binding) => visit(binding.codec));
    } else if (codec.kind === 'polymorphic') {
      const { cases } = codec;
      for (const emitter of compiler.emitters.casesOf(codec).values()) {
        if (settings.references === 'error')
          likelyKeys(emitter.codec, settings).forEach((keys) => emitter.learn(keys, true));
      }
      // Where no type is declared, even a leaf is written with its tag.
      visit(resolver.runtimeCodec(Object.create(cases.type.prototype) as object));
    }
    codec.parts?.().forEach(visit);
  };

  for (const [name, type] of roots) {
    try {
      visit(resolver.codecFor(type));
    } catch (error) {
      throw error instanceof JsonModelError ? within(name, error) : error;
    }
  }
}
