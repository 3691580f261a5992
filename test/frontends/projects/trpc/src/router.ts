// src/router.ts
import { initTRPC } from '@trpc/server';
import { toPlain } from 'classwire/core';
import { toStandardSchema } from 'classwire/schema';
import { Order } from './order';

const t = initTRPC.create();

export const router = t.router({
  save: t.procedure.input(toStandardSchema(Order)).mutation(({ input }) => {
    return toPlain(input, { exactNumbers: 'string' }); // input is an Order
  }),
});
