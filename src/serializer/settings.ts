import { type CodecSettings, type Limits, preservesReferences } from '../codecs/codec.js';
import type { Features } from '../codecs/features.js';
import { A_BOOLEAN, A_NUMBER, type Check, STRINGS, among, checkOptions, listWith } from '../common/check-options.js';
import { isClass } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { A_NAMING_POLICY, isConverter } from '../model/check-rules.js';
import { isTypeRef } from '../model/type-ref.js';
import type { ParseOptions } from '../text/parse.js';
import type { JsonOptions, SerializeOptions } from './options.js';

/** The options with their defaults filled in. */
export interface Settings extends CodecSettings, Limits, Readonly<ParseOptions> {
  readonly indent?: number | string;
  readonly escape: 'minimal' | 'html';
  readonly encoding?: string;
  readonly maxBytes: number;
  readonly compile: boolean;
}

const A_LIMIT: Check = [
  'a whole number from 1, or Infinity',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
];

function isIndent(value: unknown): boolean {
  if (typeof value === 'string') return /^[ \t]{0,10}$/.test(value);
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= 10;
}

function isEncoding(label: unknown): boolean {
  try {
    return typeof label === 'string' && !!new TextDecoder(label);
  } catch {
    return false;
  }
}

/** The options that codecs are built for. Calls that differ only in the others share their codecs. */
export const CODEC_CHECKS = {
  naming: A_NAMING_POLICY,
  dictionaryKeyNaming: A_NAMING_POLICY,
  caseInsensitive: A_BOOLEAN,
  unknownProperties: among('ignore', 'error'),
  duplicateProperties: among('last', 'error'),
  strictNulls: A_BOOLEAN,
  nullAsAbsent: A_BOOLEAN,
  untyped: among('allow', 'error'),
  omit: among('null', 'default'),
  numbersFromStrings: A_BOOLEAN,
  numbersAsStrings: A_BOOLEAN,
  namedFloats: A_BOOLEAN,
  references: among('error', 'preserve', 'preserveObjects', 'ignoreCycles'),
  assumeTimeZone: among('utc', 'local'),
  converters: listWith(
    '[Class, converter(…)] pairs',
    (pair) => Array.isArray(pair) && isClass(pair[0]) && isConverter(pair[1]),
  ),
  groups: STRINGS,
  version: A_NUMBER,
  compile: A_BOOLEAN,
} satisfies Record<
  Exclude<keyof CodecSettings, 'features' | 'dialect' | 'tagsLeaves' | 'unconverted'> | 'compile',
  Check
>;

export const OPTION_CHECKS: Readonly<Record<string, Check>> = {
  ...CODEC_CHECKS,
  emptyStringAsNull: A_BOOLEAN,
  allowComments: A_BOOLEAN,
  allowTrailingCommas: A_BOOLEAN,
  indent: ['a count from 0 to 10, or up to 10 white-space characters', isIndent],
  escape: among('minimal', 'html'),
  encoding: ['a label that TextDecoder knows', isEncoding],
  maxDepth: A_LIMIT,
  maxBytes: A_LIMIT,
  maxNumberLength: A_LIMIT,
  maxIssues: A_LIMIT,
  type: ['a type', isTypeRef],
} satisfies Record<keyof SerializeOptions, Check>;

/** Every key is always there, in one order, so that all settings have one hidden class. */
const DEFAULTS: Omit<Settings, 'features'> = {
  naming: undefined,
  dictionaryKeyNaming: undefined,
  caseInsensitive: true,
  unknownProperties: 'ignore',
  duplicateProperties: 'last',
  strictNulls: false,
  nullAsAbsent: false,
  untyped: 'allow',
  omit: undefined,
  numbersFromStrings: false,
  numbersAsStrings: false,
  namedFloats: false,
  emptyStringAsNull: false,
  allowComments: false,
  allowTrailingCommas: false,
  references: 'error',
  assumeTimeZone: 'utc',
  indent: undefined,
  escape: 'minimal',
  encoding: undefined,
  converters: undefined,
  groups: undefined,
  version: undefined,
  maxDepth: 512,
  maxBytes: 256 * 1024 * 1024,
  maxNumberLength: 1000,
  maxIssues: 100,
  compile: true,
};

export function settingsFrom(where: string, options: JsonOptions | undefined, features: Features): Settings {
  const { type, ...checked } = checkOptions<SerializeOptions>(where, options, OPTION_CHECKS);
  const settings = { features, ...DEFAULTS, ...checked };
  if (features.references || !preservesReferences(settings)) return settings;
  throw new JsonModelError(
    `${where}: references: '${settings.references}' needs the feature references. Use createSerializer({ use: [references] }).`,
  );
}
