import { classOf } from '../../common/classes.js';
import { type JsonObject, isJsonObject, isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { type ClassModel, allowedBy } from '../../model/class-model.js';
import { type Member, getMember, setMember } from '../../model/member.js';
import type { Codec } from '../codec.js';
import { isId } from '../container.js';
import { FAILED } from '../context.js';
import { bestFirst } from '../one-of/misfit.js';
import { nearestCase } from '../polymorphism/cases.js';
import { findTag, keyOf } from '../polymorphism/find-tag.js';
import type { TaggedUnionCodec } from '../polymorphism/tagged-union-codec.js';
import type { ReadContext } from '../read-context.js';
import { unwrap } from '../unwrap.js';
import type { ValidatedCodec } from '../wrappers/validated.js';
import type { Arguments } from './arguments.js';
import type { ClassCodec } from './class-codec.js';
import { runHooks } from './construct.js';
import { ownCodecOf } from './given-instances.js';
import { at, extensionOf } from './leftovers.js';
import type { Leftover } from './name-table.js';
import type { ObjectInput } from './object-input.js';
import { ObjectRun } from './object-run.js';
import { KEEP, assignMember, isAbsent } from './read-member.js';

/** One thing to do once everything is checked. It says whether it worked. */
type Change = (undo: (() => void)[]) => boolean;

interface Target {
  readonly codec: ClassCodec;
  /** The JSON of the members. */
  readonly json: JsonObject;
  readonly contentKey?: string;
  /** Whether it must be replaced even if it could be changed in place. */
  readonly isCopied?: boolean;
  readonly checks: readonly ValidatedCodec[];
}

/** The branch that `json` is for, if `instance` may be of it too. Under one tag and another, a type may hold other things. */
function sharedBranch(union: TaggedUnionCodec, instance: JsonObject, json: JsonObject): Codec | undefined {
  const { table, discriminator, resolver } = union;
  const own = union.chooseFor(instance);
  if (own === table.unknown || table.rivals.has(table.nearest(instance)?.object.type)) return undefined;
  const chosen = keyOf(json, discriminator, resolver.settings) === undefined ? own : union.choose(json);
  return chosen === own || chosen?.kind === 'oneOf' ? chosen : undefined;
}

/** Beside other keys, a `$ref` that is no id is a property like them. */
const isReference = (json: JsonObject): boolean =>
  '$ref' in json && (isId(json.$ref) || Object.keys(json).length === 1);

/** How to merge into `instance`, if `json` describes its class and not another. */
function targetOf(given: Codec, instance: unknown, json: unknown, isRoot: boolean = false): Target | undefined {
  const { core: codec, checks, converter } = unwrap(given);
  if (converter || !isJsonObject(json) || isReference(json) || !isJsonObject(instance)) return undefined;
  if (codec.kind === 'oneOf') {
    // The value of a union is replaced, but not by a base class that knows none of its subclass's rules.
    const [first] = [...bestFirst(codec.branches, json, 'read')].filter((branch) => branch.holds?.(instance));
    const target = first && targetOf(first, instance, json);
    return target && target.codec.type !== classOf(instance)
      ? { ...target, checks: [...checks, ...target.checks] }
      : undefined;
  }
  // Others may hold an instance that has an identity, so it is replaced and never changed.
  if (!isRoot && codec.links) return undefined;
  // Further down, an instance of the declared class is a value to take as it is.
  if (!isRoot && codec.holds?.(json)) return undefined;
  if (codec.kind === 'taggedUnion') {
    const branch = sharedBranch(codec, instance, json);
    const target = branch && targetOf(branch, instance, json, isRoot);
    return target && { ...target, checks: [...checks, ...target.checks] };
  }
  if (codec.kind === 'class') return codec.canWrite(instance) ? { codec, json, checks } : undefined;
  if (codec.kind !== 'polymorphic') return undefined;
  const { cases, settings } = codec;
  const own = codec.holds(instance) ? nearestCase(cases, instance).codec : undefined;
  const { tag, contentKey } = findTag(json, cases, settings);
  if (!own || own.role.positional) {
    return cases.leaf && tag === undefined ? { codec: cases.leaf, json, checks } : undefined;
  }
  if (tag !== undefined && cases.find(tag)?.codec.type !== own.type) return undefined;
  const content = contentKey === undefined ? json : json[contentKey];
  return isJsonObject(content) ? { codec: own, json: content, contentKey, checks } : undefined;
}

/** A step that runs with the context where it stands now. */
function stepAt(context: ReadContext, step: Change): Change {
  const path = context.segments();
  return (undo) => {
    Object.assign(context, { path, depth: path.length });
    return step(undo);
  };
}

/** Checks the members that are present against an instance, and lists the steps that would set them. */
class Merge {
  readonly input: ObjectInput;
  readonly #level: number;

  constructor(
    codec: ClassCodec,
    /** The model of the instance's own class, which may be a subclass of the declared one. */
    readonly own: ClassModel,
    readonly instance: object,
    json: JsonObject,
    readonly context: ReadContext,
    readonly steps: Change[],
    passedOn?: Leftover[],
  ) {
    this.#level = context.depth;
    this.input = codec.reader.inputFor(
      codec.reader.planToPopulate?.(instance, json, context) ?? codec.reader.plan,
      json,
      context,
      passedOn,
    );
  }

  /** Returns the new values by id, and queues their assignment unless `isCopy`. */
  stage(isCopy: boolean): Map<string, unknown> {
    const { context, instance, input } = this;
    const { plan } = input;
    const values = new Map<string, unknown>();
    if (input.refusesMetadata()) return values;
    if (!isCopy) this.#queue(() => runHooks(this.own.declaration, 'onDeserializing', instance, context));
    context.enter(input.holder);

    const keep = (member: Member, value: unknown): void => {
      if (value === KEEP || value === FAILED) return;
      values.set(member.id, value);
      if (!isCopy) this.#queueAssignment(member, value);
    };
    plan.bindings.forEach(({ member }, index) => {
      const isHidden = this.own !== input.reader.model && !allowedBy(this.own, member.id, 'isRead');
      if (isHidden) return void (member.flatten && input.shareFor(plan.bindings[index]));
      const value = member.flatten ? this.#mergeFlattened(index) : this.#mergeMember(index);
      at(member.flatten ? [] : plan.table.pathOf(index, this.input.match), context, () => keep(member, value));
    });

    if (input.match.leftovers) input.refuses?.(instance);
    const data = input.rest();
    context.depth = this.#level;
    if (isPlainObject(data) && allowedBy(this.own, plan.extension!.id, 'isRead'))
      keep(plan.extension!, { ...(getMember(plan.extension!, instance) as object), ...data });
    if (!isCopy) this.#queue(() => runHooks(this.own.declaration, 'onDeserialized', instance, context));
    return values;
  }

  #mergeMember(index: number): unknown {
    const { context } = this;
    const { match, plan } = this.input;
    const { member, codec } = plan.bindings[index];
    if (isAbsent(plan.bindings[index], match.values[index], context)) return KEEP;
    if (match.finished?.has(index)) return match.values[index];
    const current = getMember(member, this.instance);
    const target = targetOf(codec, current, match.values[index]);
    if (!target) {
      const value = this.input.valueOf(member, index);
      // An object literal with no declared type is more likely a group of settings than a dictionary.
      const isLiteral =
        member.typeSource === 'initial' && !member.converter && isPlainObject(current) && isPlainObject(value);
      return isLiteral ? { ...current, ...value } : value;
    }
    const merge = (): unknown =>
      mergeInto({ ...target, isCopied: member.isInSignal }, current as object, context, this.steps);
    return at(plan.table.pathOf(index, match), context, () => this.#tolerating(member, merge));
  }

  #mergeFlattened(index: number): unknown {
    const binding = this.input.plan.bindings[index];
    const current = getMember(binding.member, this.instance);
    const target = this.input.match.finished?.has(index) ? undefined : targetOf(binding.codec, current, {});
    const { prefix } = binding.member;
    if (!target) return this.input.valueOf(binding.member, index);
    const share = this.input.shareFor(binding);
    if (!share) return KEEP;
    this.context.path[this.#level] = undefined;
    return this.#tolerating(binding.member, () =>
      this.context.flatly(() =>
        mergeInto(
          { ...target, json: share, codec: prefix ? target.codec.withPrefix(prefix) : target.codec },
          current as object,
          this.context,
          this.steps,
          this.input.match.leftovers,
        ),
      ),
    );
  }

  #tolerating(member: Member, merge: () => unknown): unknown {
    if (!member.onInvalid) return merge();
    const count = this.steps.length;
    const { value, problems } = this.context.attempt(merge);
    if (problems.length === 0) return value;
    this.steps.length = count;
    return KEEP;
  }

  #queueAssignment(member: Member, value: unknown): void {
    const { instance, context } = this;
    this.#queue((undo) => {
      const isNew = !member.isAccessor && !(member.key in instance);
      const before = getMember(member, instance);
      if (!assignMember(member, instance, value, context, true)) return false;
      undo.push(() => (isNew ? Reflect.deleteProperty(instance, member.key) : setMember(member, instance, before)));
      return true;
    });
  }

  #queue(step: Change): void {
    this.steps.push(stepAt(this.context, step));
  }
}

/** Copies an object through its constructor or factory, with new values for some members, by id. */
function rebuild(
  { model, reader }: ClassCodec,
  declared: ClassCodec,
  values: ReadonlyMap<string, unknown>,
  old: object,
  context: ReadContext,
): unknown {
  const level = context.depth;
  let taken: ReadonlySet<string> = new Set();
  // A frozen class works out for itself the fields that are not its arguments. One that only inherits the list may not.
  const [ours, theirs] = [model, declared.model].map(({ declaration }) => String(declaration.constructorMembers));
  const worksOut = Object.isFrozen(old) && !model.isDefaultConstructed && (model === declared.model || ours !== theirs);
  const current = (member: Member): unknown => {
    const value = values.has(member.id) ? values.get(member.id) : getMember(member, old);
    return value === undefined ? KEEP : value;
  };
  const source = {
    plan: reader.plan,
    holder: old,
    valueOf(member: Member, _: number, copy?: object): unknown {
      context.path[level] = member.name;
      return copy && worksOut && !values.has(member.id) ? KEEP : current(member);
    },
    replan(copy: object | undefined, args: Arguments): void {
      if (!copy) return;
      source.plan = reader.planShownBy?.(copy, [], args.taken) ?? reader.plan;
      taken = args.taken;
    },
  };
  const copy = new ObjectRun(model, source, context).read();
  for (const member of copy === FAILED ? [] : model.membersFor(Object.keys(old))) {
    const value = current(member);
    if (taken.has(member.id) || value === KEEP) continue;
    if (member.extensionData) extensionOf(member).keep(member, copy as object, (value ?? {}) as JsonObject, context);
    else if (!member.isAccessor && !source.plan.bindings.some((binding) => binding.member.id === member.id))
      Reflect.set(copy as object, member.key, value);
  }
  return copy;
}

function mergeInto(
  { codec, json, contentKey, checks, isCopied }: Target,
  instance: object,
  context: ReadContext,
  steps: Change[],
  passedOn?: Leftover[],
  isRoot: boolean = false,
): unknown {
  const own = ownCodecOf(codec, instance);
  const isCopy =
    !isRoot &&
    (isCopied || !codec.model.isDefaultConstructed || (!own.model.isDefaultConstructed && Object.isFrozen(instance)));
  const { depth } = context;
  const problems = context.problems.length;
  if (contentKey !== undefined) context.path[context.enter(json)] = contentKey;
  if (!isCopy) context.references?.adopt(json, instance, codec);
  if (isRoot) codec.reader.identity?.adopt(codec, json, instance, context);
  const values = new Merge(codec, own.model, instance, json, context, steps, passedOn).stage(isCopy);
  const copy = isCopy && context.problems.length === problems ? rebuild(own, codec, values, instance, context) : KEEP;
  context.depth = depth;

  const passes = (value: unknown): boolean => checks.every((check) => check.passes(value, context));
  if (!isCopy) steps.push(stepAt(context, () => passes(instance)));
  return copy === KEEP || copy === FAILED || passes(copy) ? copy : FAILED;
}

/** Checks `json` against `instance`, and returns the function that applies it, or undoes all if a step fails. */
export function planPopulating(codec: Codec, instance: object, json: unknown, context: ReadContext): () => void {
  const { core, converter } = unwrap(codec);
  if (converter || !['class', 'polymorphic', 'taggedUnion'].includes(core.kind)) {
    throw new JsonModelError('populate: expected an instance of a class that has no converter. Use deserialize.');
  }
  const steps: Change[] = [];
  const target = targetOf(codec, instance, json, true);
  if (target) mergeInto(target, instance, context, steps, undefined, true);
  else if (!isJsonObject(json)) context.mismatch(codec.expected, json);
  else if (isReference(json)) context.fail('reference', 'a $ref holds no members to populate an instance with.');
  else context.fail('discriminator', `the object is not of the instance's class, ${classOf(instance).name}.`);

  return () => {
    const undo: (() => void)[] = [];
    let isDone = false;
    try {
      isDone = steps.every((step) => step(undo));
    } finally {
      if (!isDone) undo.reverse().forEach((restore) => restore());
    }
  };
}
