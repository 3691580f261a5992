import { brand } from '../errors/brand.js';

/**
 * The key of a value class's `TextForm`. With it the engine reads and writes the class through `tryParse` and
 * `toString` without importing it, so bundlers can drop the unused ones.
 */
export const TEXT_FORM: unique symbol = Symbol.for('classwire.text');

export interface TextForm {
  /** The class's name, which a minifier leaves alone. */
  readonly name: string;
  readonly format: 'date' | 'time' | 'date-time' | 'date-time-optional-zone' | 'timespan';
  /** Valid text, for messages. */
  readonly example: string;
}

/** Brands a value class and attaches its text form. */
export function defineTextForm(type: { prototype: object }, form: TextForm): void {
  brand(type, form.name);
  Object.defineProperty(type, TEXT_FORM, { value: Object.freeze(form) });
}
