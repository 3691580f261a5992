import { JsonModelError, Unknown, deserialize, deserializeAsync, deserializeStream, shape } from 'classwire';
import { describe, expect, test } from 'vitest';
import { append } from '../../../src/text/text-builder.js';
import { refusal } from '../../support/issues.js';
import { byteByByte, bytesOf, collect, cut, outcome, placesOf } from './support.js';

const Row = shape({ n: Number });
const ndjson = { format: 'ndjson' } as const;

async function both(type: any, text: string, options = {}) {
  const whole = await outcome(deserializeStream(type, text, options));
  const split = await outcome(deserializeStream(type, byteByByte(text), options));
  expect([split.values, placesOf(split.error)]).toEqual([whole.values, placesOf(whole.error)]);
  return whole;
}

describe('an issue', () => {
  test('comes after the elements before it, with its place in the whole input', async () => {
    const text = '[\r\n {"n":1},\r\n {"n":2}, {"é":0,\n  "n":"3"},\n {"n":4}]';
    const { values, error } = await both(Row, text);
    expect(values).toEqual([{ n: 1 }, { n: 2 }]);
    expect(placesOf(error)).toEqual(['type $[2].n 4:7']);
    expect(error?.message).toBe(refusal(() => deserialize([Row], text)).message);
  });

  test.each([
    '',
    '<html>',
    '[1,]',
    '[1,,2]',
    '[1 2]',
    '[1.,2]',
    '[12abc]',
    '[tru]',
    '[NaN]',
    '[1,/* c */2]',
    '[1] x',
    '[1][2]',
    '[{"a":1]]',
    '"text"',
    '12',
  ])('in %s is worded as by deserialize', async (text) => {
    const { error } = await both(Unknown, text);
    const { issues } = refusal(() => deserialize([Unknown], text));
    expect(error?.issues).toEqual(issues);
  });

  test('names at and ndjson when the root is an object', async () => {
    expect((await both(Row, '{"n":1}\n{"n":2}')).error?.message).toMatch(/Set at .* 'ndjson'/);
  });
});

describe('at', () => {
  test('passes names and indexes, and whatever lies beside them', async () => {
    const text = '{"x":{"items":[0]},"d\\u0061ta":[[9],{"y":[[[[[[[[[[[1]]]]]]]]]]],"items":[1,2]},3],"z":"]"}';
    expect(await both(Number, text, { at: ['data', 1, 'items'] })).toEqual({ values: [1, 2] });
  });

  test.each([
    ['{"a":{"B":[]}}', ['a', 'b'], 'required $.a.b 1:6'],
    ['[[1]]', [1], 'required $[1] 1:1'],
    ['{"a":null}', ['a'], 'type $.a 1:6'],
    ['{"a":[]}', ['a', 'b'], 'type $.a 1:6'],
    ['{"a":{"b":1}}', ['a', 0], 'type $.a 1:6'],
    ['{"a":[],"a":[]}', ['a'], 'duplicate-property $.a 1:9'],
    ['{"a":[],"b":[1,}', ['a'], 'syntax $.b[1] 1:16'],
    ['{"a":[],"b":', ['a'], 'syntax $.b 1:13'],
  ])('refuses %s for %j', async (text, at, place) => {
    expect(placesOf((await both(Number, text, { at })).error)).toEqual([place]);
  });

  test('suggests the nearest name', async () => {
    expect((await both(Number, '{"Items":[]}', { at: ['items'] })).error?.message).toContain('Did you mean "Items"?');
  });

  test('lets other names repeat unless duplicateProperties forbids it', async () => {
    const text = '{"b":1,"b":2,"a":[3]}';
    expect((await both(Number, text, { at: ['a'] })).values).toEqual([3]);
    const { error } = await both(Number, text, { at: ['a'], duplicateProperties: 'error' });
    expect(placesOf(error)).toEqual(['duplicate-property $.b 1:8']);
  });

  test('skips a neighbour that is larger than maxBytes', async () => {
    const text = `{"b":{"c":[${'[1,2],'.repeat(100)}0]},"a":[3]}`;
    expect(await both(Number, text, { at: ['a'], maxBytes: 20 })).toEqual({ values: [3] });
  });
});

describe('NDJSON', () => {
  test('takes blank lines, CRLF, comments and a last line with no end', async () => {
    const text = '\n1\r\n\r\n // c\n/* d */ 2 // e\n3';
    expect(await both(Number, text, { ...ndjson, allowComments: true })).toEqual({ values: [1, 2, 3] });
    expect(await both(Number, '', ndjson)).toEqual({ values: [] });
  });

  test.each([
    ['{"n":1}\n\n {"n":true}\n', 'type $[1].n 3:7', 'expected a number'],
    ['{"n":1}\r\n{"n":\r\n2}', 'syntax $[1].n 2:6', 'the end of the line'],
    ['{"n":1}\n{"n":2', 'syntax $[1] 2:7', 'truncated'],
    ['{"n":1}\n{"n":2}{"n":3}\n', 'syntax $[1] 2:8', 'more than one value'],
  ])('refuses %j', async (text, place, words) => {
    const { values, error } = await both(Row, text, ndjson);
    expect([values, placesOf(error)]).toEqual([[{ n: 1 }], [place]]);
    expect(error?.message).toContain(words);
  });
});

describe('limits', () => {
  test('maxBytes counts the bytes of each element', async () => {
    expect(await both(String, '[ "é😀" , "é😀" ]', { maxBytes: 8 })).toEqual({ values: ['é😀', 'é😀'] });
    expect(placesOf((await both(String, '["a","é😀"]', { maxBytes: 7 })).error)).toEqual(['limit $[1] 1:6']);
    const { values, error } = await both(String, '"é"\r\n"éa"\r\n', { ...ndjson, maxBytes: 4 });
    expect([values, placesOf(error)]).toEqual([['é'], ['limit $[1] 2:1']]);
    const wide = await outcome(deserializeStream(String, Buffer.from('["a","ab"]', 'utf16le'), { maxBytes: 6 }));
    expect([wide.values, wide.error?.path]).toEqual([['a'], '$[1]']);
  });

  function endless(head: string, piece: string) {
    const seen = { characters: 0, closed: false };
    function* chunks() {
      try {
        yield head;
        for (; ; seen.characters += piece.length) yield piece;
      } finally {
        seen.closed = true;
      }
    }
    return { chunks: chunks(), seen };
  }

  test.each([
    ['["', {}],
    ['[', {}],
    ['[[/*', { allowComments: true }],
    ['{"', { at: ['a'] }],
    ['"', ndjson],
  ])('maxBytes refuses an endless %s at once', async (head, options) => {
    const { chunks, seen } = endless(head, '1'.repeat(100));
    const { error } = await outcome(deserializeStream(Unknown, chunks, { ...options, maxBytes: 1000 }));
    expect([error?.issues[0].code, seen.closed]).toEqual(['limit', true]);
    expect(seen.characters).toBeLessThanOrEqual(1000);
  });

  test('maxBytes covers the whole input of deserializeAsync', async () => {
    const { chunks, seen } = endless('[', '1,'.repeat(50));
    await expect(deserializeAsync([Number], chunks, { maxBytes: 1000 })).rejects.toThrow('larger than 1000 bytes');
    expect(seen).toEqual({ characters: 900, closed: true });
    expect(await deserializeAsync(String, '"😀"'.split(''), { maxBytes: 6 })).toBe('😀');
  });

  test('a lost bracket is found long before maxBytes', async () => {
    const { chunks, seen } = endless('[{"n":1},{"n":2,', '{"n":3},'.repeat(1000));
    expect(placesOf((await outcome(deserializeStream(Row, chunks))).error)).toEqual(['syntax $[1] 1:17']);
    expect(seen.characters).toBeLessThan(300_000);
  });

  test.each(['"a\\n",', '/*c*/1e1,', 'true,'])(
    'a long valid element of %s is not taken for a broken one',
    async (item) => {
      const text = `[[${item.repeat(60_000)}0]]`;
      for (let shift = 0; shift < item.length; shift++) {
        const chunks = cut(text, [250_000, 270_000 + shift]);
        expect((await collect(deserializeStream([Unknown], chunks, { allowComments: true })))[0]).toHaveLength(60_001);
      }
    },
  );

  test('maxDepth counts from the root of the document, or of the line', async () => {
    const options = { at: ['a'], maxDepth: 3 };
    const { values, error } = await both(Unknown, '{"a":[[],[[]]]}', options);
    expect([values, placesOf(error)]).toEqual([[[]], ['limit $.a[1][0] 1:11']]);
    expect(placesOf((await both(Unknown, '{"a":[]}', { ...options, maxDepth: 1 })).error)).toEqual(['limit $.a 1:6']);
    expect(await both(Unknown, '[1]', { ...ndjson, maxDepth: 1 })).toEqual({ values: [[1]] });
  });

  test('text too long for a string is noticed', () => {
    let text: string | undefined = 'x';
    for (let doublings = 0; text && doublings < 40; doublings++) text = append(text, text);
    expect(text).toBeUndefined();
  });
});

describe('encodings', () => {
  const everyCut = (bytes: Uint8Array) => Array.from({ length: bytes.length + 1 }, (_, at) => cut(bytes, [at]));

  test.each([
    ['windows-1252', [0x80, 0xe9], '€é'],
    ['shift_jis', [0x83, 0x5c, 0x95, 0x5c], 'ソ表'],
  ])('%s is read wherever it is cut', async (encoding, bytes, text) => {
    for (const chunks of everyCut(Uint8Array.of(91, 34, ...bytes, 34, 93))) {
      expect(await collect(deserializeStream(String, chunks, { encoding, maxBytes: 6 }))).toEqual([text]);
    }
  });

  test.each([
    ['invalid UTF-8', Uint8Array.of(...bytesOf('["é",\n"a'), 0xe9, 34, 93)],
    ['cut UTF-8', Uint8Array.of(...bytesOf('["é",\n"a'), 0xe2, 0x82)],
    ['invalid UTF-16', Buffer.from('["é",\n"a\udc00"]', 'utf16le')],
    ['cut UTF-16', Buffer.from('["é",\n"ab', 'utf16le').subarray(0, -1)],
  ])('%s is refused where it stands', async (_, bytes) => {
    const whole = refusal(() => deserialize([String], bytes));
    for (const chunks of everyCut(bytes)) {
      const { values, error } = await outcome(deserializeStream(String, chunks));
      expect([values, error?.issues]).toEqual([['é'], [{ ...whole.issues[0], path: '$[1]' }]]);
      await expect(deserializeAsync([String], chunks)).rejects.toThrow(whole.message);
    }
  });

  test('UTF-32 is refused', async () => {
    const { error } = await outcome(deserializeStream(Number, Uint8Array.of(91, 0, 0, 0, 93, 0, 0, 0)));
    expect(error?.message).toContain('UTF-32');
  });

  test('strings and bytes may alternate, but not inside a character', async () => {
    expect(await deserializeAsync([String], [bytesOf('['), '"é', bytesOf('é"'), ']'])).toEqual(['éé']);
    await expect(deserializeAsync(String, [Uint8Array.of(34, 97, 0xc3), '"'])).rejects.toThrow('inside a UTF-8');
  });

  test('a source may use one buffer for every chunk', async () => {
    function* chunks() {
      const buffer = Buffer.alloc(1);
      for (const byte of bytesOf('["€😀"]')) yield buffer.fill(byte);
    }
    expect(await collect(deserializeStream(String, chunks()))).toEqual(['€😀']);
  });
});

test.each<[any, string]>([
  [{ sigal: 1 }, 'Did you mean "signal"?'],
  [{ signal: {} }, 'signal must be an AbortSignal'],
  [{ format: 'jsonl' }, "format must be 'array' or 'ndjson'"],
  [{ at: 'items' }, 'at must be an array'],
  [{ at: [-1] }, 'at must be an array'],
  [{ at: ['a'], format: 'ndjson' }, "cannot go with 'ndjson'"],
  [{ maxBytes: 0 }, 'maxBytes must be'],
])('the options %j are a mistake', (options, words) => {
  const call = () => deserializeStream(Number, '[]', options);
  expect(call).toThrow(JsonModelError);
  expect(call).toThrow(words);
});
