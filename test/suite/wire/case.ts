import type { JsonOptions, TypeRef } from 'classwire';

export interface Case {
  readonly type: TypeRef;
  readonly value: unknown;
  readonly options?: JsonOptions;
  /** What the text reads back as, where writing leaves something out on purpose. */
  readonly readsAs?: unknown;
}

/** By the name of the fixture. */
export type Cases = Record<string, Case>;

export const make = <T extends object>(type: new () => T, members: Partial<T> = {}): T =>
  Object.assign(new type(), members);
