import type { ContractOptions } from '../model/member.js';
import type { NamingPolicy } from '../model/naming.js';
import type { Converter } from '../model/rules.js';
import type { Class } from '../model/type-ref.js';
import type { Zone } from '../values/date-text.js';

/** The options that codecs are built for, with the defaults filled in. */
export interface CodecSettings extends ContractOptions {
  readonly dictionaryKeyNaming?: NamingPolicy;
  readonly caseInsensitive: boolean;
  readonly duplicateProperties: 'last' | 'error';
  readonly numbersFromStrings: boolean;
  readonly numbersAsStrings: boolean;
  readonly namedFloats: boolean;
  readonly references: 'error' | 'preserve' | 'preserveObjects' | 'ignoreCycles';
  /** Set by the engine for the branches of a union. It is not an option. */
  readonly tagsLeaves?: boolean;
  readonly assumeTimeZone: Zone;
  readonly converters?: readonly (readonly [Class<unknown>, Converter])[];
}

/** The options that each run carries. */
export interface Limits {
  readonly maxDepth: number;
  readonly maxNumberLength: number;
  readonly maxIssues: number;
}

export const preservesReferences = ({ references }: CodecSettings): boolean =>
  references === 'preserve' || references === 'preserveObjects';
