import type { JsonOptions } from './options.js';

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
