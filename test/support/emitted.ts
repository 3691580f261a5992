/** Records what `emitDecoratorMetadata` would for a member that has some other library's decorator. */
export function withEmittedType<T extends { prototype: object }>(owner: T, key: string, type: unknown): T {
  Reflect.defineMetadata('design:type', type, owner.prototype, key);
  return owner;
}
