import type { Class } from '../common/classes.js';
import type { SignalOf } from '../model/signals.js';
import type { JsonValue } from '../text/tree.js';

/**
 * A decorator for a class, under either protocol.
 *
 * @group Type helpers
 */
export type JsonClassDecorator = (target: Class<unknown>, context?: { readonly kind: 'class' }) => void;

/**
 * A decorator for a member of any type, under either protocol.
 *
 * @group Type helpers
 */
export type JsonMemberDecorator = (target: unknown, key: string | symbol | object, descriptor?: unknown) => void;

/**
 * The TypeScript type of the decorated member, or `never` where the compiler hides it (a private field under legacy
 * decorators).
 */
type FieldType<Target, Key> = Key extends { access: { set(owner: never, value: infer Value): void } }
  ? Value
  : Key extends { access: { get(owner: never): infer Value } }
    ? Value
    : Key extends keyof Target
      ? Target[Key]
      : never;

/**
 * A legacy decorator's key, or a standard one's context.
 *
 * @inline
 */
type MemberKey =
  | string
  | symbol
  | {
      /** Only a standard decorator's context has it. */
      readonly addInitializer: unknown;
    };

/** @inline */
type Scalars = string | number | boolean | null | undefined | readonly Scalars[];

/** What a signal or a ref holds. */
type Held<Field> = Field extends () => infer Value ? Value : Field extends { value: infer Value } ? Value : never;

/** `unknown` where a `Declared` fits the field, else a type whose key is the compiler's message. */
type Verdict<Declared, Field> = [Field] extends [never]
  ? unknown
  : [Declared] extends [Field]
    ? unknown
    : [Declared] extends [SignalOf<Held<Field>>]
      ? unknown
      : [unknown, JsonValue] extends [Declared, Field]
        ? unknown
        : { 'The declared type does not fit this member. Change one of them, or use unchecked(Type).': Declared };

/**
 * A decorator for a member that can hold a `Declared`. On any other it is a compile error.
 *
 * @group Type helpers
 */
export type TypedMemberDecorator<Declared> = <Target, Key extends MemberKey>(
  target: Target,
  key: Key & Verdict<Declared, FieldType<Target, Key>>,
  descriptor?: unknown,
) => void;

/**
 * A decorator that declares no type. Standard decorators emit none either, so under them it is a compile error on a
 * member that is not a JSON scalar or an array of them.
 *
 * @group Type helpers
 */
export type UntypedMemberDecorator = <Target, Key extends MemberKey>(
  target: Target,
  key: Key &
    (Key extends string | symbol
      ? unknown
      : [FieldType<Target, Key>] extends [Scalars]
        ? unknown
        : { 'This member is not a JSON scalar, so it needs a type: @JsonProperty(Type).': never }),
  descriptor?: unknown,
) => void;

/*
 * When an argument of a decorator is wrong, the compiler's first line is always "Unable to resolve signature". When its
 * result is wrong, the first line shows the result. So a decorator that does not suit its member gains a signature that
 * returns the reason. That is a tuple, since a lone text would be printed as `string`.
 *
 * The compiler infers `Target` and `Key` from the member that the call stands on. Anywhere else, and on a member that the
 * decorator suits, the two `Error` types are `unknown` and add nothing.
 */

type Reason<Declared, Field> = [Exclude<Declared, undefined>] extends [Field]
  ? ['This member cannot be undefined. Add ? to it, or remove optional().']
  : [Exclude<Declared, null | undefined>] extends [Field]
    ? ['This member cannot be null. Add | null to its type, or remove nullable().']
    : ['The declared type reads', Declared, 'but this member holds', Field, 'Change one, or use unchecked(Type).'];

/** Says why a `Declared` does not fit the member. */
export type MisfitError<Declared, Target, Key> =
  unknown extends Verdict<Declared, FieldType<Target, Key>>
    ? unknown
    : (target: Target, key: Key, descriptor?: unknown) => Reason<Declared, FieldType<Target, Key>>;

/** What a decorator that declares no type returns on this member. */
export type UntypedResult<Key> = [Key] extends [string | symbol]
  ? void
  : [FieldType<unknown, Key>] extends [Scalars]
    ? void
    : ['This member is not a JSON scalar, so it needs a type: @JsonProperty(Type).'];

/** Says that the member needs a type. */
export type UntypedError<Key> =
  void extends UntypedResult<Key> ? unknown : (target: unknown, key: Key, descriptor?: unknown) => UntypedResult<Key>;
