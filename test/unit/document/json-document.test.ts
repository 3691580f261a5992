import { DecimalString, JsonModelError, JsonNumber, JsonProperty, deserialize, serialize } from 'classwire';
import { JsonDocument } from 'classwire/document';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

const { parse } = JsonDocument;

class Line {
  unitPrice = 0;
  @JsonProperty(() => Line) next?: Line;
}

describe('writing back', () => {
  const text =
    '{"id":9007199254740993,"b":[19.90,-0,1e400,1E+2,0.1234567890123456789012],"2":{"9":1,"1":2},"__proto__":1,"n":1}';

  test('changes only what was edited', () => {
    expect(parse(text).toString()).toBe(text);
    expect(parse(text).set('$.n', 2).toString()).toBe(text.replace('"n":1', '"n":2'));
  });

  test('keeps the order of keys through edits, queries, comments and repeats', () => {
    const document = parse('{"b":1,"5":2}')
      .set(
        "$['1']",
        new Map([
          [3, 0],
          [2, 0],
        ]),
      )
      .set('$.a', 3)
      .remove("$['5']");
    expect(document.toString()).toBe('{"b":1,"1":{"3":0,"2":0},"a":3}');
    expect(document.query('$.*')).toEqual([1, { 2: 0, 3: 0 }, 3]);
    expect(parse('[0,{"b\\"":1/*"{*/,"1":2,}]', { allowComments: true, allowTrailingCommas: true }).toString()).toBe(
      '[0,{"b\\"":1,"1":2}]',
    );
    expect(parse('{"a":{"x":{"y":[]},"1":1},"a":{"z":1},"b":{"1":1},"b":2}').toString()).toBe('{"a":{"z":1},"b":2}');
  });

  test('keeps any keys in any order', () => {
    const keys = fc.uniqueArray(fc.oneof(fc.nat(20).map(String), fc.string({ maxLength: 2 })));
    const objectOf = (names: string[], value: string) => `{${names.map((name) => `${JSON.stringify(name)}:${value}`)}}`;
    fc.assert(
      fc.property(keys, keys, (outer, inner) => {
        const written = objectOf(outer, `[1.0,${objectOf(inner, '"1"')}]`);
        expect(parse(written).toString()).toBe(written);
      }),
      { seed: 7 },
    );
  });

  test('takes indent and escape', () => {
    expect(parse('["<"]', { indent: 1 }).toString({ escape: 'html' })).toBe('[\n "\\u003C"\n]');
    expect(() => parse('1').toString({ naming: 'camelCase' } as never)).toThrow('unknown option');
  });

  test('works inside another value', () => {
    expect(serialize({ body: parse('[9007199254740993]') })).toBe('{"body":[9007199254740993]}');
  });
});

describe('a filter', () => {
  test.each([
    ['[9007199254740992,9007199254740993]', '$[?@ == 9007199254740993]', '[9007199254740993]'],
    ['[9007199254740992,9007199254740993]', '$[?@ < 9007199254740993]', '[9007199254740992]'],
    ['[19.90,1.0,1e400,"20"]', '$[?@ >= 19.9]', '[19.9,1e400]'],
    ['[1.0,1,10e-1,2]', '$[?@ != 1]', '[2]'],
    ['[0.25,0.75,1.25]', '$[?@<0.5 || (0.75==@)]', '[0.25,0.75]'],
    ['[" 0.5"," 1.5"]', '$[?@ == " 0.5"]', '[" 0.5"]'],
    ['[{"a":[1.0]},{"a":[1]},{"a":[2]},{"b":[1]},{}]', '$[?@ == $[0]]', '[{"a":[1]},{"a":[1]}]'],
    ['[{},[]]', '$[?@ == $[1]]', '[[]]'],
    ['[1.0,"😀",[0],{"a":0}]', '$[?length(@) == 1]', '["😀",[0],{"a":0}]'],
    ['[1,1.0,"1"]', '$[?match(@, "1.*")]', '["1"]'],
    ['["\\uffff","😀","","😀a"]', '$[?@ <= "😀"]', '["\uffff","😀",""]'],
    ['[1.0,{"text":2}]', '$[?!@.text]', '[1]'],
    ['{"a":1.0}', '$..*', '[1]'],
    ['{"a":1.0}', '$.a.text', '[]'],
    ['{"x":2,"a":[[1],[2]]}', '$.a[?@[?@ == $.x]]', '[[2]]'],
  ])('on %s, %s gives %s', (text, path, found) => {
    expect(serialize(parse(text).query(path))).toBe(found);
  });

  test('copes with long arrays and deep documents', () => {
    expect(parse(`[${'0,'.repeat(200_000)}0]`).query('$[*]')).toHaveLength(200_001);
    expect(parse(`${'['.repeat(500)}{"a":1}${']'.repeat(500)}`).query('$..a')).toEqual([1]);
    const nested = `$[?${'('.repeat(100_000)}@${')'.repeat(100_000)}]`;
    expect(issuesOf(() => parse('[]').query(nested))).toEqual(['limit $']);
  });
});

describe('get and query', () => {
  const text = '{"lines":[\n{"unit_price":1.50},\n{"unit_price":"x"},\n{"unit_price":null}],"id":9007199254740993}';
  const order = () => parse(text, { naming: 'snake_case' });

  test('give copies, exact numbers, and undefined for nothing', () => {
    const document = order();
    (document.get('$.lines') as unknown[]).length = 0;
    expect(document.get('$.lines[0]')).toEqual({ unit_price: 1.5 });
    expect(document.get('$.id')).toEqual(new JsonNumber('9007199254740993'));
    expect([document.get('$.no'), document.get('$.no', Line)]).toEqual([undefined, undefined]);
  });

  test("read types with the document's options", () => {
    expect(order().get('$.lines[0]', Line)).toStrictEqual(Object.assign(new Line(), { unitPrice: 1.5 }));
    expect(order().get('$.lines[0].unit_price', DecimalString)).toBe('1.50');
    expect(order().query('$.id', BigInt)).toEqual([9007199254740993n]);
  });

  test('report paths from the root, with positions until an edit', () => {
    const places = (document: JsonDocument) =>
      refusal(() => document.query('$.lines[*]', Line)).issues.map(({ path, line }) => [path, line]);
    expect(places(order().remove('$.no'))).toEqual([
      ['$.lines[1].unit_price', 3],
      ['$.lines[2].unit_price', 4],
    ]);
    expect(places(order().remove('$.lines[0,1]'))).toEqual([['$.lines[0].unit_price', undefined]]);
    expect(issuesOf(() => order().get('$.id', Number))).toEqual(['range $.id']);
  });

  test('get refuses to choose among several', () => {
    expect(refusal(() => order().get('$.lines[*]')).message).toContain('matches 3 values. Use query');
  });

  test('follow references anywhere in the document', () => {
    const document = parse('{"a":[{"$ref":"1"},{"$ref":"1"}],"b":{"$id":"1","unitPrice":2}}', {
      references: 'preserve',
    });
    const [first, second] = document.query('$.a[*]', Line);
    expect([first.unitPrice, first === second]).toEqual([2, true]);
  });
});

describe('set', () => {
  test.each([
    ['{"a":1}', '$', '0'],
    ['{"a":1}', '$.b.c.d', '{"a":1,"b":{"c":{"d":0}}}'],
    ['[1,2]', '$[-1]', '[1,0]'],
    ['[1,2]', '$[2]', '[1,2,0]'],
    ['[]', '$[0].a', '[{"a":0}]'],
    ['[1,5,7]', '$[?@ > 2]', '[1,0,0]'],
    ['[{"a":1},{},3]', '$[*].a', '[{"a":0},{"a":0},3]'],
    ['{"a":{"a":{"a":1}}}', '$..a', '{"a":0}'],
    ['{}', '$.__proto__.polluted', '{"__proto__":{"polluted":0}}'],
    ['{}', '$.constructor.prototype', '{"constructor":{"prototype":0}}'],
  ])('on %s at %s gives %s', (text, path, result) => {
    expect(parse(text).set(path, 0).toString()).toBe(result);
  });

  test.each(['$.n.a', '$.n.a.b', '$.list[2]', '$.list[-2]', '$.list.a', '$.no[0]', '$.list[?@ > 1].a', '$.no.*'])(
    'refuses %s and changes nothing',
    (path) => {
      const document = parse('{"n":1.0,"list":[1]}');
      expect(issuesOf(() => document.set(path, 0))).toEqual(['required $']);
      expect(document.toString()).toBe('{"n":1.0,"list":[1]}');
    },
  );

  test('writes as serialize does, and shares nothing', () => {
    const value = { list: [1] };
    const document = parse('[0,0]', { naming: 'snake_case' }).set('$[*]', value).set('$[0].list[0]', new Line());
    value.list.push(2);
    expect(document.set('$[2]', '1.50', { type: DecimalString }).toString()).toBe(
      '[{"list":[{"unit_price":0}]},{"list":[1]},1.50]',
    );
  });

  test('refuses a value with no JSON form, or one that would lie too deep', () => {
    const document = parse('{}', { maxDepth: 2 });
    expect(issuesOf(() => document.set('$.a.b', undefined))).toEqual(['unsupported $.a.b']);
    expect(issuesOf(() => document.set('$.a', 'x', { type: Number }))).toEqual(['type $.a']);
    expect(issuesOf(() => document.set('$.a', [[1]]))).toEqual(['limit $.a[0]']);
    expect(document.toString()).toBe('{}');
  });

  test('gives new ids to preserved references', () => {
    const line = new Line();
    line.next = line;
    const options = { references: 'preserveObjects' } as const;
    const text = parse('[{"$id":"7"},{"$id":"x"}]', options).set('$[2]', line).toString();
    expect(text).toContain('{"$id":"8","unitPrice":0,"next":{"$ref":"8"}}');
    expect(deserialize([Line], text, options)).toHaveLength(3);
  });
});

test.each([
  ['[0,1,2,3]', '$[0,2,0]', '[1,3]'],
  ['{"a":{"a":1,"b":2},"c":[{"a":3}]}', '$..a', '{"c":[{}]}'],
  ['[[0,1],[2,3]]', '$..[0]', '[[3]]'],
])('remove on %s at %s gives %s', (text, path, result) => {
  expect(parse(text).remove(path).toString()).toBe(result);
});

test('from holds what serialize would write, and its type is only for the root', () => {
  expect(JsonDocument.from('1.50', { type: DecimalString }).toString()).toBe('1.50');
  expect(
    JsonDocument.from([1], { type: [Number] })
      .set('$[0]', 'a')
      .toString(),
  ).toBe('["a"]');
});

test('parse takes bytes and refuses what is not JSON', () => {
  expect(parse(Buffer.from('["é"]', 'utf16le')).get('$[0]')).toBe('é');
  expect(issuesOf(() => parse('{"a":[1,}'))).toEqual(['syntax $.a[1]']);
});

test.each<[(document: JsonDocument) => unknown, string | RegExp]>([
  [(document) => document.get('a.b'), "at column 1: a path starts with $, as in '$.id'."],
  [
    (document) => document.query('$[?@.a = 1]'),
    /^JsonDocument.query: "\$\[\?@.a = 1]" is not valid JSONPath at column 8: .*[^)]\.$/,
  ],
  [(document) => document.query('$[?@ == -01]'), 'invalid number literal'],
  [(document) => document.set('$[', 1), 'not valid JSONPath'],
  [(document) => document.get(Line as never), 'the path comes first'],
  [(document) => document.get('$', undefined as never), 'expected a type, found undefined'],
  [(document) => document.remove('$'), 'needs a root'],
])('a mistake in the call is named (%#)', (call, words) => {
  expect(() => call(parse('{}'))).toThrow(JsonModelError);
  expect(() => call(parse('{}'))).toThrow(words);
});
