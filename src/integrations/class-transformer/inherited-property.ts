import { type Class, lineageOf } from '../../model/type-ref.js';

/** The accessor or method that a class's instances inherit under `key`, leaving out those of `Object`. */
export function inheritedProperty(type: Class, key: string): PropertyDescriptor | undefined {
  return lineageOf(type)
    .map(({ prototype }) => Object.getOwnPropertyDescriptor(prototype, key))
    .find((property) => property);
}
