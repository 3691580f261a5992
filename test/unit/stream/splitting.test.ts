import { type JsonOptions, Unknown, deserializeAsync, deserializeStream, shape, tryDeserialize } from 'classwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSweep } from '../docs/install.js';
import { bytesOf, collect, cut, outcome, placesOf } from './support.js';

const runs = { seed: 7, numRuns: isSweep ? 400 : 100 };
const lenient = { allowComments: true, allowTrailingCommas: true };

const string = fc
  .string({ unit: fc.constantFrom(...'a"\\/*[]{},:é€😀\n\ufeff'), maxLength: 5 })
  .map((text) => JSON.stringify(text));
const scalar = fc.oneof(
  string,
  fc.constantFrom('0', '-12.50e+3', '9007199254740993', '1e400', 'true', 'false', 'null', '"\\ud83d\\ude00"'),
);

function documents(gaps: string[], commas: string[]) {
  const gap = fc.constantFrom(...gaps);
  const padded = (part: fc.Arbitrary<string>) => fc.tuple(gap, part, gap).map((parts) => parts.join(''));
  const list = (open: string, item: fc.Arbitrary<string>, close: string) =>
    fc
      .tuple(fc.array(item, { maxLength: 4 }), fc.constantFrom(...commas), gap)
      .map(([items, comma, end]) => open + items.join(',') + (items.length ? comma : '') + end + close);
  const valueOf = (depth: number): fc.Arbitrary<string> => {
    if (depth === 0) return padded(scalar);
    const inner = valueOf(depth - 1);
    const member = fc.tuple(padded(string), inner).map((parts) => parts.join(':'));
    return padded(fc.oneof(scalar, list('[', inner, ']'), list('{', member, '}')));
  };
  return { value: valueOf(2), array: padded(list('[', valueOf(2), ']')) };
}

const plain = documents(['', '', ' ', '\n', '\r\n', '\r'], ['']);
const commented = documents(['', '', '\r\n', '/*]"*/', '/***/', '/*/ */', '//"}\n', '//\r'], ['', ',']);
const offsets = fc.array(fc.nat(), { maxLength: 30, size: 'max' });

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const encoder = fc.constantFrom<((text: string) => string | Uint8Array)[]>(
  (text) => text,
  (text) => `\ufeff${text}`,
  bytesOf,
  (text) => bytesOf(`\ufeff${text}`),
  utf16,
  (text) => utf16(`\ufeff${text}`).swap16(),
);

function expected(text: string | Uint8Array, options: JsonOptions) {
  const result = tryDeserialize([Unknown], text, options);
  return result.ok ? result.value : placesOf(result.error);
}

test.each([
  ['plain', plain, {}],
  ['commented', commented, lenient],
])('a %s array cut anywhere reads as in deserialize', async (_, { array }, options) => {
  await fc.assert(
    fc.asyncProperty(array, encoder, offsets, async (text, encode, at) => {
      const chunks = cut(encode(text), at);
      expect(await collect(deserializeStream(Unknown, chunks, options))).toStrictEqual(expected(text, options));
      expect(await deserializeAsync([Unknown], chunks, options)).toStrictEqual(expected(text, options));
    }),
    runs,
  );
});

const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'"\\,:[]{}/x1 \n'));
function damaged(text: string, [at, length, put]: [number, number, string], from: number) {
  const characters = [...text];
  characters.splice(from + (at % (characters.length - from)), length, put);
  return characters.join('');
}

test.each([
  ['plain', plain, {}],
  ['commented', commented, lenient],
  ['shallow', plain, { maxDepth: 3, duplicateProperties: 'error' as const }],
])('a damaged %s document has the first issue that deserialize finds', async (_, { array, value }, options) => {
  const wrapper = shape({ items: [Unknown] });
  await fc.assert(
    fc.asyncProperty(value, array, value, damage, offsets, async (before, items, after, harm, at) => {
      const text = damaged(`{"a":${before},"items":${items},"z":${after}}`, harm, 1);
      const whole = tryDeserialize(wrapper, text, options);
      // A stream meets an array of the wrong kind before a later syntax error.
      const { values, error } = await outcome(
        deserializeStream(Unknown, cut(bytesOf(text), at), { ...options, at: ['items'] }),
      );
      fc.pre(error?.issues[0].code !== 'type' && error?.issues[0].code !== 'required');
      if (whole.ok) expect({ values, error }).toStrictEqual({ values: whole.value.items, error: undefined });
      else expect(placesOf(error)?.[0]).toBe(placesOf(whole.error)![0]);
    }),
    { ...runs, numRuns: runs.numRuns * 2.5 },
  );
});

test('every truncation is the error that deserialize gives, after whole elements only', async () => {
  const text = '[ {"a":[1,"\\u00e9\\""]}, /* c */ -12.5e3 ,\r\n true, "x", // d\n null, 1234 ]';
  const whole = expected(text, lenient)!;
  for (let length = 0; length < text.length; length++) {
    const part = text.slice(0, length);
    const { values, error } = await outcome(deserializeStream(Unknown, [...part], lenient));
    const result = tryDeserialize([Unknown], part, lenient);
    expect(error?.issues, part).toEqual(!result.ok && result.error.issues);
    expect(values).toEqual(whole.slice(0, values.length));
  }
});

test('NDJSON cut anywhere reads as its lines do', async () => {
  const line = fc.tuple(documents(['', ' '], ['']).value, fc.constantFrom('\n', '\r\n', '\n\n', '\r\n \t\r\n'));
  await fc.assert(
    fc.asyncProperty(fc.array(line), encoder, offsets, async (lines, encode, at) => {
      const chunks = cut(encode(lines.flat().join('')), at);
      expect(await collect(deserializeStream(Unknown, chunks, { format: 'ndjson' }))).toStrictEqual(
        expected(`[${lines.map(([value]) => value).join()}]`, {}),
      );
    }),
    runs,
  );
});

test('text that only looks like the gap between two elements does not cut one', async () => {
  const row = fc.oneof(
    { weight: 12, arbitrary: fc.nat(99).map((id) => `{"id":${id}}`) },
    fc.constantFrom('{"id":1,"x":[{"id":2},{"id":3}]}', '{"id":"4"}', '{"id":5,}', '{"id":6,"x":[[]]}'),
  );
  const rows = fc
    .array(row, { maxLength: 25, size: 'max' })
    .map((list) => `[${list.join(',\n')}]`.replaceAll('},{', '},\n{'));
  const Row = shape({ id: Number });
  await fc.assert(
    fc.asyncProperty(rows, fc.array(fc.nat(), { maxLength: 5 }), async (list, at) => {
      const text = `{"a":${list},"":[{"id":-1},\n{"id":-2},\n{"id":-3}]}`;
      const read = (chunks: string[]) => outcome(deserializeStream(Row, chunks, { at: ['a'] }));
      // A character at a time, every element is scanned.
      const [guessed, scanned] = [await read(cut(text, at)), await read([...text])];
      expect([guessed.values, placesOf(guessed.error)]).toEqual([scanned.values, placesOf(scanned.error)]);
    }),
    runs,
  );
});
