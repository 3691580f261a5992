import { among, checkOptions } from '../../common/check-options.js';
import type { JsonType } from '../../model/type-ref.js';
import { defineType } from '../codec.js';
import { TextCodec } from './text.js';

const HYPHENATED = /^[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/;
const EITHER = /^[\da-fA-F]{8}(?:(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}|[\da-fA-F]{24})$/;

function guidCodec(form: RegExp): TextCodec<string> {
  const checked = (text: string): string | undefined => (form.test(text) ? text : undefined);
  return new TextCodec<string>({
    expected: 'a GUID such as "0f8fad5b-d9cb-469f-a165-70867728950e"',
    format: form === EITHER ? 'uuid, hyphens optional' : 'uuid',
    pattern: form === EITHER ? form.source : undefined,
    empty: '00000000-0000-0000-0000-000000000000',
    holds: (value) => typeof value === 'string',
    parse: checked,
    print: checked,
    remedy: (text) => (EITHER.test(text) ? "Declare guid({ hyphens: 'optional' }) to accept it." : ''),
  });
}

/**
 * A `string` that is checked to be a GUID with hyphens and no braces, in either case. It is kept as it is.
 *
 * @example
 * ```ts
 * tryDeserialize(Guid, '"not a guid"').ok; // false
 * ```
 *
 * @group Types
 */
export const Guid: JsonType<string> = /* @__PURE__ */ defineType('Guid', [], () => guidCodec(HYPHENATED));

/**
 * The spellings that a `guid` takes.
 *
 * @group Type options
 */
export interface GuidOptions {
  /** `'optional'` also takes 32 bare digits. The default is `'required'`. */
  readonly hyphens?: 'required' | 'optional';
}

/**
 * {@link Guid}, with a choice of spellings. The text is kept as it is.
 *
 * @example
 * ```ts
 * tryDeserialize(guid({ hyphens: 'optional' }), '"0f8fad5bd9cb469fa16570867728950e"').ok; // true
 * ```
 *
 * @group Types
 * @function
 */
export const guid = (options?: GuidOptions): JsonType<string> => {
  // An arrow function, so that without its `()` it is a `() => T` and not a class.
  const { hyphens } = checkOptions('guid', options, { hyphens: among('required', 'optional') });
  return hyphens === 'optional' ? defineType('guid', [hyphens], () => guidCodec(EITHER)) : Guid;
};
