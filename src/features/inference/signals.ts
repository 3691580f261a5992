import type { Remedy } from '../../errors/issue.js';

/** Stands for the type of an initial value that is a signal or a ref. */
export class Signal {}

/** A writable signal of Angular's, a signal of Preact's or a ref of Vue's. */
export function isSignal(value: unknown): boolean {
  if (typeof value === 'function') {
    return 'set' in value && Object.getOwnPropertySymbols(value).some(({ description }) => description === 'SIGNAL');
  }
  const { __v_isRef: isRef, brand } = Object(value) as Record<string, unknown>;
  return isRef === true || brand === Symbol.for('preact-signals');
}

export const SIGNAL_REMEDY = 'For a signal or a ref, declare @JsonProperty(signalOf(Type)); or else ignore the member.';

export const signalRemedy = (value: unknown): Remedy | undefined => (isSignal(value) ? SIGNAL_REMEDY : undefined);
