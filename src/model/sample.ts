import type { Declaration } from './declaration.js';
import { type Class, builtInTag, classOf } from './type-ref.js';

/** What one instance showed of its class. It holds none of the instance's values. */
export interface Sample {
  /** The own enumerable keys, apart from those that hold functions. */
  readonly keys: readonly string[];
  /** The class of each member's initial value, by id; undefined where that was null or undefined. */
  readonly initial: ReadonlyMap<string, Class | undefined>;
  /** Whether assigning to a field neither runs code nor fails. */
  readonly hasPlainFields: boolean;
}

const samples = new WeakMap<Class, Sample>();

const BY_TAG = new Map<string, Class>([Array, Map, Set, Date, Uint8Array, URL].map((type) => [type.name, type]));
const BY_TYPEOF: Record<string, Class<unknown>> = { string: String, number: Number, boolean: Boolean, bigint: BigInt };

/** The type that a value implies. A subclass of a built-in, or one from another realm, counts as the built-in. */
export function typeOfValue(value: unknown): Class | undefined {
  if (typeof value !== 'object') return BY_TYPEOF[typeof value] as Class | undefined;
  return value === null ? undefined : (BY_TAG.get(builtInTag(value)) ?? classOf(value));
}

/** A subclass of a built-in stays itself here, since reading the built-in would put a lesser value in its place. */
function typeOfInitial(value: unknown): Class | undefined {
  const type = typeOfValue(value);
  const own = type && typeof value === 'object' ? classOf(value!) : type;
  return own?.name === type?.name ? type : own;
}

/** The sample taken earlier, unless members were declared since. */
export function knownSample({ type, declared }: Declaration): Sample | undefined {
  const sample = samples.get(type);
  return sample && [...declared.keys()].every((id) => sample.initial.has(id)) ? sample : undefined;
}

export function keepSample({ type }: Declaration, sample: Sample): Sample {
  samples.set(type, sample);
  return sample;
}

/** `given` are the ids whose values say nothing about their types, and `peek` gives the value of any other declared one. */
export function takeSample(
  declaration: Declaration,
  instance: object,
  given: ReadonlySet<string>,
  peek: (id: string) => unknown,
): Sample {
  const fields = Object.entries(instance).filter(([, value]) => typeof value !== 'function');
  const initial = new Map(fields.map(([key, value]) => [key, given.has(key) ? undefined : typeOfInitial(value)]));
  for (const id of declaration.declared.keys()) initial.set(id, given.has(id) ? undefined : typeOfInitial(peek(id)));
  return {
    keys: fields.map(([key]) => key),
    initial,
    hasPlainFields:
      Object.isExtensible(instance) &&
      Object.values(Object.getOwnPropertyDescriptors(instance)).every((field) => field.writable),
  };
}
