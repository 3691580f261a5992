/**
 * Marks a class so that `instanceof` also recognises instances made by another copy of the package.
 * Subclasses keep the ordinary test.
 */
export function brand(type: { prototype: object }, name: string): void {
  const mark = Symbol.for(`classwire.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && mark in value;
    },
  });
}
