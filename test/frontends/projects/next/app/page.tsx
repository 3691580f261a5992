// app/page.tsx
import { create, toPlain } from 'classwire/core';
import { Order } from './order';
import { OrderForm } from './order-form';

export default function Page() {
  const order = create(Order, { id: BigInt('9007199254740993'), total: '19.90' });
  return <OrderForm plain={toPlain(order, { exactNumbers: 'string' })} />;
}
