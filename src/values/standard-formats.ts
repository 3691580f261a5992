import type { TextForm } from './text-form.js';

type Formats = Readonly<Partial<Record<string, string>>>;

const DAY = { d: 'MM/dd/yyyy', D: 'dddd, dd MMMM yyyy', M: 'MMMM dd', Y: 'yyyy MMMM' };
const TIME = { t: 'HH:mm', T: 'HH:mm:ss' };

const OF_A_DAY: Formats = { ...DAY, O: 'yyyy-MM-dd', R: 'ddd, dd MMM yyyy' };
const OF_A_TIME: Formats = { ...TIME, O: 'HH:mm:ss.fffffff', R: 'HH:mm:ss' };
const OF_BOTH: Formats = {
  ...DAY,
  ...TIME,
  f: 'dddd, dd MMMM yyyy HH:mm',
  F: 'dddd, dd MMMM yyyy HH:mm:ss',
  g: 'MM/dd/yyyy HH:mm',
  G: 'MM/dd/yyyy HH:mm:ss',
  O: 'yyyy-MM-ddTHH:mm:ss.fffffffK',
  R: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
  s: 'yyyy-MM-ddTHH:mm:ss',
  u: 'yyyy-MM-dd HH:mm:ss\\Z',
  U: 'dddd, dd MMMM yyyy HH:mm:ss',
};

export interface StandardFormat {
  readonly pattern: string;
  /** Whether it shows the instant in UTC, whatever the value's offset. */
  readonly isUniversal: boolean;
}

/** What one of .NET's formats of a single letter means in the invariant culture. */
export function standardFormat(text: string, form: TextForm['format']): StandardFormat | undefined {
  const formats = form === 'date' ? OF_A_DAY : form === 'time' ? OF_A_TIME : OF_BOTH;
  const letter = /^[mory]$/.test(text) ? text.toUpperCase() : text;
  const pattern = letter.length === 1 ? formats[letter] : undefined;
  return pattern ? { pattern, isUniversal: formats === OF_BOTH && 'RuU'.includes(letter) } : undefined;
}
