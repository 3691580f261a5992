import { Exclude, Type } from 'class-transformer';
import { IsNotEmpty, Max, Min, ValidateNested } from 'class-validator';
import { DateOnly, Int64, JsonProperty, JsonRequired } from 'classwire';
import { OmitType, PartialType } from 'classwire/nestjs';

export class Line {
  @IsNotEmpty() sku!: string;
  @Min(1) quantity = 1;
}

// One class may use both libraries' decorators.
export class Order {
  @JsonRequired @JsonProperty(Int64) id!: bigint;
  @ValidateNested() @Type(() => Line) lines: Line[] = [];
  @JsonProperty('deliver_on', DateOnly) deliverOn?: DateOnly;
  @Exclude() margin = 0.2;
}

// It has no initial values, so it holds only what was sent.
export class OrderPatch extends PartialType(OmitType(Order, ['id'])) {}

export class OrderQuery {
  @JsonProperty('sku', [String]) skus?: string[];
  @Min(1) @Max(100) limit: number = 20;
}

export class OrderPage {
  @JsonProperty([Order]) items: Order[] = [];
  total = 0;
}
