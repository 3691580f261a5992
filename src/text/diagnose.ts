import { acceptBy } from '../errors/explanations.js';
import type { Explanation, Remedy } from '../errors/issue.js';
import { quote } from '../errors/wording.js';

export const END = 'the end of the input';
export const NAME = 'a property name';
export const VALUE = 'a value';

/** What text that is not JSON may begin with where the parser stopped, and the cause that this points to. */
const CAUSES: readonly (readonly [start: RegExp, reason: string, remedy: Remedy])[] = [
  [/^\/[/*]/, 'found a comment.', acceptBy('allowComments')],
  [/^```/, 'found a Markdown code fence.', 'Pass only the text inside it.'],
  [/^'/, 'found a single quote.', 'JSON needs double quotes (").'],
  [/^[‘-‟]/, 'found a curly quote, as word processors write.', 'JSON needs straight double quotes (").'],
  [/^\\+["nrt]/, 'found an escape outside a string.', 'The JSON seems to be encoded twice, without the outer quotes.'],
  [/^(NaN|Infinity)\b/, 'found a bare NaN or Infinity.', acceptBy('namedFloats')],
  [/^undefined\b/, 'found undefined, which JSON does not have.', 'Write null, or leave the property out.'],
  [/^[\xa0\u2007\u202f]/, 'found a non-breaking space.', 'Replace it with an ordinary space.'],
  [
    /^(\0|\ufffd|\xef\xbb\xbf|\xff\xfe)/,
    'the text seems to be decoded with the wrong encoding.',
    'Pass its bytes instead.',
  ],
];

export const codePointName = (code: number): string => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

export const truncated = (expected: string): Explanation => ({
  reason: `expected ${expected}, found ${END}.`,
  remedy: 'The document seems to be truncated.',
  facts: { awaited: expected },
});

/** Says why the text at `offset` is not the `expected` thing. */
export function diagnose(text: string, offset: number, expected: string): Explanation {
  const rest = text.slice(offset, offset + 64);
  const atStart = !text.slice(0, offset).trim();
  if (!rest) return atStart ? { reason: 'the input is empty.' } : truncated(expected);
  if (atStart && rest[0] === '<')
    return { reason: 'the input is HTML or XML, not JSON.', remedy: 'It may be an error page.' };
  if (expected === NAME && /^[\p{L}\d_$]/u.test(rest)) return { reason: 'a property name needs double quotes.' };
  const cause = CAUSES.find(([start]) => start.test(rest));
  if (cause) return { reason: cause[1], remedy: cause[2] };
  if (expected === VALUE && ['true', 'false', 'null'].some((word) => word.startsWith(rest))) return truncated(VALUE);
  if (expected === END && /^(.\s*[[{]|["\]}]"|\s(["\d]|-\d|true|false|null))/s.test(text[offset - 1] + rest)) {
    return {
      reason: 'the input holds more than one document.',
      remedy: "Read them with deserializeStream and format: 'ndjson'.",
      facts: { isSecondValue: true },
    };
  }
  const [found] = /^[-+.]?[\p{L}\d_]+|./su.exec(rest)!;
  const shown = /[\p{C}\p{Z}]/u.test(found) ? codePointName(found.codePointAt(0)!) : quote(found);
  return { reason: `expected ${expected}, found ${shown}.` };
}
