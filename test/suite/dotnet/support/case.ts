import type { serialize } from 'classwire';

export type Options = NonNullable<Parameters<typeof serialize>[1]>;

/** Our half of a case. The C# half, of the same name, is in test/dotnet/peer/Topics. */
export interface Case {
  type: any;
  options?: Options;
  /** What we write, and what .NET's text must read as. */
  value?: () => unknown;
  /** What .NET's text reads as, where that is not `value`. */
  readsAs?: () => unknown;
  /** The issue, as `code path`, that .NET's text is refused with. */
  refused?: string;
  /** The issue, as `code path`, that writing `value` is refused with. */
  unwritable?: string;
  /** Our text must be .NET's, character for character. */
  exact?: true;
  /** Our text, where it is not .NET's wire. */
  writes?: string;
  /** What .NET makes of `writes`, where that is not what it makes of its own text. */
  verdict?: 'confirmed' | 'different' | 'refused';
  /** The row in the table of differences in docs/dotnet.md. */
  difference?: string;
}

export type Cases = Record<string, Case>;

export function make<T extends object>(Class: new () => T, members: Partial<T> = {}) {
  return Object.assign(new Class(), members);
}

export function twice<T>(value: T) {
  return [value, value];
}

export function range(length: number, first = 0) {
  return Array.from({ length }, (_, i) => first + i);
}
