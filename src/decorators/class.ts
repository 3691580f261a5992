import type { Construction } from '../codecs/objects/arguments.js';
import { ENVELOPES } from '../codecs/polymorphism/envelope.js';
import { checkOptions, checkValue } from '../common/check-options.js';
import type { Class } from '../common/classes.js';
import { A_TAG, CONSTRUCTOR_MEMBERS, OBJECT_CHECKS, POLYMORPHIC_CHECKS } from '../model/check-rules.js';
import { registerSubclass } from '../model/metadata.js';
import type { ConstructorMember, ObjectOptions, PolymorphicOptions, Tag } from '../model/rules.js';
import { checkType } from '../model/type-ref.js';
import { bareOrCalled, classSite, decoratorFrom, isBare, isClassCall, recordOnClass } from './protocol.js';
import type { JsonClassDecorator } from './signatures.js';

type ObjectDecorator = JsonClassDecorator & ((options?: ObjectOptions) => JsonClassDecorator);

/** `construction` is the entry's code for arguments, which the rule takes along. */
export const objectDecorator = (construction: Construction): ObjectDecorator =>
  ((...args: unknown[]) =>
    bareOrCalled(args, isBare(args), (site, [options]) => {
      const { type, where } = classSite('JsonObject', site);
      const object = checkOptions(where, options as ObjectOptions, OBJECT_CHECKS);
      recordOnClass(type, { object, construction: object.create && construction });
    })) as ObjectDecorator;

type ConstructorDecorator = JsonClassDecorator & ((...members: readonly ConstructorMember[]) => JsonClassDecorator);

export const constructorDecorator = (construction: Construction): ConstructorDecorator =>
  ((...args: unknown[]) =>
    bareOrCalled(args, isClassCall(args), (site, members) => {
      const { type, where } = classSite('JsonConstructor', site);
      checkValue(where, 'the arguments', members, CONSTRUCTOR_MEMBERS);
      recordOnClass(type, { constructorMembers: members as ConstructorMember[], construction });
    })) as ConstructorDecorator;

/**
 * On a base class: registers a subclass under a tag. Only registered tags ever choose a class. Registering the base
 * itself with no tag lets an untagged object be read as the base.
 *
 * - A class that is listed under several tags reads them all. It writes the one that its discriminator member holds, or
 *   else the first.
 * - Where the base is declared, a plain object is written only if it carries a registered tag.
 * - Where a subclass is declared that has subclasses of its own, it writes its tag, unless it registers itself with no
 *   tag. An untagged object reads as that class, unless it lists its subclasses and not itself.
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
  return decoratorFrom((site) => {
    const { type, where } = classSite('JsonDerivedType', site);
    if (typeof first !== 'function' && tag === undefined) {
      checkValue(where, 'the tag', first, A_TAG);
      registerSubclass(type, first as Tag);
    } else {
      const subclass = checkType(where, first);
      if (tag !== undefined) checkValue(where, 'the tag', tag, A_TAG);
      recordOnClass(type, { derivedTypes: [[subclass, tag]] });
    }
  });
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
  bareOrCalled(args, isBare(args), (site, [options]) => {
    const { type, where } = classSite('JsonPolymorphic', site);
    recordOnClass(type, {
      polymorphic: checkOptions(where, options as PolymorphicOptions, POLYMORPHIC_CHECKS),
      envelopes: ENVELOPES,
    });
  })) as JsonClassDecorator & ((options?: PolymorphicOptions) => JsonClassDecorator);
