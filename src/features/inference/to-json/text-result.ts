import { isDate } from '../../../common/objects.js';
import { type Field, invoke } from './call.js';
import { copyWith, hasNumber, isScalarField } from './shown.js';

/*
 * The one place where a `toJSON` runs on invented values. A `Money` that gives "20.00 EUR" has always been written by its
 * members, so that it reads back. Its own text cannot tell it from an age that shows by chance in "20 to 29", and each class
 * must keep one form for all its values.
 */

/** Whether the text of this very value has a field. A currency's code may stand as its symbol. */
function isInText(field: unknown, text: string): boolean {
  if (typeof field === 'number' || typeof field === 'bigint') return hasNumber(text, field);
  if (typeof field === 'string')
    return text.toUpperCase().includes(field.toUpperCase()) || (/^[A-Z]{3}$/i.test(field) && /\d/.test(text));
  return !isDate(field) || text.includes(String(field.toJSON()).slice(0, 10));
}

/** A value of a field's type that is easy to find again. Three letters pass for a currency's code. */
function markFor(field: unknown, index: number): unknown {
  if (typeof field === 'number' || typeof field === 'bigint')
    return (typeof field === 'number' ? Number : BigInt)(700_319 + index * 1000);
  if (isDate(field)) return new Date(Date.UTC(2071, 0, 1 + index));
  return typeof field === 'boolean' ? field : `Q${(370 + index).toString(36).toUpperCase()}`;
}

/** Whether a `toJSON` that gave a scalar or a list shows all these fields: both for this value, and for a copy with marks. */
export function showsAsText(value: object, json: unknown, wanted: readonly Field[]): boolean {
  const textOf = (result: unknown): string =>
    JSON.stringify(result, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part)) ?? '';
  try {
    const real = textOf(json);
    if (!wanted.every(([, field]) => isScalarField(field) && isInText(field, real))) return false;
    const textWith = (changes: readonly Field[]): string =>
      textOf(invoke(copyWith(Object.getPrototypeOf(value), [...Object.entries(value), ...changes])));
    const marks = wanted.map(([key, field], index): Field => [key, markFor(field, index)]);
    const marked = textWith(marks);
    return marks.every(([key, mark]) =>
      typeof mark === 'boolean'
        ? textWith([...marks, [key, !mark]]) !== marked
        : typeof mark === 'string'
          ? marked.toUpperCase().includes(mark)
          : isInText(mark, marked),
    );
  } catch {
    // It checks its values, or has state that a copy lacks.
    return false;
  }
}
