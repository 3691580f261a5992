import { GenerateError, type Place } from '../error.js';
import { MAX_BYTES } from '../limits.js';
import type { Alias, ClassType, Declaration, NameList, Value } from '../types/model.js';
import { type Code, call, literalOf } from './code.js';
import type { Helper } from './helpers.js';

export const PURE = '/* @__PURE__ */';

export interface Target {
  /** The document. */
  readonly place: Place;
  readonly isServer: boolean;
  readonly isCore: boolean;
}

/** What a module has declared so far, and what it has used. */
export class Context {
  readonly declared = new Set<Declaration>();
  readonly imports = new Set<string>();
  readonly helpers = new Set<Helper>();
  /** The constants that hold long lists of property names. */
  readonly nameLists = new Map<NameList, string>();
  readonly isServer: boolean;
  readonly isCore: boolean;
  readonly #place: Place;
  #length = 0;

  constructor({ place, isServer, isCore }: Target) {
    this.#place = place;
    this.isServer = isServer;
    this.isCore = isCore;
  }

  use(name: string): string {
    this.imports.add(name);
    return name;
  }

  call(name: string, ...items: Code[]): Code {
    return call(this.use(name), ...items);
  }

  /** A contract's bigint is a call, since Next.js starts with a target that has no literal for one. */
  literal(value: Value): string {
    return this.isCore && typeof value === 'bigint' ? `${PURE} BigInt('${value}')` : literalOf(value);
  }

  /** The variable that holds a type. No name that is made from the document has a `$`. */
  valueOf(type: ClassType | Alias): string {
    return this.isCore && type.kind === 'class' ? `${type.name}$` : type.name;
  }

  /** Adds a text to the module's length, since a small document may have one long text copied into many places. */
  counted(text: string): string {
    if ((this.#length += text.length) <= MAX_BYTES) return text;
    throw new GenerateError(
      this.#place,
      `the module would be larger than ${MAX_BYTES / 2 ** 20} MiB. Choose some schemas with --only.`,
    );
  }
}
