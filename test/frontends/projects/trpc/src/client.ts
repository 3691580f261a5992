// src/client.ts
import { createTRPCClient, httpBatchLink } from '@trpc/client';
import { fromPlain, toPlain } from 'classwire/core';
import { Order } from './order';
import type { router } from './router';

const trpc = createTRPCClient<typeof router>({ links: [httpBatchLink({ url: '/trpc' })] });

export async function save(order: Order) {
  return fromPlain(Order, await trpc.save.mutate(toPlain(order, { exactNumbers: 'string' })));
}
