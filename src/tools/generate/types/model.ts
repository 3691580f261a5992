import type { Docs, Limits } from '../document/schema.js';
import type { Place } from '../error.js';
import type { Named } from '../type-names.js';

export type Value = string | number | boolean | bigint;
export type Tag = string | number | boolean;

export type ScalarName = keyof typeof JS_TYPES;

export interface Scalar {
  readonly kind: 'scalar';
  readonly name: ScalarName;
  /** Of an `integer`. */
  readonly range?: readonly [min: number, max: number];
  /** It is a number that may also come in quotes. */
  readonly isQuotable?: boolean;
}

export interface Enum {
  readonly kind: 'enum';
  readonly values: readonly Value[];
  readonly isOpen: boolean;
  readonly isFlags?: boolean;
  /** Its values are picked from those of a longer list, as a tag is. */
  readonly isPicked?: boolean;
  /** The exported object that has the values under their names. */
  readonly constants?: Constants;
}

export interface Constants extends Named {
  readonly kind: 'constants';
  readonly entries: readonly (readonly [name: string, value: Value])[];
}

export interface Branch {
  readonly type: Type;
  /** The tags that a discriminator's mapping gives it. */
  readonly mapped?: readonly string[];
}

export interface Union {
  readonly kind: 'union';
  readonly place: Place;
  readonly branches: readonly Branch[];
  readonly discriminator?: string;
  readonly isTagRequired?: boolean;
  /** What is tried, in order. It is worked out once every class has its members. */
  choices: Type[];
}

export interface Member {
  readonly wireName: string;
  /** Its name in the class, which is given once the class's parent has its own. */
  key: string;
  type: Type;
  readonly docs: Docs;
  /** What the schema says, whatever the flags make of it. */
  readonly isListedAsRequired: boolean;
  isRequired: boolean;
  /** `false` lifts the rule of the parent's member. */
  ignore: 'reading' | 'writing' | false | undefined;
  /** Where the document says that it goes one way. */
  readonly oneWay?: { readonly keyword: string; readonly place: Place };
  /** It is another branch's, and is here only to keep its value out of the extension data. */
  readonly isBorrowed?: boolean;
  /** It tells the branches of a union apart. */
  isTag?: boolean;
  initial?: Value;
  origin: 'own' | 'inherited' | 'override';
  /** The types that subclasses give it, where its own does not cover them. */
  readonly widenings: Type[];
}

export interface Hierarchy {
  readonly discriminator: string;
  /** The root first, if it has a tag. */
  readonly classes: ClassType[];
  readonly root: ClassType;
  readonly isAbstract: boolean;
  readonly takesUnknownTags: boolean;
}

export interface ClassType extends Named {
  readonly kind: 'class';
  readonly docs: Docs;
  /** The tag that its schema's name implies. */
  impliedTag: string | undefined;
  parent?: ClassType;
  readonly members: Map<string, Member>;
  /** Holds the properties that no member takes. */
  extension?: Member;
  refusesUnknown?: boolean;
  /** A union offers it plain objects to write, whose keys must not be taken for fields. */
  isAllowList?: boolean;
  hierarchy?: Hierarchy;
  /** Its tags in that hierarchy. */
  tags: Tag[];
}

export interface Alias extends Named {
  readonly kind: 'alias';
  readonly docs: Docs;
  readonly place: Place;
  type: Type;
}

export interface Tagged {
  readonly kind: 'tagged';
  readonly discriminator: string;
  readonly pairs: readonly (readonly [Tag, ClassType])[];
  /** An object with another tag is kept as plain JSON. */
  readonly isOpen?: boolean;
}

/** Property names, of which the guards of one union may each need a part. */
export type NameList = readonly string[];

/** A class, unless it has been given one of the properties in `names`, from `start` on. */
export interface Guarded {
  readonly kind: 'guarded';
  readonly inner: ClassType;
  readonly names: NameList;
  readonly start: number;
}

export type Type =
  | Scalar
  | Enum
  | Union
  | ClassType
  | Alias
  | { readonly kind: 'list' | 'record'; readonly inner: Type }
  /** With `others`, it takes those JSON types as well, and `null` is among them. */
  | { readonly kind: 'nullable'; readonly inner: Type; readonly others?: Alias }
  | { readonly kind: 'tuple'; readonly items: readonly Type[] }
  | { readonly kind: 'limited'; readonly inner: Type; readonly limits: Limits }
  | Guarded
  /** Classes that take no plain object on writing. */
  | { readonly kind: 'instances'; readonly inner: Type }
  | Tagged;

export type Declaration = ClassType | Alias | Constants;

/** The scalars, each with its TypeScript type. */
export const JS_TYPES = {
  String: 'string',
  guid: 'string',
  DecimalString: 'string',
  Boolean: 'boolean',
  Int64: 'bigint',
  BigInt: 'bigint',
  Int32: 'number',
  integer: 'number',
  Number: 'number',
  Double: 'number',
  DateOnly: 'DateOnly',
  DateTime: 'DateTime',
  Date: 'Date',
  TimeOnly: 'TimeOnly',
  TimeSpan: 'TimeSpan',
  Uint8Array: 'Uint8Array',
  JsonNumber: 'JsonNumber',
  null: 'null',
  any: 'unknown',
  never: 'unknown',
};

export const scalar = (name: ScalarName): Scalar => ({ kind: 'scalar', name });

export const ANY = scalar('any');
export const NEVER = scalar('never');
export const NULL = scalar('null');

/** A type without its name, its `null` and its limits. */
export function coreOf(type: Type): Type {
  while (type.kind === 'alias' || type.kind === 'nullable' || type.kind === 'limited')
    type = type.kind === 'alias' ? type.type : type.inner;
  return type;
}

export function takesNull(type: Type): boolean {
  while (type.kind === 'alias' || type.kind === 'limited') type = type.kind === 'alias' ? type.type : type.inner;
  return type.kind === 'nullable' || type === ANY || type === NULL;
}

export const othersIn = (type: Type): Alias | undefined => (type.kind === 'nullable' ? type.others : undefined);

/** The types that are written out in a type's own text. */
export function nestedTypesOf(type: Type): readonly Type[] {
  if (type.kind === 'nullable' && type.others) return [type.inner, type.others];
  if ('inner' in type) return [type.inner];
  if (type.kind === 'tuple') return type.items;
  if (type.kind === 'tagged') return type.pairs.map(([, branch]) => branch);
  return type.kind === 'union' ? type.choices : [];
}

export const membersOf = ({ members, extension }: ClassType): Member[] => [
  ...members.values(),
  ...(extension ? [extension] : []),
];

export const contentsOf = (type: Type): readonly Type[] => (type.kind === 'alias' ? [type.type] : nestedTypesOf(type));

/** The same, and the types of a class's members. */
export const partsOf = (type: Type): readonly Type[] =>
  type.kind === 'class' ? membersOf(type).map((member) => member.type) : contentsOf(type);

export function descends(type: ClassType, ancestor: ClassType): boolean {
  return !!type.parent && (type.parent === ancestor || descends(type.parent, ancestor));
}

/** A member that no schema lists. */
export function addedMember(wireName: string, type: Type, description: string): Member {
  const flags = { isRequired: false, isListedAsRequired: false, ignore: undefined };
  return { wireName, key: '', type, docs: { description }, ...flags, origin: 'own', widenings: [] };
}

export const extensionOf = (inner: Type): Member =>
  addedMember('', { kind: 'record', inner }, 'The properties that the schema does not list.');

/** Only a member can remember which of several tags an object came with. */
export function rememberTag({ members }: ClassType, property: string, tags: readonly Tag[]): void {
  if (tags.length > 1 && !members.has(property))
    members.set(property, addedMember(property, scalar('String'), 'The tag, of which this class has several.'));
}

/** The values of a member that is an enum. */
export function valuesOf(member: Member | undefined): readonly Value[] | undefined {
  const core = member && coreOf(member.type);
  return core?.kind === 'enum' && !core.isFlags ? core.values : undefined;
}

/** A mapping's keys are text, also where the tags are numbers or booleans. */
export function tagFor(text: string, member: Member | undefined): Tag {
  const listed = valuesOf(member)?.find((value) => String(value) === text);
  if (listed !== undefined && typeof listed !== 'bigint') return listed;
  const core = member && coreOf(member.type);
  if (core?.kind !== 'scalar') return text;
  if (core.name === 'Boolean' && /^(true|false)$/.test(text)) return text === 'true';
  return /^(Int|integer|Number|Double)/.test(core.name) && /^-?\d{1,15}$/.test(text) ? Number(text) : text;
}
