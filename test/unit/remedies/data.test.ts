import * as cw from 'classwire';
import { JsonDocument } from 'classwire/document';
import { Temporal } from 'temporal-polyfill';
import { collect } from '../stream/support.js';
import { type Remedy, model, prove, ruled } from './support.js';

const { deserialize, serialize, shape, enumOf, nullable } = cw;
const back = (type: cw.TypeRef, text: string, options?: cw.JsonOptions) =>
  serialize(deserialize(type, text, options), { ...options, type });

/** The advice is an option. */
const byOption = (
  advice: string,
  type: cw.TypeRef,
  text: string,
  options: cw.JsonOptions,
  result: unknown,
  base: cw.JsonOptions = {},
): Remedy => [advice, (follows) => deserialize(type, text, { ...base, ...(follows && options) }), result];

/** The advice is another type, through which the text then goes back as it came. */
const byType = (advice: string, wrong: cw.TypeRef, right: cw.TypeRef, text: string): Remedy => [
  advice,
  (follows) => back(follows ? right : wrong, text),
  text,
];

/** The advice is to mend the text. */
const byText = (advice: string, wrong: string, right: string, result: unknown): Remedy => [
  advice,
  (follows) => deserialize(cw.Unknown, follows ? right : wrong),
  result,
];

const Point = shape({ x: Number });
const Level = { Low: 1, High: 2 };
const preserve = { references: 'preserve' } as const;
const named = '"$type":"System.Collections.Generic.HashSet`1[[System.Int32, mscorlib]], System.Core"';
const blank = 'set emptyStringAsNull and declare nullable(T)';

function loop() {
  const list: unknown[] = [];
  list.push(list);
  return list;
}

function pets(style: cw.UnionStyle = 'internal') {
  class Animal {
    name = '';
  }
  class Dog extends Animal {}
  class Puppy extends Dog {}
  cw.configure(Animal, { polymorphic: { style }, derivedTypes: [[Dog, 'dog']] });
  cw.configure(Dog, { derivedTypes: [[Puppy, 'puppy']] });
  return { Animal, Dog };
}

const untagged = (['internal', 'adjacent', 'external', 'fsharp'] as const).flatMap((style) =>
  (['Animal', 'Dog'] as const).flatMap((name) =>
    [true, false].map((lists): Remedy => [
      `add @JsonDerivedType(() => ${name}) or unknown: 'base'`,
      (follows) => {
        const type = pets(style)[name];
        ruled(type, follows && (lists ? { derivedTypes: [[type]] } : { polymorphic: { unknown: 'base' } }));
        return deserialize(type, '{"name":"a","age":1}').constructor.name;
      },
      name,
    ]),
  ),
);

prove([
  byOption('Set numbersFromStrings', Number, '"3"', { numbersFromStrings: true }, 3),
  byOption('Set numbersFromStrings', cw.EpochMillis, '"3"', { numbersFromStrings: true }, new Date(3)),
  byOption('Set namedFloats', Number, '"NaN"', { namedFloats: true }, NaN),
  byOption('Set namedFloats', cw.Double, '"-INF"', { namedFloats: true }, -Infinity, cw.presets.web),
  byOption('Set allowComments', Number, '/**/1', { allowComments: true }, 1),
  byOption('Set allowTrailingCommas', [Number], '[1,]', { allowTrailingCommas: true }, [1]),
  byOption(
    "Set unknownProperties to 'ignore'",
    Point,
    '{"x":1,"colour":2}',
    { unknownProperties: 'ignore' },
    { x: 1 },
    cw.presets.strict,
  ),
  ...['{"x":2,"x":1}', '{"X":2,"x":1}'].map((text) =>
    byOption(
      "Set duplicateProperties to 'last'",
      Point,
      text,
      { duplicateProperties: 'last' },
      { x: 1 },
      { duplicateProperties: 'error' },
    ),
  ),
  byOption('Raise maxDepth', [[Number]], '[[]]', { maxDepth: 2 }, [[]], { maxDepth: 1 }),
  byOption('Raise maxBytes', Number, '123', { maxBytes: 3 }, 123, { maxBytes: 2 }),
  byOption('Raise maxNumberLength', Number, '123', { maxNumberLength: 3 }, 123, { maxNumberLength: 2 }),
  byOption("Set references to 'preserve'", [Number], '{"$id":"1","$values":[1]}', preserve, [1]),
  byOption(
    "Set references to 'preserve'",
    cw.setOf(Number),
    `{"$id":"1",${named},"$values":[1]}`,
    preserve,
    new Set([1]),
  ),
  byOption("Set references to 'preserve'", cw.tupleOf(Number), `{"$id":"1",${named},"$values":[1]}`, preserve, [1]),
  byOption("Set references to 'preserve'", [Point], '[{"$id":"1","x":1},{"$ref":"1"}]', preserve, [{ x: 1 }, { x: 1 }]),
  [
    'Raise maxIssues',
    (follows) => {
      const result = cw.tryDeserialize([Number], '["a","b"]', { maxIssues: follows ? 2 : 1 });
      if (!result.ok && result.error.issues.at(-1)!.code === 'limit') throw result.error;
      return !result.ok && result.error.issues.map(({ path }) => path);
    },
    ['$[0]', '$[1]'],
  ],
  ...[Date, cw.DateOnly, Number, cw.Int64, Boolean, cw.Guid, enumOf(Level), Point].map((type): Remedy => [
    blank,
    (follows) => deserialize(follows ? nullable(type) : type, '""', { emptyStringAsNull: follows }),
    null,
  ]),

  byType('Declare the type as nullable(T)', Number, nullable(Number), 'null'),
  byType('Declare [T]', Point, [Point], '[{"x":1}]'),
  byType('Declare BigInt to keep every digit', Number, BigInt, '9007199254740993'),
  ['or Double to round it', (follows) => deserialize(follows ? cw.Double : Number, '9007199254740993'), 2 ** 53],
  byType('Declare BigInt to accept it', cw.Int64, BigInt, '9223372036854775808'),
  byType('Declare DecimalString', Number, cw.DecimalString, '1e400'),
  byType('Declare EpochSeconds or EpochMillis', Date, cw.EpochSeconds, '86400'),
  byType('Declare EpochSeconds or EpochMillis', Date, cw.EpochMillis, '86400'),
  [
    'Convert it with DateOnly.fromDate',
    (follows) => serialize(follows ? cw.DateOnly.fromDate(new Date(0), 'utc') : new Date(0), { type: cw.DateOnly }),
    '"1970-01-01"',
  ],
  ...[Date, cw.DateOnly, cw.DateTime, cw.DateTimeOffset].map((type) =>
    byType('Declare dateFormat(Type, pattern)', type, cw.dateFormat<any>(type, 'dd.MM.yyyy'), '"21.04.2024"'),
  ),
  byType('Declare dateFormat(Type, pattern)', cw.TimeOnly, cw.dateFormat(cw.TimeOnly, 'h:mm tt'), '"8:30 PM"'),
  byType('Declare Temporal.Duration', cw.TimeSpan, Temporal.Duration, '"P1DT2H30M"'),
  byType("Declare guid({ hyphens: 'optional' })", cw.Guid, cw.guid({ hyphens: 'optional' }), `"${'0'.repeat(32)}"`),
  byType("Declare enumOf(E, { as: 'name' })", enumOf(Level), enumOf(Level, { as: 'name' }), '"Low"'),
  byType('Declare enumOf(E, { open: true })', enumOf(Level), enumOf(Level, { open: true }), '0'),
  byType(
    'Declare enumOf(E, { open: true })',
    enumOf(Level, { flags: true }),
    enumOf(Level, { flags: true, open: true }),
    '-2',
  ),
  byType('Declare oneOf(enumOf(E), literal(0))', enumOf(['a']), cw.oneOf(enumOf(['a']), cw.literal(0)), '0'),
  byType('To combine names', enumOf(['a', 'b']), enumOf({ a: 1, b: 2 }, { as: 'name', flags: true }), '"a, b"'),
  byType('needs bigints', enumOf(Level), enumOf({ Low: 1n, Top: 2n ** 53n + 1n }), '9007199254740993'),
  byType(
    'Declare one with @JsonProperty(Type)',
    model({}, { a: {} }),
    model({}, { a: { type: Point } }),
    '{"a":{"x":1}}',
  ),
  byType('or Unknown to take any JSON', model({}, { a: {} }), model({}, { a: { type: cw.Unknown } }), '{"a":{"x":1}}'),
  byType(
    'Give taggedUnion an unknown type',
    cw.taggedUnion('t', [[1, Point]]),
    cw.taggedUnion('t', [[1, Point]], { unknown: cw.JsonElement }),
    '{"t":2}',
  ),

  byText('Pass only the text inside it', '```json\n1\n```', '1', 1),
  byText('Write null', '[undefined]', '[null]', [null]),
  byText('Write it as \\n', '"a\nb"', '"a\\nb"', 'a\nb'),
  byText('Write it as a \\u escape', '"\u0001"', '"\\u0001"', '\u0001'),
  byText('Write a backslash itself as \\\\', '"\\q"', '"\\\\q"', '\\q'),
  byText('Remove it, or put the value in quotes', '[01,02]', '[1,"02"]', [1, '02']),
  ...['NaN', '-Infinity'].map((name): Remedy => [
    'Set namedFloats',
    (follows) => deserialize(Number, name, { namedFloats: follows }),
    Number(name),
  ]),
  ['Give every digit', (follows) => deserialize(BigInt, follows ? '100000000000000000000' : '1e20'), 10n ** 20n],
  [
    'read it as String, then deserialize',
    (follows) => deserialize(Point, follows ? deserialize(String, '"{\\"x\\":1}"') : '"{\\"x\\":1}"'),
    { x: 1 },
  ],
  ['Use deserialize for JSON text', (follows) => (follows ? deserialize : cw.fromPlain)(Point, '{"x":1}'), { x: 1 }],
  [
    'Use fromPlain for parsed data',
    (follows) => (follows ? cw.fromPlain : deserialize)(Point, { x: 1 } as never),
    { x: 1 },
  ],
  [
    'Use deserializeAsync',
    (follows) => (follows ? cw.deserializeAsync : deserialize)(Number, new Response('1') as never),
    1,
  ],
  [
    'Await it first',
    async (follows) => deserialize(Number, follows ? await Promise.resolve('1') : (Promise.resolve('1') as never)),
    1,
  ],
  [
    'Set encoding',
    (follows) => deserialize(String, Uint8Array.of(34, 0xe9, 34), follows ? { encoding: 'windows-1252' } : {}),
    'é',
  ],
  [
    'Pass its bytes instead',
    (follows) => {
      const bytes = Buffer.from('\ufeff[1]', 'utf16le');
      return deserialize([Number], follows ? bytes : bytes.toString());
    },
    [1],
  ],
  [
    'Pass new URLSearchParams(text)',
    (follows) => cw.fromForm(Point, follows ? new URLSearchParams('x=1') : ('x=1' as never)),
    { x: 1 },
  ],
  [
    'Send a value, a list or an object',
    (follows) => cw.fromForm(Point, new URLSearchParams(follows ? 'x=1' : 'x=1&x.y=2')),
    { x: 1 },
  ],
  ['Declare a type for it', (follows) => cw.fromPlain(follows ? Date : cw.Unknown, new Date(0)), new Date(0)],

  [
    "deserializeStream and format: 'ndjson'",
    (follows) =>
      follows ? collect(cw.deserializeStream(Number, '1\n2', { format: 'ndjson' })) : deserialize(Number, '1\n2'),
    [1, 2],
  ],
  [
    'Set at to the path of the array',
    (follows) => collect(cw.deserializeStream(Number, '{"a":[1]}', { at: follows ? ['a'] : [] })),
    [1],
  ],
  [
    "or format to 'ndjson'",
    (follows) => collect(cw.deserializeStream(Point, '{"x":1}\n', follows ? { format: 'ndjson' } : {})),
    [{ x: 1 }],
  ],
  [
    "use deserializeStream with format: 'ndjson'",
    (follows) => collect(cw.deserializeStream(Number, '1\n', { format: follows ? 'ndjson' : 'sse' })),
    [1],
  ],
  [
    "Set references to 'preserve'",
    (follows) => collect(cw.deserializeStream(Number, `{"$id":"1",${named},"$values":[1]}`, follows ? preserve : {})),
    [1],
  ],
  [
    'Set at to the path of the one with the $id',
    (follows) =>
      collect(
        cw.deserializeStream(Number, '{"a":{"$id":"1","$values":[1]},"b":{"$ref":"1"}}', {
          ...preserve,
          at: [follows ? 'a' : 'b'],
        }),
      ),
    [1],
  ],
  [
    'Raise maxBytes',
    (follows) => collect(cw.deserializeStream(Number, ['[12', '3]'], { maxBytes: follows ? 3 : 2 })),
    [123],
  ],
  ['Use query to get them all', (follows) => JsonDocument.parse('[1,2]')[follows ? 'query' : 'get']('$[*]'), [1, 2]],

  ['Set namedFloats to use the string', (follows) => serialize(NaN, { namedFloats: follows }), '"NaN"'],
  [
    'Parse it before writing it',
    (follows) => serialize(follows ? cw.DateOnly.parse('2024-03-10') : '2024-03-10', { type: cw.DateOnly }),
    '"2024-03-10"',
  ],
  [
    "Set references to 'preserve' or",
    (follows) => serialize(loop(), follows ? preserve : {}),
    '{"$id":"1","$values":[{"$ref":"1"}]}',
  ],
  ["or 'ignoreCycles'", (follows) => serialize(loop(), follows ? { references: 'ignoreCycles' } : {}), '[null]'],
  [
    "use references: 'preserve', without",
    (follows) => serialize(loop(), follows ? preserve : { references: 'preserveObjects' }),
    '{"$id":"1","$values":[{"$ref":"1"}]}',
  ],
  [
    "declare a type, and set references to 'preserve'",
    (follows) => {
      const Nested: cw.TypeRef = cw.arrayOf(() => Nested);
      return serialize(loop(), { ...preserve, type: follows ? Nested : cw.Unknown });
    },
    '{"$id":"1","$values":[{"$ref":"1"}]}',
  ],
  ['Rename the key', (follows) => serialize({ [follows ? 'id' : '$id']: 1 }, preserve), '{"$id":"1","id":1}'],
  [
    "Declare mapOf(K, V, { as: 'entries' })",
    (follows) =>
      serialize(new Map([[{ x: 1 }, 2]]), follows ? { type: cw.mapOf(Point, Number, { as: 'entries' }) } : {}),
    '[[{"x":1},2]]',
  ],
  [
    'Set the member instead',
    (follows) =>
      serialize(new (model(follows ? { a: 1 } : { a: 0, rest: { a: 1 } }, { rest: { extensionData: true } }))()),
    '{"a":1}',
  ],
  [
    'Add @JsonDerivedType for it',
    (follows) => {
      const { Animal } = pets();
      class Cat extends Animal {}
      return serialize(new (ruled(Cat, follows && { tag: 'cat' }))(), { type: Animal });
    },
    '{"$type":"cat","name":""}',
  ],
  [
    'or put a registered tag in "$type"',
    (follows) => serialize(follows ? { $type: 'dog' } : {}, { type: pets().Animal }),
    '{"$type":"dog"}',
  ],
  [
    "Use style: 'internal'",
    (follows) => deserialize(pets(follows ? 'internal' : 'adjacent').Animal, '{"$type":"dog","name":"a"}').name,
    'a',
  ],
  [
    'List its class with a tag',
    (follows) => {
      const Row = model({ a: 1 });
      return serialize(new Row(), { type: cw.taggedUnion('t', [[1, follows ? Row : Point]]) });
    },
    '{"t":1,"a":1}',
  ],
  ...untagged,
]);
