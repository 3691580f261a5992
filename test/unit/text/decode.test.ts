import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { JsonDocument } from '../../../src/document/index.js';
import {
  JsonModelError,
  deserialize,
  deserializeAsync,
  deserializeEvents,
  deserializeStream,
} from '../../../src/index.js';
import { decodeInput, utf8Length } from '../../../src/text/decode.js';
import { issuesOf, refusal } from '../../support/issues.js';
import { anyString } from './arbitraries.js';

const decode = (input: any, encoding?: string) => decodeInput(input, { encoding, maxBytes: Infinity });
const little = (text: string) => Buffer.from(text, 'utf16le');
const big = (text: string) => little(text).swap16();

afterEach(() => vi.restoreAllMocks());

test.each(['{"é":"😀\ufffd"}', '1', '"Ā"', ''])('%j is the same in every form', (text) => {
  for (const encode of [String, (source: string) => Buffer.from(source), little, big]) {
    expect(decode(encode(text))).toBe(text);
    expect(decode(encode(`\ufeff${text}`))).toBe(text);
  }
});

test('takes any view, and buffers from another realm', () => {
  const { buffer } = Uint8Array.from(Buffer.from('xx[1] xx'));
  expect(decode(new DataView(buffer, 2, 3))).toBe('[1]');
  expect(decode(new Uint16Array(buffer, 2, 2))).toBe('[1] ');
  expect(decode(runInNewContext('Uint8Array.of(49)'))).toBe('1');
  expect(decode(runInNewContext('Uint8Array.of(49).buffer'))).toBe('1');
  expect(decode(new Uint8Array(new SharedArrayBuffer(1)).fill(49).buffer)).toBe('1');
});

test.each([[{ a: 1 }], [[49]], [null], [1]])('%j is a mistake in the call', (input) => {
  expect(() => decode(input)).toThrow(JsonModelError);
  expect(() => decode(input)).toThrow('fromPlain');
});

test('an unknown label is a mistake in the call', async () => {
  const [bytes, options] = [Buffer.from('1'), { encoding: 'ansi' }];
  expect(() => deserialize(Number, bytes, options)).toThrow(JsonModelError);
  expect(() => JsonDocument.parse(bytes, options)).toThrow(JsonModelError);
  await expect(deserializeAsync(Number, new Blob([bytes]), options)).rejects.toThrow(JsonModelError);
  expect(() => deserializeStream(Number, new Blob([bytes]), options)).toThrow(JsonModelError);
  expect(() => deserializeEvents({ message: Number }, new Blob([bytes]), options)).toThrow(JsonModelError);
});

test('windows-1252 is not read as Latin-1', () => {
  expect(decode(Uint8Array.of(0x80, 0x93, 0x9f, 0xe9), 'windows-1252')).toBe('€“Ÿé');
});

test('a byte order mark wins over the option', () => {
  expect(decode(Buffer.from('\ufeff"é"'), 'windows-1252')).toBe('"é"');
  expect(decode(big('\ufeff"é"'), 'utf-16')).toBe('"é"');
});

test.each(['fffe0000', '0000feff', '31000000', '00000031'])('%s is named as UTF-32', (hex) => {
  expect(refusal(() => decode(Buffer.from(hex, 'hex'))).issues).toMatchObject([
    { code: 'encoding', message: expect.stringContaining('UTF-32') },
  ]);
});

test.each([
  ['a code page', Buffer.from('{\r\n "a": "café"}', 'latin1'), 2, 11, 'not valid UTF-8. Set encoding'],
  ['a late fault', Buffer.concat([Buffer.from(`\ufeff"${'€'.repeat(5000)}`), Buffer.of(0xff)]), 1, 5002, 'UTF-8'],
  ['an encoded surrogate', Buffer.from('22eda08022', 'hex'), 1, 2, 'not valid UTF-8'],
  ['a lone surrogate', little('"a\ud800"'), 1, 3, 'not valid UTF-16LE'],
  ['half a character', Buffer.from('"a€').subarray(0, -1), 1, 3, 'truncated'],
  ['half a code unit', big('[1]').subarray(0, -1), 1, 3, 'truncated'],
])('%s is refused with its place', (_, bytes, line, column, cause) => {
  expect(refusal(() => decode(bytes)).issues).toEqual([
    { code: 'encoding', path: '$', line, column, message: expect.stringContaining(cause) },
  ]);
  expect(decode(Buffer.from('"€"'))).toBe('"€"');
});

test.each(['"aa"', '"é€😀"'])('maxBytes counts the UTF-8 of %s', (text) => {
  const maxBytes = Buffer.byteLength(text);
  for (const input of [text, Buffer.from(text)]) {
    expect(decodeInput(input, { maxBytes })).toBe(text);
    expect(issuesOf(() => decodeInput(input, { maxBytes: maxBytes - 1 }))).toEqual(['limit $']);
  }
});

test('more text than a string can hold is a limit', () => {
  vi.spyOn(TextDecoder.prototype, 'decode').mockImplementation(() => {
    throw new Error('Cannot create a string longer than 0x1fffffe8 characters');
  });
  expect(issuesOf(() => decode(Buffer.from('1')))).toEqual(['limit $']);
});

test('utf8Length agrees with TextEncoder', () => {
  const property = fc.property(anyString, (text) => utf8Length(text) === new TextEncoder().encode(text).length);
  fc.assert(property, { seed: 6, numRuns: 1000 });
});
