import type { TypeRef } from '../../index.js';

const inputs = new WeakMap<object, unknown>();

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What a pipe of ours read a value from. A global pipe runs before a parameter's own, which must start from that. */
export const inputOf = (value: unknown): unknown => (isObject(value) && inputs.get(value)) || value;

export function readFrom<T>(input: unknown, result: T): T {
  if (isObject(result)) inputs.set(result, input);
  return result;
}

/** The type that a pipe was given, for the Swagger document. */
export const typesOfPipes = new WeakMap<object, TypeRef>();
