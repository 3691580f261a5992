import { JsonNumber } from '../values/json-number.js';
import { Context } from './context.js';
import { type JsonObject, looksPlain } from './json-kinds.js';
import type { Limits } from './settings.js';
import type { WriteContext } from './write-context.js';

export type { JsonObject };

const NUMBER = JsonNumber.prototype;

/** Where a container puts its value the moment it exists, so that a `$ref` inside it can find it. */
export interface Slot {
  value?: object;
}

/** A codec whose values have an identity. */
export interface Referable {
  readonly expected: string;
  /** Reads a container that is known not to be a `$ref`. It fills the slot's value if there already is one. */
  bind(json: object, context: ReadContext, slot?: Slot): unknown;
  write(value: unknown, context: WriteContext): unknown;
  /** Whether a value that `source` read may also stand here. Unless `isWhole`, it is still being read. */
  accepts(value: object, source: Referable, context: ReadContext, isWhole: boolean): boolean;
  /** An empty value for `bind` to fill later, where one can be made. */
  shell?(json: JsonObject, context: ReadContext): object | undefined;
}

/** For an untyped copy in extension data, the typed value that the model read under the same id. */
export const twins = new WeakMap<object, { value: object; codec: Referable }>();

export interface References {
  read(json: JsonObject, codec: Referable, context: ReadContext): unknown;
  /** The value read under `id` so far. */
  valueFor(id: string): object | undefined;
  /** The JSON that carries `id`, wherever it stands. */
  definitionOf(id: string): JsonObject | undefined;
  /** Gives `json`'s id to a value that already exists. */
  adopt(json: JsonObject, value: object, codec: Referable): void;
  checkpoint(): () => void;
  finish(context: ReadContext): void;
  /** The untyped copies that extension data made, by id. */
  readonly copies: Map<string, object>;
}

export class ReadContext extends Context {
  references: References | undefined = undefined;

  constructor(
    limits: Limits,
    override readonly isFromText: boolean = false,
  ) {
    super(limits);
  }

  /**
   * Whether a container is certainly a JSON object. For parsed text it reads no property, which is slow where objects come
   * in many shapes.
   */
  isObject(json: object): boolean {
    if (!this.isFromText) return looksPlain(json);
    return !Array.isArray(json) && !Object.prototype.isPrototypeOf.call(NUMBER, json);
  }

  protected override remedyForText(): string {
    return this.isFromText || this.depth > 0 ? super.remedyForText() : ' Use deserialize for JSON text.';
  }

  protected override checkpoint(): (() => void) | undefined {
    return this.references?.checkpoint();
  }
}
