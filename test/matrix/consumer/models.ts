import {
  DateOnly,
  DateTimeOffset,
  DecimalString,
  Int64,
  JsonConstructor,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonOnDeserialized,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  enumOf,
  mapOf,
} from 'classwire';

export { Author } from './author.js';
export { Book } from './book.js';
export { Account } from './mode.js';

@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Cat, 'cat')
export abstract class Animal {
  @JsonRequired name = '';
  @JsonProperty('born_on', DateOnly) bornOn?: DateOnly;
  @JsonProperty(() => [Animal]) friends: Animal[] = [];
  @JsonIgnore cache = new Map<string, number>();
}

export class Dog extends Animal {
  breed = '';
}

/** Some compilers give a subclass that has only member decorators no link to its base's metadata. */
export class Cat extends Animal {
  @JsonProperty('lives_left') lives = 9;
}

@JsonPolymorphic({ discriminator: 'method' })
export abstract class Payment {}

@JsonDerivedType('card')
export class Card extends Payment {
  last4 = '';
}

@JsonConstructor(['amount', DecimalString], 'currency')
export class Money {
  constructor(
    readonly amount: string,
    readonly currency: string,
  ) {}
}

export enum Status {
  Open,
  Shipped,
}

export class Order {
  @JsonProperty(Int64) id = 0n;
  @JsonProperty(enumOf(Status, { as: 'name' })) status: Status = Status.Open;
  placed = new Date(0);
  @JsonProperty(DateTimeOffset) promised?: DateTimeOffset;
  @JsonProperty(Payment) payment?: Payment;
  @JsonProperty(mapOf(Number, Money)) prices = new Map<number, Money>();
  signature = new Uint8Array();
  @JsonExtensionData rest: Record<string, unknown> = {};
  @JsonIgnore count = 0;

  @JsonOnDeserialized countPrices() {
    this.count = this.prices.size;
  }
}
