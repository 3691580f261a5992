import assert from 'node:assert/strict';
import { JsonError } from '../../src/errors/json-error.js';
import { decodeInput } from '../../src/text/decode.js';
import { parseExact } from '../../src/text/exact-parser.js';
import { locate } from '../../src/text/locate.js';
import { parseJson } from '../../src/text/parse.js';
import { stringifyJson } from '../../src/text/stringify.js';
import { defaults, lenient, rounded } from '../unit/text/support.js';

const SEEDS = [
  '{"id":9007199254740993,"price":19.90,"tags":["a","b\\n\\u00e9\\ud83d\\ude00"],"ok":true,"note":null}',
  '[0,-0,1e3,1E-7,0.000001,-12.5e+300,123456789012345,0.1234567890123456,false]',
  '{\r\n  "a": {"a": [[], {}, [{"__proto__": 1, "a": 2}]]},\n\t"": "é😀 a string that is not short"\r}',
  '/* a */ [1, // b\n {"a": 2,},]',
  '"\\"\\\\\\/\\b\\f\\r\\t"',
  '-1.5',
];

const PIECES = [
  ...'{}[]",:\\/*-+.eEu0019 \t\n\r\0\x1f\x7f\xa0\'“<\ufeff',
  ...['\ud800', 'true', 'null', 'NaN', '//', '/*', '*/', '\\u12', '"a":', '000000', '1234567890123456', 'e400'],
];

const REFUSED = Symbol('refused');

function outcome<T>(action: () => T) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    for (const { message, line, column } of error.issues) {
      assert.match(message, /^[a-z].*\.$/);
      assert.ok(line! >= 1 && column! >= 1);
    }
    return REFUSED;
  }
}

/** Checks every parser against `JSON.parse`, and says whether the text is valid. */
function check(text: string) {
  let expected: unknown = REFUSED;
  try {
    expected = JSON.parse(text);
  } catch {
    // Stays refused.
  }
  const exact = outcome(() => parseExact(text, defaults));
  assert.deepEqual(rounded(exact), expected);
  assert.deepEqual(rounded(outcome(() => parseJson(text, defaults, 'value'))), expected);
  const forgiving = outcome(() => parseExact(text, lenient));
  if (forgiving !== REFUSED) {
    const [{ line, column }] = locate(text, [{ code: 'type', reason: '', segments: ['a', 'a', 2, 0] }]);
    assert.match(text.split(/\r\n?|\n/)[line! - 1][column! - 1], /[-\d"[{tfn]/);
  }
  if (exact === REFUSED) return false;
  assert.deepEqual(forgiving, exact);
  assert.deepEqual(parseJson(text, defaults, 'digits'), exact);
  for (const escape of ['minimal', 'html'] as const) {
    assert.deepEqual(parseExact(stringifyJson(exact, { escape }, true), defaults), exact);
  }
  return true;
}

/** `text` with one to three edits. `below` gives a random whole number under its argument. */
export function mutate(text: string, below: (limit: number) => number, pieces: readonly string[] = PIECES) {
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(text.length + 1);
    const from = below(text.length + 1);
    const added = ['', pieces[below(pieces.length)], text.slice(from, from + below(12))][below(3)];
    text = text.slice(0, at) + added + text.slice(at + [0, 0, 1, 1, below(8), below(200)][below(6)]);
  }
  return text;
}

/** Checks `count` mutated documents, and returns how many of them were valid JSON. Throws at the first disagreement. */
export function fuzz(count: number, seed: number) {
  let state = seed;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  let valid = 0;
  let lastValid = SEEDS[0];
  for (let round = 0; round < count; round++) {
    const text = mutate(below(2) && lastValid.length < 300 ? lastValid : SEEDS[below(SEEDS.length)], below);
    try {
      if (check(text)) {
        valid++;
        lastValid = text;
      }
      if (round % 16 === 0) {
        const bytes = Buffer.from(text, below(2) ? 'utf8' : 'utf16le');
        bytes[below(bytes.length + 1)] = below(256);
        outcome(() => check(decodeInput(bytes, { maxBytes: Infinity })));
      }
    } catch (cause) {
      throw new Error(`Seed ${seed}, round ${round}: ${JSON.stringify(text)}`, { cause });
    }
  }
  return valid;
}
