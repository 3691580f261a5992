import {
  DateOnly,
  DateTimeOffset,
  DecimalString,
  Int32,
  Int64,
  JsonContract,
  JsonDerivedType,
  JsonIgnore,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  optional,
} from 'classwire';

@JsonContract()
export class Customer {
  @JsonProperty('full_name', String) name!: string;
  @JsonProperty({ type: String, aliases: ['zip'] }) postcode = '';
  // With Order.customer, this makes a cycle.
  @JsonProperty(() => [Order]) orders: Order[] = [];
  @JsonIgnore sessionToken = 'never written';
}

@JsonContract()
export class Line {
  @JsonProperty(String) sku!: string;
  @JsonProperty('qty', Int32) quantity = 1;
  @JsonProperty(DecimalString) unitPrice!: string;
}

@JsonContract()
@JsonPolymorphic({ discriminator: 'method' })
@JsonDerivedType(() => CardPayment, 'card')
@JsonDerivedType(() => BankTransfer, 'transfer')
export abstract class Payment {
  // A new payment starts at nothing, but the JSON must say how much it is.
  @JsonRequired @JsonProperty(DecimalString) amount = '0';

  abstract describe(): string;
}

// The subclasses of a contract are contracts too.
export class CardPayment extends Payment {
  @JsonProperty(String) lastDigits = '';

  describe(): string {
    return `${this.amount} by the card ending in ${this.lastDigits}`;
  }
}

export class BankTransfer extends Payment {
  @JsonProperty(DateOnly) dueOn!: DateOnly;

  describe(): string {
    return `${this.amount} by transfer, due on ${this.dueOn}`;
  }
}

@JsonContract()
export class Order {
  @JsonProperty('order_no', Int64) id!: bigint;
  @JsonProperty(DateTimeOffset) placedAt!: DateTimeOffset;
  @JsonProperty(optional(DateOnly)) deliverOn?: DateOnly;
  @JsonProperty(Customer) customer!: Customer;
  @JsonProperty([Line]) lines: Line[] = [];
  @JsonProperty([Payment]) payments: Payment[] = [];
}
