import {
  DateOnly,
  DateTime,
  type Infer,
  Int32,
  JsonElement,
  JsonExtensionData,
  JsonObject,
  JsonProperty,
  ProblemDetails,
  TimeSpan,
  Unknown,
  constrained,
  dateFormat,
  deserialize,
  deserializeStream,
  enumOf,
  generic,
  guid,
  literal,
  nullable,
  shape,
  taggedUnion,
} from 'classwire';
import { expectTypeOf } from 'vitest';

enum Status {
  Open,
}
class Card {
  last4 = '';
}
class Page<T> {
  items: T[] = [];
}

expectTypeOf(deserialize(DateTime, '')).toEqualTypeOf<DateTime>();
expectTypeOf(deserialize(dateFormat(Date, 'yyyy'), '')).toEqualTypeOf<Date>();
expectTypeOf(deserialize(dateFormat(DateOnly, 'yyyy'), '')).toEqualTypeOf<DateOnly>();
// @ts-expect-error -- a length of time has no pattern
dateFormat(TimeSpan, 'HH');
expectTypeOf(deserialize(JsonElement, '', { emptyStringAsNull: true })).toEqualTypeOf<unknown>();
expectTypeOf(deserialize(ProblemDetails, '').errors).toEqualTypeOf<Record<string, string[]> | undefined>();
expectTypeOf(deserializeStream(Card, '', { format: 'sse' })).toEqualTypeOf<AsyncIterableIterator<Card>>();
expectTypeOf(deserialize(guid({ hyphens: 'optional' }), '')).toEqualTypeOf<string>();
expectTypeOf(deserialize(constrained(nullable([String]), { minItems: 1 }), '')).toEqualTypeOf<string[] | null>();
// @ts-expect-error -- not a keyword
constrained(String, { format: 'email' });

expectTypeOf(deserialize(enumOf(['a', 'b'], { open: true }), '')).toEqualTypeOf<'a' | 'b' | (string & {})>();
expectTypeOf(deserialize(enumOf(['a', 'b'], { open: false }), '')).toEqualTypeOf<'a' | 'b'>();
expectTypeOf(deserialize(enumOf({ A: 1n }, { flags: true }), '')).toEqualTypeOf<bigint>();

export const Payment = taggedUnion('by', [
  ['card', Card],
  ['cash', shape({ change: Number })],
  ['gift', shape({ by: literal('gift') })],
]);
expectTypeOf<Infer<typeof Payment>>().toEqualTypeOf<
  Card | (Record<'by', 'cash'> & { change: number }) | { by: 'gift' }
>();
expectTypeOf(deserialize(taggedUnion('by', [['card', Card]], { unknown: Unknown }), '')).toEqualTypeOf<unknown>();
expectTypeOf(deserialize(taggedUnion('by', [[1, () => Card]], { unknown: Page }), '')).toEqualTypeOf<
  Card | Page<unknown>
>();
expectTypeOf(deserialize(taggedUnion('by', [[1, generic(Page, { items: [Card] })]]), '')).not.toHaveProperty('by');
// @ts-expect-error -- null is no tag
taggedUnion('by', [[null, Card]]);

@JsonObject({ strictNulls: true, caseInsensitive: false })
export class Members {
  @JsonProperty({ namedFloats: true }) mean = 0;
  @JsonProperty(enumOf(Status, { open: true })) status: Status = Status.Open;
  @JsonProperty(enumOf(Status, { as: 'name', open: true })) named: Status | string = Status.Open;
  // @ts-expect-error -- a name that is not listed stays a string
  @JsonProperty(enumOf(Status, { as: 'name', open: true })) narrow: Status = Status.Open;
  // @ts-expect-error -- it may be any string
  @JsonProperty(enumOf(['a'], { open: true })) closed: 'a' = 'a' as const;
  @JsonProperty(taggedUnion('by', [['card', Card]])) card?: Card;
  @JsonExtensionData(Int32) counts: Record<string, number> = {};
  // @ts-expect-error -- the values are numbers
  @JsonExtensionData(Int32) names: Record<string, string> = {};
}
