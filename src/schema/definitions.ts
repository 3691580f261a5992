import { A_STRING, checkValue } from '../common/check-options.js';
import { type Class, isClass, isThunk } from '../common/classes.js';
import { nameOf } from '../errors/wording.js';
import type { ClassModel } from '../model/class-model.js';
import { DESCRIPTOR, isDescriptor, resolveType } from '../model/type-ref.js';
import type { JsonSchema } from './json-schema.js';

export type Rename = (name: string, type: Class | undefined) => string;

/** A letter keeps its code, so that a name in another script is its own in every document. */
const standInFor = (character: string): string =>
  /[\p{L}\p{M}\p{N}]/u.test(character)
    ? `_u${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
    : '_';

/** The schemas that others point to, each under a name of its own. */
export class Definitions {
  readonly #pointers = new Map<unknown, string>();
  readonly #schemas = new Map<string, JsonSchema>();
  readonly #waiting: (() => unknown)[] = [];
  readonly #open = new Set<unknown>();
  #root: JsonSchema | undefined;

  /** The definition whose key is `rootKey` is the document itself. */
  constructor(
    readonly prefix: string,
    readonly rename: Rename,
    readonly rootKey?: unknown,
  ) {}

  /** It is built later, so that a cycle through a class gives no definition to the collections on its way. */
  named(key: unknown, name: string, type: Class | undefined, build: () => JsonSchema): JsonSchema {
    if (!this.#pointers.has(key)) {
      this.#reserve(key, name, type);
      this.#waiting.push(() => this.#define(key, build()));
    }
    return { $ref: this.#pointers.get(key) };
  }

  /** A schema that stands where it is used, unless it turns out to contain itself. */
  inline(key: unknown, build: () => JsonSchema): JsonSchema {
    if (this.#open.has(key) && !this.#pointers.has(key)) this.#reserve(key, 'Recursive', undefined);
    if (!this.#pointers.has(key)) {
      this.#open.add(key);
      const schema = build();
      this.#open.delete(key);
      if (!this.#pointers.has(key)) return schema;
      this.#define(key, schema);
    }
    return { $ref: this.#pointers.get(key) };
  }

  keyOf(pointer: string | undefined): unknown {
    return [...this.#pointers].find(([, other]) => other === pointer)?.[0];
  }

  finish(): { root: JsonSchema | undefined; schemas: Record<string, JsonSchema> } {
    for (const build of this.#waiting) build();
    return { root: this.#root, schemas: Object.fromEntries(this.#schemas) };
  }

  #reserve(key: unknown, proposed: string, type: Class | undefined): void {
    if (key === this.rootKey) return void this.#pointers.set(key, '#');
    const wanted = this.rename(proposed, type);
    checkValue('definitionName', 'its result', wanted, A_STRING);
    // OpenAPI allows no other characters, and these need no escaping in a pointer.
    const stem = wanted.replace(/[^\w.-]|^$/gu, standInFor);
    let name = stem;
    for (let count = 2; this.#schemas.has(name); count++) name = `${stem}${count}`;
    this.#schemas.set(name, {});
    this.#pointers.set(key, this.prefix + name);
  }

  #define(key: unknown, schema: JsonSchema): void {
    if (key === this.rootKey) this.#root = schema;
    else this.#schemas.set(this.#pointers.get(key)!.slice(this.prefix.length), schema);
  }
}

const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** The words for a type, or for the arguments of a builder. */
function wordsFor(part: unknown, seen: Set<unknown>): string {
  if (isClass(part)) return nameOf(part);
  if (Object(part) !== part || seen.has(part)) return '';
  seen.add(part);
  if (isThunk(part)) return wordsFor(resolveType('A type', part), seen);
  if (!isDescriptor(part))
    return Object.values(part as object)
      .map((item) => wordsFor(item, seen))
      .join('');
  const [kind, args] = (part as unknown as Record<symbol, [string, unknown[]]>)[DESCRIPTOR];
  // The other arguments of these are the user's functions, which are not to be called.
  const types = kind === 'converter' || kind === 'validated' ? args[0] : kind === 'enumOf' ? [] : args;
  return (kind === 'generic' ? '' : capitalised(kind)) + wordsFor(types, seen);
}

/** The class's name. A use of `generic` adds its types, as in `PageOfUser`, so that each use has a stable name. */
export function definitionNameOf({ declaration: { name, declared, overridden } }: ClassModel): string {
  const words = [...declared].flatMap(([id, { rules }]) =>
    overridden.includes(id) ? wordsFor(rules.type, new Set()) : [],
  );
  return words.length > 0 ? `${name}Of${words.join('And')}` : name;
}
