import { Guid, Int32, recordOf, shape } from 'classwire';
import { range, type Case, type Cases } from '../support/case.js';

const guid = 'abcdef01-2345-6789-abcd-ef0123456789';
const characters = (first: number, count: number) => String.fromCharCode(...range(count, first));
const html = (value: unknown, type: unknown = String): Case => ({
  type,
  options: { escape: 'html' },
  value: () => value,
  exact: true,
});

export const text: Cases = {
  'html: control characters': html(characters(0, 32)),
  'html: printable ASCII': html(characters(32, 96)),
  'html: Latin-1': html(characters(128, 128)),
  'html: a script tag': html(`</script><!-- a & 'b' + "c" \\"`),
  'html: beyond Latin-1': html('名前 😀 \u2028\u2029\ufeff'),
  'html: keys': html({ '<é>': 1 }, recordOf(Int32)),
  'html: a plus in base64': {
    ...html(Uint8Array.of(0xfb, 0xff), Uint8Array),
    writes: '"\\u002B/8="',
    difference: 'Escaped plus',
  },
  'minimal escaping': { type: String, value: () => `<é> & 'b' "c"\n`, exact: true },
  'escaping by default': { type: String, value: () => '<é>', writes: '"<é>"', difference: 'Escaping by default' },
  'a lone surrogate': {
    type: String,
    value: () => 'a\ud800',
    readsAs: () => 'a\ufffd',
    writes: '"a\\ud800"',
    verdict: 'refused',
    difference: 'Lone surrogates',
  },
  indentation: {
    type: shape({ items: [Int32], none: [Int32], empty: recordOf(Int32) }),
    options: { indent: 2 },
    value: () => ({ items: [1, 2], none: [], empty: {} }),
    exact: true,
  },

  Guid: { type: [Guid], value: () => [guid, guid.replace(/\w/g, '0'), guid.replace(/\w/g, 'f')] },
  'Guid in upper case': { type: Guid, value: () => guid.toUpperCase(), difference: 'Case of a Guid' },
  'Guid without hyphens': { type: Guid, refused: 'format $' },
  'Guid in braces': { type: Guid, refused: 'format $' },
  Uri: { type: URL, value: () => new URL('https://example.com/a%20b?x=1&y=2#top') },
  'relative Uri': { type: String, value: () => 'a/b' },

  'bytes of each padding': {
    type: [Uint8Array],
    value: () => range(4).map((length) => Uint8Array.from(range(length, 1))),
  },
  'every byte': { type: Uint8Array, value: () => Uint8Array.from(range(256)) },
  'bytes that are not base64': { type: Uint8Array, refused: 'format $' },
  'base64 without padding': { type: Uint8Array, refused: 'format $' },
  base64url: { type: Uint8Array, refused: 'format $' },
};
