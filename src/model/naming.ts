/**
 * How a member's name becomes its name on the wire. Words are split exactly as .NET's `JsonNamingPolicy` splits them,
 * so `URLValue` becomes `urlValue` or `url_value`. `'PascalCase'` upper-cases the first character and leaves the rest.
 * A function is given the declared name and returns the wire name.
 *
 * @example
 * ```ts
 * class Order {
 *   unitPrice = 5;
 * }
 * const naming: NamingPolicy = 'snake_case';
 * console.log(serialize(new Order(), { naming })); // {"unit_price":5}
 * ```
 *
 * @group Options
 */
export type NamingPolicy =
  'camelCase' | 'PascalCase' | 'snake_case' | 'SNAKE_CASE' | 'kebab-case' | 'KEBAB-CASE' | ((name: string) => string);

export const NAMING_POLICIES = [
  'camelCase',
  'PascalCase',
  'snake_case',
  'SNAKE_CASE',
  'kebab-case',
  'KEBAB-CASE',
] as const satisfies readonly NamingPolicy[];

const UPPER = /\p{Lu}/u;
const LOWER = /\p{Ll}/u;
const DIGIT = /\p{Nd}/u;
const SPACE = /\p{Zs}/u;
const NOT_ASCII = /[^\0-\x7f]/;

// .NET maps case one character to one, with no regard to its neighbours, and leaves the Turkish İ and ı alone.

function lower(character: string): string {
  return character === 'İ' ? character : character.toLowerCase();
}

function upper(character: string): string {
  const mapped = character.toUpperCase();
  if (mapped.length === character.length) return character === 'ı' ? character : mapped;
  // Of the letters that JavaScript expands, only Greek ones with an iota subscript also have a single capital.
  const code = character.charCodeAt(0);
  if (code >= 0x1f80 && code < 0x1fb0) return String.fromCharCode(code | 8);
  return 'ᾳῃῳ'.includes(character) ? String.fromCharCode(code + 9) : character;
}

// Names are walked by UTF-16 code unit, as in .NET, so a letter outside the Basic Multilingual Plane has no case.

function toCamelCase(name: string): string {
  let head = '';
  for (let at = 0; UPPER.test(name.charAt(at)); at++) {
    const next = name.charAt(at + 1);
    // The last capital of a run starts the next word.
    if (at > 0 && next && next !== ' ' && !UPPER.test(next)) break;
    head += lower(name[at]);
  }
  return head + name.slice(head.length);
}

function separate(name: string, separator: string, capitals: boolean): string {
  let result = '';
  let previous: 'upper' | 'lower' | 'space' | undefined;
  for (let at = 0; at < name.length; at++) {
    const character = name[at];
    if (UPPER.test(character)) {
      if (previous === 'upper' ? LOWER.test(name.charAt(at + 1)) : previous) result += separator;
      result += capitals ? character : lower(character);
      previous = 'upper';
    } else if (LOWER.test(character) || DIGIT.test(character)) {
      if (previous === 'space') result += separator;
      result += capitals ? upper(character) : character;
      previous = 'lower';
    } else if (SPACE.test(character)) {
      previous &&= 'space';
    } else {
      result += character;
      previous = undefined;
    }
  }
  return result;
}

export function applyNaming(policy: NamingPolicy | undefined, name: string): string {
  switch (policy) {
    case undefined:
      return name;
    case 'camelCase':
      return toCamelCase(name);
    case 'PascalCase':
      return upper(name.charAt(0)) + name.slice(1);
    case 'snake_case':
    case 'SNAKE_CASE':
      return separate(name, '_', policy === 'SNAKE_CASE');
    case 'kebab-case':
    case 'KEBAB-CASE':
      return separate(name, '-', policy === 'KEBAB-CASE');
    default:
      return policy(name);
  }
}

/** A key that two names share exactly when .NET's `OrdinalIgnoreCase` finds them equal. */
export function foldCase(name: string): string {
  if (!NOT_ASCII.test(name)) return name.toUpperCase();
  let key = '';
  // The comparison never matches an ASCII letter with another kind, though the long s upper-cases to S.
  for (const character of name) key += character === 'ſ' ? character : upper(character);
  return key;
}
