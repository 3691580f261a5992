import { type CodecSettings, type Limits, preservesReferences } from '../codecs/codec.js';
import type { Features } from '../codecs/features.js';
import { A_BOOLEAN, A_NUMBER, type Check, STRINGS, among, checkOptions, listWith } from '../common/check-options.js';
import { isClass } from '../common/classes.js';
import { orUndefined } from '../common/objects.js';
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

const isEncoding = (label: unknown): boolean =>
  typeof label === 'string' && !!orUndefined(() => new TextDecoder(label));

const CONVERTERS = listWith(
  '[Class, converter(…)] pairs',
  (pair) => Array.isArray(pair) && isClass(pair[0]) && isConverter(pair[1]),
);

/** For each option, what it may be, and its default if it has one. */
type Table<Name extends keyof Settings> = { readonly [Key in Name]: readonly [check: Check, initial?: Settings[Key]] };

/** The options that codecs are built for. Calls that differ only in the others share their codecs. */
export const CODEC_OPTIONS: Table<(keyof CodecSettings & keyof JsonOptions) | 'compile'> = {
  naming: [A_NAMING_POLICY],
  dictionaryKeyNaming: [A_NAMING_POLICY],
  caseInsensitive: [A_BOOLEAN, true],
  unknownProperties: [among('ignore', 'error'), 'ignore'],
  duplicateProperties: [among('last', 'error'), 'last'],
  strictNulls: [A_BOOLEAN, false],
  nullAsAbsent: [A_BOOLEAN, false],
  untyped: [among('allow', 'error'), 'allow'],
  omit: [among('null', 'default')],
  numbersFromStrings: [A_BOOLEAN, false],
  numbersAsStrings: [A_BOOLEAN, false],
  namedFloats: [A_BOOLEAN, false],
  references: [among('error', 'preserve', 'preserveObjects', 'ignoreCycles'), 'error'],
  assumeTimeZone: [among('utc', 'local'), 'utc'],
  converters: [CONVERTERS],
  groups: [STRINGS],
  version: [A_NUMBER],
  compile: [A_BOOLEAN, true],
};

const OPTIONS: Table<keyof JsonOptions> = {
  ...CODEC_OPTIONS,
  emptyStringAsNull: [A_BOOLEAN, false],
  allowComments: [A_BOOLEAN, false],
  allowTrailingCommas: [A_BOOLEAN, false],
  indent: [['a count from 0 to 10, or up to 10 white-space characters', isIndent]],
  escape: [among('minimal', 'html'), 'minimal'],
  encoding: [['a label that TextDecoder knows', isEncoding]],
  maxDepth: [A_LIMIT, 512],
  maxBytes: [A_LIMIT, 256 * 1024 * 1024],
  maxNumberLength: [A_LIMIT, 1000],
  maxIssues: [A_LIMIT, 100],
  context: [['any value', () => true]],
};

export const OPTION_CHECKS: Readonly<Record<string, Check>> = {
  ...Object.fromEntries(Object.entries(OPTIONS).map(([name, [check]]) => [name, check])),
  type: ['a type', isTypeRef],
};

/** Every key is always there, in one order, so that all settings have one hidden class. */
const DEFAULTS = Object.fromEntries(Object.entries(OPTIONS).map(([name, [, initial]]) => [name, initial]));

export function settingsFrom(where: string, options: JsonOptions | undefined, features: Features): Settings {
  const { type, context, ...checked } = checkOptions<SerializeOptions>(where, options, OPTION_CHECKS);
  const settings = { features, ...DEFAULTS, ...checked } as Settings;
  if (features.references || !preservesReferences(settings)) return settings;
  throw new JsonModelError(
    `${where}: references: '${settings.references}' needs the feature references. Use createSerializer({ use: [references] }).`,
  );
}
