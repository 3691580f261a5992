import { type Codec, type Resolver, defineType } from '../codecs/codec.js';
import { FAILED } from '../codecs/context.js';
import { ClassCodec } from '../codecs/objects/class-codec.js';
import { constructorThrew } from '../codecs/objects/construct.js';
import type { ObjectReader } from '../codecs/objects/object-reader.js';
import { ObjectRun } from '../codecs/objects/object-run.js';
import type { ObjectWriter } from '../codecs/objects/object-writer.js';
import { Cases } from '../codecs/polymorphism/cases.js';
import { PolymorphicCodec } from '../codecs/polymorphism/polymorphic-codec.js';
import type { ReadContext } from '../codecs/read-context.js';
import type { WriteContext } from '../codecs/write-context.js';
import type { Class } from '../common/classes.js';
import { remember } from '../common/key-cache.js';
import type { JsonObject } from '../common/objects.js';
import { modelOf } from '../features/inference/model.js';
import type { ClassModel } from '../model/class-model.js';
import type { DerivedTypeContract } from '../model/hierarchy.js';
import { type Member, getMember } from '../model/member.js';
import { rulesOf } from './classes.js';
import { type Step, readingStep, writingStep } from './steps.js';

/** Without `useDefineForClassFields` a class may well show no members, and its data then arrives under other keys. */
const ROLE = { mayBeEmpty: true, takesOwnKeys: true };

interface MemberWriter {
  readonly write: (value: object, context: WriteContext) => unknown;
  /** The same as steps, for the objects that have these own keys. There are none if more than assigning may be needed. */
  readonly stepsFor: ((keys: readonly string[]) => Step[] | undefined) | undefined;
}

/** The engine's work on the members of one class, for a codec that decides by itself which objects stand for the class. */
export class Members {
  readonly #model: ClassModel;
  readonly #codec: ClassCodec;
  readonly #reader: ObjectReader;
  readonly #extras = new Map<string, Step | null>();

  constructor(
    usual: ClassCodec | PolymorphicCodec,
    readonly resolver: Resolver,
  ) {
    this.#model = usual.kind === 'class' ? usual.model : resolver.modelOf(usual.type);
    this.#codec = new ClassCodec(this.#model, resolver, ROLE);
    this.#reader = this.#codec.reader;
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

  /** A step for each member. There are none if more than assigning may be needed. */
  readingSteps(): Step[] | undefined {
    if (rulesOf(this.#model.declaration.type).hasOwn) return undefined;
    const { isComplete, bindings } = this.#reader.plan;
    return isComplete && !bindings.some(({ member }) => member.access) ? bindings.map(readingStep) : undefined;
  }

  /** The instance, or `FAILED`. It makes one, unless one is given or the constructor has `thrown` already. */
  read(json: JsonObject, given: object | undefined, context: ReadContext, thrown?: { error: unknown }): unknown {
    const instance = thrown ? constructorThrew(this.#model.declaration, thrown.error, context) : given;
    if (!instance) return this.#reader.bind(json, context);
    const plan = this.#reader.plan;
    const input = this.#reader.inputFor(plan, json, context);
    if (input.match.leftovers && input.refusesMetadata()) return FAILED;
    return new ObjectRun(this.#model, input, context).read(undefined, instance);
  }

  /** The keys that mean something for this instance. Undefined for a class that says itself what becomes of the rest. */
  knownKeys(instance: object): Set<string> | undefined {
    const [model, plans] = [this.#model, this.#reader.flatPlans()];
    if (model.declaration.members === 'decorated' || plans.some(({ extension }) => extension)) return undefined;
    const members = model.membersFor((model.isComplete && model.fieldKeys) || Object.keys(instance));
    return new Set([
      ...members.flatMap(({ key, path, aliases }) => [key, path[0], ...aliases]),
      ...plans.flatMap(({ table }) => table.names()),
    ]);
  }

  /** For reading a property that is no member as if it were an undecorated field. */
  extraStep(key: string): Step | null {
    const known = this.#extras.get(key);
    return known === undefined ? remember(this.#extras, key, this.#planExtra(key)) : known;
  }

  #planExtra(key: string): Step | null {
    const member = this.#model.member(key);
    if (!member.isRead || this.#model.declaration.omitted?.keys.has(key)) return null;
    return readingStep({ member, codec: this.resolver.memberCodec(member, 'read'), segment: key });
  }

  /**
   * Writes any object by these members. Where it is of the class `other`, what that class ignores stays out too, if our
   * own rules name the member or `isMarked` says so. A contract shows no more than it writes.
   */
  writer(other?: Class, isMarked?: (id: string) => boolean): MemberWriter {
    const writer = other ? this.#narrowed(other, isMarked) : this.#codec.writer;
    const stepsFor = (keys: readonly string[]): Step[] | undefined => {
      const { isSimple, bindings } = writer.planFor(keys);
      return isSimple && !bindings.some(({ member }) => member.access) ? bindings.map(writingStep) : undefined;
    };
    return {
      write: (value, context) => writer.write(value, context, {}),
      stepsFor: rulesOf(this.#model.declaration.type).hasOwn ? undefined : stepsFor,
    };
  }

  #narrowed(other: Class, isMarked?: (id: string) => boolean): ObjectWriter {
    const [own, all] = [new Set(rulesOf(other).declaredKeys), modelOf(other, this.#model.options).declaration.declared];
    const includes = ({ id }: Member): boolean => {
      if (rulesOf(other).isContract) return rulesOf(other).writes(id, this.resolver);
      const ignore = (own.has(id) || isMarked?.(id)) && all.get(id)!.rules.ignore;
      return ignore !== true && ignore !== 'writing';
    };
    return this.#codec.writer.narrowed((member) => (includes(member) ? member : undefined));
  }
}

/** Classes that are told apart by a tag among their members, though they carry none of our decorators. */
export function hierarchyCodec(
  base: Class,
  discriminator: string,
  derivedTypes: readonly DerivedTypeContract[],
  resolver: Resolver,
): Codec {
  const contract = {
    isBase: true,
    discriminator,
    style: 'internal',
    content: 'value',
    derivedTypes,
    foreignTags: [],
  } as const;
  // As a type it is built once, though one of its classes has a member of the same hierarchy.
  const build = (): Codec => new PolymorphicCodec(resolver.settings, new Cases(base, contract, resolver));
  return resolver.codecFor(defineType('hierarchy', [base, discriminator, derivedTypes], build));
}
