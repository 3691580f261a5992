// src/index.ts
import { tryDeserialize } from 'classwire/core';
import { Order } from './order';

export default {
  async fetch(request: Request) {
    const result = tryDeserialize(Order, await request.text());
    return result.ok ? Response.json(result.value) : Response.json(result.error.issues, { status: 400 });
  },
};
