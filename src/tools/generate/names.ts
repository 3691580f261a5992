export const LONGEST = 96;

/** Only the basic plane, since a compiler may know an older Unicode than this runtime. */
const NOT_IN_A_NAME = /(?:[^\p{L}\p{Nd}\p{Mn}\p{Mc}]|\P{ID_Continue}|\p{DI}|[\u{10000}-\u{10ffff}])+/u;

function wordsIn(text: string): string[] {
  if (text.length <= LONGEST && /^[a-z\d]+(?:_[a-z\d]+)*$/i.test(text)) return text.split('_');
  return text
    .slice(0, 4 * LONGEST)
    .replace(/^\+(?=\d)|\+$/g, ' plus ')
    .replace(/^-(?=\d)/, 'minus ')
    .split(NOT_IN_A_NAME)
    .filter((word) => word !== '');
}

const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);
const startsWell = (name: string): string => (/^\p{ID_Start}/u.test(name) ? name : `_${name}`);

/** `SOME_NAME` is shouted, but the capitals of `APIGroup` and of `URL` are meant. */
const calmed = (words: string[]): string[] =>
  words.length > 1 && !/\p{Ll}/u.test(words.join('')) ? words.map((word) => word.toLowerCase()) : words;

/** A part of a name, which may be empty or start with a digit. */
export const pascal = (text: string): string => calmed(wordsIn(text)).map(capital).join('');

export const typeName = (text: string): string => startsWell(pascal(text).slice(0, LONGEST) || 'Model');

export function memberName(text: string): string {
  const [first = 'value', ...rest] = calmed(wordsIn(text));
  const start = first.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}{2})|^\p{Lu}+/u, (capitals) => capitals.toLowerCase());
  const name = startsWell((start + rest.map(capital).join('')).slice(0, LONGEST));
  return name in Object.prototype || name === 'toJSON' ? `${name}_` : name;
}

/** Hands out each name once. */
export class Scope {
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  take(wanted: string): string {
    let name = wanted;
    let count = this.#counts.get(wanted) ?? 1;
    while (this.#taken.has(name)) name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${++count}`;
    if (count > 1) this.#counts.set(wanted, count);
    this.#taken.add(name);
    return name;
  }

  /** A text that is a good name as it stands keeps it, whatever comes before it. */
  takeAll(texts: readonly string[], nameFor: (text: string) => string): string[] {
    const wanted = texts.map(nameFor);
    const exact = wanted.map((name, index) => (name === texts[index] ? this.take(name) : undefined));
    return exact.map((name, index) => name ?? this.take(wanted[index]));
  }
}

/** What the module may import or declare, and the globals that it, a compiler's helpers or its reader rely on. */
const RESERVED = new Set(
  `DateOnly DateTime DecimalString Double Int32 Int64 JsonDerivedType JsonElement JsonExtensionData JsonNumber JsonObject
  JsonPolymorphic JsonProperty JsonRequired JsonType JsonValue Ref TimeOnly TimeSpan Array ArrayBuffer BigInt Boolean Date
  Error Function Infinity JSON Map Math NaN Number Object Promise Proxy Record ReferenceError Reflect RegExp Set String
  Symbol TypeError Uint8Array WeakMap WeakSet`.split(/\s+/),
);

/** Lower case is left to the module's helpers, and to the words of the language. */
export const isExportName = (name: string): boolean =>
  /^(?!\p{Ll})[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) && !RESERVED.has(name) && !name.startsWith('__');

export function exportName(text: string): string {
  const name = typeName(text);
  return RESERVED.has(name) ? `${name}Model` : name;
}
