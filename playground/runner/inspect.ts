// Shows a value much as Node's console does, and also marks each object that is in it twice.
import { clip } from './clip.js';

const MOST_ENTRIES = 100;
const MOST_OBJECTS = 2000;
const MOST_LEVELS = 30;
const LONGEST_STRING = 1000;
/** The widest that a block may be on one line, with its margin but not its key. */
const LINE_WIDTH = 60;

/** Text is made last, since only then is it known which objects are shared. */
type Printer = (margin: string) => string;

const fixed =
  (text: string): Printer =>
  () =>
    text;

function quote(text: string): string {
  const escaped = JSON.stringify(clip(text, LONGEST_STRING)).slice(1, -1);
  return `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

function primitiveText(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function ${value.name}]`;
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The text of a `Date`, a `URL` or another object whose state is not in its keys. */
function ownText(value: object): string | undefined {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  const hasText = typeof value.toString === 'function' && value.toString !== Object.prototype.toString;
  return hasText && Object.keys(value).length === 0 ? String(value) : undefined;
}

function block(open: string, entries: readonly Printer[], close: string): Printer {
  if (entries.length === 0) return fixed(open + close);
  return (margin) => {
    const inner = `${margin}  `;
    const texts = entries.map((entry) => entry(inner));
    const line = `${open} ${texts.join(', ')} ${close}`;
    if (margin.length + line.length <= LINE_WIDTH && !line.includes('\n')) return line;
    return `${open}\n${inner}${texts.join(`,\n${inner}`)}\n${margin}${close}`;
  };
}

function firstOf<T>(items: Iterable<T>, count: number, printerFor: (item: T) => Printer): Printer[] {
  const printers: Printer[] = [];
  for (const item of items) {
    if (printers.length === MOST_ENTRIES)
      return [...printers, fixed(`… ${(count - MOST_ENTRIES).toLocaleString('en')} more`)];
    printers.push(printerFor(item));
  }
  return printers;
}

const pair =
  (key: Printer, sign: string, value: Printer): Printer =>
  (margin) =>
    key(margin) + sign + value(margin);

class Inspection {
  readonly #seen = new Set<object>();
  readonly #numbers = new Map<object, number>();

  printerFor(value: unknown, level: number): Printer {
    if (typeof value !== 'object' || value === null) return fixed(primitiveText(value));
    if (this.#seen.has(value)) {
      if (!this.#numbers.has(value)) this.#numbers.set(value, this.#numbers.size + 1);
      return fixed(`<same as #${this.#numbers.get(value)}>`);
    }
    if (level > MOST_LEVELS || this.#seen.size >= MOST_OBJECTS) return fixed('…');
    this.#seen.add(value);
    const body = this.#body(value, (child) => this.printerFor(child, level + 1));
    return (margin) => (this.#numbers.has(value) ? `#${this.#numbers.get(value)} ` : '') + body(margin);
  }

  #body(value: object, printerFor: (child: unknown) => Printer): Printer {
    const name = String(Object.getPrototypeOf(value)?.constructor?.name ?? 'Object');
    const prefix = name === 'Object' || name === 'Array' ? '' : `${name} `;
    if (Array.isArray(value) || value instanceof Uint8Array) {
      return block(`${prefix}[`, firstOf<unknown>(value, value.length, printerFor), ']');
    }
    if (value instanceof Set) return block(`${prefix}{`, firstOf(value, value.size, printerFor), '}');
    if (value instanceof Map) {
      const entries = firstOf(value, value.size, ([key, item]) => pair(printerFor(key), ' => ', printerFor(item)));
      return block(`${prefix}{`, entries, '}');
    }
    const text = ownText(value);
    if (text !== undefined) return fixed(`${name}(${quote(text)})`);
    const keys = Object.keys(value);
    const entries = firstOf(keys, keys.length, (key) => {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      const label = /^[A-Za-z_$][\w$]{0,99}$/.test(key) ? key : quote(key);
      return pair(fixed(label), ': ', property.get ? fixed('[Getter]') : printerFor(property.value));
    });
    return block(`${prefix}{`, entries, '}');
  }
}

export const inspect = (value: unknown): string => new Inspection().printerFor(value, 0)('');
