import { DateOnly, DecimalString, Int64, JsonObject, JsonProperty } from 'classwire';

@JsonObject({ required: true })
export class Payment {
  @JsonProperty(Int64) id = 0n;
  @JsonProperty(DateOnly) paidOn = DateOnly.parse('2024-01-01');
  @JsonProperty(DecimalString) amount = '0.00';
  @JsonProperty(Boolean) refunded = false;
}
