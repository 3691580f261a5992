import { JsonModelError } from '../../errors/model-error.js';
import { type Member, getMember, setMember } from '../../model/member.js';
import type { Sample } from '../../model/sample.js';
import { classOf } from '../../model/type-ref.js';
import type { Codec } from '../codec.js';
import { FAILED } from '../context.js';
import { isJsonObject, isPlainObject } from '../json-kinds.js';
import { partsOf } from '../polymorphism/envelope.js';
import type { PolymorphicCodec } from '../polymorphism/polymorphic-codec.js';
import type { JsonObject, ReadContext } from '../read-context.js';
import type { ValidatedCodec } from '../wrappers/validated.js';
import type { ClassCodec } from './class-codec.js';
import { runHooks } from './hooks.js';
import { at, settleLeftovers } from './leftovers.js';
import type { Leftover } from './name-table.js';
import { ObjectRun } from './object-run.js';
import { KEEP, assignMember } from './read-member.js';
import { Rebuild } from './rebuild.js';

/** One thing to do once everything is checked. It says whether it worked. */
type Step = (undo: (() => void)[]) => boolean;

interface Target {
  readonly codec: ClassCodec;
  /** The JSON of the members. */
  readonly json: JsonObject;
  readonly contentKey?: string;
  readonly checks: readonly ValidatedCodec[];
}

/** How to merge into `instance`, if `json` describes its class and not another. */
function targetOf(given: Codec, instance: unknown, json: unknown): Target | undefined {
  const checks: ValidatedCodec[] = [];
  let codec = given;
  for (; ['nullable', 'lazy', 'validated'].includes(codec.kind); codec = codec.parts!()[0]) {
    if (codec.kind === 'validated') checks.push(codec as ValidatedCodec);
  }
  if (!isPlainObject(json) || '$ref' in json || !isJsonObject(instance)) return undefined;
  if (codec.kind === 'class') {
    return (codec as ClassCodec).canWrite(instance) ? { codec: codec as ClassCodec, json, checks } : undefined;
  }
  if (codec.kind !== 'polymorphic') return undefined;
  const { cases, settings } = codec as PolymorphicCodec;
  const own = cases.byPrototype.get(Object.getPrototypeOf(instance))?.codec;
  const { tag, contentKey } = partsOf(json, cases, settings);
  if (!own || own.tagging.isPositional) {
    return cases.leaf && tag === undefined ? { codec: cases.leaf, json, checks } : undefined;
  }
  if (tag !== undefined && cases.find(tag)?.codec.type !== own.type) return undefined;
  const content = contentKey === undefined ? json : json[contentKey];
  return isPlainObject(content) ? { codec: own, json: content, contentKey, checks } : undefined;
}

/** A step that runs with the context where it stands now. */
function stepAt(context: ReadContext, step: Step): Step {
  const path = context.segments();
  return (undo) => {
    Object.assign(context, { path, depth: path.length });
    return step(undo);
  };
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
    const sample = model.probeLike(instance);
    // What a live instance holds serves for this call only: it may have changed since it was made.
    const live = (): Sample => model.inspect(instance, new Set(model.declaration.constructorMembers));
    super(reader, sample ? reader.planWith(sample) : reader.makePlan(live()), json, context);
  }

  /** Returns the new values by id, and queues their assignment unless `isCopy`. */
  stage(isCopy: boolean, passedOn?: Leftover[]): Map<string, unknown> {
    const { context, instance, plan } = this;
    const values = new Map<string, unknown>();
    if (!passedOn && this.refuseMetadata()) return values;
    if (!isCopy) this.#queue(() => runHooks(this.codec.model.declaration, 'onDeserializing', instance, context));
    this.level = context.enter(this.json);

    const keep = (member: Member, value: unknown): void => {
      if (value === KEEP || value === FAILED) return;
      values.set(member.id, value);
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
    if (!target) {
      const value = this.boundValue(index);
      // An object literal with no declared type is more likely a group of settings than a dictionary.
      const isLiteral =
        member.typeSource === 'initial' && !member.converter && isPlainObject(current) && isPlainObject(value);
      return isLiteral ? { ...current, ...value } : value;
    }
    const merge = (): unknown => mergeInto(target, current as object, context, this.steps);
    return at(plan.table.pathOf(index, match), context, () => this.#tolerating(member, merge));
  }

  #mergeFlattened(index: number): unknown {
    const binding = this.plan.bindings[index];
    const current = getMember(binding.member, this.instance);
    const target = targetOf(binding.codec, current, {});
    if (!target) return this.boundValue(index);
    const share = this.shareFor(binding);
    if (!share) return KEEP;
    this.context.path[this.level] = undefined;
    return this.#tolerating(binding.member, () =>
      this.context.flatly(() =>
        mergeInto({ ...target, json: share }, current as object, this.context, this.steps, this.match.leftovers),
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

  #queue(step: Step): void {
    this.steps.push(stepAt(this.context, step));
  }
}

function mergeInto(
  { codec, json, contentKey, checks }: Target,
  instance: object,
  context: ReadContext,
  steps: Step[],
  passedOn?: Leftover[],
  isRoot: boolean = false,
): unknown {
  const isCopy = !isRoot && !codec.model.isDefaultConstructed;
  const { depth } = context;
  const problems = context.problems.length;
  if (contentKey !== undefined) context.path[context.enter(json)] = contentKey;
  if (!isCopy) context.references?.adopt(json, instance, codec);
  const values = new Merge(codec, instance, json, context, steps).stage(isCopy, passedOn);
  const copy =
    isCopy && context.problems.length === problems ? new Rebuild(codec, values, instance, context).copy() : KEEP;
  context.depth = depth;

  const passes = (value: unknown): boolean => checks.every((check) => check.passes(value, context));
  if (!isCopy) steps.push(stepAt(context, () => passes(instance)));
  return copy === KEEP || copy === FAILED || passes(copy) ? copy : FAILED;
}

/** Checks `json` against `instance`, and returns the function that applies it, or undoes all if a step fails. */
export function planPopulating(codec: Codec, instance: object, json: unknown, context: ReadContext): () => void {
  if (!['class', 'polymorphic', 'validated'].includes(codec.kind)) {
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
