import { type Class, isClass, isSubclass, lineageOf } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { allRecordsOf, recordsOf } from './metadata.js';
import type { ClassRecord, PolymorphicOptions, Tag, UnionStyle } from './rules.js';
import { type TypeRef, resolveType } from './type-ref.js';

/**
 * A class that may stand where its base is declared.
 *
 * @group Contracts
 */
export interface DerivedTypeContract {
  /** The class. */
  readonly type: Class;
  /** Its tag, unless it was registered without one. */
  readonly tag?: Tag;
}

/**
 * How a class and its subclasses are told apart on the wire.
 *
 * @group Contracts
 */
export interface PolymorphismContract {
  /** Whether a subclass may stand in for the class. A leaf is not a base. */
  readonly isBase: boolean;
  /** The property that holds the tag. */
  readonly discriminator: string;
  /** How the tag and the members stand together. */
  readonly style: UnionStyle;
  /** The property that holds the members, in the `'adjacent'` and `'fsharp'` styles. */
  readonly content: string;
  /** The registered classes: this one, if it is registered, and its subclasses. */
  readonly derivedTypes: readonly DerivedTypeContract[];
  /** The tags of the hierarchy's other classes, which are refused here whatever `unknown` says. */
  readonly foreignTags: readonly Tag[];
  /** What an unknown or missing tag is read as, if it is not an issue. */
  readonly fallback?: Class;
}

export const declaresPolymorphism = (type: Class): boolean =>
  recordsOf(type).some((record) => record.polymorphic ?? record.derivedTypes?.length);

export const envelopesOf = (type: Class): ClassRecord['envelopes'] =>
  allRecordsOf(type).find((record) => record.envelopes)?.envelopes;

function subclassIn(base: Class, reference: TypeRef, role: string): Class {
  const type = resolveType(nameOf(base), reference);
  if (isClass(type) && isSubclass(type, base)) return type;
  const name = isClass(type) ? nameOf(type) : 'its value';
  throw new JsonModelError(`${nameOf(base)}: ${role} must extend ${nameOf(base)}, but ${name} does not.`);
}

/** What `base` itself lists, then the subclasses that registered themselves under it. */
function registeredOn(base: Class): DerivedTypeContract[] {
  const records = recordsOf(base);
  const inHierarchy = lineageOf(base).some(declaresPolymorphism);
  // A shared ancestor such as Entity does not join a hierarchy that is declared further down.
  const belongs = (type: Class): boolean => inHierarchy || !lineageOf(type).some(declaresPolymorphism);
  return [
    ...records
      .flatMap((record) => record.derivedTypes ?? [])
      .map(([type, tag]) => ({ type: subclassIn(base, type, 'a derived type'), tag })),
    ...records.flatMap(({ descendant }) =>
      descendant && belongs(descendant[0]) ? [{ type: descendant[0], tag: descendant[1] }] : [],
    ),
  ];
}

/** Every registration that `type` can see, nearest first: its own, its ancestors', then those further down. */
function registrationsFor(type: Class): DerivedTypeContract[] {
  const found: DerivedTypeContract[] = [];
  const bases = new Set(lineageOf(type));
  for (const base of bases) {
    for (const entry of registeredOn(base)) {
      found.push(entry);
      if (isSubclass(entry.type, type)) lineageOf(entry.type).forEach((ancestor) => bases.add(ancestor));
    }
  }
  return found;
}

function withoutRepeats(base: Class, entries: DerivedTypeContract[], style: UnionStyle): DerivedTypeContract[] {
  const distinct: DerivedTypeContract[] = [];
  const owners = new Map<string, Class>();
  for (const entry of entries) {
    if (entry.tag === undefined) {
      if (entries.some((other) => other.type === entry.type && other.tag !== undefined)) continue;
      if (distinct.some((other) => other.type === entry.type)) continue;
    } else {
      // As a key, a number is its text.
      const tag = JSON.stringify(style === 'external' ? String(entry.tag) : entry.tag);
      const owner = owners.get(tag);
      if (owner === entry.type) continue;
      if (owner) {
        throw new JsonModelError(
          `${nameOf(base)}: ${nameOf(owner)} and ${nameOf(entry.type)} both have the tag ${tag}. Give each its own.`,
        );
      }
      owners.set(tag, entry.type);
    }
    distinct.push(Object.freeze(entry));
  }
  return distinct;
}

/** `unknown` is the class that an unknown tag is read as. */
type Style = Pick<PolymorphismContract, 'style' | 'discriminator' | 'content'> & { readonly unknown?: Class };

const USUAL_STYLE: Style = { style: 'internal', discriminator: '$type', content: 'value' };

/** What the options of `@JsonPolymorphic` say, on a class and its ancestors. It comes with that rule. */
export function styleOf(type: Class): Style {
  const options: PolymorphicOptions = {};
  let fallback: Class | undefined;
  for (const owner of lineageOf(type).reverse()) {
    for (const { polymorphic } of recordsOf(owner)) {
      Object.assign(options, polymorphic);
      const unknown = polymorphic?.unknown;
      if (typeof unknown === 'function') fallback = subclassIn(owner, unknown, 'the unknown fallback');
      else if (unknown) fallback = unknown === 'base' ? type : undefined;
    }
  }
  const { style = 'internal' } = options;
  const { discriminator = style === 'fsharp' ? 'Case' : '$type', content = style === 'fsharp' ? 'Fields' : 'value' } =
    options;
  if (['$id', '$ref', '$values', style === 'internal' || content].includes(discriminator)) {
    throw new JsonModelError(
      `${nameOf(type)}: ${JSON.stringify(discriminator)} is taken. Choose another discriminator.`,
    );
  }
  return { style, discriminator, content, unknown: fallback };
}

/**
 * Undefined for a class that is neither a base nor registered with one. `isDeclared` is false where only its tag can tell
 * what a value is.
 */
export function polymorphismOf(type: Class, isDeclared: boolean = true): PolymorphismContract | undefined {
  const registrations = registrationsFor(type);
  const entries = registrations.filter((entry) => isSubclass(entry.type, type));
  const isBase = declaresPolymorphism(type) || entries.some((entry) => entry.type !== type);
  if (!isBase && entries.length === 0) return undefined;

  const { style, discriminator, content, unknown } = envelopesOf(type)?.styleOf(type) ?? USUAL_STYLE;
  const fallback = isBase && unknown && isSubclass(unknown, type) ? unknown : undefined;
  const derivedTypes = withoutRepeats(type, entries, style);
  const own = registeredOn(type).filter((entry) => entry.type === type);
  const listsItself = own.some(({ tag }) => tag === undefined);
  // A tag shows that a class is concrete. Where it is declared, .NET writes none, unless the class itself asks for tags.
  if (
    isBase &&
    (listsItself || !(fallback ?? declaresPolymorphism(type))) &&
    derivedTypes.some((entry) => entry.type === type && entry.tag !== undefined)
  ) {
    const isWrittenBare = isDeclared && listsItself && own.every(({ tag }) => tag === undefined);
    derivedTypes[isWrittenBare ? 'unshift' : 'push'](Object.freeze({ type, tag: undefined }));
  }
  return Object.freeze({
    isBase,
    discriminator,
    style,
    content,
    derivedTypes: Object.freeze(derivedTypes),
    foreignTags: Object.freeze(
      registrations.flatMap(({ type: other, tag }) => (tag === undefined || isSubclass(other, type) ? [] : [tag])),
    ),
    fallback,
  });
}
