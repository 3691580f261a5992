// app/actions.ts
'use server';
import { tryFromForm } from 'classwire/core';
import { Order } from './order';

export async function save(_previous: string, form: FormData) {
  const result = tryFromForm(Order, form);
  if (!result.ok) return result.error.message;
  return `Saved ${result.value.label}, due ${result.value.dueOn ?? 'at once'}`;
}
