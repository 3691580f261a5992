// src/api.ts
import { deserialize, serialize } from 'classwire/core';
import { Order } from './order';

export async function getOrder(id: bigint) {
  const response = await fetch(`/orders/${id}`);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return deserialize(Order, await response.text());
}

export async function putOrder(order: Order) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`/orders/${order.id}`, { method: 'PUT', headers, body: serialize(order) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
}
