import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';
import type { PrivateAccess } from './rules.js';
import { DESCRIPTOR, type Infer, type JsonType, type TypeRef, checkType } from './type-ref.js';

/**
 * What a `signalOf` stands for to the compiler. It fits a member that holds a signal or a ref of a `T`.
 *
 * @group Type helpers
 */
export interface SignalOf<T> {
  /** Carries `T` for the compiler. It does not exist at run time. */
  readonly '~signal': T;
}

interface Holder {
  value?: unknown;
  set?(value: unknown): void;
  readonly __v_isReadonly?: boolean;
}

function reach(label: string, key: string, access: PrivateAccess | undefined): PrivateAccess {
  // One of Vue's reactive objects shows a ref's value in place of the ref, but not in the property's descriptor.
  const holderIn = (owner: object): Holder | undefined =>
    (access ? access.get?.(owner) : (Object.getOwnPropertyDescriptor(owner, key)?.value ?? Reflect.get(owner, key))) as
      Holder | undefined;
  const refuse = (holder: unknown, what: string): never => {
    throw new JsonModelError(
      `${label} is declared with signalOf, but holds ${describe(holder)}. Give it ${what} as its initial value, or ignore it.`,
    );
  };
  return {
    get(owner) {
      const holder = holderIn(owner);
      if (typeof holder === 'function') return (holder as () => unknown)();
      return holder === undefined
        ? holder
        : 'value' in Object(holder)
          ? holder.value
          : refuse(holder, 'a signal or a ref');
    },
    set(owner, value) {
      const holder = holderIn(owner);
      if (typeof holder?.set === 'function') return holder.set(value);
      const isWritable = typeof holder === 'object' && 'value' in Object(holder) && !holder.__v_isReadonly;
      if (!isWritable || !Reflect.set(holder, 'value', value)) refuse(holder, 'a writable signal or ref');
    },
  };
}

/**
 * For a member that holds a signal of Angular's or Preact's, or a ref of Vue's. Its value is written, and reading sets the
 * signal that is there, so whatever depends on it keeps working.
 *
 * @example
 * ```ts
 * const ref = <T>(value: T) => ({ value }); // Vue's, or a signal
 * class Profile {
 *   @JsonProperty(signalOf(String)) name = ref('');
 * }
 * deserialize(Profile, '{"name":"Ada"}').name.value; // 'Ada'
 * ```
 *
 * @group Types
 */
export function signalOf<const R extends TypeRef>(type: R): JsonType<SignalOf<Infer<R>>> {
  const inner = checkType('signalOf', type);
  const build = (): never => {
    throw new JsonModelError(
      'signalOf can only be the whole type of a member, which holds the signal. Put nullable or [T] inside it.',
    );
  };
  return Object.freeze({
    [DESCRIPTOR]: ['signalOf', [inner]],
    kind: 'signalOf',
    inner,
    reach,
    build,
  }) as unknown as JsonType<SignalOf<Infer<R>>>;
}
