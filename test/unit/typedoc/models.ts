import * as cw from 'classwire';
import { JsonDerivedType, JsonIgnore, JsonPolymorphic, JsonProperty, JsonRequired } from 'classwire';

export class Item {
  label = '';
}

export class Page<T> {
  items: T[] = [];
}

class Hidden {
  n = 0;
}

export enum Access {
  Read = 1,
  Write = 2,
}

const Tree: cw.TypeRef = cw.shape({ kids: () => [Tree] });

/** Each type, and the words for it. */
export const types: [cw.TypeRef, string][] = [
  [String, 'string'],
  [Boolean, 'boolean'],
  [cw.Double, 'number'],
  [cw.Int32, 'integer (int32)'],
  [cw.integer(), 'integer'],
  [cw.integer({ min: 1 }), 'integer from 1'],
  [cw.Int64, 'integer (int64)'],
  [BigInt, 'integer (any size)'],
  [cw.DecimalString, 'number (exact)'],
  [cw.EpochSeconds, 'number (seconds since 1970)'],
  [cw.EpochMillis, 'number (milliseconds since 1970)'],
  [Date, 'string (date-time)'],
  [cw.TimeSpan, 'string (timespan)'],
  [Uint8Array, 'string (base64)'],
  [cw.dateFormat(Date, 'dd*MM*yyyy'), 'string (dd*MM*yyyy)'],
  [cw.JsonElement, 'any JSON'],
  [cw.DateTime, 'string (date-time-optional-zone)'],
  [cw.guid({ hyphens: 'optional' }), 'string (uuid, hyphens optional)'],
  [cw.enumOf(['a'], { open: true }), '"a" or any other string'],
  [cw.enumOf({ Top: 1n << 62n }), '4611686018427387904'],
  [
    cw.constrained(cw.nullable(String), { maxLength: 3, pattern: '^a' }),
    'string (maxLength: 3, pattern: "^a"), or null',
  ],
  [
    cw.taggedUnion(
      'kind',
      [
        ['a', Item],
        ['b', Item],
      ],
      { unknown: cw.Unknown },
    ),
    'Item where "kind" is "a" or "b", or any JSON where "kind" is anything else',
  ],
  [cw.literal('on'), '"on"'],
  [cw.nullable(cw.literal(null)), 'null'],
  [cw.enumOf(Access), '1 or 2'],
  [cw.enumOf(Access, { flags: true }), 'sum of the flags 1, 2'],
  [cw.enumOf(Access, { flags: true, as: 'name' }), 'comma-separated flags of "Read", "Write"'],
  [[cw.nullable(String)], 'array of (string or null)'],
  [cw.nullable([String]), 'array of string, or null'],
  [cw.setOf(Item), 'array of Item'],
  [cw.tupleOf(String, Number), '[string; number]'],
  [cw.recordOf(Number), 'object of number'],
  [cw.mapOf(cw.Guid, Number), 'object of number by string (uuid)'],
  [cw.mapOf(cw.enumOf(Access), Number), 'object of number by enum name'],
  [cw.mapOf(Item, Number, { as: 'entries' }), 'array of [Item; number]'],
  [cw.oneOf(Number, String), 'number or string'],
  [cw.shape({ topLeft: Number, note: cw.optional(String) }), '{ "top_left": number; "note"?: string }'],
  [Tree, '{ "kids": array of the same again }'],
  [cw.generic(Page, { items: [Item] }), 'Page with { "items": array of Item }'],
  [cw.validated(String, () => undefined), 'string'],
  [cw.Unknown, 'any JSON'],
  [Hidden, 'Hidden'],
];

export class Types {}
cw.configure(Types, {
  properties: Object.fromEntries(types.map(([type], index) => [`m${index}`, { type, required: true }])),
});

export class Members {
  @JsonRequired firstName = '';
  @JsonProperty(String) nickname?: string;
  @JsonProperty anything?: string;
  @JsonIgnore hash = '';
  @JsonIgnore({ when: 'writing' }) password = '';
  @JsonIgnore({ when: 'default' }) visits = 0;
  @JsonIgnore({ when: (value) => value === '' }) motto = '';
  @JsonProperty({ groups: ['admin'] }) salary = 0;
  @JsonProperty({ path: ['plan', 'name'], onInvalid: 'keepDefault' }) plan = '';
  @JsonProperty({ flatten: true, type: Item }) item = new Item();
  @JsonProperty({ numbersAsStrings: true }) asText = 0;
  @JsonProperty({ numbersAsStrings: true, numbersFromStrings: true }) bothWays = 0;
  @cw.JsonConverter(cw.converter(String, { read: Number })) oneWay = 0;
  pattern = /a/;
  @cw.JsonExtensionData rest: Record<string, unknown> = {};
  @JsonProperty(Number) get total() {
    return 1;
  }
}

@cw.JsonConstructor(['id', Number])
@cw.JsonObject({ unknownProperties: 'error' })
export class Built {
  note = '';
  constructor(readonly id: number) {}
}

export class Unmakeable {
  @JsonProperty(String) name: string;
  constructor(name: string) {
    this.name = name.trim();
  }
}

@cw.JsonConverter(cw.converter(String, { read: () => new Money(), write: () => '1 EUR' }))
export class Money {
  cents = 0;
}

export class Failure extends Error {}

@JsonPolymorphic({ style: 'adjacent', unknown: 'base' })
@JsonDerivedType(() => Adjacent)
export class Adjacent {}
@JsonDerivedType(1)
export class One extends Adjacent {}

@JsonPolymorphic({ style: 'external' })
export class External {}
@JsonDerivedType('old')
@JsonDerivedType('two')
export class Two extends External {}

@JsonPolymorphic({ style: 'fsharp' })
export class Union {}
@JsonDerivedType('Three')
export class Three extends Union {}

/** Names that mean something in Markdown, in HTML or to TypeDoc. */
export const marked = [
  '<b>bold</b>',
  '</code></td><img src="x.png">',
  'a|b',
  'a\\|b',
  'ends\\',
  '`',
  '``a`b```',
  '*a* _b_ ~~c~~',
  '[a](b.html)',
  '&amp; &#60;',
  '{@link Item}',
  'two\n\n# lines',
  ' padded ',
];

export class Marked {}
cw.configure(Marked, {
  properties: Object.fromEntries(
    marked.map((name) => [name, { name, aliases: [`${name}!`], type: cw.literal(name), required: true }]),
  ),
});

@JsonPolymorphic({ discriminator: '<i>|`' })
export class MarkedBase {}
@JsonDerivedType('</p>|*x*')
export class _Marked_ extends MarkedBase {}

export class Ticket {
  id!: number;
  seats = 1;
  note?: string;
  internal = '';
}
cw.configure(Ticket, {
  contract: true,
  properties: { id: { type: Number }, seats: { type: Number }, note: { type: cw.optional(String) } },
});

@cw.JsonContract()
@cw.JsonIdentity('id')
export class Linked {
  @JsonProperty(cw.Int32) id!: number;
  @JsonProperty(cw.nullable(() => Linked)) parent: Linked | null = null;
  @JsonProperty([cw.linkTo(() => Linked)]) friends: Linked[] = [];
  @JsonProperty({ type: Item, flatten: { prefix: 'item_' } }) item = new Item();
}
