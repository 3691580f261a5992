import { type Class, classOf } from '../../common/classes.js';
import type { JsonObject } from '../../common/objects.js';
import { type Member, peekMember } from '../../model/member.js';
import type { Codec } from '../codec.js';
import { checkCollisions } from '../collections/collisions.js';
import { type DictionaryCodec, readKey, repeatedKey } from '../collections/dictionary.js';
import { FAILED } from '../context.js';
import { nearestCase } from '../polymorphism/cases.js';
import type { ReadContext, Slot } from '../read-context.js';
import { ENTRY_SIZE } from '../repetition.js';
import { unwrap } from '../unwrap.js';
import type { ValidatedCodec } from '../wrappers/validated.js';
import { WriteContext } from '../write-context.js';
import { ClassCodec } from './class-codec.js';
import { matchInstance } from './instance-matcher.js';
import { type ObjectCodec, type Verdicts, judged, partsFit } from './is-value-of.js';

const subclasses = new WeakMap<ClassCodec, WeakMap<Class, ClassCodec>>();

/** The codec of an instance's own class, which may be a subclass that no hierarchy knows. It ignores any converter. */
export function ownCodecOf(declared: ClassCodec, instance: object): ClassCodec {
  const own = classOf(instance);
  if (own === declared.type || !declared.holds(instance)) return declared;
  const known = subclasses.get(declared) ?? subclasses.set(declared, new WeakMap()).get(declared)!;
  if (!known.has(own)) known.set(own, new ClassCodec(declared.resolver.modelOf(own), declared.resolver));
  return known.get(own)!;
}

/** The instances that one run has found in its input, where their own classes are declared. */
class GivenInstances {
  readonly #verdicts: Verdicts = { byCodec: new Map(), trusted: [] };
  readonly #copies = new Map<object, Map<object, Slot>>();

  constructor(readonly context: ReadContext) {}

  /** The instance itself if reading it would change nothing. Otherwise it is read into a copy, once however often it is met. */
  take(codec: ObjectCodec, instance: object, slot?: Slot): unknown {
    const declared = codec.kind === 'class' ? codec : nearestCase(codec.cases, instance).codec;
    if (this.#fits(codec, instance))
      return declared.reader.identity?.keep(declared, instance, this.context) ?? instance;
    // A generic class's member types are those of the declared class.
    const isGeneric = declared.model.declaration.overridden.length > 0;
    const own = isGeneric ? declared : ownCodecOf(declared, instance);
    const form = isGeneric ? own : own.type;
    const copies = this.#copies.get(form) ?? this.#copies.set(form, new Map()).get(form)!;
    const copy = copies.get(instance)?.value;
    if (copy) return copy;
    copies.set(instance, (slot ??= {}));
    const result = own.reader.interpret(instance as JsonObject, this.context, slot);
    if (result === FAILED) copies.delete(instance);
    return result;
  }

  readonly #fits = (codec: Codec, value: unknown): boolean => {
    const { context } = this;
    const { core, checks, converter } = unwrap(codec);
    // Only the user's code could tell.
    if (converter || core.kind === 'custom' || core.kind === 'unsupported' || core.kind === 'any') return true;
    if (typeof value !== 'object' || value === null) {
      const trial = new WriteContext(context.limits);
      codec.write(value, trial);
      return trial.problems.length === 0;
    }
    const isInstance = (core.kind === 'class' || core.kind === 'polymorphic') && core.holds(value);
    const judge = (): boolean => partsFit(core, value, this.#fits) && (!isInstance || this.#membersFit(core, value));
    const passes = (check: ValidatedCodec): boolean =>
      context.attempt(() => check.passes(value, context)).problems.length === 0;
    return judged(this.#verdicts, core, value, judge) && checks.every(passes);
  };

  /** Whether each member has a value of its type, and the rules leave out nothing that the instance holds. */
  #membersFit(codec: ObjectCodec, instance: object): boolean {
    const declared = codec.kind === 'class' ? codec : nearestCase(codec.cases, instance).codec;
    const { model, reader } = ownCodecOf(declared, instance);
    const { members, bindings } = reader.plan;
    const { overridden } = declared.model.declaration;
    // What is always ignored is no part of the data, so the instance may keep it.
    const isLeftOut = (member: Member): boolean =>
      !member.isRead &&
      member.isSettable &&
      model.declaration.declared.get(member.id)?.rules.ignore !== true &&
      peekMember(member, instance) !== undefined;
    if (members.some(isLeftOut)) return false;
    return bindings.every(({ member, codec: part }) => {
      const value = peekMember(member, instance);
      if (value === undefined) return !member.required && !member.needsValue;
      return overridden.includes(member.id) || (value === null && member.keepsNull) || this.#fits(part, value);
    });
  }
}

/** `fromPlain` was given a `Map`, whose keys are values already. */
function copyMap(codec: DictionaryCodec, source: Map<unknown, unknown>, context: ReadContext): unknown {
  const map = new Map();
  const level = context.enter(source, source.size * ENTRY_SIZE);
  let ok = true;
  for (const [given, json] of source) {
    context.path[level] = String(given);
    const key = typeof given === 'string' ? readKey(codec.key, given, context) : codec.key.read(given, context);
    const value = codec.value.read(json, context);
    checkCollisions(map, key, context);
    if (key === FAILED || value === FAILED || (map.has(key) && repeatedKey(context))) ok = false;
    else map.set(key, value);
  }
  context.depth = level;
  return ok ? map : FAILED;
}

const byRun = new WeakMap<ReadContext, GivenInstances>();

/** What reading needs where the input may hold instances. */
export const INSTANCES = {
  match: matchInstance,
  copyMap,
  take: (codec: ObjectCodec, instance: object, context: ReadContext, slot?: Slot): unknown =>
    (byRun.get(context) ?? byRun.set(context, new GivenInstances(context)).get(context)!).take(codec, instance, slot),
};
