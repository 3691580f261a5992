import { builtInClassOf } from '../../codecs/built-in.js';
import { type Class, classOf, inheritedProperty, isDateClass, lineageOf } from '../../common/classes.js';
import { orUndefined } from '../../common/objects.js';
import { type Member, getMember } from '../../model/member.js';
import { type MetadataSource, registry } from '../../model/metadata.js';
import { Signal, isSignal } from './signals.js';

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
const BY_TYPEOF: Record<string, Class<unknown>> = { string: String, number: Number, boolean: Boolean, bigint: BigInt };

/** The type that a value implies. A subclass of a built-in, or one from another realm, counts as the built-in. */
function typeOfValue(value: unknown): Class | undefined {
  if (typeof value !== 'object') return BY_TYPEOF[typeof value] as Class | undefined;
  return value === null ? undefined : (builtInClassOf(value) ?? classOf(value));
}

/** Whether a class only says that it is a `Map`, a `Set` or the like, as MobX's do. */
export const imitatesBuiltIn = (type: Class): boolean => !!builtInClassOf(type.prototype);

/**
 * A subclass of a built-in stays itself here, since reading the built-in would put a lesser value in its place. So does an
 * imitation, unless a setter is there to make one from the real thing.
 */
function typeOfInitial(value: unknown, owner: object, key: string): Class | undefined {
  if (Object(value) !== value) return typeOfValue(value);
  if (isSignal(value)) return Signal;
  if (typeof value === 'function') return Function;
  const [type, own] = [typeOfValue(value)!, classOf(value as object)];
  if (own === type || own.name === type.name || isDateClass(own)) return type;
  const hasSetter = !!(Object.getOwnPropertyDescriptor(owner, key) ?? inheritedProperty(classOf(owner), key))?.set;
  return hasSetter && !(value instanceof type) ? type : own;
}

/** A getter may rightly refuse an instance that has no data yet. */
export const initialTypeOf = (member: Member, instance: object): Class | undefined =>
  orUndefined(() => typeOfInitial(getMember(member, instance), instance, member.key));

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
  for (const [key, value] of Object.entries(fieldSource()?.fieldsOf!(instance) ?? instance)) {
    if (typeof value !== 'function' || isSignal(value)) keys.push(key);
    initial.set(key, given?.has(key) ? undefined : typeOfInitial(value, instance, key));
  }
  for (const member of asked) {
    if (!initial.has(member.id))
      initial.set(member.id, given?.has(member.id) ? undefined : initialTypeOf(member, instance));
  }
  return { keys, initial };
}

export const hasGetters = (type: Class): boolean =>
  lineageOf(type).some(({ prototype }) =>
    Object.values(Object.getOwnPropertyDescriptors(prototype)).some((property) => property.get),
  );

/** The integration that knows of fields which no instance shows, if there is one. */
export function fieldSource(): MetadataSource | undefined {
  for (const source of registry().sources.values()) if (source.fieldsOf) return source;
  return undefined;
}
