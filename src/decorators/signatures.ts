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
