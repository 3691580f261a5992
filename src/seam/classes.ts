import type { Resolver } from '../codecs/codec.js';
import type { Class } from '../common/classes.js';
import { inferredDeclarationOf } from '../features/inference/declaration.js';
import { InferringMapper } from '../features/inference/mapper.js';
import { modelOf } from '../features/inference/model.js';
import type { ClassModel } from '../model/class-model.js';
import { declarationOf } from '../model/declaration.js';
import { borrowFrom } from '../model/mapped-types.js';
import type { Mapping } from '../model/mapper.js';
import type { Member } from '../model/member.js';
import { allRecordsOf, hasOwnRules, hasRules, isContract, registry } from '../model/metadata.js';

/** A change to the metadata makes new resolvers, so none of these goes stale. */
const models = new WeakMap<Resolver, WeakMap<Class, ClassModel>>();

/** What an integration may ask about a class. */
class RulesOfClass {
  constructor(readonly type: Class) {}

  /** Whether our decorators, `configure` or a mapped type say anything about it. */
  get hasOwn(): boolean {
    return hasOwnRules(this.type);
  }

  /** The same, or another library's decorators that an integration knows. */
  get hasAny(): boolean {
    return hasRules(this.type);
  }

  get isContract(): boolean {
    return isContract(this.type);
  }

  /** Whether any class at all that has rules takes arguments, so that another library may fail to make one. */
  get mayComeFromFactory(): boolean {
    return !!registry().hasRulesOnFactories;
  }

  get declaredKeys(): string[] {
    return [...(isContract(this.type) ? declarationOf : inferredDeclarationOf)(this.type).declared.keys()];
  }

  /** The keys that our decorators or `configure` name, here or in a mapped type's sources. */
  get ownKeys(): string[] {
    return allRecordsOf(this.type).flatMap(({ members = [], constructorMembers = [], sources = [] }) => [
      ...members.map(({ key }) => key),
      ...constructorMembers.map((member) => (typeof member === 'string' ? member : member[0])),
      ...sources.flatMap((source) => rulesOf(source).ownKeys),
    ]);
  }

  /** The groups that any of its members is in. */
  get groups(): string[] {
    const { declared } = modelOf(this.type, { unknownProperties: 'ignore', strictNulls: false }).declaration;
    return [...declared.values()].flatMap(({ rules }) => rules.groups ?? []);
  }

  /** What our own functions make of a key of an instance. One that the class does not admit is no member. */
  memberAt(key: string, resolver: Resolver): Member | undefined {
    const known = models.get(resolver) ?? models.set(resolver, new WeakMap()).get(resolver)!;
    if (!known.has(this.type)) known.set(this.type, modelOf(this.type, { ...resolver.settings, dialect: undefined }));
    const model = known.get(this.type)!;
    const { declared, members, omitted } = model.declaration;
    return declared.has(key) || (members !== 'decorated' && !omitted?.keys.has(key)) ? model.member(key) : undefined;
  }

  /** Whether our own functions would write a key of an instance. */
  writes(key: string, resolver: Resolver): boolean {
    return !!this.memberAt(key, resolver)?.isWritten;
  }
}

export const rulesOf = (type: Class): RulesOfClass => new RulesOfClass(type);

/** Gives another library's mapped type the rules and the behaviour of its sources. */
export const borrowRules = (type: Class, mapping: Mapping): void => borrowFrom(new InferringMapper(mapping), type);
