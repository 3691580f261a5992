import { DESCRIPTOR } from './type-ref.js';

const OPEN = Symbol();
const CLOSE = Symbol();

/** A step in a key. Functions and instances are held weakly, so an entry goes when they do. */
class CacheNode<T> {
  value: T | undefined = undefined;
  #primitives?: Map<unknown, CacheNode<T>>;
  #objects?: WeakMap<object, CacheNode<T>>;

  /** The node for `part`. Arrays, plain objects and type descriptors count by what they hold. */
  next(part: unknown): CacheNode<T> {
    if (typeof part !== 'object' || part === null) return this.#step(part);
    const prototype: unknown = Object.getPrototypeOf(part);
    if (DESCRIPTOR in part) return this.#step(DESCRIPTOR).next(part[DESCRIPTOR]);
    if (!Array.isArray(part) && prototype !== Object.prototype) return this.#step(part);
    let node = this.#step(OPEN);
    if (Array.isArray(part)) for (const item of part) node = node.next(item);
    else for (const [key, item] of Object.entries(part)) node = node.#step(CLOSE).#step(key).next(item);
    return node.#step(OPEN).#step(CLOSE);
  }

  #step(part: unknown): CacheNode<T> {
    const isObject = typeof part === 'function' || (typeof part === 'object' && part !== null);
    const nodes = isObject ? (this.#objects ??= new WeakMap()) : (this.#primitives ??= new Map());
    let node = nodes.get(part as object) as CacheNode<T> | undefined;
    if (!node) nodes.set(part as object, (node = new CacheNode()));
    return node;
  }
}

/** A bounded cache in which two literals that say the same thing are one key. */
export class StructuralCache<T> {
  root = new CacheNode<T>();
  #size = 0;

  constructor(readonly capacity: number) {}

  get(key: unknown, create: () => T): T {
    const node = this.root.next(key);
    return node.value ?? this.fill(node, create);
  }

  fill(node: CacheNode<T>, create: () => T): T {
    if (++this.#size > this.capacity) [this.root, this.#size] = [new CacheNode(), 0];
    return (node.value = create());
  }
}
