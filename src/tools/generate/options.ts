import { A_BOOLEAN, A_STRING, type Check, among, checkOptions } from '../../common/check-options.js';
import { isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';

/**
 * The flags of `classwire generate`.
 *
 * @group Options
 */
export interface GenerateOptions {
  /** The file to write. It is replaced in one step, and only if the generator wrote it. */
  readonly out?: string;
  /** Writes nothing, and fails if `out` is missing or stale. */
  readonly check?: boolean;
  /**
   * Writes contracts for `classwire/core`, with no decorators. The module runs under any tool, and a bundler keeps only
   * the classes that are used.
   */
  readonly core?: boolean;
  /** The folder under which references may reach any file. The default is the document's own. */
  readonly root?: string;
  /**
   * New names for types, by the name that each would get or the one that the document has for it. What is named after a
   * type follows it.
   */
  readonly rename?: Readonly<Record<string, string>>;
  /** These schemas or bodies, and what they refer to. */
  readonly only?: readonly string[];
  /**
   * A client does not write `readOnly` members, nor read `writeOnly` ones. A server does the reverse, closes its enums
   * and checks constraints.
   */
  readonly side?: 'client' | 'server';
  /** Every class keeps the properties that its schema does not list. */
  readonly keepUnknown?: boolean;
  /** `false` makes every member optional. */
  readonly required?: boolean;
  /** `'number'` reads 64-bit integers as numbers, and refuses those past 2^53 − 1. The default is `'bigint'`. */
  readonly int64?: 'bigint' | 'number';
  /** `'Date'` keeps only the instant, to a millisecond. The default is `'DateTime'`. */
  readonly dateTime?: 'DateTime' | 'Date';
}

const CHECKS: Record<keyof GenerateOptions, Check> = {
  out: A_STRING,
  check: A_BOOLEAN,
  core: A_BOOLEAN,
  root: A_STRING,
  rename: [
    "an object such as { OldName: 'NewName' }",
    (value) => isPlainObject(value) && Object.values(value).every((name) => typeof name === 'string'),
  ],
  only: [
    'an array of at least one name',
    (value) => Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string'),
  ],
  side: among('client', 'server'),
  keepUnknown: A_BOOLEAN,
  required: A_BOOLEAN,
  int64: among('bigint', 'number'),
  dateTime: among('DateTime', 'Date'),
};

export function checkedOptions(given: GenerateOptions | undefined): GenerateOptions {
  const options = checkOptions('generate', given, CHECKS);
  if (options.check && !options.out) throw new JsonModelError('generate: check needs out, the file to compare with.');
  return options;
}
