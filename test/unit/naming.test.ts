import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyNaming, foldCase, NAMING_POLICIES } from '../../src/model/naming.js';

const columns = ['camelCase', 'snake_case', 'SNAKE_CASE', 'kebab-case', 'KEBAB-CASE'] as const;

// Each name, then what JsonNamingPolicy makes of it in .NET 10.
test.each([
  ['', '', '', '', '', ''],
  ['a', 'a', 'a', 'A', 'a', 'A'],
  ['A', 'a', 'a', 'A', 'a', 'A'],
  ['ID', 'id', 'id', 'ID', 'id', 'ID'],
  ['OrderID', 'orderID', 'order_id', 'ORDER_ID', 'order-id', 'ORDER-ID'],
  ['orderId', 'orderId', 'order_id', 'ORDER_ID', 'order-id', 'ORDER-ID'],
  ['URLValue', 'urlValue', 'url_value', 'URL_VALUE', 'url-value', 'URL-VALUE'],
  ['XMLHttpRequest', 'xmlHttpRequest', 'xml_http_request', 'XML_HTTP_REQUEST', 'xml-http-request', 'XML-HTTP-REQUEST'],
  ['IPhone', 'iPhone', 'i_phone', 'I_PHONE', 'i-phone', 'I-PHONE'],
  ['iPhone', 'iPhone', 'i_phone', 'I_PHONE', 'i-phone', 'I-PHONE'],
  ['ABCd', 'abCd', 'ab_cd', 'AB_CD', 'ab-cd', 'AB-CD'],
  ['AB1', 'aB1', 'ab1', 'AB1', 'ab1', 'AB1'],
  ['AB_C', 'aB_C', 'ab_c', 'AB_C', 'ab_c', 'AB_C'],
  ['SHA512Hash', 'shA512Hash', 'sha512_hash', 'SHA512_HASH', 'sha512-hash', 'SHA512-HASH'],
  ['utf8Text', 'utf8Text', 'utf8_text', 'UTF8_TEXT', 'utf8-text', 'UTF8-TEXT'],
  ['line1', 'line1', 'line1', 'LINE1', 'line1', 'LINE1'],
  ['Line1A', 'line1A', 'line1_a', 'LINE1_A', 'line1-a', 'LINE1-A'],
  ['a1b2', 'a1b2', 'a1b2', 'A1B2', 'a1b2', 'A1B2'],
  ['1A', '1A', '1_a', '1_A', '1-a', '1-A'],
  ['_id', '_id', '_id', '_ID', '_id', '_ID'],
  ['_Id', '_Id', '_id', '_ID', '_id', '_ID'],
  ['__typeName', '__typeName', '__type_name', '__TYPE_NAME', '__type-name', '__TYPE-NAME'],
  ['already_snake', 'already_snake', 'already_snake', 'ALREADY_SNAKE', 'already_snake', 'ALREADY_SNAKE'],
  ['Mixed_Case', 'mixed_Case', 'mixed_case', 'MIXED_CASE', 'mixed_case', 'MIXED_CASE'],
  ['ALL_CAPS', 'alL_CAPS', 'all_caps', 'ALL_CAPS', 'all_caps', 'ALL_CAPS'],
  ['kebab-Case', 'kebab-Case', 'kebab-case', 'KEBAB-CASE', 'kebab-case', 'KEBAB-CASE'],
  ['$type', '$type', '$type', '$TYPE', '$type', '$TYPE'],
  ['a.B', 'a.B', 'a.b', 'A.B', 'a.b', 'A.B'],
  ['FOO BAR', 'foo BAR', 'foo_bar', 'FOO_BAR', 'foo-bar', 'FOO-BAR'],
  ['Foo Bar', 'foo Bar', 'foo_bar', 'FOO_BAR', 'foo-bar', 'FOO-BAR'],
  ['  two  words  ', '  two  words  ', 'two_words', 'TWO_WORDS', 'two-words', 'TWO-WORDS'],
  ['a _b', 'a _b', 'a_b', 'A_B', 'a_b', 'A_B'],
  ['a\u00a0b', 'a\u00a0b', 'a_b', 'A_B', 'a-b', 'A-B'],
  ['a\tB', 'a\tB', 'a\tb', 'A\tB', 'a\tb', 'A\tB'],
  ['Straße', 'straße', 'straße', 'STRAßE', 'straße', 'STRAßE'],
  ['İstanbul', 'İstanbul', 'İstanbul', 'İSTANBUL', 'İstanbul', 'İSTANBUL'],
  ['ıslakIş', 'ıslakIş', 'ıslak_iş', 'ıSLAK_IŞ', 'ıslak-iş', 'ıSLAK-IŞ'],
  ['ÉtéChaud', 'étéChaud', 'été_chaud', 'ÉTÉ_CHAUD', 'été-chaud', 'ÉTÉ-CHAUD'],
  ['ΟΔΟΣ', 'οδοσ', 'οδοσ', 'ΟΔΟΣ', 'οδοσ', 'ΟΔΟΣ'],
  ['οδόςΜου', 'οδόςΜου', 'οδός_μου', 'ΟΔΌΣ_ΜΟΥ', 'οδός-μου', 'ΟΔΌΣ-ΜΟΥ'],
  ['ſtop', 'ſtop', 'ſtop', 'STOP', 'ſtop', 'STOP'],
  ['aǅb', 'aǅb', 'aǅb', 'AǅB', 'aǅb', 'AǅB'],
  ['ᾳᾀᾈᾶ', 'ᾳᾀᾈᾶ', 'ᾳᾀᾈᾶ', 'ᾼᾈᾈᾶ', 'ᾳᾀᾈᾶ', 'ᾼᾈᾈᾶ'],
  ['名前Value', '名前Value', '名前value', '名前VALUE', '名前value', '名前VALUE'],
  ['a٣B', 'a٣B', 'a٣_b', 'A٣_B', 'a٣-b', 'A٣-B'],
  ['𐐀𐐨Ab', '𐐀𐐨Ab', '𐐀𐐨ab', '𐐀𐐨AB', '𐐀𐐨ab', '𐐀𐐨AB'],
])('%j is renamed as in .NET', (name, ...expected) => {
  expect(columns.map((policy) => applyNaming(policy, name))).toEqual(expected);
});

test.each([
  ['', ''],
  ['orderId', 'OrderId'],
  ['urlValue', 'UrlValue'],
  ['ID', 'ID'],
  ['_id', '_id'],
  ['a_b', 'A_b'],
  ['été', 'Été'],
  ['ßeta', 'ßeta'],
  ['ıslak', 'ıslak'],
  ['𐐨a', '𐐨a'],
])('PascalCase turns %j into %j', (name, expected) => {
  expect(applyNaming('PascalCase', name)).toBe(expected);
});

test('no policy keeps the name, and a function decides for itself', () => {
  expect(applyNaming(undefined, 'OrderID')).toBe('OrderID');
  expect(applyNaming((name) => `x-${name}`, 'OrderID')).toBe('x-OrderID');
});

test('every listed policy is a different one', () => {
  expect(new Set(NAMING_POLICIES.map((policy) => applyNaming(policy, 'OrderId'))).size).toBe(6);
});

test.each([
  ['orderId', 'ORDERID', true],
  ['été', 'ÉTÉ', true],
  ['éa', 'ÉA', true],
  ['οδος', 'ΟΔΟΣ', true],
  ['ς', 'σ', true],
  ['\u00b5', '\u03bc', true],
  ['ǆ', 'ǅ', true],
  ['ᾳ', 'ᾼ', true],
  ['ᾀ', 'ᾈ', true],
  ['𐐨', '𐐀', true],
  ['a_b', 'ab', false],
  ['[', '{', false],
  ['ß', 'SS', false],
  ['ß', 'ẞ', false],
  ['ı', 'I', false],
  ['İ', 'i', false],
  ['ſ', 's', false],
  ['\u212a', 'k', false],
  ['ﬁ', 'FI', false],
  ['é', 'e\u0301', false],
  ['\ud800', '\ud801', false],
])('%j and %j are equal ignoring case: %s', (a, b, equal) => {
  expect(foldCase(a) === foldCase(b)).toBe(equal);
});

test('folding keeps the length, and treats ASCII alike beside any other text', () => {
  fc.assert(
    fc.property(fc.string(), fc.string({ unit: 'binary' }), (ascii, other) => {
      expect(foldCase(other)).toHaveLength(other.length);
      expect(foldCase(ascii + other)).toBe(foldCase(ascii) + foldCase(other));
    }),
    { seed: 1 },
  );
});
