import { checkOptions, checkValue } from '../model/check-options.js';
import { CONSTRUCTOR_MEMBERS, OBJECT_CHECKS } from '../model/check-rules.js';
import type { ConstructorMember, ObjectOptions } from '../model/rules.js';
import { bareOrCalled, classSite, isClassCall, isMemberCall, recordOnClass } from './protocol.js';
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
  bareOrCalled(args, isClassCall(args) || isMemberCall(args), (site, [options]) => {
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
