import { type JsonNumber, isJsonNumber } from '../../../values/json-number.js';
import type { Place } from '../error.js';

export type Kind = 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object';

export const covers = (kinds: readonly Kind[], kind: Kind): boolean =>
  kinds.includes(kind) || (kind === 'integer' && kinds.includes('number'));

export function kindOf(value: unknown): Kind {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  if (isJsonNumber(value)) return 'integer';
  return Array.isArray(value) ? 'array' : (typeof value as Kind);
}

export type Bound = 'minimum' | 'maximum' | 'exclusiveMinimum' | 'exclusiveMaximum';
export type Count = 'minLength' | 'maxLength' | 'minItems' | 'maxItems';

export type Limits = { [Key in Bound]?: number | JsonNumber } & { [Key in Count | 'multipleOf']?: number } & {
  pattern?: string;
  uniqueItems?: boolean;
};

export interface Docs {
  readonly description?: string;
  readonly isDeprecated?: boolean;
  /** As JSON text. */
  readonly default?: string;
}

export interface Discriminator {
  readonly property: string;
  readonly mapping: Map<string, Schema>;
}

/** A `oneOf` or an `anyOf`, without its branches for `null`. */
export interface Group {
  readonly keyword: string;
  readonly branches: Schema[];
  readonly discriminator: Discriminator | undefined;
}

/** One schema, checked, and in the same form whatever dialect it was written in. */
export interface Schema {
  readonly id: number;
  readonly place: Place;
  /** The name that it is exported under. A schema that is only used in place has none. */
  name?: string;
  /** The document's own name for it, which is its tag unless another is given. */
  key?: string;
  title?: string;
  docs: Docs;
  ref?: Schema;
  allOf: Schema[];
  groups: Group[];
  discriminator?: Discriminator;
  /** The tag that it gives itself with an extension. */
  tag?: string;
  isAbstract?: boolean;
  /** Empty if nothing fits, or only `null`. */
  kinds?: Kind[];
  /** Whether it says that `null` fits. */
  isNullable?: boolean;
  format?: string;
  example?: unknown;
  /** Whether its default or one of its examples is an integer that a double cannot hold. */
  hasWideSample?: boolean;
  /** Those of `enum` or `const`, apart from `null`. */
  values?: unknown[];
  isConst?: boolean;
  /** Whether its values were written as a union of constants. */
  isFolded?: boolean;
  valueNames?: Map<unknown, string>;
  isFlags?: boolean;
  properties?: Map<string, Schema>;
  required?: string[];
  additional?: Schema | false;
  patterned?: Schema[];
  /** One of its patterns matches every name. */
  patternsCoverAll?: boolean;
  /** A keyword that is not enforced may give it more properties. */
  mayHaveMore?: boolean;
  items?: Schema | false;
  prefix?: Schema[];
  limits?: Limits;
  readOnly?: boolean;
  writeOnly?: boolean;
  unenforced: string[];
}

/** It has every key from the start, since code that meets objects of one layout is several times as fast. */
export const emptySchema = (id: number, place: Place): Schema => ({
  id,
  place,
  docs: {},
  allOf: [],
  groups: [],
  unenforced: [],
  name: undefined,
  key: undefined,
  title: undefined,
  ref: undefined,
  discriminator: undefined,
  tag: undefined,
  isAbstract: undefined,
  kinds: undefined,
  isNullable: undefined,
  format: undefined,
  example: undefined,
  hasWideSample: undefined,
  values: undefined,
  isConst: undefined,
  isFolded: undefined,
  valueNames: undefined,
  isFlags: undefined,
  properties: undefined,
  required: undefined,
  additional: undefined,
  patterned: undefined,
  patternsCoverAll: undefined,
  mayHaveMore: undefined,
  items: undefined,
  prefix: undefined,
  limits: undefined,
  readOnly: undefined,
  writeOnly: undefined,
});

/** The schemas that apply to a value whenever this one does. */
export const basesOf = ({ ref, allOf }: Schema): Schema[] => (ref ? [ref, ...allOf] : allOf);

/** Whether it says something about structure, as against a type, limits, docs or other schemas. */
export const hasStructure = (schema: Schema): boolean =>
  !!(schema.properties ?? schema.required ?? schema.values ?? schema.patterned ?? schema.prefix ?? schema.format) ||
  schema.additional !== undefined ||
  schema.items !== undefined;

/** Whether it has nothing of its own but docs and `null`. */
export const isBare = (schema: Schema): boolean =>
  !hasStructure(schema) && !schema.kinds && !schema.limits && schema.groups.length === 0;

/** The schema that a mere `$ref` stands for. */
export const targetOf = (schema: Schema): Schema => (schema.name === undefined && schema.ref ? schema.ref : schema);
