import { DateOnly, Int64, JsonContract, JsonProperty, create, deserialize, mapOf, nullable, optional } from 'classwire';
import * as core from 'classwire/core';
import { expectTypeOf } from 'vitest';

@JsonContract
class Line {
  @JsonProperty(String) sku!: string;
}

@JsonContract({ naming: 'snake_case', nullAsAbsent: true, toJSON: false })
class Order {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty('due_on', optional(DateOnly)) dueOn?: DateOnly;
  @JsonProperty(optional(nullable(String))) note: string | null | undefined;
  @JsonProperty([Line]) lines: Line[] = [];
  @JsonProperty(mapOf(String, Line)) bySku = new Map<string, Line>();
  // @ts-expect-error -- the member cannot be undefined
  @JsonProperty(optional(String)) name = '';
  // @ts-expect-error -- nor can this one
  @JsonProperty(optional(nullable(String))) label: string | null = null;

  total() {
    return 0;
  }
}

expectTypeOf(
  create(Order, { id: 1n, lines: [{ sku: 'tea' }, new Line()], bySku: new Map([['tea', { sku: 'tea' }]]) }),
).toEqualTypeOf<Order>();
// @ts-expect-error -- a number is no bigint
create(Order, { id: 1 });
// @ts-expect-error -- a wire name is no key
create(Order, { due_on: new DateOnly(2024, 3, 10) });
// @ts-expect-error -- a wire form is no value
create(Order, { dueOn: '2024-03-10' });
// @ts-expect-error -- a value class is not made from a literal
create(Order, { dueOn: { year: 2024 } });
// @ts-expect-error -- a nested literal is checked too
create(Order, { lines: [{ sku: 1 }] });
// @ts-expect-error -- a method is no member
create(Order, { total: () => 1 });

expectTypeOf(core.deserialize).toEqualTypeOf(deserialize);
expectTypeOf(core.create(Line, { sku: 'tea' })).toEqualTypeOf<Line>();
core.createSerializer({ use: [core.references, core.optimizer], references: 'preserve' });
// @ts-expect-error -- only createSerializer takes features
core.serialize(1, { use: [core.references] });
