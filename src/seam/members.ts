import type { Resolver } from '../codecs/codec.js';
import { FAILED } from '../codecs/context.js';
import { examplePlan } from '../codecs/default-value.js';
import { ClassCodec } from '../codecs/objects/class-codec.js';
import { ObjectInput } from '../codecs/objects/object-input.js';
import { ObjectReader } from '../codecs/objects/object-reader.js';
import { ObjectRun } from '../codecs/objects/object-run.js';
import { ObjectWriter } from '../codecs/objects/object-writer.js';
import { type ReadBinding, assignMember, readMember } from '../codecs/objects/read-member.js';
import type { PolymorphicCodec } from '../codecs/polymorphism/polymorphic-codec.js';
import type { ReadContext } from '../codecs/read-context.js';
import type { Class } from '../common/classes.js';
import type { JsonObject } from '../common/objects.js';
import { type ClassModel, LONGEST_CACHED_KEY, modelOf } from '../model/class-model.js';
import { declarationOf } from '../model/declaration.js';
import { polymorphismOf } from '../model/hierarchy.js';
import { type Member, getMember } from '../model/member.js';
import { settingsFrom } from '../serializer/settings.js';

/** Without `useDefineForClassFields` a class may well show no members, and its data then arrives under other keys. */
const ROLE = { mayBeEmpty: true, takesOwnKeys: true };

/** The input chooses the keys, so there is no end to them. */
const MOST_REMEMBERED_KEYS = 500;

/** The engine's work on the members of one class, for a codec that decides by itself which objects stand for the class. */
export class Members {
  readonly #model: ClassModel;
  readonly #reader: ObjectReader;
  readonly #extras = new Map<string, ReadBinding | null>();

  constructor(
    usual: ClassCodec | PolymorphicCodec,
    readonly resolver: Resolver,
  ) {
    this.#model = usual.kind === 'class' ? usual.model : modelOf(usual.type, resolver.settings);
    this.#reader = new ObjectReader(this.#model, resolver, ROLE);
  }

  get declared(): Member[] {
    return Array.from(this.#model.declaration.declared.keys(), (id) => this.#model.member(id));
  }

  /** Whether every instance has the same members. */
  get areFixed(): boolean {
    return this.#model.isDefaultConstructed;
  }

  valueOf(member: Member, owner: object): unknown {
    return getMember(member, owner);
  }

  /** A new instance, or `FAILED`. */
  read(json: JsonObject, context: ReadContext): unknown {
    return this.#reader.bind(json, context);
  }

  /** The same for an instance that is there. */
  readInto(json: JsonObject, instance: object, context: ReadContext): unknown {
    const plan = this.#reader.plan;
    const input = new ObjectInput(this.#reader, plan, json, context);
    if (input.match.leftovers && input.refusesMetadata()) return FAILED;
    return new ObjectRun(this.#model, input, context).read(undefined, instance);
  }

  /** The keys that mean something for this instance. Undefined for a class that says itself what becomes of the rest. */
  knownKeys(instance: object): Set<string> | undefined {
    const [model, plans] = [this.#model, this.#reader.flatPlans()];
    if (model.declaration.members === 'decorated' || plans.some(({ extension }) => extension)) return undefined;
    const members = model.membersFor(model.survey.fields?.keys ?? Object.keys(instance));
    return new Set([
      ...members.flatMap(({ key, path, aliases }) => [key, path[0], ...aliases]),
      ...plans.flatMap(({ table }) => table.names()),
    ]);
  }

  /** Reads a property that is no member as if it were an undecorated field, and says whether all went well. */
  readExtra(key: string, json: JsonObject, instance: object, context: ReadContext): boolean {
    let binding = this.#extras.get(key);
    if (binding === undefined) {
      const member = this.#model.member(key);
      binding =
        member.isRead && !this.#model.declaration.omitted?.keys.has(key)
          ? { member, codec: this.resolver.memberCodec(member, 'read'), segment: key }
          : null;
      if (this.#extras.size < MOST_REMEMBERED_KEYS && key.length <= LONGEST_CACHED_KEY) this.#extras.set(key, binding);
    }
    if (!binding) return true;
    const level = context.enter(json);
    context.path[level] = key;
    const ok = assignMember(binding.member, instance, readMember(binding, json[key], context), context, false);
    context.depth = level;
    return ok;
  }

  /**
   * Writes any object by these members. Where it is of the class `other`, what that class ignores stays out too, if our
   * own rules name the member or `isMarked` says so.
   */
  writer(other?: Class, isMarked?: (id: string) => boolean): Pick<ObjectWriter, 'write'> {
    if (!other) return new ObjectWriter(this.#model, this.resolver, ROLE);
    const [own, all] = [declarationOf(other).declared, modelOf(other, this.#model.options).declaration.declared];
    const includes = ({ id }: Member): boolean => {
      const ignore = (own.has(id) || isMarked?.(id)) && all.get(id)!.rules.ignore;
      return ignore !== true && ignore !== 'writing';
    };
    return new ObjectWriter(this.#model, this.resolver, ROLE, { includes });
  }
}

/** The members of a class, with the undecorated fields of one that is made from empty values, if it can be. */
export function membersToDocument(type: Class, resolver: Resolver): { members: Member[]; isComplete: boolean } {
  const { style, discriminator } = polymorphismOf(type) ?? {};
  const model = modelOf(type, resolver.settings, {}, style === 'internal' ? discriminator : undefined);
  const fields = model.survey.fields ?? examplePlan(new ClassCodec(model, resolver), settingsFrom('', {})).fields;
  return { members: model.membersFrom(fields), isComplete: fields !== undefined };
}
