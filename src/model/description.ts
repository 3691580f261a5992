import type { Class } from '../common/classes.js';
import type { PolymorphismContract } from './hierarchy.js';
import type { Converter, HookName } from './rules.js';
import type { TypeRef } from './type-ref.js';

/**
 * How one member is read and written under one set of options.
 *
 * @group Contracts
 */
export interface MemberContract {
  /** The key in the class. That of a private member starts with `#`. */
  readonly key: string;
  /** The name on the wire: the last segment of `path`. */
  readonly name: string;
  /** Its place in the enclosing object: the name alone, unless the `path` option was given. */
  readonly path: readonly string[];
  /** Other names that are also read. */
  readonly aliases: readonly string[];
  /** Its type. An untyped member has none. */
  readonly type?: TypeRef;
  /** Where the type came from. */
  readonly typeSource: 'declared' | 'emitted' | 'initial' | 'none';
  /** The member's own converter. */
  readonly converter?: Converter;
  /** Whether it must be present. */
  readonly required: boolean;
  /** Whether it is read. An ignored member and a getter with no setter are not. */
  readonly isRead: boolean;
  /** Whether it is written. */
  readonly isWritten: boolean;
  /** Whether `null` is read even when the type is not `nullable`. */
  readonly keepsNull: boolean;
  /** The values for which it is left out on writing. */
  readonly omit?: 'null' | 'default' | ((value: unknown, owner: object, context?: unknown) => boolean);
  /** Members are written by ascending order. */
  readonly order: number;
  /** Whether its own members stand in the enclosing object. */
  readonly flatten: boolean;
  /** What goes before their names there, if anything. */
  readonly prefix?: string;
  /** Whether it receives the unknown properties. */
  readonly extensionData: boolean;
  /** The type of each of those, if it has one. */
  readonly extensionType?: TypeRef;
  /** What happens to invalid input, if it is not an issue. */
  readonly onInvalid?: 'keepDefault';
  /** The member's override of the option of this name. */
  readonly numbersFromStrings?: boolean;
  /** The member's override of the option of this name. */
  readonly numbersAsStrings?: boolean;
  /** The member's override of the option of this name. */
  readonly namedFloats?: boolean;
}

/**
 * How a class is read and written under one set of options.
 *
 * @group Contracts
 */
export interface ClassContract {
  /** The class. */
  readonly type: Class;
  /** Its members in writing order, ignored ones included. */
  readonly members: readonly MemberContract[];
  /**
   * Whether `members` includes the undecorated fields. Only an instance that is made with no arguments shows them, so
   * it is false for a class with `@JsonConstructor` or `create`, and for one whose constructor throws.
   */
  readonly isComplete: boolean;
  /** What happens to a property that matches no member. */
  readonly unknownProperties: 'ignore' | 'error';
  /** The keys of the constructor's arguments. */
  readonly constructorMembers?: readonly string[];
  /** The factory that makes its instances. */
  readonly create?: (members: Record<string, unknown>, type: Class) => object;
  /** The converter that replaces all of the above. */
  readonly converter?: Converter;
  /** Its place in a hierarchy, if it is a polymorphic base or is registered with one. */
  readonly polymorphism?: PolymorphismContract;
  /** The key of the member that identifies an instance. */
  readonly identity?: string;
  /** The moments at which it has methods to call. */
  readonly hooks: readonly HookName[];
}
