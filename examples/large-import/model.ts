import { DateOnly, DecimalString, Int64, JsonContract, JsonProperty } from 'classwire';

@JsonContract()
export class Payment {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty(DateOnly) paidOn!: DateOnly;
  @JsonProperty(DecimalString) amount!: string;
  @JsonProperty(Boolean) refunded!: boolean;
}
