import type { Class } from '../common/classes.js';
import type { ConstructionRules } from './construction.js';
import type { Borrowed } from './declaration.js';
import type { styleOf } from './hierarchy.js';
import type { NamingPolicy } from './naming.js';
import type { JsonType, TypeRef } from './type-ref.js';

/**
 * A custom conversion for values of type `T`, made by `converter`.
 *
 * @group Type helpers
 */
export interface Converter<T = unknown> extends JsonType<T> {
  /** Tells a converter from the other types. */
  readonly kind: 'converter';
}

/**
 * The value of the `context` option. Give the parameter the type that you pass.
 *
 * @inline
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a model cannot see the options of a later call
export type CallContext = any;

/**
 * When a member is left out.
 *
 * - `'null'`, `'default'` (null, 0, false) or a predicate: on writing, for such values.
 * - `'writing'`, `'reading'`: always, in that direction.
 * - `'never'`: not even under the `omit` option.
 *
 * @group Decorator options
 */
export type IgnoreCondition =
  | 'null'
  | 'default'
  | 'writing'
  | 'reading'
  | 'never'
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a decorator's argument cannot see the member's type
  | ((value: any, owner: any, context?: CallContext) => boolean);

/**
 * What `@JsonProperty` can say about a member.
 *
 * @group Decorator options
 */
export interface PropertyOptions<R = TypeRef> {
  /** The name on the wire. It wins over any naming policy. */
  readonly name?: string;
  /** The member's type. */
  readonly type?: R;
  /** Other names that are also read. */
  readonly aliases?: readonly string[];
  /**
   * A place inside nested objects, such as `['subscription', 'plan']`, in place of a name.
   *
   * No naming policy applies to it.
   */
  readonly path?: readonly string[];
  /**
   * Puts the members of this member's class into the enclosing object. A `prefix` goes before each of their names.
   *
   * If the input has none of their keys, the member is absent.
   */
  readonly flatten?:
    | boolean
    | {
        /** It is put there as it is, after any naming policy. */
        readonly prefix: string;
      };
  /** Members are written by ascending order. The default is 0. */
  readonly order?: number;
  /** The member must be present, on reading and on writing. */
  readonly required?: boolean;
  /** `true` to neither read nor write the member, or the condition under which it is left out. */
  readonly ignore?: boolean | IgnoreCondition;
  /** The member counts only when the `groups` option names one of these. */
  readonly groups?: readonly string[];
  /** The first `version` in which the member counts. */
  readonly since?: number;
  /** The first `version` in which the member no longer counts. */
  readonly until?: number;
  /**
   * Keeps the initial value when the input is invalid, where it would otherwise be an issue.
   *
   * A required member must still be present.
   */
  readonly onInvalid?: 'keepDefault';
  /** Overrides the option of this name for the member and the items of its collections, but not for a class among them. */
  readonly numbersFromStrings?: boolean;
  /** Overrides the option of this name for the member and the items of its collections, but not for a class among them. */
  readonly numbersAsStrings?: boolean;
  /** Overrides the option of this name for the member and the items of its collections, but not for a class among them. */
  readonly namedFloats?: boolean;
}

/**
 * What `configure` can say about a member: the options of `@JsonProperty`, and the other member decorators.
 *
 * @group Decorator options
 */
export interface PropertyRules<R = TypeRef> extends PropertyOptions<R> {
  /** As `@JsonConverter`. */
  readonly converter?: Converter;
  /** As `@JsonExtensionData`. */
  readonly extensionData?: boolean;
  /** As the argument of `@JsonExtensionData`: the type of each unknown property. It needs `extensionData`. */
  readonly extensionType?: TypeRef;
}

/**
 * What `@JsonObject` can say about a class. Subclasses inherit it.
 *
 * @group Decorator options
 */
export interface ObjectOptions<T = object> {
  /** `'decorated'` makes the decorated members an allow-list. The default is `'all'`. */
  readonly members?: 'all' | 'decorated';
  /** Wins over the option of this name. */
  readonly naming?: NamingPolicy;
  /** Wins over the option of this name. */
  readonly unknownProperties?: 'ignore' | 'error';
  /** Wins over the option of this name, for the members of this class. */
  readonly strictNulls?: boolean;
  /** Wins over the option of this name, for the members of this class and its discriminator. */
  readonly caseInsensitive?: boolean;
  /** Wins over the option of this name, for the members of this class. */
  readonly nullAsAbsent?: boolean;
  /** Requires every member that does not say `required: false`. */
  readonly required?: boolean;
  /**
   * Makes the instance in place of `new`. It gets the converted members by key, and the class that is wanted. Members
   * that it does not look at are assigned afterwards.
   *
   * A spread of the members has only the decorated ones. A subclass inherits this function.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a decorator's argument cannot see the class's type
  readonly create?: (members: any, type: Class) => T;
}

/**
 * What `@JsonContract` can say about a class. Subclasses inherit it.
 *
 * @group Decorator options
 */
export interface ContractOptions<T = object> extends ObjectOptions<T> {
  /** `false` gives the class no `toJSON`, so that `JSON.stringify` writes its fields as they are. */
  readonly toJSON?: boolean;
}

/**
 * How a tag and its object stand together.
 *
 * | Style | On the wire |
 * |---|---|
 * | `'internal'` | `{"$type":"dog","name":"Rex"}` |
 * | `'adjacent'` | `{"$type":"dog","value":{"name":"Rex"}}` |
 * | `'external'` | `{"dog":{"name":"Rex"}}` |
 * | `'fsharp'` | `{"Case":"dog","Fields":["Rex"]}` |
 *
 * @group Decorator options
 */
export type UnionStyle = 'internal' | 'adjacent' | 'external' | 'fsharp';

/**
 * What `@JsonPolymorphic` can say about a base class.
 *
 * @group Decorator options
 */
export interface PolymorphicOptions {
  /**
   * The property that holds the tag. The default is `'$type'`, or `'Case'` in the `'fsharp'` style.
   *
   * It follows `caseInsensitive`, and no naming policy. A member of that name receives the tag, and is written once.
   */
  readonly discriminator?: string;
  /** What an object with an unknown tag, or none, is read as. The default is `'error'`. */
  readonly unknown?: 'error' | 'base' | (() => Class);
  /**
   * Where the tag stands. The default is `'internal'`.
   *
   * - `'internal'`: `{"$type":"dog","name":"Rex"}`
   * - `'adjacent'`: `{"$type":"dog","value":{"name":"Rex"}}`
   * - `'external'`: `{"dog":{"name":"Rex"}}`
   * - `'fsharp'`: `{"Case":"dog","Fields":["Rex"]}`
   */
  readonly style?: UnionStyle;
  /** The property that holds the members. The default is `'value'`, or `'Fields'` in the `'fsharp'` style. */
  readonly content?: string;
}

/**
 * What names a subclass on the wire: a string or an integer.
 *
 * @group Decorator options
 */
export type Tag = string | number;

/**
 * A member that is passed to the constructor: its key, or its key and its type.
 *
 * @group Decorator options
 */
export type ConstructorMember<Key extends string = string> = Key | readonly [key: Key, type: TypeRef];

/**
 * The moments at which a method can be called.
 *
 * @group Decorator options
 */
export type HookName = 'onSerializing' | 'onSerialized' | 'onDeserializing' | 'onDeserialized';

/** How a standard decorator reaches a `#private` member. */
export interface PrivateAccess {
  readonly get?: (owner: object) => unknown;
  readonly set?: (owner: object, value: unknown) => void;
}

/** A method to call, with the code that calls it. The model only hands that on. */
export type Hook = readonly [moment: HookName, method: string | PrivateAccess, call: object];

export interface MemberRecord {
  readonly key: string;
  readonly rules: PropertyRules;
  readonly access?: PrivateAccess;
  /** Whether it was an accessor when it was declared. An ORM may turn a field into one later. */
  readonly isAccessor?: boolean;
  /** For a member that takes extension data, the code that deals with it. The model only hands it on. */
  readonly extension?: object;
}

/** What `@JsonIdentity` said. It brings its code, which the model only hands on. */
export interface IdentityRule {
  readonly key: string;
}

/** What one decorator or one `configure` call said. A class's metadata is a list of these, and later ones win. */
export interface ClassRecord {
  readonly isContract?: boolean;
  readonly object?: ObjectOptions;
  readonly identity?: IdentityRule;
  readonly polymorphic?: PolymorphicOptions;
  /** The code for all that `polymorphic` may say. The model hands the rest of it on to the codecs. */
  readonly envelopes?: { readonly styleOf: typeof styleOf };
  readonly derivedTypes?: readonly (readonly [type: TypeRef, tag?: Tag])[];
  /** A subclass that registered itself. Each of its ancestors has this record. */
  readonly descendant?: readonly [type: Class, tag: Tag];
  readonly constructorMembers?: readonly ConstructorMember[];
  /** The code that makes instances from arguments. It is there just when the record has those, or `create`. */
  readonly construction?: ConstructionRules;
  readonly converter?: Converter;
  readonly members?: readonly MemberRecord[];
  /** For a mapped type: the classes that it is made from. */
  readonly sources?: readonly Class[];
  /** What it takes from them. It is asked for late, as their rules may yet change. */
  readonly borrow?: (dialect: object | undefined) => Borrowed;
  readonly hooks?: readonly Hook[];
}
