import { JsonModelError } from '../errors/model-error.js';
import { type Member, getMember } from '../model/member.js';
import { lineageOf } from '../model/type-ref.js';
import type { Codec } from './codec.js';
import type { DictionaryCodec } from './collections/dictionary.js';
import type { ListCodec } from './collections/list.js';
import type { TupleCodec } from './collections/tuple.js';
import { FAILED } from './context.js';
import type { Arguments } from './objects/arguments.js';
import type { ClassCodec } from './objects/class-codec.js';
import { ObjectRun } from './objects/object-run.js';
import { KEEP } from './objects/read-member.js';
import type { ReadPlan } from './objects/read-plan.js';
import type { PolymorphicCodec } from './polymorphism/polymorphic-codec.js';
import type { ReadContext, Slot } from './read-context.js';
import type { EnumCodec } from './scalars/enum-codec.js';
import type { IntegerCodec } from './scalars/integer.js';
import type { LiteralCodec } from './scalars/literal.js';
import type { TextCodec } from './scalars/text.js';
import type { ConverterCodec } from './wrappers/converter.js';
import type { OneOfCodec } from './wrappers/one-of.js';
import type { ValidatedCodec } from './wrappers/validated.js';

/** Makes an instance as reading `{}` would, but fills the members that are left with no value. */
class DefaultRun extends ObjectRun {
  readonly #slot: Slot = {};

  constructor(
    readonly codec: ClassCodec,
    plan: ReadPlan,
    context: ReadContext,
    readonly open: readonly Codec[],
  ) {
    super(codec.reader, plan, {}, context);
  }

  create(): unknown {
    return this.read(this.#slot);
  }

  /** A member that a factory did not ask for keeps its initial value. */
  protected override valueAfterArguments(index: number, args: Arguments): unknown {
    args.values.clear();
    return super.valueAfterArguments(index, args);
  }

  /** A function's length stops at its first parameter with a default value. */
  #hasDefaultArgument({ id, required }: Member): boolean {
    const { type, constructorMembers = [] } = this.codec.model.declaration;
    const plain = lineageOf(type).find((owner) => owner.length > 0)?.length ?? 0;
    const position = constructorMembers.indexOf(id);
    return position === plain || (position > plain && !required);
  }

  protected override boundValue(index: number): unknown {
    const { context } = this;
    const { member, codec, segment } = this.plan.bindings[index];
    const instance = this.#slot.value;
    if (instance ? getMember(member, instance) !== undefined : this.#hasDefaultArgument(member)) return KEEP;
    context.path[this.level] = segment;
    if (!member.required) {
      if (codec.kind === 'any' || this.codec.model.declaration.isShape) return KEEP;
      const { value } = context.attempt(() => defaultOf(codec, context, this.open));
      return value === FAILED ? KEEP : value;
    }
    const value = codec.kind === 'any' ? '' : defaultOf(codec, context, this.open);
    if (value !== KEEP) return value;
    throw new JsonModelError(
      `${member.label} is required and holds its own type, so it has no default. Make it nullable.`,
    );
  }
}

/** The empty value of a type. `KEEP` for a class inside itself, among those that are `open`. */
export function defaultOf(codec: Codec, context: ReadContext, open: readonly Codec[] = []): unknown {
  const of = (part: Codec): unknown => defaultOf(part, context, [...open, codec]);
  if (open.includes(codec)) return KEEP;
  switch (codec.kind) {
    case 'string':
      return '';
    case 'boolean':
      return false;
    case 'number':
    case 'bigint':
    case 'decimal':
    case 'epoch':
      return codec.read(0, context);
    case 'integer':
      return Math.min(Math.max(0, (codec as IntegerCodec).min), (codec as IntegerCodec).max);
    case 'text':
    case 'date':
      return codec.read((codec as TextCodec).rules.empty, context);
    case 'literal':
      return (codec as LiteralCodec).value;
    case 'enum':
      return (codec as EnumCodec).isFlags ? 0 : (codec as EnumCodec).members[0][1];
    case 'array':
    case 'set':
    case 'entries':
      return (codec as ListCodec).list.create();
    case 'record':
    case 'map':
      return (codec as DictionaryCodec).read({}, context);
    case 'tuple': {
      const items = (codec as TupleCodec).elements.map(of);
      return items.includes(KEEP) ? KEEP : items.includes(FAILED) ? FAILED : items;
    }
    case 'class': {
      const plan = (codec as ClassCodec).reader.prepare(context);
      return plan === FAILED ? plan : new DefaultRun(codec as ClassCodec, plan, context, [...open, codec]).create();
    }
    case 'polymorphic': {
      const { cases } = codec as PolymorphicCodec;
      const chosen = cases.untagged ?? cases.byTag.values().next().value;
      return chosen ? of(chosen.codec) : cases.refuse(undefined, undefined, context);
    }
    case 'oneOf': {
      let value: unknown = KEEP;
      for (const branch of (codec as OneOfCodec).branches) if (value === KEEP) value = of(branch);
      return value;
    }
    case 'converter': {
      const converter = codec as ConverterCodec;
      const value = of(converter.parts()[0]);
      return value === KEEP || value === FAILED || !converter.functions.read
        ? value
        : converter.convert(value, context);
    }
    case 'validated': {
      const value = of((codec as ValidatedCodec).inner);
      return value === KEEP || value === FAILED || (codec as ValidatedCodec).passes(value, context) ? value : FAILED;
    }
    case 'lazy':
      return of(codec.parts!()[0]);
    default:
      return codec.acceptsNull ? null : KEEP;
  }
}
