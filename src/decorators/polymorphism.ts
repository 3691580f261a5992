import { checkOptions, checkValue } from '../model/check-options.js';
import { A_TAG, POLYMORPHIC_CHECKS } from '../model/check-rules.js';
import { registerSubclass } from '../model/metadata.js';
import type { PolymorphicOptions, Tag } from '../model/rules.js';
import { type Class, checkType } from '../model/type-ref.js';
import { bareOrCalled, classSite, isClassCall, isMemberCall, recordOnClass } from './protocol.js';
import type { JsonClassDecorator } from './signatures.js';

/**
 * On a base class: registers a subclass under a tag. Only registered tags ever choose a class. Registering the base
 * itself with no tag lets an untagged object be read as the base.
 *
 * @example
 * ```ts
 * @JsonDerivedType(() => Dog, 'dog')
 * abstract class Animal {}
 * class Dog extends Animal {}
 * deserialize(Animal, '{"$type":"dog"}') instanceof Dog; // true
 * ```
 *
 * @group Decorators
 */
export function JsonDerivedType(subclass: () => Class<unknown>, tag?: Tag): JsonClassDecorator;
/**
 * On a subclass: registers it with its bases under a tag. The base needs no import of it, and may already be in use.
 *
 * @example
 * ```ts
 * abstract class Animal {}
 * @JsonDerivedType('fish')
 * class Fish extends Animal {}
 * serialize(new Fish()); // {"$type":"fish"}
 * ```
 *
 * @group Decorators
 */
export function JsonDerivedType(tag: Tag): JsonClassDecorator;
export function JsonDerivedType(first: unknown, tag?: Tag): JsonClassDecorator {
  return (...site: unknown[]): void => {
    const { type, where } = classSite('JsonDerivedType', site);
    if (typeof first !== 'function' && tag === undefined) {
      checkValue(where, 'the tag', first, A_TAG);
      registerSubclass(type, first as Tag);
    } else {
      const subclass = checkType(where, first);
      if (tag !== undefined) checkValue(where, 'the tag', tag, A_TAG);
      recordOnClass(type, { derivedTypes: [[subclass, tag]] });
    }
  };
}

/**
 * Marks a base class and gives its {@link PolymorphicOptions}: where the tag stands, and what an unknown one means.
 *
 * @example
 * ```ts
 * @JsonPolymorphic({ discriminator: 'kind' })
 * abstract class Shape {}
 * @JsonDerivedType('circle')
 * class Circle extends Shape {
 *   radius = 1;
 * }
 * serialize(new Circle()); // {"kind":"circle","radius":1}
 * ```
 *
 * @group Decorators
 */
export const JsonPolymorphic = ((...args: unknown[]) =>
  bareOrCalled(args, isClassCall(args) || isMemberCall(args), (site, [options]) => {
    const { type, where } = classSite('JsonPolymorphic', site);
    recordOnClass(type, { polymorphic: checkOptions(where, options as PolymorphicOptions, POLYMORPHIC_CHECKS) });
  })) as JsonClassDecorator & ((options?: PolymorphicOptions) => JsonClassDecorator);
