import { JsonModelError } from '../../errors/model-error.js';
import { type Member, getMember, setMember } from '../../model/member.js';
import { classOf } from '../../model/type-ref.js';
import type { Codec } from '../codec.js';
import { FAILED } from '../context.js';
import { isJsonObject, isPlainObject } from '../json-kinds.js';
import { partsOf } from '../polymorphism/envelope.js';
import type { PolymorphicCodec } from '../polymorphism/polymorphic-codec.js';
import type { JsonObject, ReadContext } from '../read-context.js';
import type { ClassCodec } from './class-codec.js';
import { runHooks } from './hooks.js';
import { at, settleLeftovers } from './leftovers.js';
import type { Leftover } from './name-table.js';
import { ObjectRun } from './object-run.js';
import { KEEP, assignMember } from './read-member.js';

/** One thing to do once everything is checked. It says whether it worked. */
type Step = (undo: (() => void)[]) => boolean;

/** The class of `instance` and the JSON of its members, if `json` describes that class and not another. */
function targetOf(given: Codec, instance: unknown, json: unknown): [ClassCodec, JsonObject, string?] | undefined {
  let codec = given as Codec & { inner?: Codec };
  while (codec.kind === 'nullable' || codec.kind === 'lazy') codec = codec.inner!;
  if (!isPlainObject(json) || '$ref' in json || !isJsonObject(instance)) return undefined;
  if (codec.kind === 'class') return (codec as ClassCodec).canWrite(instance) ? [codec as ClassCodec, json] : undefined;
  if (codec.kind !== 'polymorphic') return undefined;
  const { cases, settings } = codec as PolymorphicCodec;
  const own = cases.byPrototype.get(Object.getPrototypeOf(instance))?.codec;
  const { tag, contentKey } = partsOf(json, cases, settings);
  if (!own || own.tagging.isPositional) return cases.leaf && tag === undefined ? [cases.leaf, json] : undefined;
  if (tag !== undefined && cases.find(tag)?.codec.type !== own.type) return undefined;
  const content = contentKey === undefined ? json : json[contentKey];
  return isPlainObject(content) ? [own, content, contentKey] : undefined;
}

/** Checks the members that are present against an instance, and lists the steps that would set them. */
class Merge extends ObjectRun {
  constructor(
    readonly codec: ClassCodec,
    readonly instance: object,
    json: JsonObject,
    context: ReadContext,
    readonly steps: Step[],
  ) {
    const { model, reader } = codec;
    const given = new Set(model.declaration.constructorMembers);
    super(reader, reader.planWith(model.tryProbe() ?? model.learn(instance, given)), json, context);
  }

  /** Returns the new values by member, and queues their assignment unless `isCopy`. */
  stage(isCopy: boolean, passedOn?: Leftover[]): Map<Member, unknown> {
    const { context, instance, plan } = this;
    const values = new Map<Member, unknown>();
    if (!passedOn && this.refuseMetadata()) return values;
    if (!isCopy) this.#queue(() => runHooks(this.codec.model.declaration, 'onDeserializing', instance, context));
    this.level = context.enter(this.json);

    const keep = (member: Member, value: unknown): void => {
      if (value === KEEP || value === FAILED) return;
      values.set(member, value);
      if (!isCopy) this.#queueAssignment(member, value);
    };
    plan.bindings.forEach(({ member }, index) => {
      const value = member.flatten ? this.#mergeFlattened(index) : this.#mergeMember(index);
      at(member.flatten ? [] : plan.table.pathOf(index, this.match), context, () => keep(member, value));
    });

    const all = this.match.leftovers ?? [];
    const passes = ({ reason }: Leftover): boolean => !!passedOn && !plan.extension && reason === 'unknown';
    for (const leftover of all.filter(passes)) passedOn!.push(leftover);
    const data = settleLeftovers(
      all.filter((leftover) => !passes(leftover)),
      plan.leftovers,
      context,
    );
    context.depth = this.level;
    if (isPlainObject(data)) keep(plan.extension!, { ...(getMember(plan.extension!, instance) as object), ...data });
    if (!isCopy) this.#queue(() => runHooks(this.codec.model.declaration, 'onDeserialized', instance, context));
    return values;
  }

  #mergeMember(index: number): unknown {
    const { context, match, plan } = this;
    const { member, codec } = plan.bindings[index];
    if (match.values[index] === undefined) return KEEP;
    const current = getMember(member, this.instance);
    const target = targetOf(codec, current, match.values[index]);
    if (!target) return this.valueOf(index);
    const merge = (): unknown => mergeInto(target, current as object, context, this.steps);
    return at(plan.table.pathOf(index, match), context, () => this.#tolerating(member, merge));
  }

  #mergeFlattened(index: number): unknown {
    const binding = this.plan.bindings[index];
    const current = getMember(binding.member, this.instance);
    const target = targetOf(binding.codec, current, {});
    if (!target) return this.valueOf(index);
    const share = this.shareFor(binding);
    if (!share) return KEEP;
    this.context.path[this.level] = undefined;
    return this.#tolerating(binding.member, () =>
      mergeInto([target[0], share], current as object, this.context, this.steps, this.match.leftovers),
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

  #queue(step: Step): void {
    const { context } = this;
    const path = context.segments();
    this.steps.push((undo) => {
      Object.assign(context, { path, depth: path.length });
      return step(undo);
    });
  }
}

/** An immutable object is replaced by a copy with the new values, through its constructor or factory. */
class Rebuild extends ObjectRun {
  constructor(
    merge: Merge,
    readonly values: Map<Member, unknown>,
    readonly source: object,
    context: ReadContext,
  ) {
    super(merge.codec.reader, merge.codec.reader.plan, {}, context);
  }

  protected override valueOf(index: number): unknown {
    const { member } = this.plan.bindings[index];
    const value = this.values.has(member) ? this.values.get(member) : getMember(member, this.source);
    const isWorkedOut = !member.isDeclared && !this.values.has(member) && Object.isFrozen(this.source);
    return value === undefined || (isWorkedOut && !this.reader.model.declaration.create) ? KEEP : value;
  }
}

function mergeInto(
  [codec, json, contentKey]: [ClassCodec, JsonObject, string?],
  instance: object,
  context: ReadContext,
  steps: Step[],
  passedOn?: Leftover[],
  isRoot: boolean = false,
): unknown {
  const isCopy = !isRoot && !codec.model.isDefaultConstructed;
  const {
    depth,
    problems: { length: problems },
  } = context;
  if (contentKey !== undefined) context.path[context.enter(json)] = contentKey;
  if (!isCopy) context.references?.adopt(json, instance, codec);
  const merge = new Merge(codec, instance, json, context, steps);
  const values = merge.stage(isCopy, passedOn);
  const isValid = context.problems.length === problems;
  const copy = isCopy && isValid ? new Rebuild(merge, values, instance, context).read() : KEEP;
  const { extension } = codec.reader.plan;
  if (extension && copy !== KEEP && copy !== FAILED) {
    assignMember(extension, copy as object, values.get(extension) ?? getMember(extension, instance), context, true);
  }
  context.depth = depth;
  return copy;
}

/** Checks `json` against `instance`, and returns the function that applies it, or undoes all if a step fails. */
export function planPopulating(codec: Codec, instance: object, json: unknown, context: ReadContext): () => void {
  if (codec.kind !== 'class' && codec.kind !== 'polymorphic') {
    throw new JsonModelError('populate: expected an instance of a class that has no converter. Use deserialize.');
  }
  const steps: Step[] = [];
  const target = targetOf(codec, instance, json);
  if (target) mergeInto(target, instance, context, steps, undefined, true);
  else if (!isPlainObject(json)) context.mismatch(codec.expected, json);
  else if ('$ref' in json) context.fail('reference', 'a $ref holds no members to populate an instance with.');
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
