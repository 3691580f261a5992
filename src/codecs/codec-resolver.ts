import { type Class, builtInTag, classOf, isClass, isDateClass, lineageOf } from '../common/classes.js';
import { cached, hasToJson, isPlainObject } from '../common/objects.js';
import { JsonModelError, within } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { type ClassModel, contractModelOf, needsInference } from '../model/class-model.js';
import { type Overrides, ownConverterOf } from '../model/declaration.js';
import { polymorphismOf } from '../model/hierarchy.js';
import type { Member } from '../model/member.js';
import { isContract } from '../model/metadata.js';
import type { Converter } from '../model/rules.js';
import { StructuralCache } from '../model/structural-cache.js';
import { type TypeRef, isDescriptor, resolveType } from '../model/type-ref.js';
import { AnyCodec } from './any.js';
import { builtInClassOf, builtInCodec } from './built-in.js';
import type { Codec, CodecFactory, CodecSettings, Descriptor, Direction, LocalSettings, Resolver } from './codec.js';
import { ARRAY, ListCodec } from './collections/list.js';
import type { Optimizer } from './features.js';
import { ClassCodec, asDeclared } from './objects/class-codec.js';
import { Cases } from './polymorphism/cases.js';
import { PolymorphicCodec } from './polymorphism/polymorphic-codec.js';
import { UnsupportedCodec } from './unsupported.js';
import type { ConverterDescriptor } from './wrappers/converter.js';
import { LazyCodec } from './wrappers/lazy.js';

const MOST_CACHED_TYPES = 2000;
const LOCAL = ['numbersFromStrings', 'numbersAsStrings', 'namedFloats', 'tagsLeaves'] as const;

/** Builds the codecs of one set of options, each once. */
export class CodecResolver implements Resolver {
  readonly any: Codec;
  readonly #byIdentity = new WeakMap<object, Codec>();
  readonly #byStructure = new StructuralCache<Codec>(MOST_CACHED_TYPES);
  readonly #lists = new WeakMap<Codec, Codec>();
  /** For instances with no `toJSON`, with their class's, and with one of their own. */
  readonly #byPrototype = [0, 1, 2].map(() => new WeakMap<object, Codec>());
  readonly #building = new Map<TypeRef, LazyCodec>();
  readonly #variants = new Map<string, CodecResolver>();
  readonly root: CodecResolver;
  #withoutCuts: CodecResolver | undefined;

  constructor(
    readonly settings: CodecSettings,
    readonly optimizer?: Optimizer,
    readonly factory?: CodecFactory,
    root?: CodecResolver,
  ) {
    this.root = root ?? this;
    const any = new AnyCodec(this);
    this.any = factory?.untyped(any, this) ?? any;
  }

  codecFor(type: TypeRef): Codec {
    if (Array.isArray(type)) return this.#listOf(this.codecFor(type[0] as TypeRef));
    let codec = this.#byIdentity.get(type) ?? this.#building.get(type);
    if (codec) return codec;
    const lazy = new LazyCodec();
    this.#building.set(type, lazy);
    try {
      codec = lazy.inner = this.#build(type);
    } finally {
      this.#building.delete(type);
    }
    this.#byIdentity.set(type, codec);
    return codec;
  }

  #listOf(element: Codec): Codec {
    return cached(this.#lists, element, () => new ListCodec(this.settings, ARRAY, element));
  }

  #build(type: TypeRef): Codec {
    const custom = this.factory?.type(type, this);
    if (custom) return custom;
    if (isDescriptor(type)) return this.#byStructure.get(type, () => (type as Descriptor).build(this));
    if (!isClass(type)) return this.codecFor(resolveType('A type', type));
    const unconverted = (): Codec => this.#unconverted(type);
    const [converter, owner] = this.converterOf(type) ?? [];
    return converter ? (converter as ConverterDescriptor).forClass(type, owner!, unconverted, this) : unconverted();
  }

  copyWith(changes: Partial<CodecSettings>): CodecResolver {
    return new CodecResolver({ ...this.settings, ...changes }, this.optimizer, this.factory);
  }

  converterOf(type: Class): readonly [Converter, Class] | undefined {
    for (const owner of type === Object ? [type] : lineageOf(type)) {
      const isOwner = (other: Class<unknown>): boolean => other === owner || (isDateClass(other) && isDateClass(owner));
      if (this.settings.unconverted?.some(isOwner)) return undefined;
      const converter = this.settings.converters?.findLast(([other]) => isOwner(other))?.[1] ?? ownConverterOf(owner);
      if (converter) return [converter, owner];
    }
    return undefined;
  }

  #unconverted(type: Class): Codec {
    const builtIn = builtInCodec(type, this.settings, this.any);
    if (builtIn) return builtIn;
    if (this.root === this || this.converterOf(type)) return asDeclared(type, this.classCodec(type), this);
    return this.settings.tagsLeaves ? this.#tagged(this.root.codecFor(type)) : this.root.codecFor(type);
  }

  modelOf(type: Class, overrides?: Overrides, discriminator?: string): ClassModel {
    const { settings } = this.root;
    return (settings.features.inference?.modelOf ?? contractModelOf)(type, settings, overrides, discriminator);
  }

  classCodec(type: Class, overrides?: Overrides): Codec {
    const root = this.root;
    const polymorphism = polymorphismOf(type, !this.settings.tagsLeaves);
    const codec = polymorphism
      ? new PolymorphicCodec(root.settings, new Cases(type, polymorphism, root, overrides), !this.settings.tagsLeaves)
      : new ClassCodec(this.modelOf(type, overrides), root);
    return this.factory?.class(codec, this) ?? codec;
  }

  memberCodec(member: Member, direction: Direction): Codec {
    // The null that ends a cycle is of no type, so a contract reads it only where it takes null anyway.
    if (member.isOfContract && direction === 'read' && this.settings.references === 'ignoreCycles') {
      this.#withoutCuts ??= this.copyWith({ references: 'error' });
      return this.#withoutCuts.memberCodec(member, direction);
    }
    const usual = (of: Member): Codec => this.#memberCodec(of, direction);
    return this.factory ? this.factory.member(member, usual, this) : usual(member);
  }

  #memberCodec(member: Member, direction: Direction): Codec {
    const resolver = this.with(member);
    const { converter, type, typeSource } = member;
    const isOwnType = typeSource === 'declared' || (direction === 'read' && type !== undefined);
    const typed = (): Codec => resolver.#typedCodec(member, direction);
    try {
      return converter
        ? (converter as ConverterDescriptor).forMember(type, isOwnType ? typed : undefined, resolver)
        : typed();
    } catch (error) {
      throw error instanceof JsonModelError ? within(member.label, error) : error;
    }
  }

  #typedCodec(member: Member, direction: Direction): Codec {
    if (member.typeSource === 'declared') return this.codecFor(member.type!);
    return this.settings.features.inference?.memberCodec(member, direction, this) ?? this.any;
  }

  get inUnion(): CodecResolver {
    return this.with({ tagsLeaves: true });
  }

  with(changes: LocalSettings): CodecResolver {
    return LOCAL.every((name) => changes[name] === undefined) ? this : this.#variant(changes);
  }

  #variant(changes: LocalSettings): CodecResolver {
    const { settings } = this;
    const changed = {
      ...settings,
      ...Object.fromEntries(LOCAL.map((name) => [name, changes[name] ?? settings[name]])),
    };
    const keyOf = (of: CodecSettings): string => LOCAL.map((name) => of[name]).join();
    const key = keyOf(changed);
    if (key === keyOf(settings)) return this;
    return cached(this.#variants, key, () => new CodecResolver(changed, this.optimizer, undefined, this.root));
  }

  /** The same class with its tag always written, if it has one and would leave it out. */
  #tagged(codec: Codec): Codec {
    if (codec.kind !== 'polymorphic') return codec;
    if (codec.leaf) return new PolymorphicCodec(this.root.settings, codec.cases, false);
    const [first, ...others] = codec.cases.contract.derivedTypes.filter(({ type }) => type === codec.type);
    return others.length > 0 && first.tag === undefined ? this.inUnion.classCodec(codec.type) : codec;
  }

  runtimeCodec(value: object): Codec {
    const prototype = (Object.getPrototypeOf(value) as object | null) ?? Object.prototype;
    const known = this.#byPrototype[hasToJson(value) ? 1 + +Object.hasOwn(value, 'toJSON') : 0];
    let codec = known.get(prototype);
    if (!codec) known.set(prototype, (codec = this.#runtimeCodecFor(value)));
    // Plain objects share a prototype, so this differs from one to the next.
    const isTagged = codec.kind === 'dictionary' && codec.form === 'record' && Symbol.toStringTag in value;
    return isTagged ? new UnsupportedCodec(builtInTag(value)) : codec;
  }

  #runtimeCodecFor(value: object): Codec {
    const own = classOf(value);
    const found = own === Object ? undefined : this.converterOf(own);
    if (found) return this.codecFor(found[1]);
    if (isContract(own)) return this.#tagged(this.codecFor(own));
    const type = builtInClassOf(value) ?? own;
    const { inference } = this.settings.features;
    const isOrdinary = isPlainObject(value) || builtInTag(value) === 'Object';
    if (type === Object ? isOrdinary : builtInCodec(type, this.settings, this.any)) {
      const isBoxed = ([String, Number, Boolean, BigInt] as unknown[]).includes(type);
      const codec: Codec = isBoxed ? new UnsupportedCodec(nameOf(type)) : this.codecFor(type);
      if (!hasToJson(value) || (!inference && codec.scalar)) return codec;
      return inference?.toJsonCodec(value, codec, this) ?? needsInference('An object with a toJSON');
    }
    if (inference) return inference.valueCodec(value, type, this);
    return isOrdinary ? needsInference(nameOf(type)) : new UnsupportedCodec(nameOf(type));
  }
}
