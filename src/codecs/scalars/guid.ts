import type { JsonType } from '../../model/type-ref.js';
import { defineType } from '../codec.js';
import { TextCodec } from './text.js';

const checked = (text: string): string | undefined =>
  /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) ? text : undefined;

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
export const Guid: JsonType<string> = /* @__PURE__ */ defineType(
  'Guid',
  [],
  () =>
    new TextCodec<string>({
      expected: 'a GUID such as "0f8fad5b-d9cb-469f-a165-70867728950e"',
      format: 'uuid',
      empty: '00000000-0000-0000-0000-000000000000',
      holds: (value) => typeof value === 'string',
      parse: checked,
      print: checked,
    }),
);
