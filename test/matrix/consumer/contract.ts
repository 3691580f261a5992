import { Int64, JsonContract, JsonExtensionData, JsonProperty, optional } from 'classwire/core';

@JsonContract()
export class Ticket {
  @JsonProperty(String) get label(): string {
    return `#${this.id}`;
  }

  // It has no initial value, whichever way the compiler says that.
  @JsonProperty('ticket_no', Int64) id: bigint = undefined as never;
  @JsonProperty(optional(String)) note?: string;
  @JsonExtensionData rest: Record<string, unknown> = {};
  secret = 'hidden';
}

export class Return extends Ticket {
  @JsonProperty(Number) days = 1;
}
