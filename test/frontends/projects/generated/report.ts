import { DateOnly, create, deserialize, serialize } from 'classwire/core';
import { Dog, Order } from './api.ts';

export function report(): string {
  const made = create(Order, {
    orderId: BigInt('9007199254740993'),
    lines: [{ dueOn: new DateOnly(2024, 3, 10) }],
    pet: create(Dog, { tricks: 2 }),
    payment: { method: 'card', last4: '4242' },
  });
  const { orderId, lines, pet, payment } = deserialize(Order, serialize(made));
  const last4 = payment.method === 'card' ? payment.last4 : 'no card';
  return [orderId, lines?.[0].dueOn, pet instanceof Dog && pet.tricks, last4].join(' ');
}
