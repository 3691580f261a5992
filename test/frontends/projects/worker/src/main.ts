// src/main.ts
import { create, fromPlain, toPlain } from 'classwire/core';
import { Order } from './order';

const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
worker.onmessage = ({ data }) => (document.body.textContent = fromPlain(Order, data).label);

const order = create(Order, { id: 9007199254740992n, total: '19.90' });
worker.postMessage(toPlain(order, { exactNumbers: 'string' }));
