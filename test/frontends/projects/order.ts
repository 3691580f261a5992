// order.ts
import { DateOnly, DecimalString, Int64, JsonContract, JsonProperty, optional } from 'classwire/core';

@JsonContract()
export class Order {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty(DecimalString) total!: string;
  @JsonProperty('due_on', optional(DateOnly)) dueOn?: DateOnly;
  margin = 0.2;

  get label() {
    return `Order ${this.id} for ${this.total}`;
  }
}
