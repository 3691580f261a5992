import { Exclude, Type } from 'class-transformer';
import { IsNotEmpty, Min, ValidateNested } from 'class-validator';
import { Int64, JsonProperty, JsonRequired } from 'classwire';

export class Line {
  @IsNotEmpty() sku!: string;
  @Min(1) quantity = 1;
}

// One class may use both libraries' decorators.
export class Order {
  @JsonRequired @JsonProperty(Int64) id!: bigint;
  @ValidateNested() @Type(() => Line) lines: Line[] = [];
  @Exclude() margin = 0.2;
}
