import { ENVELOPES } from '../codecs/polymorphism/envelope.js';
import { checkOptions, checkValue } from '../common/check-options.js';
import type { Class } from '../common/classes.js';
import { A_TAG, CONSTRUCTOR_MEMBERS, OBJECT_CHECKS, POLYMORPHIC_CHECKS } from '../model/check-rules.js';
import { registerSubclass } from '../model/metadata.js';
import type { ConstructorMember, ObjectOptions, PolymorphicOptions, Tag } from '../model/rules.js';
import { checkType } from '../model/type-ref.js';
import { bareOrCalled, classSite, isBare, isClassCall, recordOnClass } from './protocol.js';
import type { JsonClassDecorator } from './signatures.js';

/**
 * Gives class-wide {@link ObjectOptions}, which subclasses inherit.
 *
 * @example
 * ```ts
 * @JsonObject({ members: 'decorated', naming: 'snake_case' })
 * class Account {
 *   @JsonProperty displayName = 'Ada';
 *   secret = 'kept out';
 * }
 * serialize(new Account()); // {"display_name":"Ada"}
 * ```
 *
 * @group Decorators
 */
export const JsonObject = ((...args: unknown[]) =>
  bareOrCalled(args, isBare(args), (site, [options]) => {
    const { type, where } = classSite('JsonObject', site);
    recordOnClass(type, { object: checkOptions(where, options as ObjectOptions, OBJECT_CHECKS) });
  })) as JsonClassDecorator & ((options?: ObjectOptions) => JsonClassDecorator);

/**
 * Names the members that are the constructor's arguments, in order. They are not assigned again, so the class can be
 * immutable. `[key, Type]` in place of a key types a parameter property.
 *
 * @example
 * ```ts
 * @JsonConstructor(['name', String], ['born', DateOnly])
 * class Person {
 *   constructor(
 *     readonly name: string,
 *     readonly born: DateOnly,
 *   ) {
 *     Object.freeze(this);
 *   }
 * }
 * deserialize(Person, '{"name":"Ada","born":"1815-12-10"}').born.year; // 1815
 * ```
 *
 * @group Decorators
 */
export const JsonConstructor = ((...args: unknown[]) =>
  bareOrCalled(args, isClassCall(args), (site, members) => {
    const { type, where } = classSite('JsonConstructor', site);
    checkValue(where, 'the arguments', members, CONSTRUCTOR_MEMBERS);
    recordOnClass(type, { constructorMembers: members as ConstructorMember[] });
  })) as JsonClassDecorator & ((...members: readonly ConstructorMember[]) => JsonClassDecorator);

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
  bareOrCalled(args, isBare(args), (site, [options]) => {
    const { type, where } = classSite('JsonPolymorphic', site);
    recordOnClass(type, {
      polymorphic: checkOptions(where, options as PolymorphicOptions, POLYMORPHIC_CHECKS),
      envelopes: ENVELOPES,
    });
  })) as JsonClassDecorator & ((options?: PolymorphicOptions) => JsonClassDecorator);
