import {
  DateOnly,
  DateTimeOffset,
  DecimalString,
  Int32,
  Int64,
  JsonDerivedType,
  JsonIgnore,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
} from 'classwire';

export class Customer {
  @JsonRequired @JsonProperty('full_name') name = '';
  @JsonProperty({ aliases: ['zip'] }) postcode = '';
  // With Order.customer, this makes a cycle.
  @JsonProperty(() => [Order]) orders: Order[] = [];
  @JsonIgnore sessionToken = 'never written';
}

export class Line {
  @JsonRequired sku = '';
  @JsonProperty('qty', Int32) quantity = 1;
  @JsonRequired @JsonProperty(DecimalString) unitPrice = '0';
}

@JsonPolymorphic({ discriminator: 'method' })
@JsonDerivedType(() => CardPayment, 'card')
@JsonDerivedType(() => BankTransfer, 'transfer')
export abstract class Payment {
  @JsonRequired @JsonProperty(DecimalString) amount = '0';

  abstract describe(): string;
}

export class CardPayment extends Payment {
  lastDigits = '';

  describe(): string {
    return `${this.amount} by the card ending in ${this.lastDigits}`;
  }
}

export class BankTransfer extends Payment {
  @JsonRequired @JsonProperty(DateOnly) dueOn!: DateOnly;

  describe(): string {
    return `${this.amount} by transfer, due on ${this.dueOn}`;
  }
}

export class Order {
  @JsonRequired @JsonProperty('order_no', Int64) id = 0n;
  @JsonRequired @JsonProperty(DateTimeOffset) placedAt!: DateTimeOffset;
  @JsonProperty(DateOnly) deliverOn?: DateOnly;
  @JsonRequired @JsonProperty(Customer) customer!: Customer;
  @JsonProperty([Line]) lines: Line[] = [];
  @JsonProperty([Payment]) payments: Payment[] = [];
}
