// app/order-form.tsx
'use client';
import { type JsonValue, fromPlain } from 'classwire/core';
import { useActionState } from 'react';
import { save } from './actions';
import { Order } from './order';

export function OrderForm({ plain }: { plain: JsonValue }) {
  const order = fromPlain(Order, plain);
  const [message, action] = useActionState(save, '');
  return (
    <form action={action}>
      <h1>{order.label}</h1>
      <input type="hidden" name="id" value={String(order.id)} />
      <input name="total" defaultValue={order.total} />
      <input type="date" name="due_on" />
      <button>Save</button>
      <output>{message}</output>
    </form>
  );
}
