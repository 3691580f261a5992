import { JsonModelError } from '../errors/model-error.js';
import { type Member, getMember } from '../model/member.js';
import type { Codec, Limits } from './codec.js';
import { FAILED } from './context.js';
import type { Arguments } from './objects/arguments.js';
import type { ClassCodec } from './objects/class-codec.js';
import { hasDefaultArgument } from './objects/constructor-arguments.js';
import type { ObjectReader } from './objects/object-reader.js';
import { type MemberSource, ObjectRun } from './objects/object-run.js';
import { KEEP } from './objects/read-member.js';
import type { ReadPlan } from './objects/read-plan.js';
import { ReadContext } from './read-context.js';
import { isUntyped } from './unwrap.js';

/** Gives an instance what reading `{}` would, but fills the members that are left with no value. */
class EmptyValues implements MemberSource {
  readonly holder = {};
  readonly #level: number;

  constructor(
    readonly reader: ObjectReader,
    public plan: ReadPlan,
    readonly context: ReadContext,
    readonly open: readonly Codec[],
  ) {
    this.#level = context.depth;
  }

  replan(instance: object | undefined, { taken }: Arguments): void {
    if (!instance) return;
    const asked = this.plan.bindings.map(({ member }) => member);
    this.plan = this.reader.planShownBy?.(instance, asked, taken) ?? this.reader.plan;
  }

  valueOf(member: Member, index: number, instance?: object): unknown {
    const { context } = this;
    const { declaration } = this.reader.model;
    if (index < 0) return member.extensionData ? {} : KEEP;
    if (instance ? getMember(member, instance) !== undefined : hasDefaultArgument(declaration, member)) return KEEP;
    const { codec, segment } = this.plan.bindings[index];
    context.path[this.#level] = segment;
    if (!member.required && !member.needsValue) {
      if (
        isUntyped(codec) ||
        declaration.isContract ||
        declaration.isShape ||
        declaration.declared.get(member.id)?.isPartial
      )
        return KEEP;
      const { value } = context.attempt(() => defaultOf(codec, context, this.open));
      return value === FAILED ? KEEP : value;
    }
    const value = isUntyped(codec) ? '' : defaultOf(codec, context, this.open);
    if (value !== KEEP) return value;
    throw new JsonModelError(
      `${member.label} is required and holds its own type, so it has no default. Make it nullable.`,
    );
  }
}

/** For schemas, docs and precompiling, which have no input: the plan of an instance that is made from empty values. */
export function examplePlan(codec: ClassCodec, limits: Limits): ReadPlan {
  const { reader, model } = codec;
  if (model.isDefaultConstructed || model.declaration.isContract) return reader.plan;
  const source = new EmptyValues(reader, reader.plan, new ReadContext(limits), [codec]);
  try {
    new ObjectRun(model, source, source.context).read();
  } catch {
    // A class with no default value still has its declared members, and reports its own mistakes when it is read.
  }
  return source.plan;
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
    case 'number': {
      const { minimum = 0, maximum = 0 } = codec.form.schema;
      return codec.read(minimum > 0 ? minimum : Math.min(0, maximum), context);
    }
    case 'text':
    case 'date':
      return codec.read(codec.rules.empty, context);
    case 'literal':
      return codec.value;
    case 'enum':
      return codec.flags ? (codec.isWide ? 0n : 0) : codec.members[0][1];
    case 'list':
      return codec.list.create();
    case 'dictionary':
      return codec.read({}, context);
    case 'tuple': {
      const items = codec.elements.map(of);
      return items.includes(KEEP) ? KEEP : items.includes(FAILED) ? FAILED : items;
    }
    case 'class': {
      const plan = codec.reader.prepare(context);
      if (plan === FAILED) return plan;
      return new ObjectRun(codec.model, new EmptyValues(codec.reader, plan, context, [...open, codec]), context).read();
    }
    case 'polymorphic': {
      const { cases } = codec;
      const chosen = cases.untagged ?? cases.byTag.values().next().value;
      return chosen ? of(chosen.codec) : cases.refuse(undefined, undefined, context);
    }
    case 'oneOf': {
      let value: unknown = KEEP;
      for (const branch of codec.branches) if (value === KEEP) value = of(branch);
      return value;
    }
    case 'taggedUnion':
      return codec.table.emptyValue(of, context);
    case 'converter': {
      const value = of(codec.parts()[0]);
      return value === KEEP || value === FAILED ? value : codec.convert(value, context);
    }
    case 'validated': {
      const empty = of(codec.inner);
      const value = codec.least && typeof empty !== 'symbol' ? codec.least(empty, context, of) : empty;
      return value === KEEP || value === FAILED || codec.passes(value, context) ? value : FAILED;
    }
    case 'lazy':
    case 'adapted':
    case 'toJSON':
      return of(codec.inner);
    case 'nullable':
    case 'any':
    case 'unknown':
    case 'unsupported':
    case 'custom':
      return codec.acceptsNull ? null : KEEP;
    default:
      return codec satisfies never;
  }
}
