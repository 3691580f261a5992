import type { Class } from '../common/classes.js';
import type { NamingPolicy } from '../model/naming.js';
import type { Converter } from '../model/rules.js';
import type { TypeRef } from '../model/type-ref.js';
import type { Zone } from '../values/date-text.js';

/**
 * The options of every function. An unknown name or value is a `JsonModelError`.
 *
 * Each limit takes a whole number from 1, or `Infinity`. A function among the options counts by identity, so keep it in
 * a constant.
 *
 * @group Options
 */
export interface JsonOptions {
  /** How members' keys become wire names. An explicit name wins. By default they stay as declared. */
  readonly naming?: NamingPolicy;
  /** How the string keys of records and maps are written. They are read as they come. */
  readonly dictionaryKeyNaming?: NamingPolicy;
  /** Whether a key in another case matches a member. An exact match wins. The default is `true`. */
  readonly caseInsensitive?: boolean;
  /** What happens to a property that matches no member. The default is `'ignore'`. */
  readonly unknownProperties?: 'ignore' | 'error';
  /**
   * What happens when a key repeats. The default is `'last'`, which wins.
   *
   * `'error'` refuses that anywhere in the text, and also two spellings of one member.
   */
  readonly duplicateProperties?: 'last' | 'error';
  /** Whether every typed member needs `nullable` to be `null`. */
  readonly strictNulls?: boolean;
  /** Reads `null` as an absent key, at a member that does not take `null`. */
  readonly nullAsAbsent?: boolean;
  /** With `'error'`, a member whose type is not known is a `JsonModelError`. The default is `'allow'`. */
  readonly untyped?: 'allow' | 'error';
  /**
   * Leaves out members that are `null`, or with `'default'` also `0` or `false`. They read back as their initial values.
   *
   * A required member is never left out. `@JsonIgnore({ when })` replaces this option for one member.
   */
  readonly omit?: 'null' | 'default';
  /**
   * Reads a number from a string such as `"3"`.
   *
   * The text must be a JSON number, so `""`, `" 1"` and `"0x10"` are refused.
   */
  readonly numbersFromStrings?: boolean;
  /**
   * Writes numbers as strings.
   *
   * Enums, literals and the numbers in `Unknown` or extension data stay bare. Reading back needs `numbersFromStrings`.
   */
  readonly numbersAsStrings?: boolean;
  /** Reads and writes `"NaN"`, `"Infinity"` and `"-Infinity"`. It also reads them bare, and OData's `"INF"` and `"-INF"`. */
  readonly namedFloats?: boolean;
  /** Reads `""` as `null` is read, wherever the type has no empty string: a date, a number or a class, but not `String`. */
  readonly emptyStringAsNull?: boolean;
  /** Skips line and block comments in the input. */
  readonly allowComments?: boolean;
  /** Accepts a comma before `]` or `}`. */
  readonly allowTrailingCommas?: boolean;
  /**
   * What happens to an object that is met twice.
   *
   * - `'error'`, the default: it is written again, and a cycle is an issue.
   * - `'preserve'`: `$id`, `$ref` and `$values`, as System.Text.Json writes them.
   * - `'preserveObjects'`: the same with arrays and sets left bare, as in Json.NET's `Objects` mode.
   * - `'ignoreCycles'`: `null` where a cycle returns.
   */
  readonly references?: 'error' | 'preserve' | 'preserveObjects' | 'ignoreCycles';
  /** The zone of a date that has no offset. The default is `'utc'`. */
  readonly assumeTimeZone?: Zone;
  /** Indents the output by this many spaces, up to 10, or by this white space. */
  readonly indent?: number | string;
  /** `'html'` writes ASCII that is safe inside `<script>`. The default is `'minimal'`. */
  readonly escape?: 'minimal' | 'html';
  /**
   * The `TextDecoder` label of input bytes. By default UTF-8 and UTF-16 are detected.
   *
   * A byte order mark wins over it.
   */
  readonly encoding?: string;
  /**
   * Converters by class. They win over a class's own, and lose to a member's.
   *
   * To use another type for a class, wrap it: `converter(EpochSeconds, { read: (date) => date, write: (date) => date
   * })`.
   */
  readonly converters?: readonly (readonly [type: Class<unknown>, converter: Converter])[];
  /** Any value, such as the current user. Converters, checks, conditions and hooks get it as a last argument. */
  readonly context?: unknown;
  /** A member that has `groups` counts only when one of them is listed here. */
  readonly groups?: readonly string[];
  /** A member counts only from its `since` and before its `until`. With no version, all count. */
  readonly version?: number;
  /**
   * The most levels of arrays and objects, in both directions. The default is 512.
   *
   * `$values` adds a level. Depth inside a property that the model skips is not always counted.
   */
  readonly maxDepth?: number;
  /** The largest input: a document, or an element of a stream. The default is 256 MiB. */
  readonly maxBytes?: number;
  /** The most characters in a number that is read. The default is 1,000. */
  readonly maxNumberLength?: number;
  /** The most issues to collect before giving up. The default is 100. */
  readonly maxIssues?: number;
  /** Whether to generate code for speed, where `eval` is allowed. `false` never tries. The default is `true`. */
  readonly compile?: boolean;
}

/**
 * The options of the functions that write.
 *
 * @group Options
 */
export interface SerializeOptions extends JsonOptions {
  /** The declared type of the value. Without it the value's own class is used, with its tag if it has one. */
  readonly type?: TypeRef;
}

/**
 * The options of `toPlain`.
 *
 * @group Options
 */
export interface ToPlainOptions extends SerializeOptions {
  /**
   * With `'string'`, a number that a double cannot hold exactly is its text and not a `JsonNumber`, so the result passes
   * `structuredClone` and React's server boundary. `fromPlain` reads that text wherever a 64-bit or decimal type is declared.
   *
   * @example
   * ```ts
   * toPlain([1n, 9007199254740993n], { exactNumbers: 'string' }); // [ 1, '9007199254740993' ]
   * ```
   */
  readonly exactNumbers?: 'string';
}

/**
 * The options of `toPlain` for a database driver, which has values of its own.
 *
 * @group Options
 */
export interface KeepOptions extends ToPlainOptions {
  /** Instances of these classes pass through as they are, whatever type is declared where they stand. */
  readonly keep: readonly Class[];
}

/**
 * Ready-made options. They are plain objects, to pass or to spread.
 *
 * @example
 * ```ts
 * serialize({ a: 1 }, { ...presets.web, indent: 2 });
 * ```
 *
 * @group Options
 */
export const presets: {
  /** Refuses unknown and duplicate properties, is case-sensitive, and has `strictNulls`. */
  readonly strict: JsonOptions;
  /** ASP.NET Core's defaults: camelCase, any case on reading, and quoted numbers. */
  readonly web: JsonOptions;
  /** Allows comments, trailing commas and quoted numbers. */
  readonly lenient: JsonOptions;
} = {
  strict: /* @__PURE__ */ Object.freeze({
    unknownProperties: 'error',
    duplicateProperties: 'error',
    caseInsensitive: false,
    strictNulls: true,
  }),
  web: /* @__PURE__ */ Object.freeze({ naming: 'camelCase', caseInsensitive: true, numbersFromStrings: true }),
  lenient: /* @__PURE__ */ Object.freeze({ allowComments: true, allowTrailingCommas: true, numbersFromStrings: true }),
};
