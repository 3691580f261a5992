import assert from 'node:assert/strict';
import * as wire from 'classwire';
import { withDirectReader } from '../support/direct.js';
import { outcome } from '../support/outcome.js';
import { mutate } from './mutations.js';

const { Int32, Int64, Unknown, configure, converter, deserialize, mapOf, nullable, recordOf, validated } = wire;

/** Every call of the user's code, in order. */
let log: unknown[] = [];

class Point {
  serial = log.push('Point');
  x = 0;
  at = new Date(0);
  check() {
    if (log.push(this.x) && this.x === 7) throw new Error('seven');
  }
}
class Shape {}
class Circle extends Shape {
  radius = 1;
}
class Path extends Shape {
  points: Point[] = [];
}
class Money {
  note: unknown = '';
  constructor(readonly cents: number) {
    log.push(cents);
    if (cents === 0) throw new Error('nothing');
    if (cents === 1) Object.assign(this, { note: 0, extra: wire.JsonNumber.parse('1') });
  }
}
class Root {
  größe = 0;
  set label(label: string) {
    log.push(label);
  }
}

configure(Point, { hooks: { onDeserialized: ['check'] } });
configure(Shape, {
  derivedTypes: [
    [Circle, 'circle'],
    [Path, 2],
  ],
});
configure(Path, { properties: { points: { type: [Point] } } });
configure(Money, { constructorMembers: [['cents', Int32]] });
configure<any>(Root, {
  properties: {
    label: { type: String },
    id: { type: Int64 },
    grid: { type: [[Number]] },
    shapes: { type: [Shape] },
    first: { type: nullable(Point) },
    prices: { type: [Money] },
    days: { type: recordOf(Date) },
    byId: { type: mapOf(Int32, Point) },
    anythingAtAllWithALongName: { type: Unknown },
    few: {
      type: validated([Point], (points) => (log.push(points.length) && points.length > 1 ? 'too many' : undefined)),
    },
    inner: { type: converter(String, { read: (text: string) => deserialize([Point], text) }) },
    child: { type: Root },
  },
});

const SEEDS = [
  '{"label":"a\\n\\u00e9","größe":-1.50,"id":9007199254740993,"grid":[[0,1e3,-0],[],[65.613616999999977,0.1,2,3]]}',
  '{"shapes":[{"$type":"circle","radius":2.5},{"points":[{"x":1},{"x":2,"y":[{"z":"\\t"},null]}],"$type":2}]}',
  '{"first":{"at":"2024-02-29T23:59:59.999Z","x":17},"child":{"first":null,"few":[{"x":3}],"label":"é😀 not so short "}}',
  '{"prices":[{"cents":12,"note":"x"},{"cents":1,"note":2},{"cents":10},{"note":3,"cents":1,"extra":5}]}',
  '{\r\n    "days": {"a": "2023-12-31T00:00:00Z", "1": "2020-01-01"},\n\t"byId" : {"2": {}, "1": {"x": 1}}}',
  '{"inner":"[{\\"x\\":1}]","anythingAtAllWithALongName":{"a":[true,false,1.0,{"__proto__":1}]},"first":{"x":2}}',
  `{"label":"${'long text '.repeat(10)}\\\\","first":{"x":1},"first":{"x":2,"x":3},"id":-12,"other":"ü"}`,
];

const PIECES = [
  ...'{}[]",:\\-+.eE00179 \t\n\0é😀X',
  ...['\ud800', 'null', 'true', '"x":7,', '"X":1,', '"$ref":"1",', '"$type":2,', '"$TYPE":2,', '"\\u0078":4,'],
  ...['1234567890123456', 'e400', '.10', '"child":{', '"first":[],'],
];

const OPTIONS: wire.JsonOptions[] = [
  {},
  {},
  { maxDepth: 3 },
  { maxIssues: 1, maxNumberLength: 4 },
  { unknownProperties: 'error', duplicateProperties: 'error', caseInsensitive: false },
  { allowComments: true, allowTrailingCommas: true, numbersFromStrings: true },
];

function read(text: string, options: wire.JsonOptions) {
  log = [];
  return [outcome(() => deserialize(Root, text, options)), log];
}

/** Reads `count` mutated documents directly and through the codecs. Throws at the first disagreement. */
export function fuzzDirect(count: number, seed: number) {
  let state = seed;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  return withDirectReader(() => {
    // The first use of a class makes an instance or two more, to see its fields.
    for (const options of OPTIONS) {
      for (const text of [...SEEDS, '{"prices":[{"cents":0}]}'])
        for (const compile of [true, false]) read(text, { ...options, compile });
    }
    for (let round = 0; round < count; round++) {
      const options = OPTIONS[below(OPTIONS.length)];
      let text = mutate(SEEDS[below(SEEDS.length)], below, PIECES);
      // Most edits break the syntax, and the text that survives them is the more telling.
      for (let tries = below(8); tries > 0 && !isJson(text); tries--)
        text = mutate(SEEDS[below(SEEDS.length)], below, PIECES);
      const message = `Seed ${seed}, round ${round}, ${JSON.stringify(options)}: ${JSON.stringify(text)}`;
      try {
        assert.deepEqual(read(text, options), read(text, { ...options, compile: false }));
      } catch (cause) {
        throw new Error(message, { cause });
      }
    }
  });
}

function isJson(text: string) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
