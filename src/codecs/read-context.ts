import { looksPlain } from '../common/objects.js';
import { type Remedy, via } from '../errors/issue.js';
import { JsonNumber } from '../values/json-number.js';
import type { Codec, Limits } from './codec.js';
import type { Step } from './container.js';
import { Context, IDLE } from './context.js';
import type { IdReader } from './features.js';
import type { ReadIds } from './links/read-ids.js';
import type { INSTANCES } from './objects/given-instances.js';

export type Build = (draft: Draft, context: ReadContext) => unknown;

/**
 * Stands in a tree for a JSON object whose keys were matched to a class while the text was scanned. None of the user's code
 * has run for it yet.
 */
export class Draft {
  declare readonly build: Build;
  /** By the plan's members, and then the tag. An absent one is undefined. */
  declare readonly values: readonly unknown[];

  // Declared fields would be set twice, and one of these is made for each object.
  constructor(build: Build, values: readonly unknown[]) {
    this.build = build;
    this.values = values;
  }
}

const NUMBER = JsonNumber.prototype;

/** Where a container puts its value the moment it exists, so that a `$ref` inside it can find it. */
export interface Slot {
  value?: object;
}

/** A part of the input that a run reads, with its type and its place. */
export type Root = readonly [codec: Codec, json: unknown, place?: Step];

export class ReadContext extends Context {
  static readonly idle = new ReadContext(IDLE);

  references: IdReader | undefined = undefined;
  identities: ReadIds | undefined = undefined;
  /** Where a link looks for an object that has not been read yet. */
  roots: readonly Root[] | undefined = undefined;
  /** Gives the tree, and the same text parsed with the digits and the order of keys that the tree may lack. */
  reparse: (() => readonly [tree: unknown, exact: unknown]) | undefined = undefined;

  /** Set where the input may hold instances. A program that reads only text then has none of that code in its bundle. */
  instances: typeof INSTANCES | undefined = undefined;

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

  /** Settles the links of a document that has been read. */
  finish(): void {
    this.references?.finish(this);
    this.identities?.finish(this);
  }

  override get blankRemedy(): Remedy {
    return via('emptyStringAsNull', 'To read it as null, set emptyStringAsNull and declare nullable(T).');
  }

  protected override remedyForText(): Remedy {
    return this.isFromText || this.depth > 0
      ? super.remedyForText()
      : via('deserialize', 'Use deserialize for JSON text.');
  }

  protected override checkpoint(): (() => void) | undefined {
    return this.references?.checkpoint();
  }
}
