// src/worker.ts
import { fromPlain, toPlain } from 'classwire/core';
import { Order } from './order';

self.onmessage = ({ data }) => {
  const order = fromPlain(Order, data);
  order.id += 1n;
  self.postMessage(toPlain(order, { exactNumbers: 'string' }));
};
