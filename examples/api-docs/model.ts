import {
  DateOnly,
  DecimalString,
  Guid,
  JsonDerivedType,
  JsonIgnore,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  enumOf,
  integer,
} from 'classwire';

/** How an invoice is paid. */
@JsonPolymorphic({ discriminator: 'method' })
@JsonDerivedType(() => CardPayment, 'card')
@JsonDerivedType(() => BankTransfer, 'transfer')
export abstract class Payment {
  @JsonRequired @JsonProperty(DecimalString) amount = '0';
}

/** A payment by card. */
export class CardPayment extends Payment {
  @JsonProperty('last4') lastDigits = '';
}

/** A payment from a bank account. */
export class BankTransfer extends Payment {
  iban = '';
}

/** A request for payment. */
export class Invoice {
  @JsonRequired @JsonProperty(Guid) id = '';
  @JsonProperty({ type: DateOnly, aliases: ['due'] }) dueOn?: DateOnly;
  @JsonProperty(enumOf(['open', 'paid'])) status: 'open' | 'paid' = 'open';
  @JsonProperty(integer({ min: 0, max: 3 })) remindersSent = 0;
  @JsonProperty([Payment]) payments: Payment[] = [];
  @JsonIgnore isSelected = false;
}
