import { type Member, getMember } from './member.js';
import { type Class, builtInTag, classOf } from './type-ref.js';

/** What a new instance shows of its class. It holds none of the instance's values. */
export interface Fields {
  /** The own enumerable keys, apart from those that hold functions. */
  readonly keys: readonly string[];
  /** The class of each member's initial value, by id; undefined where that was null or undefined. */
  readonly initial: ReadonlyMap<string, Class | undefined>;
  /** Whether assigning to a field neither runs code nor fails. */
  readonly arePlain: boolean;
}

/**
 * What can be known of a class's undecorated fields. Those of a class that is made from its members may differ with
 * their values, so they belong to each instance and never to the class.
 */
export type Survey =
  | { readonly state: 'known'; readonly fields: Fields }
  | { readonly state: 'per-instance'; readonly fields?: undefined }
  | { readonly state: 'unknown'; readonly fields?: undefined; readonly cause: unknown };

const BY_TAG = new Map<string, Class>([Array, Map, Set, Date, Uint8Array, URL].map((type) => [type.name, type]));
const BY_TYPEOF: Record<string, Class<unknown>> = { string: String, number: Number, boolean: Boolean, bigint: BigInt };

/** The type that a value implies. A subclass of a built-in, or one from another realm, counts as the built-in. */
export function typeOfValue(value: unknown): Class | undefined {
  if (typeof value !== 'object') return BY_TYPEOF[typeof value] as Class | undefined;
  return value === null ? undefined : (BY_TAG.get(builtInTag(value)) ?? classOf(value));
}

/** A subclass of a built-in stays itself here, since reading the built-in would put a lesser value in its place. */
export function typeOfInitial(value: unknown): Class | undefined {
  const type = typeOfValue(value);
  const own = type && typeof value === 'object' ? classOf(value!) : type;
  return own === type || own?.name === type?.name ? type : own;
}

export function initialTypeOf(member: Member, instance: object): Class | undefined {
  try {
    return typeOfInitial(getMember(member, instance));
  } catch {
    // A getter may rightly refuse an instance that has no data yet.
    return undefined;
  }
}

export const hasPlainFields = (instance: object): boolean =>
  Object.isExtensible(instance) &&
  Object.values(Object.getOwnPropertyDescriptors(instance)).every((field) => field.writable);

/** `given` are the ids whose values came from outside, and `asked` the declared members to look at beside the own keys. */
export function inspect(
  instance: object,
  asked: readonly Member[],
  given?: ReadonlySet<string>,
): Omit<Fields, 'arePlain'> {
  const keys: string[] = [];
  const initial = new Map<string, Class | undefined>();
  for (const [key, value] of Object.entries(instance)) {
    if (typeof value === 'function') continue;
    keys.push(key);
    initial.set(key, given?.has(key) ? undefined : typeOfInitial(value));
  }
  for (const member of asked) {
    if (!initial.has(member.id))
      initial.set(member.id, given?.has(member.id) ? undefined : initialTypeOf(member, instance));
  }
  return { keys, initial };
}
