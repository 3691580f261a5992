import type { Class } from '../common/classes.js';
import { setOwn } from '../common/objects.js';
import { type Remedy, via } from '../errors/issue.js';
import { clipPath, formatPath } from '../errors/path.js';
import { isDigit } from '../text/characters.js';
import type { KeyOrder } from '../text/tree.js';
import { JsonNumber } from '../values/json-number.js';
import type { Codec } from './codec.js';
import { Context, type Failed, IDLE } from './context.js';
import type { IdWriter } from './features.js';
import type { WrittenIds } from './links/written-ids.js';

export class WriteContext extends Context {
  static readonly idle = new WriteContext(IDLE);

  /** Whether the tree holds something that `JSON.stringify` would get wrong. */
  isExact = false;
  keyOrder: KeyOrder | undefined = undefined;
  /** The classes whose instances go into the tree as they are. */
  keep: readonly Class[] | undefined = undefined;
  /** Present once a value has got an `$id`. */
  ids: IdWriter | undefined = undefined;

  identities: WrittenIds | undefined = undefined;

  keeps(value: unknown): boolean {
    return !!this.keep?.some((type) => value instanceof type);
  }

  /** Writes a value that stands in another, unless it is one to keep. */
  write(codec: Codec, value: unknown): unknown {
    return this.keeps(value) ? value : codec.write(value, this);
  }

  /** A number for the tree that keeps exactly these digits. */
  number(text: string): number | JsonNumber {
    const value = Number(text);
    return String(value) === text ? value : this.exactNumber(text);
  }

  exactNumber(text: string): JsonNumber {
    this.isExact = true;
    return JsonNumber.trusted(text);
  }

  /** Adds a property that must be written after those before it, even if JavaScript moves it to the front. */
  put(target: Record<string, unknown>, key: string, value: unknown): void {
    let order = this.keyOrder?.get(target) as string[] | undefined;
    if (!order && isDigit(key.charCodeAt(0))) order = this.order(target, Object.keys(target));
    order?.push(key);
    setOwn(target, key, value);
  }

  /** Notes the order in which to write the keys of an object. */
  order(target: object, keys: string[]): string[] {
    this.isExact = true;
    (this.keyOrder ??= new Map()).set(target, keys);
    return keys;
  }

  keysOf(target: object): readonly string[] {
    return this.keyOrder?.get(target) ?? Object.keys(target);
  }

  /** The level at which `value` is already being written, or -1. A link will end any cycle that passes an id. */
  levelOf(value: object): number {
    const { holders } = this;
    for (let level = this.depth - 1; level >= 0; level--) {
      if (holders[level] === value) return level;
      if (this.ids?.idOf(holders[level]) ?? this.identities?.has(holders[level])) break;
    }
    return -1;
  }

  cycle(
    level: number,
    remedy: Remedy = via('ignoreCycles', "Set references to 'preserve' or 'ignoreCycles'."),
  ): Failed {
    const start = formatPath(this.path.slice(0, level).filter((segment) => segment !== undefined));
    return this.fail('cycle', `this refers back to ${clipPath(start)}, which makes a cycle.`, remedy);
  }

  protected override checkpoint(): () => void {
    return this.ids?.checkpoint() ?? (() => (this.ids = undefined));
  }
}
