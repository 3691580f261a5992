import {
  JsonConstructor,
  JsonPolymorphic,
  JsonDerivedType,
  JsonProperty,
  JsonRequired,
  type JsonOptions,
  type TypeRef,
  deserialize,
  fromPlain,
  mapOf,
  serialize,
  shape,
  Unknown,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../support/issues.js';

class Line {
  @JsonRequired sku = '';
  qty = 0;
}
class Order {
  @JsonRequired customer = '';
  placed = new Date(0);
  @JsonProperty([Line]) lines: Line[] = [];
}

const SAVED =
  '{\n  "customer": "Zoë €",\n  "placed": "2024-03-10T08:00:00Z",\n  "lines": [\n    { "sku": "a", "qty": 30 }\n  ]\n}\n';
const utf16le = (text: string) => Buffer.from(text, 'utf16le');
const codePage = (text: string) => Buffer.from(text.replace('€', '\x80'), 'latin1');
const placesOf = (type: TypeRef, input: string | Uint8Array, options?: JsonOptions) =>
  refusal(() => deserialize(type, input, options)).issues.map(({ path, line, column }) => `${path} ${line}:${column}`);

describe.each<[string, (text: string) => string | Uint8Array, JsonOptions?]>([
  ['a string with a BOM', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a BOM', (text) => Buffer.from(`\ufeff${text}`)],
  ['part of a larger buffer', (text) => Buffer.from(`xx${text}x`).subarray(2, -1)],
  ['UTF-16LE', utf16le],
  ['UTF-16LE with a BOM', (text) => utf16le(`\ufeff${text}`)],
  ['UTF-16BE', (text) => utf16le(text).swap16()],
  ['UTF-16BE with a BOM', (text) => utf16le(`\ufeff${text}`).swap16()],
  ['a declared code page', codePage, { encoding: 'windows-1252' }],
])('%s', (_, save, options) => {
  test('gives the same value and the same positions', () => {
    expect(deserialize(Order, save(SAVED), options)).toStrictEqual(deserialize(Order, SAVED));
    const damaged = SAVED.replace('30', '"30"').replace('"placed"', '"x"').replace('€",', '€", "placed": 1,');
    expect(placesOf(Order, save(damaged), options)).toEqual(['$.placed 2:34', '$.lines[0].qty 5:26']);
  });
});

test.each([
  ['"customer"', '"CUSTOMER"'],
  ['"customer"', '"\\u0063ustomer"'],
  ['30', '30.0'],
  ['30', '3E+1'],
  ['T08:00:00Z', ' 09:00:00.0000000+0100'],
  ['T08:00:00Z', 'T08:00:00'],
  ['2024-03-10T08:00:00Z', '\\/Date(1710057600000)\\/'],
])('%s may be spelled %s', (usual, other) => {
  expect(deserialize(Order, SAVED.replace(usual, other))).toStrictEqual(deserialize(Order, SAVED));
});

test('an ArrayBuffer is read', () => {
  expect(deserialize([Number], new TextEncoder().encode('[1]').buffer)).toEqual([1]);
});

test.each<[string, string | Uint8Array, string, string]>([
  ['a code page', codePage(SAVED), 'encoding 2:18', 'Set encoding'],
  ['a comment', `// orders\n${SAVED}`, 'syntax 1:1', 'allowComments'],
  ['a trailing comma', SAVED.replace('30 }', '30, }'), 'syntax 5:28', 'allowTrailingCommas'],
  ['single quotes', SAVED.replaceAll('"', "'"), 'syntax 2:3', 'single quote'],
  ['curly quotes', SAVED.replace('"a"', '“a”'), 'syntax 5:14', 'curly quote'],
  ['nothing', '', 'syntax 1:1', 'empty'],
  ['no bytes', new Uint8Array(), 'syntax 1:1', 'empty'],
  ['a cut file', SAVED.slice(0, 30), 'syntax 3:6', 'truncated'],
  ['an error page', '<!DOCTYPE html><title>502</title>', 'syntax 1:1', 'HTML'],
  ['JSON encoded twice', JSON.stringify(SAVED), 'type 1:1', 'encoded twice'],
  ['two documents', SAVED + SAVED, 'syntax 8:1', "format: 'ndjson'"],
  ['an array for an object', `[${SAVED}]`, 'type 1:1', 'Declare [T]'],
  [
    'a local date',
    SAVED.replace('2024-03-10T08:00:00Z', '10/03/2024'),
    'format 3:13',
    'such as "2024-03-10T08:00:00Z"',
  ],
])('%s is refused with its cause', (_, input, place, cause) => {
  const { issues, message } = refusal(() => deserialize(Order, input));
  expect(issues.map(({ code, line, column }) => `${code} ${line}:${column}`)).toEqual([place]);
  expect(message).toMatch(/^1 problem reading Order\n/);
  expect(message).toContain(cause);
});

describe('the position of a data issue', () => {
  @JsonPolymorphic({ style: 'fsharp' })
  class Shape {}
  @JsonDerivedType('Dot')
  @JsonConstructor(['size', Number])
  class Dot extends Shape {
    constructor(readonly size: number) {
      super();
    }
  }
  class Reshaped {
    @JsonProperty({ path: ['a', 'b'], aliases: ['c'], required: true }) deep = 0;
    @JsonProperty({ type: Line, flatten: true }) line?: Line;
  }
  const preserve = { references: 'preserve' } as const;

  test.each<[string, TypeRef, string, string[], JsonOptions?]>([
    ['a missing member is its object', Order, '\n {"lines":[\n{}]}', ['$.customer 2:2', '$.lines[0].sku 3:1']],
    ['another case', Line, '{"SKU":1}', ['$.SKU 1:8']],
    ['an escaped key', Line, '{"s\\u006bu":1}', ['$.sku 1:13']],
    ['the last of two keys', Line, '{"sku":"a","sku":1}', ['$.sku 1:18']],
    ['after look-alikes', Line, '{"x":{"sku":"}\\""},"sku":1}', ['$.sku 1:26']],
    [
      'after comments',
      Line,
      '{/* "sku":\n*/"sku":// ]\n 1,}',
      ['$.sku 3:2'],
      { allowComments: true, allowTrailingCommas: true },
    ],
    ['a path and a flattened member', Reshaped, '{"qty":"x","sku":"","A":{"c":"x"}}', ['$.A.c 1:30', '$.qty 1:8']],
    ['a missing path', Reshaped, '{"a":{}}', ['$.a.b 1:6']],
    ['a map', mapOf(Number, Number), '{"2":1,"1":"x"}', ['$["1"] 1:12']],
    ['an F# field', Shape, '{"Case":"Dot","Fields":["x"]}', ['$.Fields[0] 1:25']],
    ['an F# case with no fields', [Dot], '[{"Case":"Dot"}]', ['$[0] 1:2']],
    ['a wrapped array', [Number], '{"$id":"1","$values":[1,"x"]}', ['$.$values[1] 1:25'], preserve],
    [
      'the target of a forward reference',
      shape({ a: Line, b: Unknown }),
      '{"a":{"$ref":"1"},"b":{"$id":"1","sku":1}}',
      ['$.b.sku 1:40'],
      preserve,
    ],
  ])('%s', (_, type, text, places, options) => {
    expect(placesOf(type, text, options)).toEqual(places);
  });

  test('is left out where there was no text', () => {
    for (const action of [() => fromPlain(Line, {}), () => serialize({}, { type: Line })]) {
      expect(refusal(action).issues).toStrictEqual([
        { code: 'required', path: '$.sku', message: 'required property is missing.' },
      ]);
    }
  });
});
