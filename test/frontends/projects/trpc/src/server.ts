import { initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { DateOnly, create } from 'classwire/core';
import { Order } from './order';
import { router as recipe } from './router';

const t = initTRPC.create();
const bare = t.procedure.query(() => create(Order, { id: 7n, total: '1.5', dueOn: new DateOnly(2024, 3, 10) }));
const router = t.mergeRouters(recipe, t.router({ bare }));

export const handle = (req: Request) => fetchRequestHandler({ endpoint: '/trpc', req, router });
