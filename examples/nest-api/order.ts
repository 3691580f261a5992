import { IsNotEmpty, Max, Min, ValidateNested } from 'class-validator';
import { DateOnly, Int32, Int64, JsonContract, JsonIgnore, JsonProperty, optional } from 'classwire';
import { OmitType, PartialType } from 'classwire/nestjs';

@JsonContract()
export class Line {
  @JsonProperty(String) @IsNotEmpty() sku!: string;
  @JsonProperty(Int32) @Min(1) quantity = 1;
}

@JsonContract()
export class Order {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty([Line]) @ValidateNested() lines: Line[] = [];
  @JsonProperty('deliver_on', optional(DateOnly)) deliverOn?: DateOnly;
  @JsonIgnore margin = 0.2;
}

// It has no initial values, so it holds only what was sent.
export class OrderPatch extends PartialType(OmitType(Order, ['id'])) {}

@JsonContract()
export class OrderQuery {
  @JsonProperty('sku', optional([String])) skus?: string[];
  @JsonProperty(Int32) @Min(1) @Max(100) limit = 20;
}

@JsonContract()
export class OrderPage {
  @JsonProperty([Order]) items!: Order[];
  @JsonProperty(Int32) total!: number;
}
