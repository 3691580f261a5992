import {
  DateOnly,
  DecimalString,
  Guid,
  JsonContract,
  JsonDerivedType,
  JsonIgnore,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  enumOf,
  integer,
  nullable,
  optional,
} from 'classwire';

/** How an invoice is paid. */
@JsonContract()
@JsonPolymorphic({ discriminator: 'method' })
@JsonDerivedType(() => CardPayment, 'card')
@JsonDerivedType(() => BankTransfer, 'transfer')
export abstract class Payment {
  @JsonRequired @JsonProperty(DecimalString) amount = '0';
}

/** A payment by card. */
export class CardPayment extends Payment {
  @JsonProperty('last4', String) lastDigits = '';
}

/** A payment from a bank account. */
export class BankTransfer extends Payment {
  @JsonProperty(String) iban = '';
}

/** A request for payment. */
@JsonContract()
export class Invoice {
  @JsonRequired @JsonProperty(Guid) id = '';
  @JsonProperty({ type: optional(nullable(DateOnly)), aliases: ['due'] }) dueOn?: DateOnly | null;
  @JsonProperty(enumOf(['open', 'paid'])) status: 'open' | 'paid' = 'open';
  @JsonProperty(integer({ min: 0, max: 3 })) remindersSent = 0;
  @JsonProperty([Payment]) payments: Payment[] = [];
  @JsonIgnore isSelected = false;
}
