import { type JsonObject, isJsonObject, isPlainObject } from '../../common/objects.js';
import type { PathSegment } from '../../errors/path.js';
import { nameOf, suggest } from '../../errors/wording.js';
import type { Member } from '../../model/member.js';
import type { Codec, CoreCodec } from '../codec.js';
import { recordOf } from '../collections/builders.js';
import type { DictionaryCodec } from '../collections/dictionary.js';
import { FAILED, type Failed } from '../context.js';
import { bestFirst } from '../one-of/misfit.js';
import { Unknown } from '../plain-json.js';
import type { PolymorphicCodec } from '../polymorphism/polymorphic-codec.js';
import type { ReadContext } from '../read-context.js';
import { unwrap } from '../unwrap.js';
import { WriteContext } from '../write-context.js';
import type { ClassCodec } from './class-codec.js';
import { type MemberSource, ObjectRun } from './object-run.js';
import { KEEP, type ReadBinding, missing } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

/** Gives an instance the values that a caller has under its members' own keys. */
class GivenValues implements MemberSource {
  readonly #level: number;

  constructor(
    readonly plan: ReadPlan,
    readonly holder: JsonObject,
    readonly context: ReadContext,
  ) {
    this.#level = context.depth;
  }

  pathOf(index: number): readonly PathSegment[] {
    return [this.plan.bindings[index].segment];
  }

  valueOf(_: Member, index: number): unknown {
    if (index < 0) return KEEP;
    const { holder, context } = this;
    const { member, codec, segment } = this.plan.bindings[index];
    const value = Object.hasOwn(holder, segment) ? holder[segment] : undefined;
    context.path[this.#level] = segment;
    if (value === undefined)
      return member.required ? context.fail('required', missing) : member.extensionData ? {} : KEEP;
    return value === null && member.keepsNull ? null : valueFrom(codec, value, context);
  }
}

/** For a member that never reaches the wire, and so may hold anything. */
const AS_IT_IS: Codec = {
  kind: 'custom',
  expected: 'any value',
  acceptsNull: true,
  read: (value) => value,
  write: (value) => value,
};

const plans = new WeakMap<ReadPlan, ReadPlan>();

/** Has a binding for each member that can be given a value, whether or not it is read. */
function planOf({ reader, resolver, model }: ClassCodec): ReadPlan {
  const plan = reader.widestPlan;
  if (plans.has(plan)) return plans.get(plan)!;
  const { constructorMembers = [] } = model.declaration;
  const bind = (member: Member): ReadBinding => {
    const { key, isRead, isWritten, extensionData, extensionType } = member;
    const type = extensionData ? resolver.codecFor(recordOf(extensionType ?? Unknown)) : undefined;
    const isHidden = !isRead && !isWritten && member.typeSource !== 'declared';
    const codec = type ?? (isHidden ? AS_IT_IS : resolver.memberCodec(member, 'read'));
    // What goes only one way, such as an id that a server assigns, may be left out. So may a tag with an initial value.
    const isTag = codec.kind === 'literal' && member.needsValue;
    const demands = isRead && isWritten ? isTag && { required: false } : { required: false, needsValue: false };
    return { member: { ...member, ...demands }, codec, segment: key.replace(/^#/, '') };
  };
  const settable = plan.members.filter(
    ({ id, isSettable, isRead }) => isSettable || isRead || constructorMembers.includes(id),
  );
  return plans.set(plan, { ...plan, bindings: settable.map(bind) }).get(plan)!;
}

/** `tagKey` may stand among the keys without being a member's. */
function instanceFrom(codec: ClassCodec, given: JsonObject, context: ReadContext, tagKey?: string): unknown {
  const plan = planOf(codec);
  const keys = plan.bindings.map(({ segment }) => String(segment));
  const strays = Object.keys(given).filter((key) => given[key] !== undefined && key !== tagKey && !keys.includes(key));
  for (const key of strays) {
    const remedy = suggest(key, keys) || 'Declare it, or set it on the instance afterwards.';
    context.fail('unknown-property', `${codec.model.declaration.name} has no such member to set.`, remedy, [key]);
  }
  const instance = new ObjectRun(codec.model, new GivenValues(plan, given, context), context).read();
  return strays.length > 0 ? FAILED : instance;
}

/** A literal for a class in a hierarchy is of that very class, unless it has a tag. */
function caseFrom({ cases }: PolymorphicCodec, given: JsonObject, context: ReadContext): unknown {
  const { discriminator, style } = cases.contract;
  const tag = given[discriminator];
  const { own } = cases;
  const chosen =
    tag === undefined && own.tag !== undefined
      ? own
      : cases.find(style === 'external' && tag !== undefined ? String(tag) : tag);
  if (chosen) return instanceFrom(chosen.codec, given, context, discriminator);
  if (tag !== undefined) return cases.refuse(tag, discriminator, context);
  return context.fail(
    'discriminator',
    `a plain object does not say which ${nameOf(cases.type)} it is.`,
    'Pass an instance of a subclass, such as create gives.',
  );
}

/** Checks a value as writing it would. */
function checked(codec: Codec, value: unknown, context: ReadContext): unknown {
  const trial = new WriteContext(context.limits);
  codec.write(value, trial);
  for (const { code, reason, remedy, segments, ...extra } of trial.problems)
    context.fail(code, reason, remedy, segments, extra);
  return trial.problems.length > 0 ? FAILED : value;
}

/** Converts each of a collection's entries, and gives `FAILED` if any fails. */
function eachOf<T>(
  collection: object,
  entries: readonly (readonly [PathSegment, T])[],
  context: ReadContext,
  convert: (item: T, index: number) => unknown,
): unknown[] | Failed {
  const level = context.enter(collection, entries.length);
  const results = entries.map(([segment, item], index) => {
    context.path[level] = segment;
    return convert(item, index);
  });
  context.depth = level;
  return results.includes(FAILED) ? FAILED : results;
}

function dictionaryFrom(codec: DictionaryCodec, given: object, context: ReadContext): unknown {
  const pairs = codec.form === 'map' ? [...(given as Map<unknown, unknown>)] : Object.entries(given);
  const entries = eachOf(
    given,
    pairs.map((pair) => [String(pair[0]), pair]),
    context,
    ([key, item]) => {
      const entry = [checked(codec.key, key, context), valueFrom(codec.value, item, context)];
      return entry.includes(FAILED) ? FAILED : entry;
    },
  ) as [string, unknown][] | Failed;
  return entries === FAILED ? FAILED : codec.form === 'map' ? new Map(entries) : Object.fromEntries(entries);
}

/** Undefined where there is nothing to build, so that the value has only to be checked. */
function build(core: CoreCodec, value: object, context: ReadContext): unknown {
  switch (core.kind) {
    case 'class':
    case 'polymorphic':
      if (!isPlainObject(value)) return core.holds(value) ? value : undefined;
      return core.kind === 'class'
        ? instanceFrom(core, value, context, core.model.discriminator)
        : caseFrom(core, value, context);
    case 'taggedUnion': {
      const chosen = isJsonObject(value) ? core.chooseFor(value) : undefined;
      return chosen && valueFrom(chosen, value, context);
    }
    case 'oneOf':
      for (const branch of bestFirst(core.branches, value, 'write')) {
        const { value: built } = context.attempt(() => valueFrom(branch, value, context));
        if (built !== FAILED) return built;
      }
      return context.fail(
        'type',
        `no branch of oneOf fits: expected ${core.expected}.`,
        'Pass an instance of the one that is meant, such as create gives.',
      );
    case 'list': {
      if (!core.canWrite(value)) return undefined;
      const list = core.list.create();
      const items = eachOf(value, [...[...(value as Iterable<unknown>)].entries()], context, (given) => {
        const item = valueFrom(core.element, given, context);
        return item === FAILED ? item : core.list.add(list, item, context);
      });
      return items === FAILED ? items : list;
    }
    case 'tuple':
      if (!Array.isArray(value) || value.length !== core.elements.length) return undefined;
      return eachOf(value, [...value.entries()], context, (item, index) =>
        valueFrom(core.elements[index], item, context),
      );
    case 'dictionary':
      return core.canWrite(value) ? dictionaryFrom(core, value, context) : undefined;
    default:
      return undefined;
  }
}

/**
 * For `create`: a value of a type from one that may have plain objects where classes are declared. It goes by the members'
 * own keys and values, so no name and no wire form plays a part. An instance is taken as it is.
 */
export function valueFrom(codec: Codec, value: unknown, context: ReadContext): unknown {
  const { core, checks, converter } = unwrap(codec);
  // The core of a link is its id, but its value is the object.
  const own = converter ? (converter as Codec).links?.declared : core;
  const built = own && typeof value === 'object' && value !== null ? build(own, value, context) : undefined;
  if (built === undefined) return checked(codec, value, context);
  return built !== FAILED && checks.every((check) => check.passes(built, context)) ? built : FAILED;
}
