import { DateOnly, create } from 'classwire/core';
import { expectTypeOf } from 'vitest';
import { Card, ListOrdersResponse, Order, Transfer } from '../../examples/openapi-client/api.js';

// What `classwire generate --core` wrote for the example.
const order = create(Order, {
  total: '5.00',
  deliverOn: new DateOnly(2024, 3, 10),
  status: 'a new one',
  payment: { method: 'card', last4: '4242' },
});
expectTypeOf(order).toEqualTypeOf<Order>();
create(Order, { payment: create(Transfer, { iban: 'DE02' }) });
create(ListOrdersResponse, [{ payment: { method: 'transfer', iban: 'DE02' } }]);

// @ts-expect-error -- a decimal is a string
create(Order, { total: 5 });
// @ts-expect-error -- the wire name is no key
create(Order, { deliver_on: new DateOnly(2024, 3, 10) });
// @ts-expect-error -- a wrong value in a branch
create(Order, { payment: { method: 'card', last4: 4242 } });
// @ts-expect-error -- a member of the other branch
create(Order, { payment: { method: 'card', iban: 'DE02' } });
// @ts-expect-error -- an unlisted tag is read, but not made
create(Order, { payment: { method: 'coin' } });
// @ts-expect-error -- inside a list
create(ListOrdersResponse, [{ payment: { method: 'transfer', iban: 2 } }]);

const { payment } = order;
if (payment.method === 'card') expectTypeOf(payment).toEqualTypeOf<Card>();
else if (payment instanceof Transfer) expectTypeOf(payment.iban).toBeString();
else expectTypeOf(payment.method).toExtend<string>();

// @ts-expect-error -- it may have a tag that the document does not list
export const listed: Card | Transfer = payment;

export class Mine extends Order {
  note = '';
}
